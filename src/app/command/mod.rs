//! What all subcommands share: their input, their output and their exit codes.

pub mod input;
mod one_of;
pub mod reference;

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::path::Path;

pub use one_of::OneOf;

use crate::app::config::Config;
use crate::app::os;
use crate::app::view::display;
use crate::app::view::encoder::{Depth, StyleEncoder};
use crate::app::view::scheme::{self, Scheme};

/// How a command that ran to its end came out.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Success,
    /// The input has errors, such as an unknown option or outdated docs.
    InputErrors,
    /// Wrong usage, or a failure to read or write.
    Failure,
    /// The exit code of a signal or a panic.
    Code(u8),
}

/// Why a command stopped.
pub enum Stop {
    /// The program that was reading the output has closed it, as `head` does.
    ClosedPipe,
    Error(Outcome, String),
}

/// A bare I/O error is one of writing to standard output. The others come with their file's name.
impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => failure(format!(
                "cannot write the output: {}",
                crate::files::cause(&error)
            )),
        }
    }
}

impl From<crate::files::Error> for Stop {
    fn from(error: crate::files::Error) -> Self {
        failure(error)
    }
}

/// How a command ended.
pub type Run = Result<Outcome, Stop>;

/// Standard output, buffered.
pub type Out = BufWriter<StdoutLock<'static>>;

pub fn failure(error: impl Display) -> Stop {
    Stop::Error(Outcome::Failure, error.to_string())
}

/// Writes a message to standard error, which may be a terminal, and may be closed.
pub fn warn(message: impl Display) {
    _ = writeln!(
        io::stderr(),
        "{}",
        display::safe_lines(&message.to_string())
    );
}

impl Stop {
    pub fn report(self) -> Outcome {
        let Self::Error(outcome, message) = self else {
            return Outcome::Success;
        };
        for line in message.lines() {
            warn(format_args!("aequo-tui: {line}"));
        }
        outcome
    }
}

pub fn terminal_width() -> u16 {
    let from_shell = std::env::var("COLUMNS")
        .ok()
        .and_then(|columns| columns.parse().ok());
    from_shell
        .or_else(|| Some(crossterm::terminal::window_size().ok()?.columns))
        .filter(|&width| width > 0)
        .unwrap_or(80)
        .min(100)
}

/// The user's colours on a terminal, and none in a pipe.
pub fn encoder_for_stdout() -> Result<StyleEncoder, Stop> {
    let config = config()?;
    let depth = if io::stdout().is_terminal() {
        config.color_depth
    } else {
        Depth::None
    };
    Ok(StyleEncoder::new(config.theme, depth))
}

pub fn config() -> Result<Config, Stop> {
    Config::load().map_err(failure)
}

/// The scheme that a flag names. Warns if its file may have been read only in part.
pub fn scheme(name: &Path) -> Result<Scheme, Stop> {
    let scheme = scheme::find(name, os::schemes_folder().as_deref()).map_err(failure)?;
    if let Some(doubt) = &scheme.doubt {
        warn(format_args!("aequo-tui: {doubt}"));
    }
    Ok(scheme)
}

/// Prints HTML or JSON. On a terminal, the document's control characters are shown, not obeyed.
pub fn print(text: &str, out: &mut Out) -> io::Result<()> {
    if io::stdout().is_terminal() {
        out.write_all(display::safe_lines(text).as_bytes())
    } else {
        out.write_all(text.as_bytes())
    }
}
