//! Running `PROGRAM [SUBCOMMAND] --help`. Nothing else in this program runs what a line names.

use std::io::{self, Read};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use super::entries::Manual;
use super::help;
use crate::app::os;
use crate::files::cause;

const TIME_LIMIT: Duration = Duration::from_secs(3);
const OUTPUT_LIMIT: usize = 1 << 20;

/// Why a program's `--help` gives no manual.
#[derive(Debug, thiserror::Error)]
pub enum AskError {
    #[error("it is not installed")]
    NotInstalled,
    #[error("{}", cause(.0))]
    Failed(io::Error),
    #[error("it did not finish within 3 seconds, and was stopped")]
    TimedOut,
    #[error("it printed more than 1 MiB, and was stopped")]
    Flood,
    #[error("it printed no list of options")]
    NoOptions,
}

/// The manual that the program prints.
pub fn ask(program: &Path, subcommands: &[String]) -> Result<Manual, AskError> {
    let output = run(program, subcommands).map_err(|error| match error.kind() {
        io::ErrorKind::TimedOut => AskError::TimedOut,
        _ => AskError::Failed(error),
    })?;
    if output.len() > OUTPUT_LIMIT {
        return Err(AskError::Flood);
    }
    let manual = Manual::new(help::paragraphs(&String::from_utf8_lossy(&output)));
    if manual.entries.is_empty() && !manual.has_commands() {
        return Err(AskError::NoOptions);
    }
    Ok(manual)
}

fn run(program: &Path, subcommands: &[String]) -> io::Result<Vec<u8>> {
    let (reader, writer) = io::pipe()?;
    let mut command = Command::new(program);
    command.args(subcommands).arg("--help");
    command.envs([
        ("NO_COLOR", "1"),
        ("COLUMNS", "100"),
        ("PAGER", "cat"),
        ("MANPAGER", "cat"),
    ]);
    command
        .stdin(Stdio::null())
        .stdout(writer.try_clone()?)
        .stderr(writer);
    os::detach(&mut command);
    let mut child = command.spawn()?;
    // It holds the writing end of the pipe, which would otherwise never close.
    drop(command);
    let (sender, printed) = mpsc::channel();
    std::thread::spawn(move || {
        let mut output = Vec::new();
        let read = reader
            .take(OUTPUT_LIMIT as u64 + 1)
            .read_to_end(&mut output);
        sender.send(read.map(|_| output))
    });
    let output = printed
        .recv_timeout(TIME_LIMIT)
        .unwrap_or(Err(io::ErrorKind::TimedOut.into()));
    os::stop_detached(&mut child);
    child.wait()?;
    output
}
