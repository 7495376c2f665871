//! The thread that keeps the day's work current. The watcher tells it where to look.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::Receiver;
use std::time::{Instant, SystemTime};

use super::Snapshot;
use super::memory::Memory;
use crate::app::os::git;
use crate::app::today::scan::Entry;
use crate::app::today::seen;
use crate::app::today::work::{Content, Question, Summary, Tracker, Work};

/// What the thread knows.
pub struct Live {
    root: PathBuf,
    question: Question,
    /// By the top of the work tree.
    trackers: BTreeMap<PathBuf, Result<Tracker, git::Error>>,
    /// Nothing, until the first scan has ended.
    memory: Option<Memory>,
    fingerprints: HashMap<PathBuf, (Option<SystemTime>, String)>,
}

impl Live {
    pub fn new(root: PathBuf, question: Question) -> Self {
        Self {
            root,
            question,
            trackers: BTreeMap::new(),
            memory: None,
            fingerprints: HashMap::new(),
        }
    }

    /// Calls `publish` after each change, until the watcher ends.
    pub fn run(
        mut self,
        first: Snapshot,
        snapshots: &Receiver<Snapshot>,
        publish: impl Fn(Arc<Work>),
    ) {
        let mut published = None;
        for next in [first].into_iter().chain(snapshots) {
            let started = Instant::now();
            let batch: Vec<_> = [next].into_iter().chain(snapshots.try_iter()).collect();
            let Some(latest) = batch.last() else { return };
            let disturbed = batch.iter().flat_map(|snapshot| &snapshot.disturbed);
            self.ask_git(
                &latest.health.repositories,
                &disturbed.map(PathBuf::as_path).collect(),
            );
            self.remember(&batch);
            let work = Arc::new(self.work());
            if published.as_ref() != Some(&work) {
                published = Some(Arc::clone(&work));
                publish(work);
            }
            // Under a stream of changes, it leaves half of the time to others.
            std::thread::sleep(started.elapsed());
        }
    }

    fn ask_git(&mut self, tops: &BTreeSet<PathBuf>, disturbed: &BTreeSet<&Path>) {
        self.trackers.retain(|top, _| tops.contains(top));
        for top in tops {
            let owner = |path: &Path| {
                tops.iter()
                    .rfind(|top| path.starts_with(top) && path != *top)
            };
            let mut own: Vec<_> = disturbed
                .iter()
                .copied()
                .filter(|path| owner(path) == Some(top))
                .collect();
            // A commit in a submodule changes its entry here.
            let inner = tops.iter().filter(|inner| owner(inner) == Some(top));
            own.extend(
                inner
                    .filter(|path| disturbed.contains(&*path.join(".git")))
                    .map(PathBuf::as_path),
            );
            let is_everything =
                disturbed.contains(&*self.root) || own.contains(&&*top.join(".git"));
            let has_new_rules = own.iter().any(|path| path.ends_with(".gitattributes"));

            let updated = match self.trackers.remove(top) {
                Some(unchanged) if own.is_empty() && !is_everything => unchanged,
                Some(Ok(mut tracker)) if !has_new_rules => {
                    let looked = if is_everything {
                        tracker.look_at_all()
                    } else {
                        tracker.look_at(&own)
                    };
                    // A file that goes while git reads it is a failure that does not come twice.
                    looked
                        .map(|()| tracker)
                        .or_else(|_| Tracker::new(top, &self.root, &self.question))
                }
                _ => Tracker::new(top, &self.root, &self.question),
            };
            self.trackers.insert(top.clone(), updated);
        }
    }

    fn remember(&mut self, batch: &[Snapshot]) {
        let tracked: Vec<_> = self
            .trackers
            .iter()
            .filter(|(_, tracker)| tracker.is_ok())
            .collect();
        let is_outside = |file: &&Arc<Entry>| {
            let path = self.root.join(&file.path);
            !tracked.iter().any(|(top, _)| path.starts_with(top))
        };
        for snapshot in batch.iter() {
            if !self.question.span.is_current() || !snapshot.health.complete {
                continue;
            }
            match &mut self.memory {
                _ if snapshot.health.root_missing => self.memory = Some(Memory::default()),
                Some(memory) => {
                    let written: Vec<_> =
                        snapshot.changed.iter().rev().filter(is_outside).collect();
                    let gone: Vec<_> = snapshot.removed.iter().filter(is_outside).collect();
                    memory.update(&self.root, &written, &gone, SystemTime::now());
                }
                None => {
                    let files = snapshot.files.iter().filter(is_outside);
                    self.memory
                        .insert(Memory::default())
                        .learn(&self.root, files);
                }
            }
        }
    }

    fn work(&mut self) -> Work {
        let summary = |(top, tracker): (&PathBuf, &Result<Tracker, git::Error>)| match tracker {
            Ok(tracker) => tracker.summary(),
            Err(error) => Summary::failed(top, &self.root, error.clone()),
        };
        let mut repositories: Vec<_> = self.trackers.iter().map(summary).collect();
        if self.question.span.is_current() {
            self.take_fingerprints(&mut repositories);
        }
        let trackers = self.trackers.values().flatten();
        let others =
            |tracker: &Tracker| tracker.other_summaries(|top| self.trackers.contains_key(top));
        let mut branches: Vec<_> = trackers.flat_map(others).collect();
        for change in branches.iter_mut().flat_map(|summary| &mut summary.changes) {
            if let Content::Elsewhere(file) = &change.new {
                let fingerprint = seen::fingerprint(file).unwrap_or_default();
                Arc::make_mut(change).fingerprint = fingerprint;
            }
        }
        Work {
            repositories,
            branches,
            outside: self
                .memory
                .as_ref()
                .map(Memory::changes)
                .unwrap_or_default(),
        }
    }

    /// A fingerprint of the file on disk stays the same when the file is staged or committed.
    fn take_fingerprints(&mut self, repositories: &mut [Summary]) {
        let mut known = std::mem::take(&mut self.fingerprints);
        for change in repositories
            .iter_mut()
            .flat_map(|repository| &mut repository.changes)
        {
            let path = self.root.join(&change.path);
            let stat = path.symlink_metadata().ok();
            let time = stat.and_then(|stat| crate::app::os::moved(&stat).or(stat.modified().ok()));
            let unchanged = known
                .remove(&path)
                .filter(|(old, _)| *old == time)
                .map(|(_, fingerprint)| fingerprint);
            let is_there = change.new != Content::Absent;
            if is_there && let Some(fingerprint) = unchanged.or_else(|| seen::fingerprint(&path)) {
                Arc::make_mut(change).fingerprint.clone_from(&fingerprint);
                self.fingerprints.insert(path, (time, fingerprint));
            }
        }
    }
}
