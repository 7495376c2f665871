//! Running `PROGRAM [SUBCOMMAND] --help`.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant, SystemTime};

use crate::app::args::manual::Manual;
use crate::app::os::owner::Child;
use crate::app::os::private;
use crate::files::cause;

const TIME_LIMIT: Duration = Duration::from_secs(3);
const OUTPUT_LIMIT: usize = 1 << 20;
/// How often a silent program is checked for having ended.
const TICK: Duration = Duration::from_millis(20);
/// How long the output may go on after the program has ended, as it does through `tee`.
const LATE_OUTPUT: Duration = Duration::from_millis(250);

/// Why a program's `--help` gives no manual.
#[derive(Debug, thiserror::Error)]
pub enum AskError {
    #[error("it is not installed")]
    NotInstalled,
    #[error("there is no such file; build it first")]
    NotBuilt,
    #[error("{}", cause(.0))]
    Failed(io::Error),
    #[error("it did not finish within {} seconds, and was stopped", .0.as_secs())]
    TimedOut(Duration),
    #[error("it printed more than 1 MiB, and was stopped")]
    Flood,
    #[error("it printed no list of options")]
    NoOptions,
}

/// The manual that the program prints. With a `memory`, the answer is kept there.
pub fn ask(program: &Path, path: &[String], memory: Option<&Path>) -> Result<Manual, AskError> {
    let subcommands = &path[1..];
    let output = help_text(program, subcommands, TIME_LIMIT)?;
    let manual = super::read(&output, path).ok_or(AskError::NoOptions)?;
    if let Some(memory) = memory
        && let Some((file, head)) = place_in(memory, program, subcommands)
    {
        // If the answer cannot be stored, the program is simply asked again next time.
        _ = private::write(&file, format!("{head}{output}").as_bytes());
    }
    Ok(manual)
}

/// What `PROGRAM WORDS… --help` prints within a time.
pub fn help_text(program: &Path, words: &[String], limit: Duration) -> Result<String, AskError> {
    let output = run(program, words, limit).map_err(|error| match error.kind() {
        io::ErrorKind::TimedOut => AskError::TimedOut(limit),
        _ => AskError::Failed(error),
    })?;
    if output.len() > OUTPUT_LIMIT {
        return Err(AskError::Flood);
    }
    Ok(String::from_utf8_lossy(&output).into_owned())
}

/// The manual that the program printed when it was last asked, unless it has changed since.
pub fn remembered(program: &Path, path: &[String], memory: &Path) -> Option<Manual> {
    let (file, head) = place_in(memory, program, &path[1..])?;
    super::read(fs::read_to_string(file).ok()?.strip_prefix(&head)?, path)
}

/// The file for an answer, and its first line, which names the program with its size and time.
fn place_in(memory: &Path, program: &Path, subcommands: &[String]) -> Option<(PathBuf, String)> {
    let program = std::path::absolute(program).ok()?;
    let stat = program.metadata().ok()?;
    let time = stat
        .modified()
        .ok()?
        .duration_since(SystemTime::UNIX_EPOCH)
        .ok()?
        .as_nanos();
    let question = format!("{:?} {subcommands:?}", program.to_string_lossy());
    let mut checksum = flate2::Crc::new();
    checksum.update(question.as_bytes());
    let file = memory.join(format!("{:08x}.txt", checksum.sum()));
    Some((file, format!("{question} {} {time}\n", stat.len())))
}

fn run(program: &Path, subcommands: &[String], limit: Duration) -> io::Result<Vec<u8>> {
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
    let mut child = Child::start(&mut command)?;
    // It holds the writing end of the pipe, which would otherwise never close.
    drop(command);
    let chunks = read_in_chunks(reader.take(OUTPUT_LIMIT as u64 + 1));
    let deadline = Instant::now() + limit;
    let mut output = Vec::new();
    // The end of the pipe is not enough to wait for: a process in the background can keep it open.
    while output.is_empty() || !child.has_exited()? {
        if Instant::now() > deadline {
            if child.has_exited()? {
                break;
            }
            return Err(io::ErrorKind::TimedOut.into());
        }
        match chunks.recv_timeout(TICK) {
            Ok(chunk) => output.extend(chunk),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return Ok(output),
        }
    }
    collect_until(Instant::now() + LATE_OUTPUT, &chunks, &mut output);
    // This closes the pipe, unless a daemon has left the group. A slow reader now catches up.
    child.end()?;
    collect_until(Instant::now() + LATE_OUTPUT, &chunks, &mut output);
    Ok(output)
}

/// Reads on a thread, since a read cannot wait with a deadline on every system.
fn read_in_chunks(mut pipe: impl Read + Send + 'static) -> Receiver<Vec<u8>> {
    let (sender, chunks) = mpsc::channel();
    std::thread::spawn(move || {
        let mut buffer = vec![0; 64 << 10];
        while let Ok(length @ 1..) = pipe.read(&mut buffer)
            && sender.send(buffer[..length].to_vec()).is_ok()
        {}
    });
    chunks
}

fn collect_until(deadline: Instant, chunks: &Receiver<Vec<u8>>, output: &mut Vec<u8>) {
    while let Ok(chunk) = chunks.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
        output.extend(chunk);
    }
}
