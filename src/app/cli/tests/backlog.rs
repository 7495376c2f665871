//! The work that the app has asked for, which a test runs and delivers in an order of its choice.

use std::collections::VecDeque;

use fastrand::Rng;

use crate::app::tui::pane::{Envelope, Lane};

/// A job of either kind.
type Job = Box<dyn FnOnce() -> Envelope + Send>;

/// Jobs that have not run, and results that have not been delivered.
#[derive(Default)]
pub struct Backlog {
    pub reads: Vec<(Lane, Job)>,
    pub writes: VecDeque<Job>,
    pub results: VecDeque<Envelope>,
}

/// What one step through the backlog has done.
pub enum Progress {
    Read,
    Written,
    Delivered(Envelope),
}

impl Backlog {
    /// Takes the oldest step that there is.
    pub fn step_in_order(&mut self) -> Option<Progress> {
        if let Some(result) = self.results.pop_front() {
            return Some(Progress::Delivered(result));
        }
        if self.reads.is_empty() {
            return self.run_next_write();
        }
        let (_, job) = self.reads.remove(0);
        self.results.push_back(job());
        Some(Progress::Read)
    }

    /// Takes any step that the real workers could, and more: only the writes run in order.
    pub fn step_at_random(&mut self, random: &mut Rng) -> Option<Progress> {
        let steps = self.results.len() + self.reads.len() + self.writes.len().min(1);
        let chosen = random.choice(0..steps)?;
        let Some(index) = chosen.checked_sub(self.results.len()) else {
            return self.results.remove(chosen).map(Progress::Delivered);
        };
        if index == self.reads.len() {
            return self.run_next_write();
        }
        let (lane, job) = self.reads.remove(index);
        let is_overtaken = self.reads[index..].iter().any(|(newer, _)| *newer == lane);
        if !is_overtaken || random.bool() {
            self.results.push_back(job());
        }
        Some(Progress::Read)
    }

    fn run_next_write(&mut self) -> Option<Progress> {
        let job = self.writes.pop_front()?;
        self.results.push_back(job());
        Some(Progress::Written)
    }
}
