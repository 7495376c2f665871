//! A command that runs on a pseudo-terminal, so that it writes what a user would see.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read};
use std::process::{Command, ExitStatus};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::owner::Child;
use super::{end_awaited_line, has_input, output_pipe, start_on_terminal};

/// How often the command is looked at while it is silent.
const TICK: Duration = Duration::from_millis(50);
/// How long an interrupted command may take to end by itself.
const GRACE: Duration = Duration::from_millis(500);

/// A command that cannot be started.
#[derive(Debug, thiserror::Error)]
#[error("cannot run `{}`: {cause}", .program.display())]
pub struct NotStarted {
    program: OsString,
    cause: io::Error,
}

/// What a command finds when it asks whether to use colour.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Surroundings {
    /// A terminal, with the user's own colour variables, such as `NO_COLOR`.
    Usual,
    /// A terminal. In this and the following variants, the user's colour variables are removed.
    Terminal,
    /// A terminal that is the same for everybody, so that an example prints the same.
    Example,
    /// Both of its outputs go into a pipe.
    Pipe,
    NoColor,
    DumbTerminal,
}

impl Surroundings {
    fn set_variables(self, command: &mut Command) {
        // A pager would wait for keys, and take its text along when it ends.
        for pager in ["PAGER", "GIT_PAGER", "MANPAGER", "SYSTEMD_PAGER"] {
            command.env(pager, "cat");
        }
        command.env_remove("COLUMNS").env_remove("LINES");
        if matches!(&*super::variable("TERM"), "" | "dumb") {
            command.env("TERM", "xterm-256color");
        }
        if self != Self::Usual {
            for wish in ["NO_COLOR", "FORCE_COLOR", "CLICOLOR_FORCE"] {
                command.env_remove(wish);
            }
        }
        match self {
            Self::NoColor => _ = command.env("NO_COLOR", "1"),
            Self::DumbTerminal => _ = command.env("TERM", "dumb").env_remove("COLORTERM"),
            Self::Example => {
                command.envs([("TERM", "xterm-256color"), ("COLORTERM", "truecolor")]);
                for name in ["CI", "CLICOLOR", "COLORFGBG", "TERM_PROGRAM", "TMUX"] {
                    command.env_remove(name);
                }
            }
            Self::Usual | Self::Terminal | Self::Pipe => {}
        }
    }
}

/// The command's process, and what has been done to it.
struct Process {
    child: Child,
    status: Option<ExitStatus>,
    interrupted_at: Option<Instant>,
}

impl Process {
    /// Ends it, and all that it has started.
    fn end(&mut self) {
        self.status = self.child.end().ok();
    }
}

/// A running command, from which its output is read. Clones stand for the same command.
#[derive(Clone)]
pub struct Capture {
    /// The program, as the user wrote it.
    pub name: String,
    /// The columns and the rows of its terminal.
    pub size: (u16, u16),
    /// Setting this ends the command as `Ctrl-C` would.
    pub is_interrupted: Arc<AtomicBool>,
    terminal: Arc<File>,
    /// Where the output comes from, if not from the terminal.
    pipe: Option<Arc<File>>,
    process: Arc<Mutex<Process>>,
}

impl Capture {
    /// Starts the first of `words`, with the others for its arguments.
    pub fn start(
        words: &[OsString],
        size: (u16, u16),
        surroundings: Surroundings,
    ) -> Result<Self, NotStarted> {
        let mut command = Command::new(words.first().cloned().unwrap_or_default());
        command.args(words.iter().skip(1));
        Self::start_command(command, size, surroundings)
    }

    pub fn start_command(
        mut command: Command,
        (columns, rows): (u16, u16),
        surroundings: Surroundings,
    ) -> Result<Self, NotStarted> {
        let program = command.get_program().to_owned();
        surroundings.set_variables(&mut command);
        Self::spawn(command, columns, rows, surroundings)
            .map_err(|cause| NotStarted { program, cause })
    }

    fn spawn(
        command: Command,
        columns: u16,
        rows: u16,
        surroundings: Surroundings,
    ) -> io::Result<Self> {
        let name = command.get_program().to_string_lossy().into_owned();
        let pipe = if surroundings == Surroundings::Pipe {
            Some(output_pipe()?)
        } else {
            None
        };
        let (pipe, writer) = pipe.unzip();
        let (terminal, child) = start_on_terminal(command, columns, rows, writer)?;
        let process = Process {
            child,
            status: None,
            interrupted_at: None,
        };
        Ok(Self {
            name,
            size: (columns, rows),
            is_interrupted: Arc::default(),
            terminal: Arc::new(terminal),
            pipe: pipe.map(Arc::new),
            process: Arc::new(Mutex::new(process)),
        })
    }

    /// Gives it another name in messages and titles.
    pub fn called(self, name: String) -> Self {
        Self { name, ..self }
    }

    fn process(&self) -> MutexGuard<'_, Process> {
        self.process.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Ends the command now, if it still runs.
    pub fn end(&self) {
        self.process().end();
    }

    /// A sentence on how it has ended, unless that was with success.
    pub fn failure(&self) -> Option<String> {
        let status = self.process().status?;
        let name = &self.name;
        if self.is_interrupted.load(Ordering::Relaxed) {
            return Some(format!("`{name}` was interrupted"));
        }
        match status.code() {
            Some(0) => None,
            Some(code) => Some(format!("`{name}` failed with exit code {code}")),
            None => Some(format!("`{name}` was ended by {status}")),
        }
    }

    /// Passes an interrupt on, and clears up after the command. False once it has ended.
    fn watch(&self) -> io::Result<bool> {
        let mut process = self.process();
        if process.status.is_none() && self.is_interrupted.load(Ordering::Relaxed) {
            match process.interrupted_at {
                None => {
                    process.child.interrupt();
                    process.interrupted_at = Some(Instant::now());
                }
                Some(time) if time.elapsed() > GRACE => process.end(),
                Some(_) => {}
            }
        }
        if process.status.is_none() && process.child.has_exited()? {
            process.end();
        }
        Ok(process.status.is_none())
    }
}

impl Read for Capture {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut output: &File = self.pipe.as_ref().unwrap_or(&self.terminal);
        loop {
            let is_running = self.watch()?;
            if has_input(output, TICK) {
                if let Ok(length @ 1..) = output.read(buffer) {
                    return Ok(length);
                }
                if !is_running {
                    return Ok(0);
                }
                // It has closed its terminal, and may still be at work.
                std::thread::sleep(TICK / 10);
            } else if is_running {
                end_awaited_line(&self.terminal);
                // What it writes to `/dev/tty` is dropped, so that it never waits for room there.
                if self.pipe.is_some() && has_input(&self.terminal, TICK / 10) {
                    _ = (&*self.terminal).read(buffer);
                }
            } else {
                return Ok(0);
            }
        }
    }
}
