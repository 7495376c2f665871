//! Widgets that show text.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::Length;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::Widget;

use crate::app::view::display;
use crate::app::view::text::wrap;
use crate::app::view::theme::MUTED;

/// One row of `area`, which is empty if there are not that many.
pub fn row(area: Rect, index: usize) -> Rect {
    area.rows().nth(index).unwrap_or(Rect {
        y: area.bottom(),
        height: 0,
        ..area
    })
}

/// A text over as many rows as it needs. Unlike ratatui's `Paragraph`, it knows its height.
pub struct Wrapped(Vec<Line<'static>>);

impl Wrapped {
    pub fn new(text: &str, style: Style, width: u16) -> Self {
        const LONGEST: usize = 1000;
        let text = display::clip(text, LONGEST);
        let mut lines = Vec::new();
        for row in wrap(&text, width.into()) {
            lines.push(Span::styled(text[row].trim_end().to_owned(), style).into());
        }
        Self(lines)
    }

    pub fn into_lines(self) -> Vec<Line<'static>> {
        self.0
    }
}

impl Widget for Wrapped {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        Text::from(self.0).render(area, buffer);
    }
}

/// An empty or failed state, in the middle of its area: what has happened, and what helps.
pub struct Placeholder {
    what: String,
    style: Style,
    advice: String,
}

impl Placeholder {
    pub fn new(what: impl Into<String>, style: Style) -> Self {
        Self {
            what: what.into(),
            style,
            advice: String::new(),
        }
    }

    pub fn advice(self, advice: impl Into<String>) -> Self {
        Self {
            advice: advice.into(),
            ..self
        }
    }
}

impl Widget for Placeholder {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let mut lines = Wrapped::new(&self.what, self.style, area.width).into_lines();
        lines.push(Line::default());
        lines.extend(Wrapped::new(&self.advice, MUTED, area.width).into_lines());
        let middle = area.centered_vertically(Length(lines.len() as u16));
        Text::from(lines).centered().render(middle, buffer);
    }
}
