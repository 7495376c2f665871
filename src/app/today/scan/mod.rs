//! One parallel walk over a tree, for the files that were last modified on a given day.

pub mod left_out;
pub mod rules;

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::io::{self, ErrorKind};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

use left_out::LeftOut;
pub use rules::Coverage;
use rules::{Admitted, Rules};

use crate::app::os::folder::{Folder, Kind, Stat};
use crate::app::os::git;
use crate::app::os::selector::{Selector, selects};
use crate::cores;
use crate::files::Day;

/// More threads than this only wait for each other in the kernel.
const MOST_THREADS: usize = 12;

/// Fewer entries than this are sorted sooner than a thread starts.
const LEAST_SHARE: usize = 4096;

/// What to look for, and where.
#[derive(Debug, Clone)]
pub struct Scan {
    /// An absolute path without links, as [`root`] makes it.
    pub root: PathBuf,
    pub day: Day,
    pub globs: Vec<Selector>,
    pub coverage: Coverage,
}

/// A file that was found. Entries sort newest first.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Entry {
    /// Relative to the root.
    pub path: PathBuf,
    pub modified: SystemTime,
    pub size: u64,
}

impl Ord for Entry {
    fn cmp(&self, other: &Self) -> Ordering {
        (other.modified, self.path.as_os_str(), self.size).cmp(&(
            self.modified,
            other.path.as_os_str(),
            other.size,
        ))
    }
}

impl PartialOrd for Entry {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// What a walk has found in one folder. Paths are relative to the root.
#[derive(Debug, Default)]
pub struct FolderContent {
    pub files: Vec<Entry>,
    /// The folder, if it cannot be read.
    pub unreadable: Option<PathBuf>,
    /// The folder's absolute path, if it is the top of a work tree.
    pub repository: Option<PathBuf>,
    pub left_out: Vec<LeftOut>,
}

/// The repositories that a scan has to do with.
#[derive(Default)]
pub struct Repositories {
    /// The tops of the work tree that holds the root, and of those below it.
    pub tops: BTreeSet<PathBuf>,
    pub left_out: BTreeSet<LeftOut>,
}

/// A folder that is waiting to be read.
pub(super) struct Pending {
    /// Relative to the root.
    pub path: PathBuf,
    pub rules: PendingRules,
}

/// How far the rules of a waiting folder are known.
pub(super) enum PendingRules {
    Known(Rules),
    Admitted(Admitted),
}

/// The folders that the threads of a walk share out.
struct Queue {
    state: Mutex<QueueState>,
    changed: Condvar,
}

/// What the lock of a [`Queue`] guards.
struct QueueState {
    waiting: Vec<Pending>,
    /// How many folders are being read, each of which may add more.
    busy: usize,
}

impl Queue {
    fn lock(&self) -> MutexGuard<'_, QueueState> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Waits for a folder to read. Returns `None` once no thread can add another.
    fn take(&self) -> Option<Pending> {
        let woken = self.changed.wait_while(self.lock(), |state| {
            state.waiting.is_empty() && state.busy > 0
        });
        let mut state = woken.unwrap_or_else(PoisonError::into_inner);
        let folder = state.waiting.pop()?;
        state.busy += 1;
        Some(folder)
    }

    /// Ends the reading of a folder that has these `inner` folders.
    fn finish(&self, inner: Vec<Pending>) {
        let mut state = self.lock();
        state.busy -= 1;
        if !inner.is_empty() || state.busy == 0 {
            state.waiting.extend(inner);
            self.changed.notify_all();
        }
    }
}

impl Scan {
    /// The day's files, newest first, and the folders that could not be read.
    pub fn run(&self) -> (Vec<Entry>, Vec<PathBuf>) {
        let all = Mutex::new((Vec::new(), Vec::new()));
        let root = Pending {
            path: PathBuf::new(),
            rules: PendingRules::Known(self.root_rules()),
        };
        self.walk(
            vec![root],
            |_| ControlFlow::Continue(()),
            |found| {
                let (entries, unreadable) =
                    &mut *all.lock().unwrap_or_else(PoisonError::into_inner);
                entries.extend(found.files);
                unreadable.extend(found.unreadable);
            },
        );
        let (mut entries, mut unreadable) =
            all.into_inner().unwrap_or_else(PoisonError::into_inner);
        // The stable sort sees that the shares are sorted, and only merges them.
        cores::share_out(&mut entries, LEAST_SHARE, |_, share| share.sort_unstable());
        entries.sort();
        unreadable.sort_unstable();
        (entries, unreadable)
    }

    pub fn repositories(&self) -> Repositories {
        let outer = git::work_tree(&self.root).map(Path::to_owned);
        let all = Mutex::new(Repositories {
            tops: BTreeSet::from_iter(outer),
            ..Repositories::default()
        });
        let folders = Self {
            coverage: Coverage::Folders,
            ..self.clone()
        };
        let root = Pending {
            path: PathBuf::new(),
            rules: PendingRules::Known(folders.root_rules()),
        };
        folders.walk(
            vec![root],
            |_| ControlFlow::Continue(()),
            |found| {
                let mut all = all.lock().unwrap_or_else(PoisonError::into_inner);
                all.tops.extend(found.repository);
                all.left_out.extend(found.left_out);
            },
        );
        all.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn root_rules(&self) -> Rules {
        Rules::for_root(&self.root, self.coverage)
    }

    /// The entry for a path that no ignore file excludes, if it belongs in the list.
    pub(super) fn entry(&self, path: PathBuf, Stat { modified, size }: Stat) -> Option<Entry> {
        if !self.day.contains(modified) || !self.selects(&path) {
            return None;
        }
        Some(Entry {
            path,
            modified,
            size,
        })
    }

    pub fn selects(&self, path: &Path) -> bool {
        selects(&self.globs, &self.root, path)
    }

    /// The absolute path of a file or folder below the root. The empty path is the root.
    pub(super) fn absolute(&self, path: &Path) -> PathBuf {
        if path.as_os_str().is_empty() {
            self.root.clone()
        } else {
            self.root.join(path)
        }
    }

    /// Reads `tops` and the folders below them, on several threads.
    ///
    /// `before_reading` is called for each folder, and can turn it down.
    pub(super) fn walk(
        &self,
        tops: Vec<Pending>,
        before_reading: impl Fn(&Path) -> ControlFlow<()> + Sync,
        report: impl Fn(FolderContent) + Sync,
    ) {
        let queue = Queue {
            state: Mutex::new(QueueState {
                waiting: tops,
                busy: 0,
            }),
            changed: Condvar::new(),
        };
        let work = || {
            while let Some(folder) = queue.take() {
                let mut inner = Vec::new();
                if before_reading(&folder.path).is_continue() {
                    report(self.read(folder, &mut inner));
                }
                queue.finish(inner);
            }
        };
        std::thread::scope(|scope| {
            cores::start_helpers(scope, cores::count().min(MOST_THREADS) - 1, work);
            work();
        });
    }

    /// Reads one folder, and adds the folders in it to `inner`.
    fn read(&self, folder: Pending, inner: &mut Vec<Pending>) -> FolderContent {
        let absolute = self.absolute(&folder.path);
        let mut found = FolderContent::default();
        let content = match Folder::read(&absolute) {
            Ok(content) => content,
            Err(error) => {
                if !is_gone(&error) {
                    found.unreadable = Some(folder.path);
                }
                return found;
            }
        };
        // Ignore files and `.git` have hidden names, and looking for them in vain is slow.
        let has_hidden = content
            .entries()
            .any(|entry| entry.name().as_encoded_bytes().starts_with(b"."));
        let rules = match folder.rules {
            PendingRules::Known(rules) => rules,
            PendingRules::Admitted(admitted) if has_hidden => admitted.enter(&absolute, &self.root),
            PendingRules::Admitted(admitted) => admitted.unchanged(),
        };
        let is_about_git = self.coverage != Coverage::Visible;
        for entry in content.entries() {
            if !rules.lists_hidden() && entry.is_marked_hidden() {
                continue;
            }
            let name = entry.name();
            match entry.kind() {
                Kind::Folder => {
                    if let Some(admitted) = rules.admit(&joined(&absolute, name)) {
                        let path = joined(&folder.path, name);
                        inner.push(Pending {
                            path,
                            rules: PendingRules::Admitted(admitted),
                        });
                    } else if is_about_git && rules.top().is_some() && name != ".git" {
                        let path = joined(&folder.path, name);
                        found.left_out.extend(LeftOut::in_ignored(&self.root, path));
                    }
                }
                Kind::Other if is_about_git && rules.lists_file(&absolute, name) => {
                    let path = joined(&folder.path, name);
                    found
                        .left_out
                        .extend(LeftOut::behind_link(&self.root, path));
                }
                Kind::File if self.coverage != Coverage::Folders => match entry.stat() {
                    // The day comes first because it turns down nearly every file, and cheaply.
                    Ok(Some(stat))
                        if self.day.contains(stat.modified)
                            && rules.lists_file(&absolute, name) =>
                    {
                        found
                            .files
                            .extend(self.entry(joined(&folder.path, name), stat));
                    }
                    Err(error) if !is_gone(&error) => found.unreadable = Some(folder.path.clone()),
                    _ => {}
                },
                Kind::File | Kind::Other => {}
            }
        }
        let is_top = rules.top() == Some(&absolute)
            || self.coverage == Coverage::All && has_hidden && git::is_top(&absolute);
        if is_top {
            found.repository = Some(absolute);
        }
        found
    }
}

/// `Path::join` with one allocation instead of two.
fn joined(folder: &Path, name: &OsStr) -> PathBuf {
    let mut path = PathBuf::with_capacity(folder.as_os_str().len() + 1 + name.len());
    path.extend([folder.as_os_str(), name]);
    path
}

/// A file that has been removed since it was listed does not count as unreadable.
fn is_gone(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory)
}
