//! The terminal: taking it, painting the cells that changed, and always giving it back.

use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::process::Command;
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

use crate::app::render::display;
use crate::app::render::ink::Ink;
use crate::color::Style;

const RESET: &[u8] = b"\x1b[0m";

/// The terminal while it is in the explorer's modes. It is global for the sake of the panic hook.
static TAKEN: Mutex<Option<File>> = Mutex::new(None);

fn taken() -> MutexGuard<'static, Option<File>> {
    TAKEN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The user's terminal, wherever the standard streams lead.
pub struct Tty {
    pub(super) input: File,
    output: File,
}

impl Tty {
    pub fn open() -> io::Result<Self> {
        let input =
            super::terminal(io::stdin().is_terminal().then(io::stdin), super::TERMINAL_INPUT)?;
        let output =
            super::terminal(io::stdout().is_terminal().then(io::stdout), super::TERMINAL_OUTPUT)?;
        Ok(Self { input, output })
    }

    pub fn send(&self, bytes: &[u8]) -> io::Result<()> {
        super::write(&self.output, bytes)
    }

    pub fn attach(&self, command: &mut Command) -> io::Result<()> {
        command.stdin(self.input.try_clone()?).stdout(self.output.try_clone()?);
        Ok(())
    }
}

pub fn size() -> Size {
    // A serial line or a fresh pseudo-terminal has no size.
    let (width, height) = terminal::size()
        .ok()
        .filter(|&(width, height)| width > 0 && height > 0)
        .unwrap_or((80, 24));
    Size::new(width, height)
}

/// Puts the terminal back as it was found. It does nothing the second time.
pub fn give_back() {
    let Some(output) = taken().take() else { return };
    // After a hang-up each of these fails, and there is nobody left to tell.
    let mut bytes = RESET.to_vec();
    _ = queue!(bytes, DisableMouseCapture);
    _ = queue!(bytes, DisableBracketedPaste, EnableLineWrap, LeaveAlternateScreen, Show);
    _ = super::write(&output, &bytes);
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

pub struct Screen {
    pub tty: Tty,
    ink: Ink,
    mouse: bool,
    /// What the terminal shows, and where its cursor is.
    shown: (Buffer, Option<Position>),
}

impl Screen {
    pub fn new(tty: Tty, ink: Ink, mouse: bool) -> Self {
        Self { tty, ink, mouse, shown: Default::default() }
    }

    pub fn take(&mut self) -> io::Result<()> {
        *taken() = Some(self.tty.output.try_clone()?);
        terminal::enable_raw_mode()?;
        let mut bytes = Vec::new();
        // Without wrapping, a terminal that finds a character wider than we do spoils one row only.
        queue!(bytes, EnterAlternateScreen, DisableLineWrap, Hide, EnableBracketedPaste)?;
        if self.mouse {
            queue!(bytes, EnableMouseCapture)?;
        }
        self.forget();
        self.tty.send(&bytes)
    }

    /// Makes the next paint a whole one.
    pub fn forget(&mut self) {
        self.shown = Default::default();
    }

    /// Sends what differs from the last frame, which may be nothing at all.
    pub fn paint(&mut self, frame: Buffer, cursor: Option<Position>) -> io::Result<()> {
        let (shown, shown_cursor) = &mut self.shown;
        if *shown == frame && *shown_cursor == cursor {
            return Ok(());
        }
        let mut bytes = Vec::new();
        queue!(bytes, Hide)?;
        if shown.area != frame.area {
            queue!(bytes, Clear(ClearType::All))?;
            *shown = Buffer::empty(frame.area);
        }
        let (mut next, mut current) = (None, Style::default());
        for (x, y, cell) in shown.diff(&frame) {
            if next != Some((x, y)) {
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
            bytes.extend(display::safe(cell.symbol()).bytes());
            next = (display::width(cell.symbol()) == 1 && cell.symbol().chars().count() == 1)
                .then_some((x + 1, y));
        }
        bytes.extend(RESET);
        if let Some(Position { x, y }) = cursor {
            queue!(bytes, MoveTo(x, y), Show)?;
        }
        self.shown = (frame, cursor);
        taken().as_ref().map_or(Ok(()), |output| super::write(output, &bytes))
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        give_back();
    }
}
