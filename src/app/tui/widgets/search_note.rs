//! How a search stands, in the row of its field.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::Span;
use ratatui::widgets::{Clear, Widget};

use crate::app::view::display;
use crate::app::view::theme::{ACCENT, ERROR};

/// `1 match`, `2 matches`.
pub fn matches(number: usize) -> String {
    match number {
        1 => "1 match".to_owned(),
        _ => format!("{number} matches"),
    }
}

/// The note of a finished search, while the user is at none of its matches.
pub fn of_total(total: usize) -> (String, Style) {
    match total {
        0 => ("no match".to_owned(), ERROR),
        _ => (matches(total), ACCENT),
    }
}

/// Clears a row and draws a note at its right end. Returns the room that is left for the field.
pub fn render((note, style): (String, Style), row: Rect, buffer: &mut Buffer) -> Rect {
    let note = display::clip(&format!(" {note} "), usize::from(row.width / 2));
    let note_width = Length(display::width(&note) as u16);
    let [field, right] = Layout::horizontal([Fill(1), note_width]).areas(row);
    Clear.render(row, buffer);
    Span::styled(note, style).render(right, buffer);
    field
}
