//! One line of a coloured text, as it looks.

use std::sync::Arc;

use ratatui::text::Span;

use super::pen::Pen;
use crate::app::view::{display, theme};

/// A finished line.
#[derive(Default, Clone)]
pub struct Row {
    pub text: String,
    pub runs: Vec<Run>,
    /// Whether a line end follows it.
    pub is_ended: bool,
    /// Whether its line goes on in the next row, since the terminal was too narrow.
    pub is_wrapped: bool,
}

/// The look of a row's text up to a byte.
#[derive(Clone)]
pub struct Run {
    pub end: usize,
    pub pen: Pen,
    pub link: Option<Arc<str>>,
}

impl Row {
    pub fn pieces(&self) -> impl Iterator<Item = (&str, &Run)> {
        let starts = [0].into_iter().chain(self.runs.iter().map(|run| run.end));
        starts
            .zip(&self.runs)
            .map(|(start, run)| (&self.text[start..run.end], run))
    }

    /// The row for our own screen, to which nothing but its text and its style gets through.
    pub fn spans(&self) -> impl Iterator<Item = Span<'static>> {
        let mut column = 0;
        self.pieces().map(move |(text, run)| {
            let text = display::safe(&without_tabs(text, column)).into_owned();
            column += display::width(&text);
            Span::styled(text, theme::cell_style(run.pen.style()))
        })
    }
}

/// `text`, which starts at `column`, with spaces up to each tab's stop.
pub fn without_tabs(text: &str, column: usize) -> String {
    let mut pieces = text.split('\t');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    let mut end = column + display::width(&plain);
    for piece in pieces {
        plain.extend([&" ".repeat(8 - end % 8), piece]);
        end += 8 - end % 8 + display::width(piece);
    }
    plain
}
