//! The terminal while the explorer has it: its screen, its input and its signals.

#[cfg(unix)]
mod bytes;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

use std::sync::Arc;

use crossterm::event::{Event, KeyCode, KeyEventKind, MouseButton, MouseEventKind};
use ratatui::layout::{Position, Size};

use super::input::{Gesture, Input, Mouse};
use super::key::Key;
use super::modes;
use crate::files::lines::unix_line_ends;

#[cfg(unix)]
pub use unix::{InputReader, Signals, suspend};
#[cfg(windows)]
pub use windows::{InputReader, Signals, suspend};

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

/// Marks the tabs that are part of a text, among events that have arrived all at once.
///
/// A tab that ends a few keys may have been pressed. One that ends a long run is where a paste was
/// cut in two.
fn mark_tabs_in_burst(events: &mut [TerminalEvent]) {
    const LONG_RUN: usize = 64;
    let is_text = |event: &TerminalEvent| match event {
        TerminalEvent::Input(Input::Key(key)) => {
            key.typed().is_some() || key.code == KeyCode::Enter || *key == Key::TAB
        }
        _ => false,
    };
    let is_tab =
        |event: &TerminalEvent| matches!(event, TerminalEvent::Input(Input::Key(Key::TAB)));
    for run in events.split_mut(|event| !is_text(event)) {
        let text_end = match run.iter().rposition(|event| !is_tab(event)) {
            Some(_) if run.len() >= LONG_RUN => run.len(),
            Some(last) => last,
            None => continue,
        };
        for tab in run[..text_end].iter_mut().filter(|event| is_tab(event)) {
            *tab = TerminalEvent::Input(Input::TabInBurst);
        }
    }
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
