//! What stands around the panes: the tabs and the footer.

use ratatui::layout::{Position, Rect, Size};
use ratatui::style::Modifier;
use ratatui::text::{Line, Span};

use super::pane::Notice;
use super::widgets::{Canvas, Focus, Hint, Reader, split_bottom, split_top};
use crate::app::keys::{Action, PaneId};
use crate::app::render::display;
use crate::app::render::sheet::{Block, Sheet};
use crate::app::render::theme::{BOLD, GREEN, MUTED, RED, SELECTED};

const BRAND: &str = " aequo  ";
/// In a narrower window, the tabs show only their numbers.
const WIDE: u16 = 50;

/// The parts of the window. A very low one is all pane.
pub struct Layout {
    pub tabs: Rect,
    pub pane: Rect,
    pub footer: Rect,
}

impl Layout {
    pub fn new(size: Size) -> Self {
        let height = u16::from(size.height >= 5);
        let (tabs, rest) = split_top(Rect::from((Position::ORIGIN, size)), height);
        let (pane, footer) = split_bottom(rest, height);
        Self { tabs, pane, footer }
    }
}

/// A pane's label in the top row.
struct Tab {
    pane: PaneId,
    label: String,
    place: Rect,
}

fn tabs(area: Rect) -> Vec<Tab> {
    let is_wide = area.width >= WIDE;
    let mut x = if is_wide { BRAND.len() as u16 } else { 0 };
    let mut tabs = Vec::new();
    for (&pane, number) in PaneId::ALL.iter().zip(1..) {
        let label =
            if is_wide { format!(" {number} {} ", pane.title()) } else { format!(" {number} ") };
        let place = Rect::new(x, 0, label.len() as u16, 1);
        x = place.right() + 1;
        tabs.push(Tab { pane, label, place: place.intersection(area) });
    }
    tabs
}

pub fn tab_at(size: Size, at: Position) -> Option<PaneId> {
    let tab = tabs(Layout::new(size).tabs).into_iter().find(|tab| tab.place.contains(at))?;
    Some(tab.pane)
}

pub fn draw_tabs(canvas: &mut Canvas, area: Rect, active: PaneId) {
    if area.width >= WIDE {
        canvas.line(area, Span::styled(BRAND, BOLD));
    }
    for Tab { pane, label, place } in tabs(area) {
        let style = if pane == active { SELECTED.add_modifier(Modifier::REVERSED) } else { MUTED };
        canvas.line(place, Span::styled(label, style));
    }
}

/// Draws as many hints as fit beside the notice. That of the help is the last to go.
pub fn draw_footer(
    canvas: &mut Canvas,
    area: Rect,
    hints: &[Hint],
    focus: Focus,
    notice: Option<&Notice>,
) {
    let mut room = usize::from(area.width);
    if let Some(notice) = notice {
        let style = if matches!(notice, Notice::Info(_)) { GREEN } else { RED };
        let text = display::clip(notice.text(), room.saturating_sub(2)) + " ";
        room = room.saturating_sub(display::width(&text) + 1);
        canvas.line(area, Line::from(Span::styled(text, style)).right_aligned());
    }
    let mut help = Line::default();
    if focus == Focus::Browsing {
        help = Hint::Action(Action::Help, "help").line(canvas.keys);
    }
    let Some(room) = room.checked_sub(help.width()) else { return };
    let mut line = Line::default();
    for hint in hints {
        let next = hint.line(canvas.keys);
        if line.width() + next.width() > room {
            break;
        }
        line.extend(next);
    }
    line.extend(help);
    canvas.line(area, line);
}

/// Shows text that could not be copied, so that it can be selected by hand.
pub fn not_copied(reason: &str, text: &str) -> Reader {
    let advice = "Select it here instead, holding Shift if the mouse is on.";
    let head = [
        Block::styled(&format!("Not copied: {reason}."), RED),
        Block::styled(advice, MUTED),
        Block::default(),
    ];
    Reader::new("Clipboard", Sheet::of(head.into_iter().chain(text.lines().map(Block::verbatim))))
}
