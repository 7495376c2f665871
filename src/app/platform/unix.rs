//! Linux, macOS and the BSDs.

use std::fs::File;
use std::io::{self, Write};
use std::os::fd::AsFd;
use std::os::unix::process::CommandExt;
use std::process::Command;
use std::sync::Arc;

pub(super) use etcetera::base_strategy::Xdg as Folders;
use signal_hook::consts::SIGXFSZ;

pub const TERMINAL_INPUT: &str = "/dev/tty";
pub const TERMINAL_OUTPUT: &str = "/dev/tty";
pub const EDITOR: &str = "vi";
pub const OPENER: &str = if cfg!(target_os = "macos") { "open" } else { "xdg-open" };
pub const CLIPBOARD_DIES_WITH_OWNER: bool = !cfg!(target_os = "macos");

/// A standard stream that is a terminal, or else the terminal's device.
pub fn terminal(stream: Option<impl AsFd>, device: &str) -> io::Result<File> {
    match stream {
        Some(stream) => stream.as_fd().try_clone_to_owned().map(File::from),
        None => File::options().read(true).write(true).open(device),
    }
}

pub fn write(mut terminal: &File, utf8: &[u8]) -> io::Result<()> {
    terminal.write_all(utf8)
}

/// Keeps a child alive through the signals that the terminal sends to this program.
pub fn detach(command: &mut Command) {
    command.process_group(0);
}

/// Sets the clipboard, and returns when its content no longer depends on this process.
pub fn own_clipboard(text: String) -> Result<(), arboard::Error> {
    let mut board = arboard::Clipboard::new()?;
    #[cfg(not(target_os = "macos"))]
    return arboard::SetExtLinux::wait(board.set()).text(text);
    #[cfg(target_os = "macos")]
    return board.set_text(text);
}

/// Turns a file that grows past `ulimit -f` into an error of the write, instead of sudden death.
pub fn survive_size_limit() {
    _ = signal_hook::flag::register(SIGXFSZ, Arc::default());
}
