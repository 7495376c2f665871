//! A scan that stays true: file events say where to look again, and polling stands in for them.

mod folders;
#[cfg(all(test, unix))]
mod git_tests;
mod index;
mod live;
pub mod memory;
#[cfg(test)]
mod tests;
pub mod updater;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError, mpsc};

use live::Live;
use updater::IndexUpdater;

use super::notes::{self, Notes};
use super::scan::left_out::LeftOut;
use super::scan::{Entry, Scan};
use super::seen::{self, Marks, Review};
use super::state_file;
use super::work::{Question, Work};
use crate::app::os::follow::follow_all;
use crate::app::os::subscription::Subscription;

/// The state of a watched tree after a change.
#[derive(Debug, Clone, Default)]
pub struct Snapshot {
    /// Newest first.
    pub files: Arc<[Arc<Entry>]>,
    /// The files that are new or different since the last snapshot, oldest first.
    pub changed: Vec<Arc<Entry>>,
    /// The files that have left the list since the last snapshot.
    pub removed: Vec<Arc<Entry>>,
    /// The absolute paths at which anything has happened since the last snapshot, whatever their
    /// day. A repository's `.git` stands for its index and `HEAD`, and the root for everything.
    pub disturbed: Vec<PathBuf>,
    pub health: Health,
}

/// How far the list can be trusted.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Health {
    /// Whether the first scan has ended.
    pub complete: bool,
    /// Why the tree is polled instead of watched.
    pub polling: Option<String>,
    pub root_missing: bool,
    /// The number of folders that cannot be read.
    pub unreadable: usize,
    /// The number of folders that are followed.
    pub folders: usize,
    /// The tops of the work trees that hold any of these folders.
    pub repositories: BTreeSet<PathBuf>,
    pub left_out: BTreeSet<LeftOut>,
}

/// Keeps `scan` current on a thread, which calls `publish` after each change.
pub fn watch(scan: Scan, publish: impl FnMut(Snapshot) + Send + 'static) -> Subscription {
    Subscription::spawn(move |inbox| IndexUpdater::new(scan, inbox, Box::new(publish)).run())
}

/// What a live view of a day hears of.
pub enum Update {
    Files(Snapshot),
    Work(Arc<Work>),
    Marks(Result<Marks, state_file::Error>),
    Notes(Result<Notes, state_file::Error>),
}

/// Where a review is kept.
#[derive(Clone)]
pub struct Stores {
    pub marks: seen::Store,
    pub notes: notes::Store,
}

impl Stores {
    pub fn in_folder(state: &Path) -> Self {
        Self {
            marks: seen::Store::in_folder(state),
            notes: notes::Store::in_folder(state),
        }
    }
}

/// Keeps the files, the work, the marks and the notes of a review current. The files never wait for git.
pub fn watch_work(
    scan: Scan,
    question: Question,
    kept: Option<(Stores, Review)>,
    publish: impl Fn(Update) + Send + 'static,
) -> Subscription {
    let publish = Arc::new(Mutex::new(publish));
    let post = move |update| {
        let publish = publish.lock().unwrap_or_else(PoisonError::into_inner);
        publish(update);
    };
    let (sender, snapshots) = mpsc::channel();
    let root = scan.root.clone();
    let live = Live::new(root.clone(), question);
    let (post_work, post_kept) = (post.clone(), post.clone());
    std::thread::spawn(move || {
        // The first update is always that of the files.
        let Ok(first) = snapshots.recv() else { return };
        let _following = kept.map(|(Stores { marks, notes }, review)| {
            let files = vec![marks.path().to_owned(), notes.path().to_owned()];
            follow_all(files, move || {
                post_kept(Update::Marks(marks.load(review)));
                post_kept(Update::Notes(notes.load(&root)));
            })
        });
        live.run(first, &snapshots, |work| post_work(Update::Work(work)));
    });
    watch(scan, move |snapshot| {
        post(Update::Files(snapshot.clone()));
        _ = sender.send(snapshot);
    })
}
