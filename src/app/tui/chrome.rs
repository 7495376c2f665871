//! What stands around the panes: the tabs, the footer, and the help.

use ratatui::layout::{Position, Rect, Size};
use ratatui::style::Modifier;
use ratatui::text::{Line, Span};

use super::event::Notice;
use super::panes::{Hint, PaneId};
use super::widgets::{Canvas, Reader, split_bottom, split_top};
use crate::app::keys::{Action, Keymap};
use crate::app::render::display;
use crate::app::render::sheet::{Block, Gutter, Sheet};
use crate::app::render::theme::{ACCENT, BOLD, GREEN, MUTED, PLAIN, RED, SELECTED};

const BRAND: &str = " aequo  ";

/// The tabs, the pane and the footer. A very low window is all pane.
pub fn layout(size: Size) -> [Rect; 3] {
    let height = u16::from(size.height >= 5);
    let (tabs, rest) = split_top(Rect::from((Position::ORIGIN, size)), height);
    let (body, footer) = split_bottom(rest, height);
    [tabs, body, footer]
}

/// Each tab's label and place. In a narrow window only the numbers remain.
fn tab_places(width: u16) -> impl Iterator<Item = (PaneId, String, Rect)> {
    let is_wide = width >= 50;
    let mut x = if is_wide { BRAND.len() as u16 } else { 0 };
    PaneId::ALL.iter().zip(1..).map(move |(&pane, number)| {
        let label =
            if is_wide { format!(" {number} {} ", pane.title()) } else { format!(" {number} ") };
        let place = Rect::new(x, 0, label.len() as u16, 1);
        x = place.right() + 1;
        (pane, label, place)
    })
}

pub fn tab_at(size: Size, at: Position) -> Option<PaneId> {
    let [tabs, ..] = layout(size);
    tab_places(size.width)
        .find(|(.., place)| place.intersection(tabs).contains(at))
        .map(|(pane, ..)| pane)
}

pub fn tabs(canvas: &mut Canvas, area: Rect, active: PaneId) {
    for (pane, label, place) in tab_places(area.width) {
        if pane == PaneId::ALL[0] && place.x > 0 {
            canvas.line(area, Span::styled(BRAND, BOLD));
        }
        let style = if pane == active { SELECTED.add_modifier(Modifier::REVERSED) } else { MUTED };
        canvas.line(place.intersection(area), Span::styled(label, style));
    }
}

/// As many hints as fit beside the notice. That of the help is the last to go.
pub fn footer(
    canvas: &mut Canvas,
    area: Rect,
    hints: &[Hint],
    offers_help: bool,
    notice: Option<&Notice>,
) {
    let mut room = usize::from(area.width);
    if let Some(Notice::Info(text) | Notice::Failure(text)) = notice {
        let style = if matches!(notice, Some(Notice::Info(_))) { GREEN } else { RED };
        let text = display::clip(text, room.saturating_sub(2)) + " ";
        room = room.saturating_sub(display::width(&text) + 1);
        canvas.line(area, Line::from(Span::styled(text, style)).right_aligned());
    }
    let mut fitted = |hint: &Hint| {
        let (key, label) = match *hint {
            Hint::Action(action, label) => (canvas.keys.key_of(action)?.to_string(), label),
            Hint::Pair(back, on, label) => {
                (format!("{} {}", canvas.keys.key_of(back)?, canvas.keys.key_of(on)?), label)
            }
            Hint::Key(key, label) => (key.to_owned(), label),
        };
        let spans =
            [Span::styled(format!(" {key}"), ACCENT), Span::styled(format!(" {label} "), MUTED)];
        let left = room.checked_sub(spans.iter().map(Span::width).sum());
        room = left.unwrap_or(0);
        left.map(|_| spans)
    };
    let help = offers_help.then(|| fitted(&Hint::Action(Action::Help, "help"))).flatten();
    let line: Line = hints.iter().filter_map(fitted).chain(help).flatten().collect();
    canvas.line(area, line);
}

pub fn help(keys: &Keymap, pane: PaneId) -> Reader {
    const KEY_COLUMN: usize = 17;
    let essentials = [
        (Action::NextPane, "next pane"),
        (Action::NextView, "next view"),
        (Action::Find, "find"),
        (Action::Copy, "copy"),
        (Action::CopyAs, "copy as"),
        (Action::Quit, "quit"),
    ];
    let mut summary = Block::default();
    for (key, label) in essentials.iter().filter_map(|(a, label)| Some((keys.key_of(*a)?, label))) {
        summary = summary.then(&key.to_string(), ACCENT).then(&format!(" {label}   "), PLAIN);
    }
    let mut blocks = vec![summary, Block::default()];
    for section in keys.sections(Some(pane)) {
        blocks.push(Block::styled(section.title, BOLD));
        blocks.extend(section.rows.iter().map(|row| {
            let keys = display::padded(&row.keys.join(" "), KEY_COLUMN - 1) + " ";
            Block::styled(row.help, PLAIN).behind(Gutter::marker(keys, ACCENT))
        }));
        blocks.push(Block::default());
    }
    blocks.pop();
    Reader::new("Keys", Sheet::of(blocks))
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
