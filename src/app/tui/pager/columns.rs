//! A pager's text: one source, or two side by side that scroll as one.

use std::ops::Range;
use std::sync::Arc;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use crate::app::view::text::{Count, Fate, Kind, Query, Source};

/// The sources on the screen. A clone shares them, so a job can have one.
#[derive(Clone, Default)]
pub struct Columns<S> {
    /// The only column, or the right one.
    pub main: Arc<S>,
    /// It has one row for each row of `main`.
    pub left: Option<Arc<S>>,
}

/// Which of the columns.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Main,
}

/// One match in a block.
pub struct Match {
    pub side: Side,
    pub bytes: Range<usize>,
}

impl<S: Source> Columns<S> {
    pub fn one(source: S) -> Self {
        Self {
            main: Arc::new(source),
            left: None,
        }
    }

    pub fn on(&self, side: Side) -> &S {
        match (side, &self.left) {
            (Side::Left, Some(left)) => left,
            _ => &self.main,
        }
    }

    pub fn sides(&self) -> &'static [Side] {
        match self.left {
            Some(_) => &[Side::Left, Side::Main],
            None => &[Side::Main],
        }
    }

    /// The part of the pager's area that a column takes.
    pub fn area_of(&self, side: Side, area: Rect) -> Rect {
        if self.left.is_none() {
            return area;
        }
        let left_width = (area.width / 2).saturating_sub(1);
        let [left, _gap, main] =
            Layout::horizontal([Length(left_width), Length(1), Fill(1)]).areas(area);
        match side {
            Side::Left => left,
            Side::Main => main,
        }
    }

    /// A line that both columns show is searched in the right one alone.
    fn left_matches(&self, index: usize, query: &Query) -> Vec<Range<usize>> {
        match &self.left {
            Some(left) if !matches!(left.block(index).kind, Kind::Line(Fate::Kept)) => {
                left.matches(index, query)
            }
            _ => Vec::new(),
        }
    }

    /// The matches in a row of blocks, from left to right.
    pub fn matches(&self, index: usize, query: &Query) -> Vec<Match> {
        let mut matches = Vec::new();
        for bytes in self.left_matches(index, query) {
            matches.push(Match {
                side: Side::Left,
                bytes,
            });
        }
        for bytes in self.main.matches(index, query) {
            matches.push(Match {
                side: Side::Main,
                bytes,
            });
        }
        matches
    }

    pub fn count(&self, stretch: usize, query: &Query) -> Count {
        let mut count = self.main.count(stretch, query);
        if self.left.is_some() {
            for index in self.main.blocks_of(stretch) {
                count.matches += self.left_matches(index, query).len();
            }
        }
        count
    }
}
