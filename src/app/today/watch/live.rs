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
    /// `None` until the first scan has ended.
    memory: Option<Memory>,
    fingerprints: HashMap<PathBuf, (Option<SystemTime>, String)>,
}

/// The innermost of the work trees with these `tops` that has `path` inside it.
fn owner<'a>(tops: &'a BTreeSet<PathBuf>, path: &Path) -> Option<&'a PathBuf> {
    tops.iter()
        .rfind(|top| path.starts_with(top) && path != *top)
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
            let mut changed: Vec<_> = disturbed
                .iter()
                .copied()
                .filter(|path| owner(tops, path) == Some(top))
                .collect();
            // A commit in a submodule changes its entry here.
            for inner in tops {
                if owner(tops, inner) == Some(top) && disturbed.contains(&*inner.join(".git")) {
                    changed.push(inner);
                }
            }
            let is_everything =
                disturbed.contains(&*self.root) || changed.contains(&&*top.join(".git"));
            let has_new_rules = changed.iter().any(|path| path.ends_with(".gitattributes"));

            let updated = match self.trackers.remove(top) {
                Some(unchanged) if changed.is_empty() && !is_everything => unchanged,
                Some(Ok(mut tracker)) if !has_new_rules => {
                    let looked = if is_everything {
                        tracker.look_at_all()
                    } else {
                        tracker.look_at(&changed)
                    };
                    // git fails if a file is removed while it reads it. A second try then works.
                    looked
                        .map(|()| tracker)
                        .or_else(|_| Tracker::new(top, &self.root, &self.question))
                }
                _ => Tracker::new(top, &self.root, &self.question),
            };
            self.trackers.insert(top.clone(), updated);
        }
    }

    /// Keeps the text of the files outside any repository, so that their changes have diffs too.
    fn remember(&mut self, batch: &[Snapshot]) {
        if !self.question.span.is_current() {
            return;
        }
        for snapshot in batch.iter().filter(|snapshot| snapshot.health.complete) {
            if snapshot.health.root_missing {
                self.memory = Some(Memory::default());
                continue;
            }
            let Some(mut memory) = self.memory.take() else {
                let mut memory = Memory::default();
                memory.learn(&self.root, self.outside_git(&snapshot.files).into_iter());
                self.memory = Some(memory);
                continue;
            };
            let mut written = self.outside_git(&snapshot.changed);
            written.reverse();
            let gone = self.outside_git(&snapshot.removed);
            memory.update(&self.root, &written, &gone, SystemTime::now());
            self.memory = Some(memory);
        }
    }

    /// Those of the `files` that no repository answers for.
    fn outside_git<'a>(&self, files: &'a [Arc<Entry>]) -> Vec<&'a Arc<Entry>> {
        let mut outside = Vec::new();
        for file in files {
            let path = self.root.join(&file.path);
            let mut trackers = self.trackers.iter();
            if !trackers.any(|(top, tracker)| tracker.is_ok() && path.starts_with(top)) {
                outside.push(file);
            }
        }
        outside
    }

    fn work(&mut self) -> Work {
        let mut repositories = Vec::new();
        for (top, tracker) in &self.trackers {
            repositories.push(match tracker {
                Ok(tracker) => tracker.summary(),
                Err(error) => Summary::failed(top, &self.root, error.clone()),
            });
        }
        if self.question.span.is_current() {
            self.take_fingerprints(&mut repositories);
        }
        let mut branches = Vec::new();
        for tracker in self.trackers.values().flatten() {
            branches.extend(tracker.other_summaries(|top| self.trackers.contains_key(top)));
        }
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
