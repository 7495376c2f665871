//! Noticing that a file has been saved.

use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use notify::{RecommendedWatcher, RecursiveMode, Watcher};

use super::subscription::Subscription;
use crate::files::write::{folder_of, link_target};

/// A save takes several steps, and the file is empty or missing between them.
const SETTLE_TIME: Duration = Duration::from_millis(40);
/// How often to look at a watched file, for changes that send no event.
const CHECK_INTERVAL: Duration = Duration::from_secs(5);
/// How often to look at a file that is not watched.
const POLL_INTERVAL: Duration = Duration::from_millis(500);

/// Calls `changed` on a thread: once the file is watched, and then after each change.
pub fn follow(path: PathBuf, changed: impl Fn() + Send + 'static) -> Subscription {
    Subscription::spawn(move |inbox| {
        let mut watcher = inbox.watcher().ok();
        loop {
            // The link or its target may have been replaced, so both are watched anew.
            let names = [path.clone(), link_target(&path)];
            let is_watched = watcher
                .as_mut()
                .is_some_and(|watcher| watch(watcher, &names));
            let seen = fingerprint(&path);
            changed();

            let timeout = if is_watched && seen.is_some() {
                CHECK_INTERVAL
            } else {
                POLL_INTERVAL
            };
            loop {
                let Some(events) = inbox.batch(timeout, SETTLE_TIME) else {
                    return;
                };
                if concerns(&events, &names) || fingerprint(&path) != seen {
                    break;
                }
            }
        }
    })
}

/// Editors save by renaming over a file, so it is the folders that are watched.
fn watch(watcher: &mut RecommendedWatcher, files: &[PathBuf]) -> bool {
    files.iter().all(|file| {
        watcher
            .watch(folder_of(file), RecursiveMode::NonRecursive)
            .is_ok()
    })
}

fn concerns(events: &[notify::Result<notify::Event>], files: &[PathBuf]) -> bool {
    let mut paths = events.iter().flatten().flat_map(|event| &event.paths);
    paths.any(|path| {
        files
            .iter()
            .any(|file| file.file_name() == path.file_name())
    })
}

fn fingerprint(path: &Path) -> Option<(SystemTime, u64)> {
    let stat = path.metadata().ok()?;
    Some((stat.modified().ok()?, stat.len()))
}
