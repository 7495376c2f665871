//! How a window looks: its line numbers, its colours, the selection and the cursor.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::{Modifier, Style};
use ratatui::text::{Line, Span};
use ratatui::widgets::{StatefulWidget, Widget};

use super::rows::{as_shown, cells, digits, text_area};
use super::{Editor, Window};
use crate::app::editor::document::Document;
use crate::app::tui::widgets::Scene;
use crate::app::view::text::{Layer, style_at};
use crate::app::view::theme::{ACCENT, ERROR, FAINT, SELECTED_TEXT};

/// The rows of a document that are in view.
pub struct WindowView<'a> {
    document: &'a Document,
    window: Window,
    editor: Option<&'a Editor>,
    colours: Vec<Layer>,
    /// The bytes that have a problem, in order. Their lines get a mark.
    faults: &'a [Range<usize>],
}

impl<'a> WindowView<'a> {
    /// A text that is only read.
    pub fn new(document: &'a Document, window: Window) -> Self {
        Self {
            document,
            window,
            editor: None,
            colours: Vec::new(),
            faults: &[],
        }
    }

    /// A text with the editor's cursor, selection and matches.
    pub fn of_editor(document: &'a Document, editor: &'a Editor) -> Self {
        Self {
            editor: Some(editor),
            ..Self::new(document, editor.window())
        }
    }

    pub fn colours(self, colours: Vec<Layer>) -> Self {
        Self { colours, ..self }
    }

    pub fn faults(self, faults: &'a [Range<usize>]) -> Self {
        Self { faults, ..self }
    }

    fn gutter(&self, number: usize, start: usize) -> Span<'static> {
        let text = self.document.buffer();
        let line = text.line_around(start);
        let next_fault = self.faults.partition_point(|fault| fault.start < start);
        let is_faulty = self
            .faults
            .get(next_fault)
            .is_some_and(|fault| fault.start <= line.end);
        let has_cursor = self.editor.is_some() && (start..=line.end).contains(&text.cursor());
        let (mark, style) = if is_faulty {
            ("✗", ERROR)
        } else if has_cursor {
            ("", ACCENT)
        } else {
            ("", FAINT)
        };
        Span::styled(format!("{number:>0$}{mark}", digits(self.document)), style)
    }

    fn row(&self, bytes: Range<usize>, layers: &[Layer]) -> Line<'static> {
        let text = self.document.text();
        let mut line = Line::default();
        let mut rest = bytes.clone();
        while !rest.is_empty() {
            let (style, end) = style_at(rest.clone(), layers);
            let end = text.ceil_char_boundary(end);
            line.push_span(Span::styled(as_shown(&text[rest.start..end]), style));
            rest.start = end;
        }
        // A selected line end gets a cell, so that a selected empty line shows.
        let (style, _) = style_at(bytes.end..bytes.end + 1, layers);
        if style.add_modifier.contains(Modifier::REVERSED) && text[bytes.end..].starts_with('\n') {
            line.push_span(Span::styled(" ", style));
        }
        line
    }
}

impl StatefulWidget for WindowView<'_> {
    type State = Scene;

    fn render(mut self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let document = self.document;
        let text = document.buffer();
        let rows = self.window.rows(document, area);
        let (Some(first), Some(last)) = (rows.first(), rows.last()) else {
            return;
        };
        let mut layers = std::mem::take(&mut self.colours);
        if let Some(editor) = self.editor {
            layers.push(editor.match_layer(document, first.start..last.end));
            let selection = text
                .selection()
                .map(|bytes| (bytes, Style::reset().patch(SELECTED_TEXT)));
            layers.push(Layer::from_iter(selection));
        }

        let text_place = text_area(document, area);
        let all_rows = self.window.all_rows(document, area);
        let cursor_row = all_rows.around(text.cursor());
        for (row, place) in rows.into_iter().zip(text_place.rows()) {
            let starts_line = row.start == 0 || text.text()[..row.start].ends_with('\n');
            // The line after the last line end is only there for a cursor to go to.
            let exists = self.editor.is_some() || row.start < text.text().len();
            if starts_line && exists && text_place != area {
                let gutter = self.gutter(text.line_number(row.start), row.start);
                gutter.render(Rect { x: area.x, ..place }, buffer);
            }
            let line = self.row(row.clone(), &layers);
            let hidden = all_rows.scrolled_by(&row);
            match hidden {
                Some(hidden) => render_scrolled(line, hidden, place, buffer),
                None => line.render(place, buffer),
            }
            if self.editor.is_some() && row == cursor_row && place.width > 0 {
                let column = cells(&text.text()[row.start..text.cursor()]);
                let column = column.saturating_sub(hidden.unwrap_or(0));
                let column = column.min(usize::from(place.width) - 1) as u16;
                scene.cursor = Some(Position::new(place.x + column, place.y));
            }
        }
    }
}

/// Draws a row without its first `hidden` columns, and marks each end at which it is cut.
fn render_scrolled(line: Line, hidden: usize, place: Rect, buffer: &mut Buffer) {
    let mut start = 0;
    for grapheme in line.styled_graphemes(Style::new()) {
        let width = cells(grapheme.symbol);
        if start >= hidden && start + width <= hidden + usize::from(place.width) {
            let x = place.x + (start - hidden) as u16;
            buffer.set_stringn(x, place.y, grapheme.symbol, width, grapheme.style);
        }
        start += width;
    }
    // The marks stand in the gap after the line number, and in the panel's padding.
    if hidden > 0 {
        mark_cut(
            "‹",
            Position::new(place.x.saturating_sub(1), place.y),
            buffer,
        );
    }
    if start > hidden + usize::from(place.width) {
        mark_cut("›", Position::new(place.right(), place.y), buffer);
    }
}

fn mark_cut(mark: &str, at: Position, buffer: &mut Buffer) {
    if let Some(cell) = buffer.cell_mut(at) {
        cell.set_symbol(mark).set_style(ACCENT);
    }
}
