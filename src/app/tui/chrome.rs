//! What stands around the panes: the tabs and the footer.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Position, Rect};
use ratatui::style::{Modifier, Style};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Tabs, Widget};

use super::pane::Notice;
use super::widgets::Hint;
use crate::app::config::keys::{Keyboard, PaneId};
use crate::app::view::display;
use crate::app::view::theme::{BOLD, ERROR, GOOD, MUTED, SELECTED};

const BRAND: &str = " aequo  ";
/// In a narrower window, the tabs show only their numbers.
const WIDE: u16 = 58;

/// The parts of the window. A very low one is all pane.
pub struct Areas {
    pub tabs: Rect,
    pub pane: Rect,
    pub footer: Rect,
}

impl Areas {
    pub fn new(window: Rect) -> Self {
        let bar = Length(u16::from(window.height >= 5));
        let [tabs, pane, footer] = Layout::vertical([bar, Fill(1), bar]).areas(window);
        Self { tabs, pane, footer }
    }
}

/// The top row: the program's name, a tab for each pane, and the state of the user's project.
pub struct TabBar {
    /// In the order of [`PaneId::ALL`]. Only the last can be missing.
    pub panes: Vec<PaneId>,
    pub active: PaneId,
    /// The first of these texts that fits is shown.
    pub project: Option<(Vec<String>, Style)>,
}

/// The places of the name and of the tabs.
fn split_bar(bar: Rect) -> [Rect; 2] {
    let brand = if bar.width >= WIDE {
        BRAND.len() as u16
    } else {
        0
    };
    Layout::horizontal([Length(brand), Fill(1)]).areas(bar)
}

fn label(pane: PaneId, bar: Rect) -> String {
    let number = pane as usize + 1;
    if bar.width >= WIDE {
        format!(" {number} {} ", pane.title())
    } else {
        format!(" {number} ")
    }
}

impl TabBar {
    pub fn tab_at(&self, bar: Rect, at: Position) -> Option<PaneId> {
        let [_, mut tab] = split_bar(bar);
        for &pane in &self.panes {
            tab.width = label(pane, bar).len() as u16;
            if tab.contains(at) {
                return Some(pane);
            }
            tab.x = tab.right() + 1;
        }
        None
    }
}

impl Widget for TabBar {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let [brand, tabs] = split_bar(area);
        Line::styled(BRAND, BOLD).render(brand, buffer);
        let labels = self
            .panes
            .iter()
            .map(|&pane| Span::styled(label(pane, area), MUTED));
        Tabs::new(labels)
            .select(self.active as usize)
            .highlight_style(SELECTED.add_modifier(Modifier::REVERSED))
            .padding("", "")
            .divider(" ")
            .render(tabs, buffer);

        let taken: usize = self
            .panes
            .iter()
            .map(|&pane| label(pane, area).len() + 1)
            .sum();
        let room = usize::from(tabs.width).saturating_sub(taken + 1);
        if let Some((texts, style)) = self.project
            && let Some(text) = texts.iter().find(|text| display::width(text) <= room)
        {
            let text = Span::styled(format!("{} ", display::safe(text)), style);
            Line::from(text).right_aligned().render(tabs, buffer);
        }
    }
}

/// The bottom row: as many hints as fit beside the notice.
pub struct Footer<'a> {
    /// The view's own, the most useful first.
    pub hints: Vec<Hint>,
    /// How to change the pane, to get help and to leave. These are the last to go.
    pub ways_out: Vec<Hint>,
    pub notice: Option<&'a Notice>,
    pub keys: &'a Keyboard,
}

/// As many of the first `hints` as fit in `room`.
fn fitting(hints: Vec<Hint>, room: usize, keys: &Keyboard) -> Line<'static> {
    let mut line = Line::default();
    for hint in hints {
        let next = hint.line(keys);
        if line.width() + next.width() > room {
            break;
        }
        line.extend(next);
    }
    line
}

impl Widget for Footer<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let mut room = usize::from(area.width);
        if let Some(notice) = self.notice {
            let style = if matches!(notice, Notice::Info(_)) {
                GOOD
            } else {
                ERROR
            };
            let text = display::clip(notice.text(), room.saturating_sub(2)) + " ";
            room = room.saturating_sub(display::width(&text) + 1);
            Line::from(Span::styled(text, style))
                .right_aligned()
                .render(area, buffer);
        }
        let ways_out = fitting(self.ways_out, room, self.keys);
        let mut line = fitting(self.hints, room - ways_out.width(), self.keys);
        line.extend(ways_out);
        line.render(area, buffer);
    }
}
