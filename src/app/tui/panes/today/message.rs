//! What the Today pane's jobs answer with.

use std::sync::Arc;

use crate::app::render::sheet::{Drawn, Highlighted};
use crate::app::today::listing::Listing;
use crate::app::today::preview::Preview;
use crate::app::today::scan::Entry;
use crate::app::today::status::{State, Status};
use crate::app::today::watch::Snapshot;
use crate::app::tui::pane::PaneMessage;

/// The result of a job. Each has the number of the request that it answers.
pub enum Message {
    Snapshot { watch: u64, snapshot: Snapshot },
    Listing { request: u64, listing: Box<Listing> },
    Git { request: u64, status: Status },
    Preview { request: u64, subject: Subject, preview: Box<Preview> },
    Highlighted(Highlighted),
    Figure(Drawn),
}

impl PaneMessage for Message {}

/// What a preview is of: a version of a file, or its diff.
#[derive(Clone, PartialEq)]
pub struct Subject {
    pub file: Arc<Entry>,
    pub diff: Option<Diff>,
}

/// The state of the repository that a diff belongs to.
#[derive(Clone, Copy, PartialEq)]
pub struct Diff {
    pub state: State,
    pub generation: u64,
}

impl Subject {
    /// Whether both are the same view of the same file, whatever its version.
    pub fn is_like(&self, other: &Self) -> bool {
        self.file.path == other.file.path && self.diff.is_some() == other.diff.is_some()
    }
}
