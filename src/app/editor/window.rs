//! A window on a document's text: its lines wrapped, and the cursor moving through the rows.

use std::ops::Range;

use crossterm::event::{KeyCode, KeyModifiers};
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{StatefulWidget, Widget};
use unicode_segmentation::UnicodeSegmentation;

use super::{Command, Document, EditBuffer};
use crate::app::config::keys::Action;
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::terminal::key::Key;
use crate::app::tui::widgets::{Hint, Scene, request};
use crate::app::view::display::{safe, width};
use crate::app::view::motion::Motion;
use crate::app::view::text::wrap;

/// A longer line is wrapped in pieces of this many bytes, so that a key costs the same in it.
const PIECE: usize = 4096;

const TAB: &str = "    ";

/// A tab takes four cells, and any other control character the one cell of its picture.
pub fn as_shown(text: &str) -> String {
    safe(&text.replace('\t', TAB)).into_owned()
}

fn cells(text: &str) -> usize {
    width(&as_shown(text))
}

/// The rows of a line as it is [shown](as_shown), as ranges of its own bytes.
fn wrap_with_tabs(line: &str, room: usize) -> Vec<Range<usize>> {
    let added = TAB.len() - 1;
    let tabs = line.match_indices('\t').enumerate();
    let tab_starts: Vec<_> = tabs.map(|(nth, (at, _))| at + nth * added).collect();
    let own_byte = |wide_byte: usize| {
        let tabs_before = tab_starts.partition_point(|&start| start < wide_byte);
        let past_last_tab = tab_starts[..tabs_before]
            .last()
            .map(|start| start + TAB.len());
        wide_byte.max(past_last_tab.unwrap_or(0)) - tabs_before * added
    };
    let rows = wrap(&line.replace('\t', TAB), room).into_iter();
    let mut rows: Vec<_> = rows
        .map(|row| own_byte(row.start)..own_byte(row.end))
        .collect();
    // In a tiny window, a row may have held nothing but the end of a tab.
    rows.retain(|row| !row.is_empty() || line.is_empty());
    rows
}

/// The part of the text that is in view while it is edited.
pub struct Editor {
    /// A byte in the first row.
    top: usize,
    /// The column that the cursor returns to after shorter rows.
    column: Option<usize>,
}

/// The rows of one text at one width. A row is a range of bytes.
#[derive(Clone, Copy)]
struct Rows<'a> {
    buffer: &'a EditBuffer,
    width: u16,
}

impl<'a> Rows<'a> {
    fn new(buffer: &'a EditBuffer, area: Rect) -> Self {
        Self {
            buffer,
            width: area.width,
        }
    }

    /// The piece of a long line that holds `byte`, or the whole of a short one.
    fn piece_around(self, byte: usize) -> Range<usize> {
        let line = self.buffer.line_around(byte);
        let byte = byte.min(line.end);
        let start_of = |piece: usize| {
            self.buffer
                .text()
                .ceil_char_boundary(line.start + piece * PIECE)
                .min(line.end)
        };
        let mut piece = (byte - line.start) / PIECE;
        if piece > 0 && (start_of(piece) > byte || start_of(piece) == line.end) {
            piece -= 1;
        }
        start_of(piece)..start_of(piece + 1)
    }

    fn around(self, byte: usize) -> Range<usize> {
        let piece = self.piece_around(byte);
        // One cell stays free for the cursor at a row's end.
        let room = usize::from(self.width.max(2) - 1);
        let rows = wrap_with_tabs(&self.buffer.text()[piece.clone()], room);
        let row = rows
            .iter()
            .rfind(|row| piece.start + row.start <= byte)
            .unwrap_or(&rows[0]);
        piece.start + row.start..piece.start + row.end
    }

    fn after(self, row: &Range<usize>) -> Option<Range<usize>> {
        let next = self.buffer.text().as_bytes().get(row.end)?;
        Some(self.around(row.end + usize::from(*next == b'\n')))
    }

    fn before(self, row: &Range<usize>) -> Option<Range<usize>> {
        Some(self.around(row.start.checked_sub(1)?))
    }

    /// The row that lies `by` rows from the one around `byte`, or as near to that as there is one.
    fn moved(self, byte: usize, by: isize) -> Range<usize> {
        let mut row = self.around(byte);
        for _ in 0..by.unsigned_abs() {
            let next = if by < 0 {
                self.before(&row)
            } else {
                self.after(&row)
            };
            let Some(next) = next else { break };
            row = next;
        }
        row
    }

    /// The byte at a column of `row`. The end of a wrapped row belongs to the next one.
    fn byte_at(self, row: &Range<usize>, column: usize) -> usize {
        let text = self.buffer.text();
        let mut used = 0;
        let mut last = row.start;
        for (offset, grapheme) in text[row.clone()].grapheme_indices(true) {
            last = row.start + offset;
            used += cells(grapheme);
            if used > column {
                return last;
            }
        }
        let ends_line = text
            .as_bytes()
            .get(row.end)
            .is_none_or(|&byte| byte == b'\n');
        if ends_line { row.end } else { last }
    }
}

impl Editor {
    pub const HINTS: [Hint; 5] = [
        Hint::Key("Esc", "done"),
        Hint::Action(Action::Save, "save"),
        Hint::Action(Action::Undo, "undo"),
        Hint::Action(Action::Redo, "redo"),
        Hint::Action(Action::Indent, "indent"),
    ];

    /// Starts with the row that holds the byte `top` as its first, and leaves the cursor alone.
    pub fn from_byte(top: usize) -> Self {
        Self { top, column: None }
    }

    /// Starts with the cursor at the start of a line, at the top.
    pub fn at_line(document: &mut Document, line: usize) -> Self {
        let start = document.buffer().start_of_line(line);
        document.edit(Command::MoveTo(start));
        Self::from_byte(start)
    }

    /// The bytes of each row in view.
    pub fn visible(&self, buffer: &EditBuffer, area: Rect) -> Vec<Range<usize>> {
        let rows = Rows::new(buffer, area);
        let onwards = std::iter::successors(Some(rows.around(self.top)), |row| rows.after(row));
        onwards.take(area.height.into()).collect()
    }

    /// The cursor's row on the screen.
    pub fn cursor_row(&self, buffer: &EditBuffer, area: Rect) -> Option<usize> {
        let own = Rows::new(buffer, area).around(buffer.cursor());
        self.visible(buffer, area)
            .iter()
            .position(|row| *row == own)
    }

    pub fn keep_cursor_in_view(&mut self, buffer: &EditBuffer, area: Rect) {
        if self.cursor_row(buffer, area).is_none() {
            let is_above = buffer.cursor() < self.top;
            let rows_above = if is_above {
                0
            } else {
                area.height.saturating_sub(1)
            };
            self.top = Rows::new(buffer, area)
                .moved(buffer.cursor(), -(rows_above as isize))
                .start;
        }
    }

    fn move_by(&mut self, document: &mut Document, by: isize, area: Rect) {
        let buffer = document.buffer();
        let rows = Rows::new(buffer, area);
        let from = rows.around(buffer.cursor()).start;
        let column = self
            .column
            .unwrap_or_else(|| cells(&buffer.text()[from..buffer.cursor()]));
        self.column = Some(column);
        let byte = rows.byte_at(&rows.moved(from, by), column);
        document.edit(Command::MoveTo(byte));
    }

    pub fn key(&mut self, document: &mut Document, key: Key, action: Option<Action>, area: Rect) {
        match action {
            Some(Action::Indent) => return document.edit(Command::Indent),
            Some(Action::Outdent) => return document.edit(Command::Outdent),
            _ => {}
        }
        if let Some(motion) = Motion::while_typing(key) {
            self.move_by(document, motion.rows(area.height), area);
            return;
        }
        self.column = None;
        let command = match (key.code, key.modifiers) {
            (KeyCode::Enter, _) => Command::Insert("\n"),
            (KeyCode::Home, KeyModifiers::CONTROL) => Command::MoveTo(0),
            (KeyCode::End, KeyModifiers::CONTROL) => Command::MoveTo(usize::MAX),
            _ if let Some(request) = request(key) => Command::Line(request),
            _ => return,
        };
        document.edit(command);
    }

    pub fn mouse(&mut self, document: &mut Document, mouse: Mouse, area: Rect) {
        match mouse.gesture {
            Gesture::Scroll(rows) => self.move_by(document, rows, area),
            Gesture::Click | Gesture::Drag => self.click(document, mouse.at, area),
        }
    }

    fn click(&mut self, document: &mut Document, at: Position, area: Rect) {
        if !area.contains(at) {
            return;
        }
        let buffer = document.buffer();
        let rows = self.visible(buffer, area);
        let Some(row) = rows.get(usize::from(at.y - area.y)).or(rows.last()) else {
            return;
        };
        let byte = Rows::new(buffer, area).byte_at(row, (at.x - area.x).into());
        document.edit(Command::MoveTo(byte));
        self.column = None;
    }
}

/// The rows that an editor has in view, with its cursor.
pub struct EditorView<'a> {
    pub editor: &'a Editor,
    pub text: &'a EditBuffer,
    /// Cuts the bytes of a row into pieces, each with its style.
    pub styles: &'a dyn Fn(Range<usize>) -> Vec<(Range<usize>, Style)>,
}

impl StatefulWidget for EditorView<'_> {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut ratatui::buffer::Buffer, scene: &mut Scene) {
        let text = self.text.text();
        let cursor = self.text.cursor();
        let own = Rows::new(self.text, area).around(cursor);
        for (row, place) in self
            .editor
            .visible(self.text, area)
            .into_iter()
            .zip(area.rows())
        {
            let pieces = (self.styles)(row.clone()).into_iter();
            let spans = pieces.map(|(bytes, style)| Span::styled(as_shown(&text[bytes]), style));
            Line::from_iter(spans).render(place, buffer);
            if row == own && place.width > 0 {
                let column = cells(&text[row.start..cursor]).min(usize::from(place.width) - 1);
                scene.cursor = Some(Position::new(place.x + column as u16, place.y));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tab_takes_four_cells_of_a_row() {
        let line = "\tone\ttwo three";
        let rows =
            |room| Vec::from_iter(wrap_with_tabs(line, room).into_iter().map(|row| &line[row]));
        assert_eq!(rows(14), ["\tone\ttwo ", "three"]);
        assert_eq!(rows(13), ["\tone\t", "two three"]);
        assert_eq!(rows(1).concat(), line);
    }
}
