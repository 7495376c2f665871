//! Noticing that a file has been saved.

use std::collections::HashSet;
use std::ffi::OsStr;
use std::path::PathBuf;
use std::time::Duration;

use notify::{RecommendedWatcher, RecursiveMode, Watcher};

use super::subscription::Subscription;
use super::wsl;
use crate::files::stamp::Stamp;
use crate::files::write::{folder_of, link_target};

/// A save takes several steps, and the file is empty or missing between them.
const SETTLE_TIME: Duration = Duration::from_millis(40);
/// How often to look at a watched file, for changes that send no event.
const CHECK_INTERVAL: Duration = Duration::from_secs(5);
/// How often to look at a file that is not watched.
const POLL_INTERVAL: Duration = Duration::from_millis(500);

/// Calls `changed` on a thread: once the file is watched, and then after each change.
pub fn follow(path: PathBuf, changed: impl Fn() + Send + 'static) -> Subscription {
    follow_all(vec![path], changed)
}

/// Like `follow`, for several files, with one thread for all. A folder changes with the names in it.
pub fn follow_all(paths: Vec<PathBuf>, changed: impl Fn() + Send + 'static) -> Subscription {
    Subscription::spawn(move |inbox| {
        let mut watcher = inbox.watcher().ok();
        loop {
            // The link or its target may have been replaced, so both are watched anew.
            let targets = paths.iter().map(|path| link_target(path));
            let names: Vec<_> = targets.chain(paths.iter().cloned()).collect();
            let is_watched = watcher
                .as_mut()
                .is_some_and(|watcher| watch(watcher, &names));
            let seen = stamps(&paths);
            changed();

            let timeout = if is_watched && seen.iter().all(Option::is_some) {
                CHECK_INTERVAL
            } else {
                POLL_INTERVAL
            };
            loop {
                let Some(events) = inbox.batch(timeout, SETTLE_TIME) else {
                    return;
                };
                if concerns(&events, &names) || stamps(&paths) != seen {
                    break;
                }
            }
        }
    })
}

fn stamps(paths: &[PathBuf]) -> Vec<Option<Stamp>> {
    paths.iter().map(|path| Stamp::of(path)).collect()
}

/// Editors save by renaming over a file, so it is the folders that are watched.
fn watch(watcher: &mut RecommendedWatcher, files: &[PathBuf]) -> bool {
    let mut folders = HashSet::new();
    for file in files {
        folders.insert(if file.is_dir() { file } else { folder_of(file) });
    }
    let mut is_all_watched = true;
    for folder in folders {
        if wsl::is_on_windows_drive(folder)
            || watcher.watch(folder, RecursiveMode::NonRecursive).is_err()
        {
            is_all_watched = false;
        }
    }
    is_all_watched
}

fn concerns(events: &[notify::Result<notify::Event>], files: &[PathBuf]) -> bool {
    let paths = events.iter().flatten().flat_map(|event| &event.paths);
    let names: HashSet<Option<&OsStr>> = paths.map(|path| path.file_name()).collect();
    files.iter().any(|file| names.contains(&file.file_name()))
}
