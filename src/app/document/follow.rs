//! One text file, read again whenever it is saved.

use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use notify::{RecursiveMode, Watcher};

use crate::app::subscription::{Inbox, Subscription};
use crate::files::Error;
use crate::files::text::Text;
use crate::files::write::{folder_of, link_target};

/// A save takes several steps, and the file is empty or missing between them.
const SETTLE: Duration = Duration::from_millis(40);
/// How often to look without an event, while the folder is watched and while it is not.
const HEARTBEAT: Duration = Duration::from_secs(5);
const POLL: Duration = Duration::from_millis(500);

/// Calls `publish` on a thread with the file's text, now and after each change.
pub fn follow(
    path: PathBuf,
    mut publish: impl FnMut(Result<Text, Error>) + Send + 'static,
) -> Subscription {
    Subscription::spawn(move |inbox| {
        let mut watcher = inbox.watcher().ok();
        loop {
            // Editors save by renaming over the file, so it is the folder that is watched: the
            // link's and the target's, and anew each time, since either may have been replaced.
            let names = [path.clone(), link_target(&path)];
            let watched = names.iter().all(|name| {
                let watch =
                    |w: &mut _| Watcher::watch(w, folder_of(name), RecursiveMode::NonRecursive);
                watcher.as_mut().map(watch).is_some_and(|result| result.is_ok())
            });
            let seen = fingerprint(&path);
            publish(read_file(&path));
            let patience = if watched && seen.is_some() { HEARTBEAT } else { POLL };
            if wait(&inbox, patience, &names, || fingerprint(&path) != seen).is_none() {
                return;
            }
        }
    })
}

/// Reads a regular file. A pipe would block, and could not be read a second time.
pub fn read_file(path: &Path) -> Result<Text, Error> {
    if path.metadata().is_ok_and(|stat| !stat.is_file()) {
        return Err(Error::Read(path.to_owned(), io::Error::other("not a regular file")));
    }
    Text::read(path, None)
}

/// Returns when the file has changed and settled, or with `None` when it is time to stop.
fn wait(
    inbox: &Inbox,
    patience: Duration,
    names: &[PathBuf],
    differs: impl Fn() -> bool,
) -> Option<()> {
    let concerns_it = |events: Vec<notify::Result<notify::Event>>| {
        let mut paths = events.iter().flatten().flat_map(|event| &event.paths);
        paths.any(|path| names.iter().any(|name| name.file_name() == path.file_name()))
    };
    while !concerns_it(inbox.batch(patience, SETTLE)?) && !differs() {}
    Some(())
}

fn fingerprint(path: &Path) -> Option<(SystemTime, u64)> {
    path.metadata().and_then(|stat| Ok((stat.modified()?, stat.len()))).ok()
}
