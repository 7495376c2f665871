//! A pseudo-terminal at which nobody types.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, PipeWriter, Write};
use std::os::fd::OwnedFd;
use std::os::unix::ffi::OsStrExt;
use std::process::{Command, Stdio};

use rustix::fs::{Mode, OFlags};
use rustix::io::Errno;
use rustix::termios::{LocalModes, tcgetattr};

use super::owner::Child;

/// Starts a child on a new pseudo-terminal, and returns our end of that.
///
/// The child's standard input is empty. A terminal has no end of input for a program that waits for
/// a single key: it would take `Ctrl-D` for that key, and wait for ever without one.
///
/// With a `pipe`, both of its outputs go there. It still has the terminal, so that it cannot reach
/// the user's through `/dev/tty`.
pub fn start_on_terminal(
    command: Command,
    columns: u16,
    rows: u16,
    pipe: Option<PipeWriter>,
) -> io::Result<(File, Child)> {
    let (ours, theirs) = pty_process::blocking::open().map_err(io::Error::other)?;
    ours.resize(pty_process::Size::new(rows, columns))
        .map_err(io::Error::other)?;
    let mut command = pty_process::blocking::Command::from(command).stdin(Stdio::null());
    if let Some(pipe) = pipe {
        command = command.stdout(pipe.try_clone()?).stderr(pipe);
    }
    let child = Child::start_with(|| command.spawn(theirs).map_err(io::Error::other))?;
    Ok((OwnedFd::from(ours).into(), child))
}

/// Ends the input of a program that has opened `/dev/tty` and waits there for a line, as `sudo` does.
pub fn end_awaited_line(mut terminal: &File) {
    let reads_lines =
        tcgetattr(terminal).is_ok_and(|modes| modes.local_modes.contains(LocalModes::ICANON));
    // An end of input that is not read at once would later be taken for a key.
    if reads_lines && may_have_reader(terminal) {
        _ = terminal.write(b"\x04");
    }
}

/// Linux lets one reader at a time into a terminal, and turns even an empty read away meanwhile.
/// Other systems do not tell.
fn may_have_reader(terminal: &File) -> bool {
    if !cfg!(target_os = "linux") {
        return true;
    }
    read_nothing(terminal) == Err(Errno::AGAIN)
}

/// Tries an empty read from the program's end of the terminal.
fn read_nothing(terminal: &File) -> Result<usize, Errno> {
    let name = rustix::pty::ptsname(terminal, Vec::new())?;
    let flags = OFlags::RDONLY | OFlags::NOCTTY | OFlags::NONBLOCK | OFlags::CLOEXEC;
    let theirs = rustix::fs::open(OsStr::from_bytes(name.as_bytes()), flags, Mode::empty())?;
    rustix::io::read(theirs, &mut [0_u8; 0])
}

/// A pipe whose output can be awaited like that of a terminal.
pub fn output_pipe() -> io::Result<(File, PipeWriter)> {
    let (reader, writer) = io::pipe()?;
    Ok((OwnedFd::from(reader).into(), writer))
}
