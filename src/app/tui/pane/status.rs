//! The message at the right end of the footer.

/// A message for the status line.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Notice {
    Info(String),
    Failure(String),
    /// A write that was asked for has not happened. No other notice may hide this.
    WriteFailure(String),
}

impl Notice {
    pub fn text(&self) -> &str {
        match self {
            Self::Info(text) | Self::Failure(text) | Self::WriteFailure(text) => text,
        }
    }
}

/// The notice in force, and the failed writes that the user has had no chance to see.
#[derive(Default)]
pub struct StatusLine {
    notice: Option<Notice>,
    unseen_failures: Vec<String>,
}

impl StatusLine {
    pub fn notice(&self) -> Option<&Notice> {
        self.notice.as_ref()
    }

    pub fn post(&mut self, notice: Notice) {
        if let Notice::WriteFailure(text) = &notice {
            self.unseen_failures.push(text.clone());
        }
        match (&mut self.notice, notice) {
            (Some(Notice::WriteFailure(shown)), Notice::WriteFailure(text)) => {
                *shown = format!("{shown}; {text}");
            }
            (Some(Notice::WriteFailure(_)), _) => {}
            (_, notice) => self.notice = Some(notice),
        }
    }

    /// Clears the line for a new key, unless that would hide a failure before its first frame.
    pub fn dismiss(&mut self) {
        if self.unseen_failures.is_empty() {
            self.notice = None;
        }
    }

    /// Takes the failures that no frame has shown: for the next frame, or for the program's end.
    pub fn take_unseen_failures(&mut self) -> Vec<String> {
        std::mem::take(&mut self.unseen_failures)
    }
}
