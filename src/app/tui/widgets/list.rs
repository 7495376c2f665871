//! The selection in a list, and the part of the list that is in view.

use std::ops::Range;

use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::Span;

use crate::app::keys::Direction;
use crate::app::render::theme::{PLAIN, SELECTED};

/// The selected row of a list, and the first row in view.
#[derive(Debug, Clone, Copy, Default)]
pub struct Cursor {
    pub selected: usize,
    offset: usize,
}

impl Cursor {
    /// A cursor on `selected`, with that row in the middle of the view.
    pub fn centered(selected: usize, height: u16) -> Self {
        Self { selected, offset: selected.saturating_sub((height / 2).into()) }
    }

    /// The rows in view: those that were, shifted as little as it takes to show the selection.
    pub fn window(self, height: u16, length: usize) -> Range<usize> {
        let height = usize::from(height);
        let start = self.offset.min(self.selected).max((self.selected + 1).saturating_sub(height));
        let start = start.min(length.saturating_sub(height));
        start..length.min(start + height)
    }

    pub fn select(&mut self, index: usize, height: u16, length: usize) {
        self.selected = index.min(length.saturating_sub(1));
        self.offset = self.window(height, length).start;
    }

    pub fn move_by(&mut self, rows: isize, height: u16, length: usize) {
        self.select(self.selected.saturating_add_signed(rows), height, length);
    }

    /// Selects `index` without moving the selection on the screen, after rows have come or gone.
    pub fn follow(&mut self, index: usize) {
        self.offset = index.saturating_sub(self.selected.saturating_sub(self.offset));
        self.selected = index;
    }

    /// The row that is drawn at a place in `area`.
    pub fn row_at(self, at: Position, area: Rect, length: usize) -> Option<usize> {
        if !area.contains(at) {
            return None;
        }
        self.window(area.height, length).nth((at.y - area.y).into())
    }
}

/// Whether a row, a field or a panel is the one that the keys go to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Emphasis {
    Normal,
    Selected,
}

impl Emphasis {
    pub fn if_equal<T: PartialEq>(this: T, selected: T) -> Self {
        if this == selected { Self::Selected } else { Self::Normal }
    }

    /// What stands before a row, so that the selection shows without colour.
    pub fn marker(self) -> Span<'static> {
        Span::styled(if self == Self::Selected { "▸ " } else { "  " }, SELECTED)
    }

    pub fn style(self) -> Style {
        if self == Self::Selected { SELECTED } else { PLAIN }
    }
}

/// The choice next to `current`, going round at the ends.
pub fn stepped<T: Copy + PartialEq>(all: &[T], current: T, direction: Direction) -> T {
    let place = all.iter().position(|choice| *choice == current).unwrap_or(0);
    all[direction.step(place, all.len())]
}
