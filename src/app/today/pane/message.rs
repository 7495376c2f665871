//! The results of the Today pane's background jobs.

use chrono::NaiveDate;

use super::notes::Stored;
use crate::app::today::listing::{Item, Listing};
use crate::app::today::notes::Notes;
use crate::app::today::preview::comparison::Comparison;
use crate::app::today::preview::{Preview, notes};
use crate::app::today::seen::{Marks, Review};
use crate::app::today::state_file;
use crate::app::today::watch::Update;
use crate::app::tui::pager::News;
use crate::app::tui::pane::PaneMessage;
use crate::app::view::text::DiffOptions;

/// The result of a job. Each names the request that it answers.
pub enum Message {
    Update {
        watch: u64,
        update: Update,
    },
    Listing {
        request: u64,
        listing: Box<Listing>,
    },
    Marked {
        review: Review,
        marks: Result<Marks, state_file::Error>,
    },
    Notes(Result<Notes, state_file::Error>),
    Noted(Box<Stored>),
    Preview {
        request: u64,
        subject: Box<Subject>,
        preview: Box<Preview>,
    },
    Pager(News),
    LastWorkingDay(Option<NaiveDate>),
}

impl PaneMessage for Message {}

/// What a preview is of: a version of a file, or a diff.
#[derive(Clone, PartialEq)]
pub struct Subject {
    pub item: Item,
    pub diff: Option<(Comparison, DiffOptions)>,
    pub notes: Option<notes::Wanted>,
}

impl Subject {
    pub fn diff_title(&self) -> Option<&str> {
        self.diff
            .as_ref()
            .map(|(comparison, _)| comparison.title.as_str())
    }

    /// Whether both have the same notes and the same kind of diff. Keys change these, so the next
    /// key must find the new rows.
    pub fn has_look_of(&self, other: &Self) -> bool {
        self.notes == other.notes && self.diff_options() == other.diff_options()
    }

    fn diff_options(&self) -> Option<DiffOptions> {
        self.diff.as_ref().map(|(_, options)| *options)
    }

    /// Whether both are the same view of the same file, whatever its version.
    pub fn is_like(&self, other: &Self) -> bool {
        self.item.is_like(&other.item) && self.diff_title() == other.diff_title()
    }
}
