//! Telling whether a script, or anything that it has started, still runs.

use std::path::PathBuf;

use rustix::fs::{Mode, OFlags};

use super::{Sandbox, eventually};

/// A FIFO that a script holds open, and so do all its children. Unlike a process id, this works on
/// every system, and a zombie does not count.
pub struct Pulse(PathBuf);

impl Pulse {
    /// The line with which a script takes the FIFO. git gets another `HOME`, but the same `TMPDIR`.
    pub const HOLD: &str = r#"exec 9<>"$TMPDIR/../pulse""#;

    pub fn new(sandbox: &Sandbox) -> Self {
        sandbox.sh("mkfifo ~/pulse").succeeded();
        Self(sandbox.path("../pulse"))
    }

    pub fn beats(&self) -> bool {
        // Without a reader, this fails.
        let flags = OFlags::WRONLY | OFlags::NONBLOCK | OFlags::CLOEXEC;
        rustix::fs::open(&self.0, flags, Mode::empty()).is_ok()
    }

    #[track_caller]
    pub fn starts(&self) {
        eventually("the script runs", || self.beats());
    }

    #[track_caller]
    pub fn stops(&self) {
        eventually("the script and its children have ended", || !self.beats());
    }
}
