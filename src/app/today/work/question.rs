//! What is asked of a repository.

use std::time::SystemTime;

use crate::files::Day;

/// Whose work of which days is wanted.
#[derive(Debug, Clone, Copy)]
pub struct Question {
    pub first: Day,
    pub last: Day,
    pub period: Period,
    pub authors: Authors,
    pub branches: Branches,
    pub whitespace: Whitespace,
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
    /// All local ones, and the other work trees.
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
    /// Everyone's work of one day, on all branches.
    pub fn of_day(day: Day, period: Period) -> Self {
        Self {
            first: day,
            last: day,
            period,
            authors: Authors::All,
            branches: Branches::All,
            whitespace: Whitespace::Counts,
        }
    }

    /// What a clock that is ahead has stamped is today's.
    pub fn covers(self, time: SystemTime) -> bool {
        time >= self.first.start() && (self.period == Period::Today || time < self.last.end())
    }
}
