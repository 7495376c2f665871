//! What is asked of a repository.

use std::time::SystemTime;

use crate::files::Day;

/// Whose work is wanted, and of which days or which branch.
#[derive(Debug, Clone)]
pub struct Question {
    pub span: Span,
    pub authors: Authors,
    pub branches: Branches,
    pub whitespace: Whitespace,
    /// Whether it matters which files are generated. Finding that out costs a process.
    pub marks_generated: bool,
}

/// How far back the work reaches.
#[derive(Debug, Clone, PartialEq)]
pub enum Span {
    Days(DayRange),
    /// From where the checked-out branch has left its base to the files on disk.
    Branch(Base),
}

/// Some days in a row, with both ends.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct DayRange {
    pub first: Day,
    pub last: Day,
    pub period: Period,
}

/// What a branch is compared with.
#[derive(Debug, Clone, PartialEq)]
pub enum Base {
    Named(String),
    /// The first that there is of `origin/HEAD`, `main` and `master`.
    Usual,
}

/// Whether the last day is today.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Period {
    Today,
    Earlier,
}

/// Whose commits count.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Authors {
    #[default]
    All,
    Me,
}

/// Which branches count.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Branches {
    CheckedOut,
    /// All local ones, the other work trees, and the user's own commits on remote ones.
    All,
}

/// Whether a line that differs only in white space has changed.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Whitespace {
    #[default]
    Counts,
    Ignored,
}

impl Question {
    /// Everyone's work in a span. Days are those of all branches.
    pub fn new(span: Span) -> Self {
        let branches = match span {
            Span::Days(_) => Branches::All,
            Span::Branch(_) => Branches::CheckedOut,
        };
        Self {
            span,
            authors: Authors::All,
            branches,
            whitespace: Whitespace::Counts,
            marks_generated: false,
        }
    }
}

impl Span {
    pub fn of_day(day: Day, period: Period) -> Self {
        Self::Days(DayRange {
            first: day,
            last: day,
            period,
        })
    }

    pub fn covers(&self, time: SystemTime) -> bool {
        match self {
            Self::Days(days) => days.covers(time),
            Self::Branch(_) => true,
        }
    }

    /// Whether it ends with the files as they are now.
    pub fn is_current(&self) -> bool {
        match self {
            Self::Days(days) => days.period == Period::Today,
            Self::Branch(_) => true,
        }
    }
}

impl DayRange {
    pub fn covers(self, time: SystemTime) -> bool {
        !self.starts_after(time) && self.ends_after(time)
    }

    pub fn starts_after(self, time: SystemTime) -> bool {
        time < self.first.start()
    }

    /// A time in the future, as from a clock that is ahead, counts for today.
    pub fn ends_after(self, time: SystemTime) -> bool {
        self.period == Period::Today || time < self.last.end()
    }
}
