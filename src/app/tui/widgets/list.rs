//! The selection in a list, and the part of the list that is in view.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{
    HighlightSpacing, List, ListState, Row, StatefulWidget, Table, TableState, Widget,
};

use crate::app::view::motion::Direction;
use crate::app::view::theme::{PLAIN, SELECTED};

/// The selected row of a list, and the first row in view.
#[derive(Debug, Clone, Copy, Default)]
pub struct Cursor {
    pub selected: usize,
    offset: usize,
}

impl Cursor {
    /// A cursor on `selected`, with that row in the middle of the view.
    pub fn centered(selected: usize, height: u16) -> Self {
        Self {
            selected,
            offset: selected.saturating_sub((height / 2).into()),
        }
    }

    /// The rows in view: those that were, shifted as little as it takes to show the selection.
    pub fn window(self, height: u16, length: usize) -> Range<usize> {
        let height = usize::from(height);
        let start = self
            .offset
            .min(self.selected)
            .max((self.selected + 1).saturating_sub(height));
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

    /// Selects `index` after rows have come or gone. A view that starts at the top stays there.
    /// In any other, the selection keeps its place on the screen.
    pub fn follow(&mut self, index: usize) {
        if self.offset > 0 {
            self.offset = index.saturating_sub(self.selected.saturating_sub(self.offset));
        }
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

/// A list with a marker on its selection. Only the rows in view are made, so its length costs nothing.
pub struct SelectList<F> {
    pub cursor: Cursor,
    pub length: usize,
    /// Whether the keys go to this list. Otherwise no row is marked.
    pub emphasis: Emphasis,
    /// Makes the row with an index.
    pub row: F,
}

impl<'a, F: Fn(usize, Emphasis) -> Line<'a>> Widget for SelectList<F> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let window = self.cursor.window(area.height, self.length);
        let mut state = ListState::default();
        state.select(self.cursor.selected.checked_sub(window.start));
        let mut lines = Vec::new();
        for index in window {
            let is_selected = index == self.cursor.selected;
            lines.push((self.row)(
                index,
                if is_selected {
                    self.emphasis
                } else {
                    Emphasis::Normal
                },
            ));
        }
        let list = List::new(lines)
            .highlight_symbol(self.emphasis.marker())
            .highlight_spacing(HighlightSpacing::Always);
        StatefulWidget::render(list, area, buffer, &mut state);
    }
}

/// A [`SelectList`] with columns, which stand `spacing` apart.
pub struct SelectTable<F, const N: usize> {
    pub cursor: Cursor,
    pub length: usize,
    pub widths: [Constraint; N],
    pub spacing: u16,
    pub row: F,
}

impl<'a, F: Fn(usize, Emphasis) -> [Line<'a>; N], const N: usize> Widget for SelectTable<F, N> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let window = self.cursor.window(area.height, self.length);
        let mut state = TableState::default();
        state.select(self.cursor.selected.checked_sub(window.start));
        let mut rows = Vec::new();
        for index in window {
            rows.push(Row::new((self.row)(
                index,
                Emphasis::if_equal(index, self.cursor.selected),
            )));
        }
        let table = Table::new(rows, self.widths)
            .column_spacing(self.spacing)
            .highlight_symbol(Emphasis::Selected.marker())
            .highlight_spacing(HighlightSpacing::Always);
        StatefulWidget::render(table, area, buffer, &mut state);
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
        if this == selected {
            Self::Selected
        } else {
            Self::Normal
        }
    }

    /// What stands before a row, so that the selection shows without colour.
    pub fn marker(self) -> Span<'static> {
        Span::styled(if self == Self::Selected { "▸ " } else { "  " }, SELECTED)
    }

    pub fn style(self) -> Style {
        if self == Self::Selected {
            SELECTED
        } else {
            PLAIN
        }
    }
}

/// The choice next to `current`, going round at the ends.
pub fn stepped<T: Copy + PartialEq>(all: &[T], current: T, direction: Direction) -> T {
    let place = all
        .iter()
        .position(|choice| *choice == current)
        .unwrap_or(0);
    all[direction.step(place, all.len())]
}
