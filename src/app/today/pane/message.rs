//! What the Today pane's jobs answer with.

use chrono::NaiveDate;

use crate::app::today::listing::{Item, Listing};
use crate::app::today::preview::Preview;
use crate::app::today::preview::comparison::Comparison;
use crate::app::today::seen::{self, Marks};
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
        date: NaiveDate,
        marks: Result<Marks, seen::Error>,
    },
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
}

impl Subject {
    pub fn diff_title(&self) -> Option<&str> {
        self.diff
            .as_ref()
            .map(|(comparison, _)| comparison.title.as_str())
    }

    /// Whether both are the same view of the same file, whatever its version.
    pub fn is_like(&self, other: &Self) -> bool {
        self.item.is_like(&other.item) && self.diff_title() == other.diff_title()
    }
}
