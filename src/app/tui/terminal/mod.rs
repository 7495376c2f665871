//! All that differs between operating systems, and the terminal's input.

pub mod screen;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

use std::path::PathBuf;

use crossterm::event::{Event as TerminalEvent, KeyEventKind, MouseButton, MouseEventKind};
use etcetera::BaseStrategy;
use ratatui::layout::Position;
#[cfg(unix)]
pub use unix::*;
#[cfg(windows)]
pub use windows::*;

use super::event::{Event, Gesture, Mouse};

/// The exit code after a hang-up, as a shell reports SIGHUP.
pub const HUNG_UP: u8 = 129;

/// An environment variable, which is empty if it is not set.
pub fn variable(name: &str) -> String {
    std::env::var_os(name).unwrap_or_default().to_string_lossy().into_owned()
}

/// The XDG variables are honoured on every system.
fn folder(xdg_variable: &str, usual: impl FnOnce(Folders) -> PathBuf) -> Option<PathBuf> {
    let chosen =
        std::env::var_os(xdg_variable).map(PathBuf::from).filter(|path| path.is_absolute());
    Some(chosen.or_else(|| Folders::new().ok().map(usual))?.join("aequo-tui"))
}

pub fn config_folder() -> Option<PathBuf> {
    folder("XDG_CONFIG_HOME", |base| base.config_dir())
}

pub fn state_folder() -> Option<PathBuf> {
    folder("XDG_STATE_HOME", |base| base.state_dir().unwrap_or_else(|| base.data_dir()))
}

pub fn cache_folder() -> Option<PathBuf> {
    folder("XDG_CACHE_HOME", |base| base.cache_dir())
}

/// The terminal's events that the explorer has a use for.
fn translate(event: TerminalEvent) -> Option<Event> {
    const ROWS_PER_NOTCH: isize = 3;
    Some(match event {
        // Windows reports releases too.
        TerminalEvent::Key(key) if key.kind != KeyEventKind::Release => Event::Key(key.into()),
        TerminalEvent::Paste(text) => {
            Event::Paste(crate::files::lines::unix_line_ends(&text).into_owned())
        }
        TerminalEvent::Resize(..) => Event::Resize(screen::size()),
        TerminalEvent::Mouse(mouse) => {
            let gesture = match mouse.kind {
                MouseEventKind::Down(MouseButton::Left) => Gesture::Click,
                MouseEventKind::Drag(MouseButton::Left) => Gesture::Drag,
                MouseEventKind::ScrollUp => Gesture::Scroll(-ROWS_PER_NOTCH),
                MouseEventKind::ScrollDown => Gesture::Scroll(ROWS_PER_NOTCH),
                _ => return None,
            };
            Event::Mouse(Mouse { gesture, at: Position::new(mouse.column, mouse.row) })
        }
        _ => return None,
    })
}
