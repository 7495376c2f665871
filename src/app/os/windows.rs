//! Windows.

use std::fs::{File, Metadata};
use std::io;
use std::os::windows::io::AsHandle;
use std::path::{Path, PathBuf};
use std::process::Command;

use crossterm_winapi::{Console, Handle};

use super::owner::Child;

pub(super) use etcetera::base_strategy::Windows as Folders;

pub const TERMINAL_INPUT: &str = "CONIN$";
pub const TERMINAL_OUTPUT: &str = "CONOUT$";
pub const EDITOR: &str = "notepad";
/// Unlike `start`, this involves no shell that would read `&` in a URL.
pub const OPENER: &str = "rundll32 url.dll,FileProtocolHandler";
pub const CLIPBOARD_DIES_WITH_OWNER: bool = false;
pub const HAS_INOTIFY: bool = false;
pub const HAS_LINUX_SIGNAL_NUMBERS: bool = false;
pub const HAS_SH: bool = false;
pub const GETS_ANSWERS: bool = false;
pub const LIST_SEPARATOR: char = ';';

/// Those endings of `PATHEXT` that `Command` can start, in its order.
pub fn program_endings() -> Vec<String> {
    const STARTABLE: [&str; 4] = [".com", ".exe", ".bat", ".cmd"];
    let chosen = super::variable("PATHEXT").to_lowercase();
    let mut endings: Vec<_> = chosen.split(LIST_SEPARATOR).collect();
    endings.retain(|ending| STARTABLE.contains(ending));
    if endings.is_empty() {
        endings.extend(STARTABLE);
    }
    endings.into_iter().map(str::to_owned).collect()
}

pub fn terminal(stream: Option<impl AsHandle>, device: &str) -> io::Result<File> {
    // Asking turns the console's escape sequences on.
    crossterm::ansi_support::supports_ansi();
    match stream {
        Some(stream) => stream.as_handle().try_clone_to_owned().map(File::from),
        None => File::options().read(true).write(true).open(device),
    }
}

/// Written as a file, the console would read the bytes in its legacy code page.
pub fn write(_terminal: &File, utf8: &[u8]) -> io::Result<()> {
    Console::from(Handle::current_out_handle()?)
        .write_char_buffer(utf8)
        .map(drop)
}

pub fn own_clipboard(text: String) -> Result<(), arboard::Error> {
    arboard::Clipboard::new()?.set_text(text)
}

pub fn survive_size_limit() {}

pub fn open_descriptor(_path: &Path) -> Option<io::Result<File>> {
    None
}

/// git prints `/` here too, and a path must be spelt like those that a scan finds.
pub fn path_from(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).replace('/', "\\").into()
}

pub fn start_on_terminal(
    _: Command,
    _columns: u16,
    _rows: u16,
    _pipe: Option<io::PipeWriter>,
) -> io::Result<(File, Child)> {
    Err(io::Error::other("--run is not available on Windows"))
}

pub fn output_pipe() -> io::Result<(File, io::PipeWriter)> {
    Err(io::ErrorKind::Unsupported.into())
}

pub fn end_awaited_line(_terminal: &File) {}

/// The standard library cannot open a folder here.
pub fn sync_folder_of(_file: &Path) {}

/// A file's name decides that here.
pub fn allow_running(_file: &Path) -> std::io::Result<()> {
    Ok(())
}

pub fn may_be_run(_stat: &Metadata) -> bool {
    true
}

/// The console is asked nothing.
pub fn has_input(_file: &File, _timeout: std::time::Duration) -> bool {
    false
}

/// The standard library has no time that a rename changes here.
pub fn moved(_stat: &std::fs::Metadata) -> Option<std::time::SystemTime> {
    None
}

/// Whether standard input is something else than the console.
pub fn is_input_redirected() -> bool {
    !io::IsTerminal::is_terminal(&io::stdin())
}
