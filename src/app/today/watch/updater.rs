//! The thread that keeps the index equal to a fresh scan.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::fs::Metadata;
use std::ops::{Bound, ControlFlow};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant, SystemTime};

use notify::event::ModifyKind;
use notify::{EventKind, RecursiveMode, Watcher};

use super::folders::{Folders, WATCH_EACH_FOLDER, WatchError, lock, reason};
use super::index::Index;
use super::{Health, Snapshot};
use crate::app::os::folder::Stat;
use crate::app::os::subscription::Inbox;
use crate::app::os::{git, wsl};
use crate::app::today::scan::rules::Rules;
use crate::app::today::scan::{Coverage, Pending, PendingRules, Scan};

/// Events this close together are handled as one batch.
const WINDOW: Duration = Duration::from_millis(25);
/// How often rows are published while a scan runs.
const PROGRESS: Duration = Duration::from_millis(50);
/// How often to check on what no event reports: see [`IndexUpdater::surroundings`].
const CHECK_INTERVAL: Duration = Duration::from_secs(5);
const SHORTEST_POLL: Duration = Duration::from_millis(500);
/// The files of git's that change with the index, the commit, the stash, or what is being brought
/// in. A branch moves under `HEAD.lock`.
const STATE_FILES: [&str; 10] = [
    "index",
    "HEAD",
    "HEAD.lock",
    "MERGE_HEAD",
    "CHERRY_PICK_HEAD",
    "REBASE_HEAD",
    "SQUASH_MSG",
    "packed-refs.lock",
    "shallow",
    "tables.list",
];
const RULE_FILES: [&str; 2] = [".gitignore", ".ignore"];

/// Takes `path` and all below it out of `set`.
fn take_below(set: &mut BTreeSet<PathBuf>, path: &Path) -> Vec<PathBuf> {
    let from = set.range::<Path, _>((Bound::Included(path), Bound::Unbounded));
    let below: Vec<_> = from
        .take_while(|found| found.starts_with(path))
        .cloned()
        .collect();
    for path in &below {
        set.remove(path);
    }
    below
}

/// A repository whose files are in the list.
struct WorkTree {
    top: PathBuf,
    /// The files that are tracked although a rule ignores them, once that has been asked.
    exceptions: Option<Vec<u8>>,
}

/// Whether asking again has given another result.
#[derive(PartialEq)]
enum Refreshed {
    Same,
    Changed,
}

impl WorkTree {
    /// Asks git for the exceptions again.
    fn refresh_exceptions(&mut self) -> Refreshed {
        let arguments = [
            "ls-files",
            "-z",
            "--cached",
            "--ignored",
            "--exclude-standard",
        ];
        let now = git::output(&self.top, &arguments).unwrap_or_default();
        let before = self.exceptions.replace(now);
        if before == self.exceptions {
            Refreshed::Same
        } else {
            Refreshed::Changed
        }
    }
}

/// The state of the watching thread.
pub struct IndexUpdater {
    scan: Scan,
    inbox: Inbox,
    publish: Box<dyn FnMut(Snapshot) + Send>,
    index: Index,
    folders: Arc<Mutex<Folders>>,
    unreadable: BTreeSet<PathBuf>,
    /// The rules of the folders in which something has happened since the last whole scan.
    rules: BTreeMap<PathBuf, Rules>,
    /// The work trees, by the folder that holds their index.
    repositories: BTreeMap<PathBuf, WorkTree>,
    surroundings: Vec<Option<SystemTime>>,
    /// Polling waits in proportion to how long a scan takes, and so stays in the background.
    poll_interval: Duration,
    disturbed: Vec<PathBuf>,
    health: Health,
    published: Option<Health>,
}

impl IndexUpdater {
    pub fn new(scan: Scan, inbox: Inbox, publish: Box<dyn FnMut(Snapshot) + Send>) -> Self {
        let watcher = if wsl::is_on_windows_drive(&scan.root) {
            Err(WatchError::WindowsDrive)
        } else {
            inbox.watcher().map_err(|error| reason(&error))
        };
        Self {
            scan,
            inbox,
            publish,
            index: Index::default(),
            folders: Arc::new(Mutex::new(Folders {
                known: BTreeSet::new(),
                watcher,
            })),
            unreadable: BTreeSet::new(),
            rules: BTreeMap::new(),
            repositories: BTreeMap::new(),
            surroundings: Vec::new(),
            poll_interval: SHORTEST_POLL,
            disturbed: Vec::new(),
            health: Health::default(),
            published: None,
        }
    }

    pub fn run(mut self) {
        self.rescan_all();
        self.health.complete = true;
        let mut checked = Instant::now();
        loop {
            self.publish_changes();
            let polls = self.health.polling.is_some() || self.health.root_missing;
            let interval = if polls {
                self.poll_interval
            } else {
                CHECK_INTERVAL
            };
            let timeout = interval.saturating_sub(checked.elapsed());
            let Some(events) = self.inbox.batch(timeout, WINDOW) else {
                return;
            };
            self.handle(events);
            if checked.elapsed() >= interval {
                if polls || self.surroundings != self.surroundings() {
                    self.rescan_all();
                }
                checked = Instant::now();
            }
        }
    }

    fn publish_changes(&mut self) {
        let folders = lock(&self.folders);
        self.health.polling = folders.watcher.as_ref().err().map(ToString::to_string);
        self.health.folders = folders.known.len();
        drop(folders);
        self.health.unreadable = self.unreadable.len();
        self.repositories
            .retain(|folder, tree| folder.is_dir() && git::is_top(&tree.top));
        self.health.repositories = self
            .repositories
            .values()
            .map(|tree| tree.top.clone())
            .collect();
        let has_news = self.index.has_changes() || !self.disturbed.is_empty();
        if has_news || self.published.as_ref() != Some(&self.health) {
            self.published = Some(self.health.clone());
            (self.publish)(
                self.index
                    .snapshot(self.health.clone(), std::mem::take(&mut self.disturbed)),
            );
        }
    }

    /// A fingerprint of what decides the list from outside the watched folders: the ignore files
    /// above the root, and whether the root's path still leads to a folder.
    fn surroundings(&self) -> Vec<Option<SystemTime>> {
        let above = self.scan.root.ancestors().skip(1);
        let rule_files = above.flat_map(|folder| RULE_FILES.map(|name| folder.join(name)));
        let excludes = self
            .repositories
            .keys()
            .map(|folder| folder.join("info/exclude"));
        let root = self
            .scan
            .root
            .metadata()
            .map(|stat| stat.created().unwrap_or(SystemTime::UNIX_EPOCH));
        let times = rule_files
            .chain(excludes)
            .map(|path| path.metadata().ok()?.modified().ok());
        times.chain([root.ok()]).collect()
    }

    fn handle(&mut self, events: Vec<notify::Result<notify::Event>>) {
        // Each path, and whether more than its content may have changed.
        let mut paths = BTreeMap::<PathBuf, bool>::new();
        let mut new_indexes = BTreeSet::new();
        let mut lost_track = false;
        for event in events {
            let event = match event {
                Ok(event) => event,
                Err(error) => {
                    lock(&self.folders).watcher = Err(reason(&error));
                    continue;
                }
            };
            lost_track |= event.need_rescan();
            let content_only = matches!(
                event.kind,
                EventKind::Modify(ModifyKind::Data(_) | ModifyKind::Any)
            );
            for path in &event.paths {
                let mut folders = path.ancestors().skip(1).take(2);
                if let Some((folder, tree)) =
                    folders.find_map(|folder| self.repositories.get_key_value(folder))
                {
                    if STATE_FILES.iter().any(|name| path.ends_with(name)) {
                        self.disturbed.push(tree.top.join(".git"));
                    }
                    if path.ends_with("index") && self.scan.coverage != Coverage::All {
                        new_indexes.insert(folder.to_owned());
                    }
                    lost_track |= path.ends_with("config");
                }
                if let Ok(path) = path.strip_prefix(&self.scan.root) {
                    *paths.entry(path.to_owned()).or_default() |= !content_only;
                }
            }
        }
        for (_, tree) in self
            .repositories
            .iter_mut()
            .filter(|(top, _)| new_indexes.contains(*top))
        {
            lost_track |= tree.refresh_exceptions() == Refreshed::Changed;
        }
        let has_new_rules = paths.iter().any(|(path, &is_structural)| {
            let is_root_or_repository = path.file_name().is_none_or(|name| name == ".git");
            is_structural && is_root_or_repository || self.is_rule_file(path)
        });
        if lost_track || has_new_rules {
            self.rescan_all();
        } else {
            self.look_at(paths);
        }
    }

    fn is_rule_file(&self, path: &Path) -> bool {
        self.scan.coverage != Coverage::All && RULE_FILES.iter().any(|name| path.ends_with(name))
    }

    /// One stat for each file, and one walk for all the folders.
    fn look_at(&mut self, paths: BTreeMap<PathBuf, bool>) {
        let mut to_walk: Vec<PathBuf> = Vec::new();
        for (path, structural) in paths {
            // A folder sorts before its content, so it has been dealt with by now.
            let followed = path
                .parent()
                .is_some_and(|p| lock(&self.folders).known.contains(p));
            if !followed
                || to_walk
                    .last()
                    .is_some_and(|folder| path.starts_with(folder))
            {
                continue;
            }
            let absolute = self.scan.absolute(&path);
            let stat = absolute.symlink_metadata().ok();
            let is_listed = self.is_listed(&path, stat.as_ref());
            let is_news = structural || !stat.as_ref().is_some_and(Metadata::is_dir);
            if is_listed && is_news && !path.iter().any(|name| name == ".git") {
                self.disturbed.push(absolute);
            }
            let stat = if is_listed { stat } else { None };
            if stat.as_ref().is_some_and(|stat| stat.is_dir()) {
                if structural {
                    to_walk.push(path);
                }
                continue;
            }
            let entry = stat.and_then(|stat| self.scan.entry(path.clone(), Stat::of(&stat)?));
            let gone = self
                .index
                .below(&path)
                .filter(|old| entry.is_none() || **old != path);
            for old in gone.cloned().collect::<Vec<_>>() {
                self.index.remove(&old);
            }
            if let Some(entry) = entry {
                self.index.insert(entry);
            }
            let folders = self.forget_folders(&path);
            if !folders.is_empty() {
                self.unwatch(folders);
            }
        }
        if !to_walk.is_empty() {
            self.rescan(&to_walk);
        }
    }

    /// The rules for the entries of a folder, unless the folder is left out.
    fn rules_of(&mut self, folder: &Path) -> Option<Rules> {
        if let Some(rules) = self.rules.get(folder) {
            return Some(rules.clone());
        }
        let absolute = self.scan.absolute(folder);
        let rules = match folder.parent() {
            Some(outer) => self
                .rules_of(outer)?
                .admit(&absolute)?
                .enter(&absolute, &self.scan.root),
            None => self.scan.root_rules(),
        };
        self.rules.insert(folder.to_owned(), rules.clone());
        Some(rules)
    }

    fn is_listed(&mut self, path: &Path, stat: Option<&Metadata>) -> bool {
        let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else {
            return false;
        };
        let Some(rules) = self.rules_of(folder) else {
            return false;
        };
        if stat.is_some_and(Metadata::is_dir) {
            rules.admit(&self.scan.absolute(path)).is_some()
        } else {
            rules.lists_file(&self.scan.absolute(folder), name)
        }
    }

    fn follow_repository(&mut self, top: PathBuf) {
        if let Some(folder) = git::control_folder(&top) {
            for watched in [folder.clone(), folder.join("reftable")] {
                lock(&self.folders).watch(&watched, RecursiveMode::NonRecursive);
            }
            self.repositories.entry(folder).or_insert(WorkTree {
                top,
                exceptions: None,
            });
        }
    }

    fn forget_folders(&mut self, path: &Path) -> Vec<PathBuf> {
        self.rules.retain(|folder, _| !folder.starts_with(path));
        take_below(&mut self.unreadable, path);
        let left_out = &mut self.health.left_out;
        left_out.retain(|repository| !repository.path.starts_with(path));
        take_below(&mut lock(&self.folders).known, path)
    }

    /// Gives up the watches of those of `former` that are no longer followed.
    fn unwatch(&self, former: Vec<PathBuf>) {
        let Folders {
            known,
            watcher: Ok(watcher),
        } = &mut *lock(&self.folders)
        else {
            return;
        };
        for folder in former
            .iter()
            .filter(|folder| WATCH_EACH_FOLDER && !known.contains(*folder))
        {
            // The system may have dropped it already.
            _ = watcher.unwatch(&self.scan.absolute(folder));
        }
    }

    fn rescan_all(&mut self) {
        let started = Instant::now();
        if let Some(top) = git::work_tree(&self.scan.root).map(Path::to_owned) {
            self.follow_repository(top);
        }
        self.health.root_missing = !self.scan.root.is_dir();
        self.rescan(&[PathBuf::new()]);
        // git may have looked before a folder was watched.
        self.disturbed.push(self.scan.root.clone());
        self.surroundings = self.surroundings();
        self.poll_interval = SHORTEST_POLL.max(started.elapsed() * 10);
    }

    fn rescan(&mut self, tops: &[PathBuf]) {
        let former: Vec<_> = tops
            .iter()
            .flat_map(|top| self.forget_folders(top))
            .collect();
        let mut unseen: HashSet<_> = tops
            .iter()
            .flat_map(|top| self.index.below(top))
            .cloned()
            .collect();
        let mut pending = Vec::new();
        for top in tops {
            // A folder is watched before it is read, or a file could appear between the two unseen.
            lock(&self.folders).follow(&self.scan.absolute(top), top);
            if let Some(rules) = self.rules_of(top) {
                pending.push(Pending {
                    path: top.clone(),
                    rules: PendingRules::Known(rules),
                });
            }
        }

        let (sender, findings) = mpsc::channel();
        let scan = self.scan.clone();
        let folders = Arc::clone(&self.folders);
        let is_stopped = self.inbox.stopped();
        std::thread::spawn(move || {
            scan.walk(
                pending,
                |folder| {
                    lock(&folders).follow(&scan.absolute(folder), folder);
                    if is_stopped() {
                        ControlFlow::Break(())
                    } else {
                        ControlFlow::Continue(())
                    }
                },
                |found| _ = sender.send(found),
            );
        });
        let mut shown = Instant::now();
        loop {
            match findings.recv_timeout(PROGRESS) {
                Ok(found) => {
                    for entry in found.files {
                        unseen.remove(&entry.path);
                        self.index.insert(entry);
                    }
                    self.unreadable.extend(found.unreadable);
                    self.health.left_out.extend(found.left_out);
                    if let Some(top) = found.repository {
                        self.follow_repository(top);
                    }
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break,
            }
            if shown.elapsed() >= PROGRESS && self.index.has_changes() {
                self.publish_changes();
                shown = Instant::now();
            }
        }
        if !self.inbox.is_stopped() {
            for path in &unseen {
                self.index.remove(path);
            }
            self.unwatch(former);
        }
    }
}
