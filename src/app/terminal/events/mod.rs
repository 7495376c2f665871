//! The terminal while the explorer has it: its screen, its input and its signals.

#[cfg(unix)]
mod bytes;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

use std::sync::Arc;

use crossterm::event::{Event, KeyEventKind, MouseButton, MouseEventKind};
use ratatui::layout::{Position, Size};
#[cfg(unix)]
pub use unix::{InputReader, Signals, suspend};
#[cfg(windows)]
pub use windows::{InputReader, Signals, suspend};

use super::input::{Gesture, Input, Mouse};
use super::key::Key;
use super::modes;
use crate::files::lines::unix_line_ends;

/// The exit code after a hang-up, as a shell reports SIGHUP.
pub const HUNG_UP: u8 = 129;

/// What the terminal or the operating system has to say.
pub enum TerminalEvent {
    Input(Input),
    Resize(Size),
    /// A whole sequence with which the terminal answers a question.
    #[cfg_attr(windows, expect(dead_code, reason = "the console is not asked"))]
    Answer(String),
    /// A request from outside to stop until `fg`.
    #[cfg_attr(windows, expect(dead_code, reason = "Windows has no job control"))]
    Suspend,
    /// The process goes on after it was stopped, and the screen may hold anything.
    #[cfg_attr(windows, expect(dead_code, reason = "Windows has no job control"))]
    Resumed,
    /// A signal, a hang-up or a worker's panic: leave now, with this exit code.
    Terminate(u8),
}

/// Takes the terminal's events, on whichever thread they arise.
pub type Listener = Arc<dyn Fn(TerminalEvent) + Send + Sync>;

/// Marks the tabs and line ends that are part of a text, among events that have arrived all at once.
fn mark_bursts(events: &mut [TerminalEvent]) {
    for run in events.split_mut(|event| text_key(event).is_none()) {
        let keys: Vec<Key> = run.iter().filter_map(text_key).collect();
        for (event, &key) in run.iter_mut().zip(&keys[..pasted_length(&keys)]) {
            if key.typed().is_none() {
                *event = TerminalEvent::Input(Input::InBurst(key));
            }
        }
    }
}

/// The key of an event, if a paste could have sent it.
fn text_key(event: &TerminalEvent) -> Option<Key> {
    let TerminalEvent::Input(Input::Key(key)) = *event else {
        return None;
    };
    let is_text = key.typed().is_some() || key == Key::ENTER || key == Key::TAB;
    if is_text { Some(key) } else { None }
}

/// How many of the keys in a run are taken for a paste.
///
/// A slow connection sends a few typed keys together, so the `Tab` or `Enter` that ends them was
/// pressed. At the end of several lines, or of a long run, it belongs to the paste.
fn pasted_length(keys: &[Key]) -> usize {
    const LONG_RUN: usize = 64;
    let Some(last_typed) = keys.iter().rposition(|key| key.typed().is_some()) else {
        return 0;
    };
    if keys.len() >= LONG_RUN || keys[..last_typed].contains(&Key::ENTER) {
        return keys.len();
    }
    let same_as_last = keys.iter().rev().take_while(|key| keys.last() == Some(key));
    keys.len() - same_as_last.count()
}

/// Those of crossterm's events that the explorer has a use for.
fn translate(event: Event) -> Option<TerminalEvent> {
    const ROWS_PER_NOTCH: isize = 3;
    let input = match event {
        Event::Resize(..) => return Some(TerminalEvent::Resize(modes::size())),
        // Windows reports releases too.
        Event::Key(key) if key.kind != KeyEventKind::Release => Input::Key(key.into()),
        Event::Paste(text) => Input::Paste(unix_line_ends(&text).into_owned()),
        Event::Mouse(mouse) => {
            let gesture = match mouse.kind {
                MouseEventKind::Down(MouseButton::Left) => Gesture::Click,
                MouseEventKind::Drag(MouseButton::Left) => Gesture::Drag,
                MouseEventKind::ScrollUp => Gesture::Scroll(-ROWS_PER_NOTCH),
                MouseEventKind::ScrollDown => Gesture::Scroll(ROWS_PER_NOTCH),
                _ => return None,
            };
            Input::Mouse(Mouse {
                gesture,
                at: Position::new(mouse.column, mouse.row),
            })
        }
        _ => return None,
    };
    Some(TerminalEvent::Input(input))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The text with `T` and `N` for each tab and line end that is taken for the key.
    fn marked(text: &str) -> String {
        let key = |c: char| match c {
            '\t' => Key::TAB,
            '\n' => Key::ENTER,
            _ => c.to_string().parse().unwrap(),
        };
        let event = |c| TerminalEvent::Input(Input::Key(key(c)));
        let mut events: Vec<_> = text.chars().map(event).collect();
        mark_bursts(&mut events);
        let shown = |(c, event): (char, TerminalEvent)| match (c, event) {
            ('\t', TerminalEvent::Input(Input::Key(_))) => 'T',
            ('\n', TerminalEvent::Input(Input::Key(_))) => 'N',
            _ => c,
        };
        text.chars().zip(events).map(shown).collect()
    }

    #[test]
    fn only_the_keys_that_end_a_short_line_count_as_pressed() {
        assert_eq!(marked("- a\n"), "- aN");
        assert_eq!(marked("a\t\t"), "aTT");
        assert_eq!(marked("\n\t"), "NT");
        assert_eq!(marked("a\tb\n"), "a\tbN");
        for pasted in ["- a\n- b\n", "a\n\tb", &format!("{}\n", "a".repeat(64))] {
            assert_eq!(marked(pasted), pasted);
        }
    }
}
