//! The folders that are followed, and the system's watcher for them.

use std::collections::BTreeSet;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use notify::{ErrorKind, RecommendedWatcher, RecursiveMode, Watcher};

/// inotify has no filter, so a watch for each visited folder keeps the ignored ones free. The
/// other systems allow few roots, but watch a whole tree for the price of one.
pub const WATCH_EACH_FOLDER: bool = crate::app::os::HAS_INOTIFY;

/// The folders that are followed, relative to the root. The walker's threads add to them.
pub struct Folders {
    pub known: BTreeSet<PathBuf>,
    /// The watcher, or why there is none.
    pub watcher: Result<RecommendedWatcher, WatchError>,
}

impl Folders {
    pub fn watch(&mut self, folder: &Path, mode: RecursiveMode) {
        if let Ok(watcher) = &mut self.watcher
            && let Err(error) = watcher.watch(folder, mode)
            // A folder that has gone, or cannot be read, is the scan's business.
            && folder.read_dir().is_ok()
            && !matches!(error.kind, ErrorKind::PathNotFound)
        {
            self.watcher = Err(reason(&error));
        }
    }

    pub fn follow(&mut self, absolute: &Path, relative: &Path) {
        self.known.insert(relative.to_owned());
        if WATCH_EACH_FOLDER {
            self.watch(absolute, RecursiveMode::NonRecursive);
        } else if relative.as_os_str().is_empty() {
            self.watch(absolute, RecursiveMode::Recursive);
        }
    }
}

/// Why folders are polled instead of watched.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum WatchError {
    #[error("the system's limit on watches is reached")]
    Limit,
    #[error("cannot watch: {0}")]
    Io(io::ErrorKind),
    #[error("a Windows drive sends no events to WSL")]
    WindowsDrive,
    #[error("watching is not supported here")]
    Unsupported,
}

pub fn reason(error: &notify::Error) -> WatchError {
    match &error.kind {
        ErrorKind::MaxFilesWatch => WatchError::Limit,
        ErrorKind::Io(error) => WatchError::Io(error.kind()),
        _ => WatchError::Unsupported,
    }
}

pub fn lock(folders: &Mutex<Folders>) -> MutexGuard<'_, Folders> {
    folders.lock().unwrap_or_else(PoisonError::into_inner)
}
