//! Taking the terminal for the whole screen, and always giving it back.

use std::fs::File;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crossterm::cursor::{Hide, Show};
use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::queue;
use crossterm::terminal::{
    self, DisableLineWrap, EnableLineWrap, EnterAlternateScreen, LeaveAlternateScreen,
};
use ratatui::layout::Size;

use super::tty::Tty;
use crate::app::os;

/// Removes all of kitty's pictures, with their data.
const KITTY_CLEAR: &str = "\x1b_Ga=d,d=A,q=2\x1b\\";
pub const RESET: &[u8] = b"\x1b[0m";

/// Whether kitty has pictures to delete. It is global for the sake of the panic hook.
static KITTY_HOLDS_PICTURES: AtomicBool = AtomicBool::new(false);

/// Whether the explorer takes the mouse, or leaves it to the terminal's own selection.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum MouseCapture {
    On,
    Off,
}

/// The terminal while it is in the explorer's modes. It is global for the sake of the panic hook.
static TAKEN: Mutex<Option<File>> = Mutex::new(None);

fn taken() -> MutexGuard<'static, Option<File>> {
    TAKEN.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn size() -> Size {
    match terminal::size() {
        Ok((width, height)) if width > 0 && height > 0 => Size::new(width, height),
        // A serial line or a fresh pseudo-terminal has no size.
        _ => Size::new(80, 24),
    }
}

/// The size of a cell in pixels, which is 0 if the terminal does not tell.
pub fn cell_size() -> Size {
    let Ok(window) = terminal::window_size() else {
        return Size::ZERO;
    };
    Size::new(
        window.width / window.columns.max(1),
        window.height / window.rows.max(1),
    )
}

/// Puts the terminal back as it was found. It does nothing the second time.
pub fn give_back() {
    let Some(output) = taken().take() else { return };
    // After a hang-up each of these fails, and there is nobody left to tell.
    let mut bytes = RESET.to_vec();
    clear_pictures(&mut bytes);
    _ = queue!(bytes, DisableMouseCapture);
    _ = queue!(
        bytes,
        DisableBracketedPaste,
        EnableLineWrap,
        LeaveAlternateScreen,
        Show
    );
    _ = os::write(&output, &bytes);
    _ = terminal::disable_raw_mode();
}

/// Gives the terminal back before a panic's message is printed, and then calls `after`.
pub fn give_back_on_panic(after: impl Fn() + Send + Sync + 'static) {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |info| {
        give_back();
        report(info);
        after();
    }));
}

/// Puts the terminal into the explorer's modes.
pub fn take(tty: &Tty, mouse: MouseCapture) -> io::Result<()> {
    *taken() = Some(tty.output.try_clone()?);
    terminal::enable_raw_mode()?;
    let mut bytes = Vec::new();
    // Without wrapping, a terminal that finds a character wider than we do spoils one row only.
    queue!(
        bytes,
        EnterAlternateScreen,
        DisableLineWrap,
        Hide,
        EnableBracketedPaste
    )?;
    if mouse == MouseCapture::On {
        queue!(bytes, EnableMouseCapture)?;
    }
    tty.send(&bytes)
}

/// The screen while it is taken. Dropping this gives the terminal back.
pub struct Screen;

impl Write for Screen {
    /// Writes nothing once a panic on another thread has given the terminal back.
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Some(output) = taken().as_ref() {
            os::write(output, bytes)?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        give_back();
    }
}

pub fn note_kitty_picture() {
    KITTY_HOLDS_PICTURES.store(true, Ordering::Relaxed);
}

/// Adds to `bytes` what takes away the pictures that clearing the screen would leave.
pub fn clear_pictures(bytes: &mut Vec<u8>) {
    if KITTY_HOLDS_PICTURES.swap(false, Ordering::Relaxed) {
        bytes.extend(KITTY_CLEAR.bytes());
    }
}
