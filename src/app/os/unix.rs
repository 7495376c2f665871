//! Linux, macOS and the BSDs.

use std::ffi::OsStr;
use std::fs::{File, Metadata};
use std::io::{self, Write};
use std::os::fd::{AsFd, AsRawFd, RawFd};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

pub(super) use etcetera::base_strategy::Xdg as Folders;
use filedescriptor::{FileDescriptor, POLLIN, pollfd};
use signal_hook::consts::SIGXFSZ;

use crate::files::write::{folder_of, link_chain};

pub const TERMINAL_INPUT: &str = "/dev/tty";
pub const TERMINAL_OUTPUT: &str = "/dev/tty";
pub const EDITOR: &str = "vi";
pub const OPENER: &str = if cfg!(target_os = "macos") {
    "open"
} else {
    "xdg-open"
};
pub const CLIPBOARD_DIES_WITH_OWNER: bool = !cfg!(target_os = "macos");
pub const HAS_INOTIFY: bool = cfg!(any(target_os = "linux", target_os = "android"));
pub const HAS_LINUX_SIGNAL_NUMBERS: bool = cfg!(all(
    target_os = "linux",
    any(target_arch = "x86_64", target_arch = "aarch64")
));
pub const HAS_SH: bool = true;
/// Whether the terminal's answer to a question can be read.
pub const GETS_ANSWERS: bool = true;
/// The separator between the entries of a variable such as `PATH`.
pub const LIST_SEPARATOR: char = ':';

/// The endings, in lower case, of which the name of a program must have one.
pub fn program_endings() -> Vec<String> {
    Vec::new()
}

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

/// The open descriptor that a path such as `/dev/stdout` or `/dev/fd/3` stands for. Opening the
/// path would start at the beginning of a file that the shell has opened for appending.
pub fn open_descriptor(path: &Path) -> Option<io::Result<File>> {
    let own_folders = ["/dev/fd", "/proc/self/fd"].map(dunce::canonicalize);
    let number = link_chain(path).find_map(|link| {
        let folder = dunce::canonicalize(folder_of(&link)).ok()?;
        own_folders
            .iter()
            .flatten()
            .find(|known| **known == folder)?;
        link.file_name()?.to_str()?.parse::<RawFd>().ok()
    })?;
    let file = FileDescriptor::dup(&number).and_then(|descriptor| descriptor.as_file());
    Some(file.map_err(|_| io::Error::other("this descriptor is not open")))
}

/// A path from the bytes that another program has printed.
pub fn path_from(bytes: &[u8]) -> PathBuf {
    OsStr::from_bytes(bytes).into()
}

/// Waits until the name of a file that has just been written is on the disk too.
pub fn sync_folder_of(file: &Path) {
    // Some file systems cannot do this, and the file itself has been written.
    _ = File::open(folder_of(file)).and_then(|folder| folder.sync_all());
}

/// Lets those run a file who may read it.
pub fn allow_running(file: &Path) -> io::Result<()> {
    let mode = file.metadata()?.mode();
    std::fs::set_permissions(file, PermissionsExt::from_mode(mode | (mode & 0o444) >> 2))
}

pub fn may_be_run(stat: &Metadata) -> bool {
    stat.mode() & 0o111 != 0
}

/// Waits until there is something to read, for no longer than `timeout`.
pub fn has_input(file: &File, timeout: Duration) -> bool {
    let mut waiting = [pollfd {
        fd: file.as_raw_fd(),
        events: POLLIN,
        revents: 0,
    }];
    !timeout.is_zero()
        && filedescriptor::poll(&mut waiting, Some(timeout)).is_ok_and(|ready| ready > 0)
}

/// When a file was last written, renamed or given other permissions.
pub fn moved(stat: &Metadata) -> Option<std::time::SystemTime> {
    let age = Duration::new(
        stat.ctime().try_into().ok()?,
        stat.ctime_nsec().try_into().ok()?,
    );
    std::time::SystemTime::UNIX_EPOCH.checked_add(age)
}

/// Whether standard input is a pipe or a file, as opposed to a device such as `/dev/null`.
pub fn is_input_redirected() -> bool {
    use rustix::fs::{FileType, fstat};
    // Some shells make their pipes of sockets.
    fstat(io::stdin()).is_ok_and(|stat| {
        let kind = FileType::from_raw_mode(stat.st_mode);
        matches!(
            kind,
            FileType::Fifo | FileType::RegularFile | FileType::Socket
        )
    })
}
