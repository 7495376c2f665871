//! A text as the rows that it takes on the screen.

use std::ops::Range;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use unicode_segmentation::UnicodeSegmentation;

use crate::app::editor::document::{Document, EditBuffer, Format};
use crate::app::editor::markup::table::is_row;
use crate::app::view::display::{safe, width};
use crate::app::view::text::wrap;

/// A longer line is wrapped in pieces of this many bytes, so that a key costs the same in it.
const PIECE: usize = 4096;

const TAB: &str = "    ";

/// A tab takes four cells, and any other control character the one cell of its picture.
pub fn as_shown(text: &str) -> String {
    safe(&text.replace('\t', TAB)).into_owned()
}

pub fn cells(text: &str) -> usize {
    width(&as_shown(text))
}

/// The rows of a line as it is [shown](as_shown), as ranges of its own bytes.
fn wrap_with_tabs(line: &str, room: usize) -> Vec<Range<usize>> {
    let added = TAB.len() - 1;
    let tabs = line.match_indices('\t').enumerate();
    let tab_starts: Vec<_> = tabs.map(|(nth, (at, _))| at + nth * added).collect();
    let mut rows = Vec::new();
    for row in wrap(&line.replace('\t', TAB), room) {
        let row = unexpanded(row.start, &tab_starts)..unexpanded(row.end, &tab_starts);
        // In a tiny window, a row may hold nothing but the end of a tab.
        if !row.is_empty() || line.is_empty() {
            rows.push(row);
        }
    }
    rows
}

/// Converts an offset in a line whose tabs are expanded to an offset in the original line.
/// `tab_starts` are the offsets of the expanded tabs.
fn unexpanded(offset: usize, tab_starts: &[usize]) -> usize {
    let tabs_before = tab_starts.partition_point(|&start| start < offset);
    let past_last_tab = tab_starts[..tabs_before]
        .last()
        .map_or(0, |start| start + TAB.len());
    offset.max(past_last_tab) - tabs_before * (TAB.len() - 1)
}

/// The columns that the number of a line takes.
pub fn digits(document: &Document) -> usize {
    document.buffer().line_count().ilog10() as usize + 1
}

/// The part of a window to the right of its line numbers. A script has room there for a mark too.
pub fn text_area(document: &Document, area: Rect) -> Rect {
    const NARROWEST: u16 = 8;
    let gap = match document.format() {
        Format::Script => 2,
        Format::Markdown | Format::Styles => 1,
    };
    let gutter = digits(document) as u16 + gap;
    if area.width < gutter + NARROWEST {
        return area;
    }
    let [_, text] = Layout::horizontal([Length(gutter), Fill(1)]).areas(area);
    text
}

/// The rows of one text at one width. A row is a range of bytes.
#[derive(Clone, Copy)]
pub struct Rows<'a> {
    buffer: &'a EditBuffer,
    width: u16,
    tables: Tables,
}

/// What becomes of the rows of a table that is wider than the window.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Tables {
    #[default]
    Wrapped,
    /// They stay below one another, and this many of their columns are out of view to the left.
    Scrolled(usize),
}

impl<'a> Rows<'a> {
    /// `area` is that of the text together with its line numbers.
    pub fn new(document: &'a Document, area: Rect, tables: Tables) -> Self {
        Self {
            buffer: document.buffer(),
            width: text_area(document, area).width,
            tables,
        }
    }

    /// How many columns of a row are out of view to the left, if it is one that is not wrapped.
    pub fn scrolled_by(self, row: &Range<usize>) -> Option<usize> {
        let Tables::Scrolled(columns) = self.tables else {
            return None;
        };
        let line = self.buffer.line_around(row.start);
        let is_of_a_table = line.len() <= PIECE && is_row(&self.buffer.text()[line]);
        is_of_a_table.then_some(columns)
    }

    /// The piece of a long line that holds `byte`, or the whole of a short one.
    fn piece_around(self, byte: usize) -> Range<usize> {
        let line = self.buffer.line_around(byte);
        let byte = byte.min(line.end);
        let mut number = (byte - line.start) / PIECE;
        let start = self.start_of_piece(&line, number);
        if number > 0 && (start > byte || start == line.end) {
            number -= 1;
        }
        self.start_of_piece(&line, number)..self.start_of_piece(&line, number + 1)
    }

    fn start_of_piece(self, line: &Range<usize>, number: usize) -> usize {
        let start = self
            .buffer
            .text()
            .ceil_char_boundary(line.start + number * PIECE);
        start.min(line.end)
    }

    /// The rows from the one that holds `byte` to the end of its piece. There is at least one.
    fn rest_of_piece(self, byte: usize) -> Vec<Range<usize>> {
        let piece = self.piece_around(byte);
        if self.scrolled_by(&piece).is_some() {
            return vec![piece];
        }
        // One cell stays free for the cursor at a row's end.
        let room = usize::from(self.width.max(2) - 1);
        let mut rows = wrap_with_tabs(&self.buffer.text()[piece.clone()], room);
        for row in &mut rows {
            *row = piece.start + row.start..piece.start + row.end;
        }
        let first = rows.iter().rposition(|row| row.start <= byte);
        rows.split_off(first.unwrap_or(0))
    }

    pub fn around(self, byte: usize) -> Range<usize> {
        self.rest_of_piece(byte).swap_remove(0)
    }

    /// The rows from the one that holds `byte` on.
    pub fn onwards(self, byte: usize) -> impl Iterator<Item = Range<usize>> {
        let first = self.rest_of_piece(byte);
        std::iter::successors(Some(first), move |rows| self.piece_after(rows)).flatten()
    }

    /// The rows of the piece that follows these rows.
    fn piece_after(self, rows: &[Range<usize>]) -> Option<Vec<Range<usize>>> {
        let start = self.byte_after(rows.last()?)?;
        Some(self.rest_of_piece(start))
    }

    /// The first byte of the next row.
    fn byte_after(self, row: &Range<usize>) -> Option<usize> {
        let next = self.buffer.text().as_bytes().get(row.end)?;
        Some(row.end + usize::from(*next == b'\n'))
    }

    fn after(self, row: &Range<usize>) -> Option<Range<usize>> {
        Some(self.around(self.byte_after(row)?))
    }

    fn before(self, row: &Range<usize>) -> Option<Range<usize>> {
        Some(self.around(row.start.checked_sub(1)?))
    }

    /// The row that lies `by` rows from the one around `byte`, or as near to that as there is one.
    pub fn moved(self, byte: usize, by: isize) -> Range<usize> {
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
    pub fn byte_at(self, row: &Range<usize>, column: usize) -> usize {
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
