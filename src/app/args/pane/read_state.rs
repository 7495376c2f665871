//! How the text in view was last read, and whether that result still holds.

use crate::app::tui::pane::Lane;

/// The lane of the jobs that read manuals.
pub const LOOK_UP: Lane = Lane::new("read manuals");

/// What the pane does with the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Explaining,
    /// It parses a line by a spec of flags.
    Parsing,
    /// It parses a test line by a help text.
    Trying,
}

/// The last reading of the text in view.
pub struct ReadState {
    pub mode: Mode,
    /// How often the text has been read. A worker's result carries this number, so a late one is dropped.
    pub edits: u64,
    /// Whether the fields or the script have changed since they were last read.
    pub is_stale: bool,
    /// Whether a worker has yet to explain the script, or to apply the rules that look at the disk.
    pub is_checking: bool,
}

impl ReadState {
    /// The state of a text that has not been read yet.
    pub const NEW: Self = Self {
        mode: Mode::Explaining,
        edits: 0,
        is_stale: true,
        is_checking: false,
    };
}
