//! Numbers for the reads of one kind, so that a late answer is never taken for a newer one.

/// Counts requests, and decides which of their answers to take.
///
/// Any answer that is newer than the last is taken, so that a stream of requests cannot starve
/// the screen. But once the question has changed, the answers to the old one are refused.
#[derive(Default)]
pub struct Requests {
    started: u64,
    answered: u64,
    /// The first request that asks the present question.
    first_valid: u64,
}

impl Requests {
    /// The number for a new request.
    pub fn start(&mut self) -> u64 {
        self.started += 1;
        self.started
    }

    /// Refuses the answers to all requests so far.
    pub fn invalidate(&mut self) {
        self.first_valid = self.started + 1;
    }

    /// Refuses the answers to all requests so far, and awaits no new one.
    pub fn abandon(&mut self) {
        self.first_valid = self.started;
        self.answered = self.started;
    }

    /// Whether to take the answer to `request`.
    pub fn accept(&mut self, request: u64) -> bool {
        let is_wanted = request >= self.first_valid && request > self.answered;
        if is_wanted {
            self.answered = request;
        }
        is_wanted
    }

    /// Whether the present question has had no answer yet.
    pub fn is_unanswered(&self) -> bool {
        self.answered < self.first_valid
    }
}
