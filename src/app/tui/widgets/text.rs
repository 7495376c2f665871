//! Widgets that show text.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::Length;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{StatefulWidget, Widget};

use super::Scene;
use crate::app::view::display;
use crate::app::view::text::{Viewer, wrap};
use crate::app::view::theme::{ACCENT, MUTED, WARNING};

/// One row of `area`, which is empty if there are not that many.
pub fn row(area: Rect, index: usize) -> Rect {
    area.rows().nth(index).unwrap_or(Rect {
        y: area.bottom(),
        height: 0,
        ..area
    })
}

/// What a viewer has in view, with its pictures and the marks of its changes.
pub struct TextWindow<'a>(pub &'a Viewer);

impl StatefulWidget for TextWindow<'_> {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let Self(viewer) = self;
        Text::from_iter(viewer.lines(area)).render(area, buffer);
        for picture in viewer.pictures(area) {
            picture.draw(buffer);
            scene.pictures.push(picture);
        }
        // The panel's padding is the margin.
        let Some(margin) = area.x.checked_sub(1) else {
            return;
        };
        for y in viewer.changed_rows(area) {
            Span::styled("▌", WARNING).render(Rect::new(margin, area.y + y, 1, 1), buffer);
        }
    }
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

/// A line without its first `skipped` columns, with a sign at each end where it is cut.
pub struct ScrolledLine<'a> {
    pub line: Line<'a>,
    pub skipped: usize,
}

impl Widget for ScrolledLine<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        if area.is_empty() {
            return;
        }
        let end = self.skipped + usize::from(area.width);
        let mut column = 0;
        for grapheme in self.line.styled_graphemes(Style::new()) {
            let start = column;
            column += display::width(grapheme.symbol);
            if column > end {
                break;
            }
            if let Some(x) = start.checked_sub(self.skipped) {
                buffer.set_string(area.x + x as u16, area.y, grapheme.symbol, grapheme.style);
            }
        }
        let sign = Style::reset().patch(ACCENT);
        if self.skipped > 0 && column > 0 {
            buffer.set_string(area.x, area.y, "‹", sign);
        }
        if column > end {
            buffer.set_string(area.right() - 1, area.y, "›", sign);
        }
    }
}
