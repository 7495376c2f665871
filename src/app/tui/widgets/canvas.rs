//! The frame being drawn, and arithmetic on areas that holds at any size.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::Emphasis;
use crate::app::clock::Clock;
use crate::app::keys::{Action, Key, Keymap, Motion};
use crate::app::render::display;
use crate::app::render::picture::Placement;
use crate::app::render::sheet::{Viewer, wrap};
use crate::app::render::theme::{ACCENT, AMBER, BOLD, FAINT, MUTED, SELECTED};

/// One frame while it is drawn, with what every pane may need for that.
pub struct Canvas<'a> {
    pub buffer: Buffer,
    pub cursor: Option<Position>,
    pub pictures: Vec<Placement>,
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
    let width = width.min(area.width);
    let height = height.min(area.height);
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
        for (row, line) in area.rows().zip(lines) {
            self.line(row, line);
        }
    }

    /// Draws what a viewer has in view.
    pub fn sheet(&mut self, area: Rect, viewer: &Viewer) {
        self.lines(area, viewer.lines(area));
        for picture in viewer.pictures(area) {
            picture.draw(&mut self.buffer);
            self.pictures.push(picture);
        }
        // The panel's padding is the margin.
        for y in viewer.changed_rows(area).into_iter().filter(|_| area.x > 0) {
            self.line(Rect::new(area.x - 1, area.y + y, 1, 1), Span::styled("▌", AMBER));
        }
    }

    /// Draws a border with a title, and returns its [`inside`].
    pub fn panel(&mut self, area: Rect, title: &str) -> Rect {
        self.panel_with(area, title, Emphasis::Normal)
    }

    /// A [panel](Self::panel) that has the keys.
    pub fn focused_panel(&mut self, area: Rect, title: &str) -> Rect {
        self.panel_with(area, title, Emphasis::Selected)
    }

    pub fn panel_with(&mut self, area: Rect, title: &str, emphasis: Emphasis) -> Rect {
        for position in area.intersection(self.buffer.area).positions() {
            self.buffer[position].reset();
        }
        self.pictures.retain(|picture| !picture.area.intersects(area));
        let content = inside(area);
        if content == area {
            return content;
        }
        let (border_style, title_style) = match emphasis {
            Emphasis::Normal => (FAINT, BOLD.fg(Color::Reset)),
            Emphasis::Selected => (ACCENT, SELECTED),
        };
        let title = display::clip(title, content.width.saturating_sub(1).into());
        self.border(area, border_style);
        let place = Rect::new(area.x + 1, area.y, area.width - 2, 1);
        self.line(place, Span::styled(format!(" {title} "), title_style));
        content
    }

    fn border(&mut self, area: Rect, style: Style) {
        let stroke = "─".repeat(usize::from(area.width) - 2);
        let last = usize::from(area.height) - 1;
        self.line(area, Span::styled(format!("╭{stroke}╮"), style));
        for index in 1..last {
            let left = row(area, index);
            self.line(left, Span::styled("│", style));
            self.line(split_left(left, area.width - 1).1, Span::styled("│", style));
        }
        self.line(row(area, last), Span::styled(format!("╰{stroke}╯"), style));
    }

    /// Draws a line without its first `skipped` columns, and marks each end at which it is cut.
    pub fn scrolled_line(&mut self, area: Rect, line: &Line, skipped: usize) {
        let end = skipped + usize::from(area.width);
        let mut column = 0;
        for grapheme in line.styled_graphemes(Style::new()) {
            let start = column;
            column += display::width(grapheme.symbol);
            if column > end {
                break;
            }
            if let Some(x) = start.checked_sub(skipped) {
                let span = Span::styled(grapheme.symbol, grapheme.style);
                self.line(split_left(area, x as u16).1, span);
            }
        }
        let sign = Style::reset().patch(ACCENT);
        if skipped > 0 && column > 0 {
            self.line(area, Span::styled("‹", sign));
        }
        if column > end {
            self.line(split_left(area, area.width.saturating_sub(1)).1, Span::styled("›", sign));
        }
    }

    /// A panel that covers others, and takes the cursor from them.
    pub fn popup(&mut self, area: Rect, title: &str) -> Rect {
        self.cursor = None;
        // A wide character that reaches into the border would hide it.
        for y in area.top()..area.bottom() {
            let before = area.x.checked_sub(1).and_then(|x| self.buffer.cell_mut((x, y)));
            if let Some(cell) = before
                && display::width(cell.symbol()) > 1
            {
                cell.set_symbol(" ");
            }
        }
        self.focused_panel(area, title)
    }

    /// Writes notes into the right end of a panel's lower border, as many as fit.
    pub fn footnote(&mut self, panel: Rect, notes: impl IntoIterator<Item = (String, Style)>) {
        let content = inside(panel);
        if content == panel {
            return;
        }
        let mut line = Line::default().right_aligned();
        for (text, style) in notes {
            let room = usize::from(content.width).saturating_sub(line.width() + 2);
            if room > 3 && !text.is_empty() {
                let note = format!(" {} ", display::clip(&text, room));
                line.spans.insert(0, Span::styled(note, style));
            }
        }
        self.line(Rect { y: content.bottom(), height: 1, ..content }, line);
    }

    /// An empty or failed state: what has happened, and below it what helps.
    pub fn message(&mut self, area: Rect, what: &str, style: Style, advice: &str) {
        let mut lines = wrapped(what, style, area.width);
        lines.push(Line::default());
        lines.extend(wrapped(advice, MUTED, area.width));
        let middle = centered(area, area.width, lines.len() as u16);
        self.lines(middle, lines.into_iter().map(Line::centered));
    }

    /// Draws `text` over as many rows as it needs, and returns the area below them.
    pub fn paragraph(&mut self, area: Rect, text: &str, style: Style) -> Rect {
        let lines = wrapped(text, style, area.width);
        let (used, rest) = split_top(area, lines.len() as u16);
        self.lines(used, lines);
        rest
    }

    /// The note for a panel whose content sticks out.
    pub fn too_wide(&self) -> (String, Style) {
        let [left, right] = [Motion::Left, Motion::Right].map(|it| self.key(Action::Move(it)));
        (format!("too wide: {left} {right} scroll"), ACCENT)
    }

    /// The key of an action, for a sentence that recommends it.
    pub fn key(&self, action: Action) -> String {
        self.keys.key_of(action).map_or_else(|| "(no key)".to_owned(), Key::label)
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
