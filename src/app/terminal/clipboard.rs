//! The ways to the clipboard: the system's, tmux, and the terminal's OSC 52.

use std::ffi::OsStr;
use std::io::{self, BufRead, BufReader, Write};
use std::process::{ChildStdin, ChildStdout, Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use base64::Engine;

use super::multiplexer::Multiplexer;
use crate::app::os::owner::{self, Child};
use crate::app::os::{self, variable};
use crate::choice::choices;
use crate::files::lines::unix_line_ends;

/// The hidden subcommand that runs [`hold`].
pub const HOLDER: &str = "hold-clipboard";
/// How long a helper may take before it is given up.
const TIMEOUT: Duration = Duration::from_secs(3);
/// Terminals drop longer sequences without a word.
const LONGEST_OSC52: usize = 1 << 20;

choices! {
    /// Which way to the clipboard is tried.
    pub enum Way("way to the clipboard") {
        Auto = "auto",
        Osc52 = "osc52",
        System = "system",
        Off = "off",
    }
}

/// What became of a text.
pub struct Receipt {
    pub text: String,
    /// The way that it went, or why there was none.
    pub route: Result<Route, NotCopied>,
}

/// What stood in each of the ways that were tried.
#[derive(Debug, thiserror::Error)]
#[error("{}", .0.iter().map(ToString::to_string).collect::<Vec<_>>().join("; "))]
pub struct NotCopied(pub Vec<Obstacle>);

/// Why one way to the clipboard has failed.
#[derive(Debug, thiserror::Error)]
pub enum Obstacle {
    #[error("the clipboard is turned off")]
    TurnedOff,
    #[error("no system clipboard: there is no display")]
    NoDisplay,
    #[error("no system clipboard: {0}")]
    System(#[from] arboard::Error),
    #[error("no system clipboard: {0}")]
    HolderFailed(io::Error),
    /// With the answer of the process that was to hold the text.
    #[error("no system clipboard: {0}")]
    HolderRefused(String),
    #[error("tmux: {0}")]
    TmuxFailed(io::Error),
    #[error("tmux refused it")]
    TmuxRefused,
    #[error("over 1 MiB is too long for OSC 52")]
    TooLong,
    #[error("this terminal has no OSC 52")]
    NoOsc52,
}

/// A way to the clipboard that was taken.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Route {
    System,
    Tmux,
    /// Whoever holds the terminal still has to write [`Receipt::sequence`] to it.
    Terminal,
}

impl Receipt {
    pub fn sequence(&self) -> Option<String> {
        if !matches!(self.route, Ok(Route::Terminal)) {
            return None;
        }
        let encoded = base64::engine::general_purpose::STANDARD.encode(&self.text);
        let sequence = format!("\x1b]52;c;{encoded}\x07");
        let is_in_screen = Multiplexer::current() == Some(Multiplexer::Screen);
        Some(if is_in_screen {
            through_screen(&sequence)
        } else {
            sequence
        })
    }
}

/// GNU screen drops OSC 52, but passes on what stands in a DCS string of limited length.
fn through_screen(sequence: &str) -> String {
    const PIECE: usize = 76;
    let pieces = sequence
        .as_bytes()
        .chunks(PIECE)
        .map(String::from_utf8_lossy);
    pieces.map(|piece| format!("\x1bP{piece}\x1b\\")).collect()
}

fn is_set(name: &str) -> bool {
    !variable(name).is_empty()
}

/// The routes that `way` allows here, in the order in which they are tried.
pub fn routes(way: Way) -> Vec<Route> {
    let is_remote = is_set("SSH_TTY") || is_set("SSH_CONNECTION");
    let mut routes = match way {
        Way::Off => Vec::new(),
        Way::System => vec![Route::System],
        Way::Osc52 => vec![Route::Terminal],
        // Over SSH, the system's clipboard is that of the wrong machine.
        Way::Auto if is_remote => vec![Route::Tmux, Route::Terminal],
        Way::Auto => vec![Route::System, Route::Tmux, Route::Terminal],
    };
    // Only with this variable can `tmux` reach its server.
    routes.retain(|route| *route != Route::Tmux || is_set("TMUX"));
    routes
}

impl Route {
    /// Sends the text. For the terminal's route, the caller has to write the sequence.
    fn send(self, text: &str) -> Result<(), Obstacle> {
        match self {
            Self::System => system(text),
            Self::Tmux => tmux(text),
            Self::Terminal if text.len() > LONGEST_OSC52 => Err(Obstacle::TooLong),
            Self::Terminal => Ok(()),
        }
    }

    /// Fails with what is known to stand in its way, without trying it.
    pub fn check(self, way: Way) -> Result<(), Obstacle> {
        let has_display = is_set("DISPLAY") || is_set("WAYLAND_DISPLAY");
        let is_console = matches!(&*variable("TERM"), "linux" | "dumb");
        match self {
            Self::System if os::CLIPBOARD_DIES_WITH_OWNER && !has_display => {
                Err(Obstacle::NoDisplay)
            }
            Self::Terminal if way == Way::Auto && is_console => Err(Obstacle::NoOsc52),
            _ => Ok(()),
        }
    }
}

/// Tries each route that `way` allows. It can block for seconds.
pub fn copy(text: String, way: Way) -> Receipt {
    let mut reasons = Vec::new();
    if way == Way::Off {
        reasons.push(Obstacle::TurnedOff);
    }
    for route in routes(way) {
        match route.check(way).and_then(|()| route.send(&text)) {
            Ok(()) => {
                return Receipt {
                    text,
                    route: Ok(route),
                };
            }
            Err(reason) => reasons.push(reason),
        }
    }
    Receipt {
        text,
        route: Err(NotCopied(reasons)),
    }
}

/// The text on the system's clipboard, if `way` leads there. It can block for seconds.
pub fn read(way: Way) -> Option<String> {
    if !routes(way).contains(&Route::System) {
        return None;
    }
    Route::System.check(way).ok()?;
    let text = arboard::Clipboard::new().ok()?.get_text().ok()?;
    Some(unix_line_ends(&text).into_owned())
}

fn system(text: &str) -> Result<(), Obstacle> {
    if !os::CLIPBOARD_DIES_WITH_OWNER {
        return Ok(arboard::Clipboard::new()?.set_text(text)?);
    }

    let answer = ask_holder(text).map_err(Obstacle::HolderFailed)?;
    match answer.trim() {
        "ok" => Ok(()),
        answer => Err(Obstacle::HolderRefused(answer.to_owned())),
    }
}

fn ask_holder(text: &str) -> io::Result<String> {
    let mut command = helper(std::env::current_exe()?);
    let mut holder = owner::start_lasting(command.arg(HOLDER).current_dir("/"))?;
    let answer = ask(holder.stdin.take(), holder.stdout.take(), text);
    if answer.is_err() {
        _ = holder.kill();
    }
    std::thread::spawn(move || holder.wait());
    answer
}

/// Unlike OSC 52 from inside tmux, this does not depend on its `set-clipboard`.
fn tmux(text: &str) -> Result<(), Obstacle> {
    let mut command = helper("tmux");
    command.args(["load-buffer", "-w", "-", ";", "display-message", "-p", "ok"]);
    let mut tmux = Child::start(&mut command).map_err(Obstacle::TmuxFailed)?;
    let (stdin, stdout) = tmux.take_pipes();
    let answer = ask(stdin, stdout, text).map_err(Obstacle::TmuxFailed)?;
    match answer.trim() {
        "ok" => Ok(()),
        _ => Err(Obstacle::TmuxRefused),
    }
}

/// A command that takes a text, and answers with a line.
fn helper(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    command
}

/// Gives `input` to a [`helper`], and returns the first line of its answer.
fn ask(stdin: Option<ChildStdin>, stdout: Option<ChildStdout>, input: &str) -> io::Result<String> {
    let (sender, answer) = mpsc::channel();
    let input = input.to_owned();
    std::thread::spawn(move || {
        if let Some(mut stdin) = stdin {
            // A helper that fails stops reading, and its answer says why.
            _ = stdin.write_all(input.as_bytes());
        }
        let line = stdout.and_then(|stdout| BufReader::new(stdout).lines().next());
        _ = sender.send(line.unwrap_or_else(|| Ok(String::new())));
    });
    answer
        .recv_timeout(TIMEOUT)
        .unwrap_or_else(|_| Err(io::Error::other("no answer")))
}

/// Owns the clipboard with the text from standard input, until another program takes it over.
/// On X11 and Wayland the content dies with its owner, so this is a process of its own.
pub fn hold(answer: &mut impl Write) -> io::Result<()> {
    const POLL_INTERVAL: Duration = Duration::from_millis(2);
    const CHECK_INTERVAL: Duration = Duration::from_secs(10);
    let text = io::read_to_string(io::stdin())?;
    let (sender, released) = mpsc::channel();
    let owned = text.clone();
    std::thread::spawn(move || sender.send(os::own_clipboard(owned)));
    let mut board = match arboard::Clipboard::new() {
        Ok(board) => board,
        Err(error) => return writeln!(answer, "{error}"),
    };
    let started = Instant::now();
    while board.get_text().ok().as_ref() != Some(&text) {
        match released.recv_timeout(POLL_INTERVAL) {
            Ok(Err(error)) => return writeln!(answer, "{error}"),
            Ok(Ok(())) => return writeln!(answer, "ok"),
            Err(_) if started.elapsed() > TIMEOUT => return writeln!(answer, "no answer"),
            Err(_) => {}
        }
    }
    writeln!(answer, "ok")?;
    answer.flush()?;
    // arboard would wait on even after the display has gone.
    while matches!(
        released.recv_timeout(CHECK_INTERVAL),
        Err(mpsc::RecvTimeoutError::Timeout)
    ) && !matches!(board.get_text(), Err(arboard::Error::Unknown { .. }))
    {}
    Ok(())
}
