//! The frame being drawn, and arithmetic on areas that holds at any size.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Clear, Widget};

use crate::app::clock::Clock;
use crate::app::keys::{Action, Keymap};
use crate::app::render::display;
use crate::app::render::sheet::wrap;
use crate::app::render::theme::{ACCENT, BOLD, FAINT, MUTED, SELECTED};

pub struct Canvas<'a> {
    pub buffer: Buffer,
    pub cursor: Option<Position>,
    pub keys: &'a Keymap,
    pub clock: Clock,
}

/// The first `height` rows of `area`, and the rest.
pub fn split_top(area: Rect, height: u16) -> (Rect, Rect) {
    let height = height.min(area.height);
    (Rect { height, ..area }, Rect { y: area.y + height, height: area.height - height, ..area })
}

/// The rest of `area`, and its last `height` rows.
pub fn split_bottom(area: Rect, height: u16) -> (Rect, Rect) {
    split_top(area, area.height.saturating_sub(height))
}

/// The first `width` columns of `area`, and the rest.
pub fn split_left(area: Rect, width: u16) -> (Rect, Rect) {
    let width = width.min(area.width);
    (Rect { width, ..area }, Rect { x: area.x + width, width: area.width - width, ..area })
}

/// One row of `area`, which is empty if there are not that many.
pub fn row(area: Rect, index: usize) -> Rect {
    split_top(split_top(area, index.try_into().unwrap_or(u16::MAX)).1, 1).0
}

pub fn centered(area: Rect, width: u16, height: u16) -> Rect {
    let (width, height) = (width.min(area.width), height.min(area.height));
    Rect::new(area.x + (area.width - width) / 2, area.y + (area.height - height) / 2, width, height)
}

/// The content of a panel. One that is too small for a border has none.
pub fn inside(panel: Rect) -> Rect {
    if panel.width < 8 || panel.height < 3 { panel } else { panel.inner(Margin::new(2, 1)) }
}

impl Canvas<'_> {
    /// Draws in the first row of `area`, as far as it reaches.
    pub fn line<'l>(&mut self, area: Rect, line: impl Into<Line<'l>>) {
        line.into().render(row(area, 0), &mut self.buffer);
    }

    pub fn lines<'l>(&mut self, area: Rect, lines: impl IntoIterator<Item = Line<'l>>) {
        area.rows().zip(lines).for_each(|(row, line)| self.line(row, line));
    }

    /// Draws a border with a title, and returns its [`inside`].
    pub fn panel(&mut self, area: Rect, title: &str, focused: bool) -> Rect {
        Clear.render(area, &mut self.buffer);
        if inside(area) != area {
            let title =
                format!(" {} ", display::clip(title, inside(area).width.saturating_sub(1).into()));
            let block = Block::bordered().border_type(BorderType::Rounded);
            let block = block.border_style(if focused { ACCENT } else { FAINT });
            let title_style =
                if focused { SELECTED } else { BOLD.fg(ratatui::style::Color::Reset) };
            block.title(Span::styled(title, title_style)).render(area, &mut self.buffer);
        }
        inside(area)
    }

    /// A panel that covers others, and takes the cursor from them.
    pub fn popup(&mut self, area: Rect, title: &str) -> Rect {
        self.cursor = None;
        // A wide character that reaches into the border would hide it.
        for y in area.top()..area.bottom() {
            let before = area.x.checked_sub(1).and_then(|x| self.buffer.cell_mut((x, y)));
            before
                .filter(|cell| display::width(cell.symbol()) > 1)
                .map(|cell| cell.set_symbol(" "));
        }
        self.panel(area, title, true)
    }

    /// Writes notes into the right end of a panel's lower border, as many as fit.
    pub fn footnote(&mut self, panel: Rect, notes: impl IntoIterator<Item = (String, Style)>) {
        let content = inside(panel);
        let mut line = Line::default().right_aligned();
        for (text, style) in
            notes.into_iter().filter(|(text, _)| content != panel && !text.is_empty())
        {
            let room = usize::from(content.width).saturating_sub(line.width() + 2);
            if room > 3 {
                line.spans
                    .insert(0, Span::styled(format!(" {} ", display::clip(&text, room)), style));
            }
        }
        self.line(
            Rect { y: content.bottom(), height: panel.bottom() - content.bottom(), ..content },
            line,
        );
    }

    /// An empty or failed state: what has happened, and below it what helps.
    pub fn message(&mut self, area: Rect, what: (&str, Style), advice: &str) {
        let paragraphs = [what, ("", MUTED), (advice, MUTED)];
        let lines: Vec<_> =
            paragraphs.iter().flat_map(|&(text, style)| wrapped(text, style, area.width)).collect();
        self.lines(
            centered(area, area.width, lines.len() as u16),
            lines.into_iter().map(Line::centered),
        );
    }

    /// Draws `text` over as many rows as it needs, and returns the area below them.
    pub fn paragraph(&mut self, area: Rect, text: &str, style: Style) -> Rect {
        let lines = wrapped(text, style, area.width);
        let (used, rest) = split_top(area, lines.len() as u16);
        self.lines(used, lines);
        rest
    }

    /// The key of an action, for a sentence that recommends it.
    pub fn key(&self, action: Action) -> String {
        self.keys.key_of(action).map_or_else(|| "(no key)".to_owned(), |key| key.to_string())
    }
}

fn wrapped(text: &str, style: Style, width: u16) -> Vec<Line<'static>> {
    const LONGEST: usize = 1000;
    let text = display::clip(text, LONGEST);
    wrap(&text, width.into())
        .into_iter()
        .map(|row| Span::styled(text[row].trim_end().to_owned(), style).into())
        .collect()
}
