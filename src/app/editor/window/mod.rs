//! The part of a document's text that is in view, and the editor that works in it.
//!
//! Every `area` here is that of the text together with its line numbers.

mod editor;
mod finder;
mod rows;
mod view;

use std::ops::Range;

pub use editor::Editor;
use ratatui::layout::Rect;
pub use rows::as_shown;
use rows::{Rows, Tables, cells, text_area};
pub use view::WindowView;

use super::document::Document;

/// Which rows of a text are in view.
#[derive(Clone, Copy, Default)]
pub struct Window {
    /// A byte in the first row.
    top: usize,
    tables: Tables,
}

impl Window {
    /// Starts with the row that holds the byte `top`.
    pub fn from_byte(top: usize) -> Self {
        Self {
            top,
            tables: Tables::Wrapped,
        }
    }

    /// Starts with the row that holds the byte `top`, but never past the last page of the text.
    pub fn filled_from_byte(top: usize, document: &Document, area: Rect) -> Self {
        let text = document.text();
        let window = Self::from_byte(top);
        let last = text.strip_suffix('\n').unwrap_or(text).len();
        if window.bytes(document, area).end < last {
            return window;
        }
        let rows_above = area.height.saturating_sub(1) as isize;
        Self::from_byte(
            window
                .all_rows(document, area)
                .moved(last, -rows_above)
                .start,
        )
    }

    fn all_rows(self, document: &Document, area: Rect) -> Rows<'_> {
        Rows::new(document, area, self.tables)
    }

    /// The bytes of each row in view.
    fn rows(self, document: &Document, area: Rect) -> Vec<Range<usize>> {
        let onwards = self.all_rows(document, area).onwards(self.top);
        onwards.take(area.height.into()).collect()
    }

    /// The bytes in view.
    pub fn bytes(self, document: &Document, area: Rect) -> Range<usize> {
        match &self.rows(document, area)[..] {
            [] => 0..0,
            [only] => only.clone(),
            [first, .., last] => first.start..last.end,
        }
    }

    /// The row of the screen that shows a byte.
    pub fn row_of(self, byte: usize, document: &Document, area: Rect) -> Option<usize> {
        let rows = self.all_rows(document, area);
        let wanted = rows.around(byte);
        let mut in_view = rows.onwards(self.top).take(area.height.into());
        in_view.position(|row| row == wanted)
    }

    /// How many rows of the cursor's line are in view above the cursor's row.
    pub fn rows_into_line(self, document: &Document, area: Rect) -> usize {
        let text = document.buffer();
        let line = text.line_around(text.cursor());
        let rows = self.rows(document, area).into_iter();
        rows.filter(|row| line.start < row.start && row.start <= text.cursor())
            .count()
    }

    /// Scrolls as little as it must to show the cursor.
    fn follow_cursor(&mut self, document: &Document, area: Rect) {
        let is_above = document.buffer().cursor() < self.top;
        let row = if is_above {
            0
        } else {
            area.height.saturating_sub(1)
        };
        self.reveal_cursor(row, document, area);
        if let Tables::Scrolled(_) = self.tables {
            self.tables = Tables::Scrolled(self.columns_to_hide(document, area));
        }
    }

    /// How far the tables must be scrolled to show the cursor, with some of its cell around it.
    fn columns_to_hide(self, document: &Document, area: Rect) -> usize {
        let cursor = document.buffer().cursor();
        let rows = self.all_rows(document, area);
        let row = rows.around(cursor);
        let Some(hidden) = rows.scrolled_by(&row) else {
            return 0;
        };
        let width = usize::from(text_area(document, area).width);
        let column = cells(&document.text()[row.start..cursor]);
        let beyond = cells(&document.text()[row.clone()]) + 1;
        let least = (column + 1 + width / 4).min(beyond).saturating_sub(width);
        hidden.min(column.saturating_sub(width / 2)).max(least)
    }

    /// After a jump, the cursor is shown with some of the text on both sides of it.
    fn jump_to_cursor(&mut self, document: &Document, area: Rect) {
        self.reveal_cursor(area.height / 3, document, area);
    }

    /// Puts the cursor in this row of the screen, unless it is in view already.
    fn reveal_cursor(&mut self, row: u16, document: &Document, area: Rect) {
        let cursor = document.buffer().cursor();
        if self.row_of(cursor, document, area).is_none() {
            let top = self.all_rows(document, area).moved(cursor, -(row as isize));
            self.top = top.start;
        }
    }
}
