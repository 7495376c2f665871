//! The frame around each part of a pane, and around a dialog.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};
use ratatui::widgets::{
    Block, BorderType, Borders, Clear, Scrollbar, ScrollbarOrientation, ScrollbarState,
    StatefulWidget, Widget,
};

use super::{Emphasis, Scene};
use crate::app::view::display;
use crate::app::view::theme::{ACCENT, BOLD, FAINT, SELECTED};

/// A border with a title, and with notes in its lower edge.
pub struct Panel {
    title: String,
    /// A second title, at the right end of the upper edge.
    subtitle: String,
    emphasis: Emphasis,
    notes: Vec<(String, Style)>,
    scrollbar: Option<ScrollbarState>,
    borders: Borders,
}

impl Panel {
    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            subtitle: String::new(),
            emphasis: Emphasis::Normal,
            notes: Vec::new(),
            scrollbar: None,
            borders: Borders::ALL,
        }
    }

    /// The area of the content. A panel that is too small for a border has none.
    pub fn inner(panel: Rect) -> Rect {
        if panel.width < 8 || panel.height < 3 {
            panel
        } else {
            panel.inner(Margin::new(2, 1))
        }
    }

    /// A panel without sides, for text that was made to fill the terminal's width.
    pub fn without_sides(self) -> Self {
        Self {
            borders: Borders::TOP | Borders::BOTTOM,
            ..self
        }
    }

    /// Says whether the keys go to this panel.
    pub fn emphasis(self, emphasis: Emphasis) -> Self {
        Self { emphasis, ..self }
    }

    pub fn subtitle(self, subtitle: impl Into<String>) -> Self {
        Self {
            subtitle: subtitle.into(),
            ..self
        }
    }

    /// Adds a note to the left of the others. Those that do not fit, and empty ones, are left out.
    pub fn note(mut self, text: impl Into<String>, style: Style) -> Self {
        self.notes.push((text.into(), style));
        self
    }

    pub fn notes(mut self, notes: impl IntoIterator<Item = (String, Style)>) -> Self {
        self.notes.extend(notes);
        self
    }

    /// Adds a scrollbar, if the rows in `window` are not all `length` of them.
    pub fn scrolled(mut self, window: Range<usize>, length: usize) -> Self {
        if window.len() < length {
            let positions = length - window.len() + 1;
            let state = ScrollbarState::new(positions).position(window.start);
            self.scrollbar = Some(state.viewport_content_length(window.len()));
        }
        self
    }

    fn notes_line(&self, width: usize) -> Line<'static> {
        let mut line = Line::default();
        for (text, style) in &self.notes {
            let room = width.saturating_sub(line.width() + 2);
            if let Some(text) = shortened(text, room) {
                line.spans
                    .insert(0, Span::styled(format!(" {text} "), *style));
            }
        }
        line
    }
}

/// As much of a note as fits in `room`. It is cut after a whole clause if that is possible.
fn shortened(note: &str, room: usize) -> Option<String> {
    if note.is_empty() || room <= 3 {
        return None;
    }
    let clause_ends = note
        .rmatch_indices([',', ':', ';'])
        .map(|(at, _)| at)
        .filter(|&at| note[at + 1..].starts_with(' '));
    let mut ends = [note.len()].into_iter().chain(clause_ends);
    let end = ends.find(|&end| display::width(&note[..end]) <= room);
    Some(display::clip(&note[..end.unwrap_or(note.len())], room))
}

/// `line` at the right end of an edge, one stroke away from the corner.
fn at_right_end(mut line: Line<'static>) -> Line<'static> {
    line.push_span("─");
    line.right_aligned()
}

impl Widget for Panel {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let content = Self::inner(area);
        if content == area {
            return;
        }
        let width = usize::from(content.width);
        let (border_style, title_style) = match self.emphasis {
            Emphasis::Normal => (FAINT, BOLD.fg(Color::Reset)),
            Emphasis::Selected => (ACCENT, SELECTED),
        };
        let title = display::clip(&self.title, width - 1);
        let mut block = Block::new()
            .borders(self.borders)
            .border_type(BorderType::Rounded)
            .border_style(border_style)
            .title(Span::styled(format!(" {title} "), title_style))
            .title_bottom(at_right_end(self.notes_line(width)));
        let room = width.saturating_sub(display::width(&title) + 6);
        if room > 8 && !self.subtitle.is_empty() {
            let subtitle = format!(" {} ", display::clip(&self.subtitle, room));
            block = block.title(at_right_end(Span::styled(subtitle, ACCENT).into()));
        }
        block.render(area, buffer);
        if let Some(mut state) = self.scrollbar {
            Scrollbar::new(ScrollbarOrientation::VerticalRight)
                .begin_symbol(None)
                .end_symbol(None)
                .track_symbol(None)
                .thumb_symbol("┃")
                .render(area.inner(Margin::new(0, 1)), buffer, &mut state);
        }
    }
}

/// A panel that covers others, and takes the cursor from them.
pub struct Popup(pub Panel);

impl StatefulWidget for Popup {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        scene.cursor = None;
        scene
            .pictures
            .retain(|picture| !picture.area.intersects(area));
        // A wide character that reaches into the border would hide it.
        for y in area.top()..area.bottom() {
            let before = area.x.checked_sub(1).and_then(|x| buffer.cell_mut((x, y)));
            if let Some(cell) = before
                && display::width(cell.symbol()) > 1
            {
                cell.set_symbol(" ");
            }
        }
        Clear.render(area, buffer);
        self.0.emphasis(Emphasis::Selected).render(area, buffer);
    }
}
