//! The terminal: taking it, painting the cells that changed, and always giving it back.

use std::fs::File;
use std::io::{self, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crossterm::cursor::{Hide, MoveTo, Show};
use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::queue;
use crossterm::terminal::{
    self, Clear, ClearType, DisableLineWrap, EnableLineWrap, EnterAlternateScreen,
    LeaveAlternateScreen,
};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Size};

use super::pictures;
use crate::app::config::MouseCapture;
use crate::app::platform;
use crate::app::render::display;
use crate::app::render::ink::Ink;
use crate::app::scheme::Palette;
use crate::app::tty::Tty;
use crate::app::tui::frame::Frame;
use crate::color::Style;

const RESET: &[u8] = b"\x1b[0m";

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
    let Ok(window) = terminal::window_size() else { return Size::ZERO };
    Size::new(window.width / window.columns.max(1), window.height / window.rows.max(1))
}

/// Puts the terminal back as it was found. It does nothing the second time.
pub fn give_back() {
    let Some(output) = taken().take() else { return };
    // After a hang-up each of these fails, and there is nobody left to tell.
    let mut bytes = RESET.to_vec();
    pictures::clear(&mut bytes);
    _ = queue!(bytes, DisableMouseCapture);
    _ = queue!(bytes, DisableBracketedPaste, EnableLineWrap, LeaveAlternateScreen, Show);
    _ = platform::write(&output, &bytes);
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

/// The terminal's screen, and what it shows now.
pub struct Screen {
    pub tty: Tty,
    ink: Ink,
    mouse: MouseCapture,
    shown: Frame,
}

impl Screen {
    pub fn new(tty: Tty, ink: Ink, mouse: MouseCapture) -> Self {
        Self { tty, ink, mouse, shown: Frame::default() }
    }

    /// Puts the terminal into the explorer's modes.
    pub fn take(&mut self) -> io::Result<()> {
        *taken() = Some(self.tty.output.try_clone()?);
        terminal::enable_raw_mode()?;
        let mut bytes = Vec::new();
        // Without wrapping, a terminal that finds a character wider than we do spoils one row only.
        queue!(bytes, EnterAlternateScreen, DisableLineWrap, Hide, EnableBracketedPaste)?;
        if self.mouse == MouseCapture::On {
            queue!(bytes, EnableMouseCapture)?;
        }
        self.forget();
        self.tty.send(&bytes)
    }

    /// Paints in the tones that suit the terminal's colours from now on.
    pub fn suit(&mut self, palette: &Palette) {
        if self.ink.suit(palette) {
            self.forget();
        }
    }

    /// Makes the next paint a whole one.
    pub fn forget(&mut self) {
        self.shown.buffer = Buffer::default();
    }

    /// Sends what differs from the last frame, which may be nothing at all.
    pub fn paint(&mut self, mut frame: Frame) -> io::Result<()> {
        pictures::keep_pixels(&mut frame);
        if self.shown == frame {
            return Ok(());
        }
        let mut bytes = Vec::new();
        queue!(bytes, Hide)?;
        if self.shown.buffer.area != frame.buffer.area {
            pictures::clear(&mut bytes);
            queue!(bytes, Clear(ClearType::All))?;
            self.shown = Frame { buffer: Buffer::empty(frame.buffer.area), ..Frame::default() };
        }
        pictures::remove(&self.shown.pictures, &frame.pictures, &mut self.shown.buffer, &mut bytes);
        self.write_changed_cells(&frame.buffer, &mut bytes)?;
        pictures::add(&self.shown.pictures, &frame.pictures, &mut bytes)?;
        if let Some(Position { x, y }) = frame.cursor {
            queue!(bytes, MoveTo(x, y), Show)?;
        }
        self.shown = frame;
        match taken().as_ref() {
            Some(output) => platform::write(output, &bytes),
            None => Ok(()),
        }
    }

    fn write_changed_cells(&mut self, frame: &Buffer, bytes: &mut Vec<u8>) -> io::Result<()> {
        let mut position = None;
        let mut current = Style::default();
        for (x, y, cell) in self.shown.buffer.diff(frame) {
            if position != Some((x, y)) {
                queue!(bytes, MoveTo(x, y))?;
            }
            let style = self.ink.style(cell.style());
            if style != current {
                bytes.extend(RESET);
                if style != Style::default() {
                    write!(bytes, "\x1b[{}m", style.sgr())?;
                }
                current = style;
            }
            // Whatever a pane has forgotten to make safe stops here.
            let symbol = cell.symbol();
            bytes.extend(display::safe(symbol).bytes());
            // Terminals disagree on the width of anything else, so the next cell is placed anew.
            let is_simple = display::width(symbol) == 1 && symbol.chars().count() == 1;
            position = is_simple.then_some((x + 1, y));
        }
        bytes.extend(RESET);
        Ok(())
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        give_back();
    }
}
