//! A window on a [`Buffer`]: its lines wrapped, and the cursor moving through the rows.

use std::ops::Range;

use crossterm::event::{KeyCode, KeyModifiers};
use ratatui::layout::{Position, Rect};
use ratatui::text::Span;
use unicode_segmentation::UnicodeSegmentation;

use crate::app::document::buffer::Buffer;
use crate::app::keys::{Key, Motion};
use crate::app::render::display::{safe, width};
use crate::app::render::sheet::wrap;
use crate::app::render::theme::{PLAIN, SELECTED};
use crate::app::tui::widgets::{Canvas, request};

/// A longer line is wrapped in pieces of this many bytes, so that a key costs the same in it.
const PIECE: usize = 4096;

/// A tab and the other control characters take one cell each, as their pictures do.
fn cells(text: &str) -> usize {
    width(&safe(text))
}

pub struct Editor {
    /// A byte in the first row.
    top: usize,
    /// The column that the cursor returns to after shorter rows.
    column: Option<usize>,
}

/// The rows of one buffer at one width.
#[derive(Clone, Copy)]
struct Rows<'a>(&'a Buffer, u16);

impl Rows<'_> {
    fn around(self, byte: usize) -> Range<usize> {
        let Self(buffer, room) = self;
        let (text, line) = (buffer.text(), buffer.line_around(byte));
        let byte = byte.min(line.end);
        let boundary =
            |piece: usize| text.ceil_char_boundary(line.start + piece * PIECE).min(line.end);
        let mut piece = (byte - line.start) / PIECE;
        piece -= usize::from(piece > 0 && (boundary(piece) > byte || boundary(piece) == line.end));
        let start = boundary(piece);
        // One cell stays free for the cursor at a row's end.
        let rows = wrap(&text[start..boundary(piece + 1)], usize::from(room.max(2) - 1));
        let row = rows.iter().rfind(|row| start + row.start <= byte).unwrap_or(&rows[0]);
        start + row.start..start + row.end
    }

    fn after(self, row: &Range<usize>) -> Option<Range<usize>> {
        let next = self.0.text().as_bytes().get(row.end)?;
        Some(self.around(row.end + usize::from(*next == b'\n')))
    }

    fn before(self, row: &Range<usize>) -> Option<Range<usize>> {
        Some(self.around(row.start.checked_sub(1)?))
    }

    /// The row that lies `by` rows from the one around `byte`, or as near to that as there is one.
    fn moved(self, byte: usize, by: isize) -> Range<usize> {
        let next = |row: &Range<usize>| if by < 0 { self.before(row) } else { self.after(row) };
        std::iter::successors(Some(self.around(byte)), next)
            .take(by.unsigned_abs() + 1)
            .last()
            .unwrap_or_default()
    }

    /// The byte at a column of `row`. The end of a wrapped row belongs to the next one.
    fn byte_at(self, row: &Range<usize>, column: usize) -> usize {
        let text = self.0.text();
        let ends_line = text.as_bytes().get(row.end).is_none_or(|&byte| byte == b'\n');
        let mut used = 0;
        let starts =
            text[row.clone()].grapheme_indices(true).chain(ends_line.then_some((row.len(), "")));
        let reached = starts.take_while(|(_, grapheme)| {
            let start = used;
            used += cells(grapheme);
            start <= column
        });
        row.start + reached.last().map_or(0, |(at, _)| at)
    }
}

impl Editor {
    /// Starts with the cursor at the start of a line, at the top.
    pub fn at_line(buffer: &mut Buffer, line: usize) -> Self {
        buffer.set_cursor(buffer.start_of_line(line));
        Self { top: buffer.cursor(), column: None }
    }

    fn visible<'a>(
        &self,
        buffer: &'a Buffer,
        area: Rect,
    ) -> impl Iterator<Item = Range<usize>> + use<'a> {
        let rows = Rows(buffer, area.width);
        std::iter::successors(Some(rows.around(self.top)), move |row| rows.after(row))
            .take(area.height.into())
    }

    /// The cursor's row on the screen.
    pub fn cursor_row(&self, buffer: &Buffer, area: Rect) -> Option<usize> {
        let own = Rows(buffer, area.width).around(buffer.cursor());
        self.visible(buffer, area).position(|row| row == own)
    }

    pub fn keep_cursor_in_view(&mut self, buffer: &Buffer, area: Rect) {
        if self.cursor_row(buffer, area).is_none() {
            let rows_above =
                if buffer.cursor() < self.top { 0 } else { area.height.saturating_sub(1) };
            self.top =
                Rows(buffer, area.width).moved(buffer.cursor(), -(rows_above as isize)).start;
        }
    }

    pub fn move_by(&mut self, buffer: &mut Buffer, by: isize, area: Rect) {
        let rows = Rows(buffer, area.width);
        let from = rows.around(buffer.cursor()).start;
        let column =
            *self.column.get_or_insert_with(|| cells(&buffer.text()[from..buffer.cursor()]));
        buffer.set_cursor(rows.byte_at(&rows.moved(from, by), column));
    }

    pub fn key(&mut self, buffer: &mut Buffer, key: Key, area: Rect) {
        if let Some(motion) = Motion::in_list(key, None) {
            return self.move_by(buffer, motion.rows(area.height), area);
        }
        self.column = None;
        match (key.code, key.modifiers) {
            (KeyCode::Enter, _) => buffer.insert("\n"),
            (KeyCode::Home, KeyModifiers::CONTROL) => buffer.set_cursor(0),
            (KeyCode::End, KeyModifiers::CONTROL) => buffer.set_cursor(usize::MAX),
            _ => request(key).into_iter().for_each(|request| buffer.handle(request)),
        }
    }

    pub fn click(&mut self, buffer: &mut Buffer, at: Position, area: Rect) {
        let rows = self.visible(buffer, area).take(usize::from(at.y.saturating_sub(area.y)) + 1);
        if let Some(row) = rows.last().filter(|_| area.contains(at)) {
            buffer.set_cursor(Rows(buffer, area.width).byte_at(&row, (at.x - area.x).into()));
            self.column = None;
        }
    }

    pub fn draw(&self, buffer: &Buffer, canvas: &mut Canvas, area: Rect) {
        let (text, own) = (buffer.text(), Rows(buffer, area.width).around(buffer.cursor()));
        for (row, place) in self.visible(buffer, area).zip(area.rows()) {
            let line = &text[buffer.line_around(row.start)];
            let is_heading = line.starts_with('#') && line.trim_start_matches('#').starts_with(' ');
            canvas.line(
                place,
                Span::styled(safe(&text[row.clone()]), if is_heading { SELECTED } else { PLAIN }),
            );
            if row == own && place.width > 0 {
                let column =
                    cells(&text[row.start..buffer.cursor()]).min(usize::from(place.width) - 1);
                canvas.cursor = Some(Position::new(place.x + column as u16, place.y));
            }
        }
    }
}
