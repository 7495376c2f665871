//! The system: its folders, its clock, its file events and its programs.
//!
//! What differs between operating systems stands in `unix.rs` and `windows.rs`, here and in [`owner`].

pub mod capture;
pub mod clock;
pub mod compression;
pub mod folder;
pub mod follow;
pub mod git;
pub mod guard;
pub mod location;
pub mod owner;
pub mod pipe;
pub mod private;
pub mod program;
#[cfg(unix)]
mod pty;
pub mod selector;
pub mod subscription;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;
pub mod wsl;

use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;

#[cfg(unix)]
use pty::{end_awaited_line, output_pipe, start_on_terminal};
#[cfg(unix)]
pub use unix::*;
#[cfg(windows)]
pub use windows::*;

/// An environment variable, which is empty if it is not set.
pub fn variable(name: &str) -> String {
    std::env::var_os(name)
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned()
}

/// `path` with `~` for the home folder.
pub fn abbreviated(path: &Path) -> PathBuf {
    let home = std::env::home_dir();
    match home.and_then(|home| path.strip_prefix(home).ok()) {
        Some(below) => Path::new("~").join(below),
        None => path.to_owned(),
    }
}

/// The program's folder of one kind. The XDG variables are honoured on every system.
fn folder(xdg_variable: &str, usual: impl FnOnce(Folders) -> PathBuf) -> Option<PathBuf> {
    let base = match std::env::var_os(xdg_variable).map(PathBuf::from) {
        Some(chosen) if chosen.is_absolute() => chosen,
        _ => usual(Folders::new().ok()?),
    };
    Some(base.join("aequo-tui"))
}

pub fn config_folder() -> Option<PathBuf> {
    folder("XDG_CONFIG_HOME", |base| base.config_dir())
}

/// Where the user keeps theme files.
pub fn schemes_folder() -> Option<PathBuf> {
    Some(config_folder()?.join("schemes"))
}

/// Where things are kept that can be found out again.
pub fn cache_folder() -> Option<PathBuf> {
    folder("XDG_CACHE_HOME", |base| base.cache_dir())
}

pub fn state_folder() -> Option<PathBuf> {
    folder("XDG_STATE_HOME", |base| {
        base.state_dir().unwrap_or_else(|| base.data_dir())
    })
}
