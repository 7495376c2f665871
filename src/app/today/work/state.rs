//! The work on one branch: its history and its uncommitted files, compared at the cost of what has changed.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::attributes;
use super::change::{Remark, Status};
use super::compare::{self, Pair, Pairs};
use super::history::History;
use super::question::Question;
use super::records::Record;
use super::repository::Scratch;
use super::sum::is_same;
use super::uncommitted::{Stamp, Uncommitted};
use crate::app::os::git::Error;

/// The files that may be part of the work. Each has a stamp if its new version is the one on disk.
type Candidates = BTreeMap<PathBuf, (Pair, Option<Stamp>)>;

/// What is known of one branch.
#[derive(Default)]
pub struct State {
    pub history: History,
    pub uncommitted: BTreeMap<PathBuf, Uncommitted>,
    /// What git has compared, and which of that differs.
    pub compared: Candidates,
    records: Vec<Record>,
}

fn is_added_or_deleted(pair: &Pair) -> bool {
    pair.old.is_none() || pair.new.is_none()
}

/// The paths that are added or deleted, each with whether it is added.
fn added_and_deleted(files: &Candidates) -> BTreeSet<(&PathBuf, bool)> {
    let either = files
        .iter()
        .filter(|(_, (pair, _))| is_added_or_deleted(pair));
    either
        .map(|(path, (pair, _))| (path, pair.old.is_none()))
        .collect()
}

impl State {
    /// The records that are the work, each with its time.
    pub fn work(&self, question: &Question) -> impl Iterator<Item = (Record, SystemTime)> {
        self.records.iter().filter_map(move |record| {
            let time = record
                .paths()
                .filter_map(|path| self.time_of(path, question))
                .max()?;
            let mut record = record.clone();
            if record.remark.is_none() && record.paths().any(|path| self.is_mixed(path)) {
                record.remark = Some(Remark::IncludesOthers);
            }
            Some((record, time))
        })
    }

    /// The file on disk, if that is what has been compared.
    pub fn on_disk(&self, path: &Path) -> Option<&Uncommitted> {
        self.compared.get(path)?.1?;
        self.uncommitted.get(path)
    }

    fn is_mixed(&self, path: &Path) -> bool {
        let sum = &self.history.sum;
        if sum.mixed.contains(path) {
            return true;
        }
        let Some(file) = self.on_disk(path) else {
            return false;
        };
        // Something else has changed the file between the last commit of the work and the edit.
        let has_gap = sum
            .pairs
            .get(path)
            .is_some_and(|committed| !is_same(committed.new.as_ref(), file.pair.old.as_ref()));
        file.is_mixed || has_gap
    }

    /// When a file was last written or committed, if that is in the question's days.
    fn time_of(&self, path: &Path, question: &Question) -> Option<SystemTime> {
        let written = self
            .uncommitted
            .get(path)
            .and_then(|file| file.time(&question.span));
        written.max(self.history.times.get(path).copied())
    }

    /// Forgets the committed files that have only been touched since. `is_news` picks those to look at.
    pub fn drop_touched(
        &mut self,
        scratch: &Scratch,
        question: &Question,
        is_news: impl Fn(&Path) -> bool,
    ) -> Result<(), Error> {
        let mut pairs = Pairs::new();
        for (path, file) in &self.uncommitted {
            if is_news(path)
                && self.history.sum.pairs.contains_key(path)
                && !is_added_or_deleted(&file.pair)
            {
                pairs.insert(path.clone(), file.pair.clone());
            }
        }
        let changed = compare::records(scratch, pairs.clone(), question.whitespace)?;
        for record in changed {
            pairs.remove(&record.path);
        }
        self.uncommitted.retain(|path, _| !pairs.contains_key(path));
        Ok(())
    }

    /// Each file that may be the work, before it and after it.
    fn candidates(&self, question: &Question) -> Candidates {
        let committed = &self.history.sum.pairs;
        let mut all: BTreeMap<_, _> = committed
            .iter()
            .map(|(path, pair)| (path.clone(), (pair.clone(), None)))
            .collect();
        let has_deletions = self
            .uncommitted
            .values()
            .any(|file| file.pair.new.is_none() && file.time(&question.span).is_some());
        for (path, file) in &self.uncommitted {
            let may_be_renamed =
                has_deletions && file.pair.old.is_none() && question.span.covers(file.stamp.moved);
            if file.time(&question.span).is_some() || may_be_renamed {
                let pair = Pair {
                    old: committed.get(path).unwrap_or(&file.pair).old.clone(),
                    new: file.pair.new.clone(),
                };
                all.insert(path.clone(), (pair, Some(file.stamp)));
            }
        }
        all.retain(|_, (pair, _)| !is_same(pair.old.as_ref(), pair.new.as_ref()));
        all
    }

    /// Brings the records up to date. `written` have changed, whatever their stamps say.
    pub fn compare(
        &mut self,
        scratch: &Scratch,
        question: &Question,
        written: &[&Path],
    ) -> Result<(), Error> {
        let now = self.candidates(question);
        let mut stale: HashSet<_> = now.keys().chain(self.compared.keys()).collect();
        stale.retain(|path| {
            now.get(*path) != self.compared.get(*path) || written.contains(&path.as_path())
        });

        // Any added file may be a deleted one under a new name.
        let has_renames = self.records.iter().any(|record| record.from.is_some());
        let has_deletions = now.values().any(|(pair, _)| pair.new.is_none());
        if (has_renames || has_deletions)
            && added_and_deleted(&now) != added_and_deleted(&self.compared)
        {
            stale.extend(
                now.iter()
                    .filter(|(_, file)| is_added_or_deleted(&file.0))
                    .map(|(path, _)| path),
            );
        }
        let has_new_text = stale
            .iter()
            .any(|path| now.get(*path).is_some_and(|file| file.0.old.is_none()));
        let (outdated, mut records): (Vec<_>, _) =
            self.records.iter().cloned().partition(|record| {
                let may_be_renamed = has_new_text && record.status() == Status::Deleted;
                may_be_renamed || record.paths().any(|path| stale.contains(path))
            });
        let paths = stale
            .iter()
            .copied()
            .chain(outdated.iter().flat_map(Record::paths));
        let pairs: Pairs = paths
            .filter_map(|path| Some((path.clone(), now.get(path)?.0.clone())))
            .collect();
        let mut generated = HashSet::new();
        if question.marks_generated {
            let paths: Vec<_> = pairs.keys().map(PathBuf::as_path).collect();
            generated = attributes::generated(scratch, &paths)?;
        }
        for mut record in compare::records(scratch, pairs, question.whitespace)? {
            record.is_generated = generated.contains(&record.path);
            records.push(record);
        }
        records.sort_by(|one, other| one.path.cmp(&other.path));
        self.records = records;
        self.compared = now;
        Ok(())
    }
}
