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

/// What is known of one branch.
#[derive(Default)]
pub struct State {
    pub history: History,
    pub uncommitted: BTreeMap<PathBuf, Uncommitted>,
    /// What git has compared, and which of that differs.
    pub compared: BTreeMap<PathBuf, (Pair, Option<Stamp>)>,
    records: Vec<Record>,
}

fn is_added_or_deleted(pair: &Pair) -> bool {
    pair.old.is_none() || pair.new.is_none()
}

impl State {
    /// The records that are the work, each with its time.
    pub fn work(&self, question: &Question) -> impl Iterator<Item = (Record, SystemTime)> {
        self.records.iter().filter_map(move |record| {
            let time = record
                .paths()
                .filter_map(|path| self.time_of(path, question))
                .max()?;
            let is_mixed = record.paths().any(|path| self.is_mixed(path));
            let remark = record.remark.or(is_mixed.then_some(Remark::IncludesOthers));
            Some((
                Record {
                    remark,
                    ..record.clone()
                },
                time,
            ))
        })
    }

    /// The file on disk, if that is what has been compared.
    pub fn on_disk(&self, path: &Path) -> Option<&Uncommitted> {
        self.compared.get(path)?.1?;
        self.uncommitted.get(path)
    }

    fn is_mixed(&self, path: &Path) -> bool {
        let sum = &self.history.sum;
        let has_gap = |file: &Uncommitted| {
            let committed = sum.pairs.get(path);
            file.is_mixed
                || committed.is_some_and(|pair| !is_same(pair.new.as_ref(), file.pair.old.as_ref()))
        };
        sum.mixed.contains(path) || self.on_disk(path).is_some_and(has_gap)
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
    fn candidates(&self, question: &Question) -> BTreeMap<PathBuf, (Pair, Option<Stamp>)> {
        let committed = &self.history.sum.pairs;
        let mut all: BTreeMap<_, _> = committed
            .iter()
            .map(|(path, pair)| (path.clone(), (pair.clone(), None)))
            .collect();
        let is_work = |file: &Uncommitted| file.time(&question.span).is_some();
        let has_deletions = self
            .uncommitted
            .values()
            .any(|file| file.pair.new.is_none() && is_work(file));
        for (path, file) in &self.uncommitted {
            let may_be_renamed =
                has_deletions && file.pair.old.is_none() && question.span.covers(file.stamp.moved);
            if is_work(file) || may_be_renamed {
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
        let differs = |path: &&PathBuf| {
            now.get(*path) != self.compared.get(*path) || written.contains(&path.as_path())
        };
        let mut stale: HashSet<_> = now
            .keys()
            .chain(self.compared.keys())
            .filter(differs)
            .collect();

        // Any added file may be a deleted one under a new name.
        let ends = |all: &BTreeMap<PathBuf, (Pair, _)>| -> BTreeSet<_> {
            let ends = all
                .iter()
                .filter(|(_, (pair, _))| is_added_or_deleted(pair));
            ends.map(|(path, (pair, _))| (path.clone(), pair.old.is_none()))
                .collect()
        };
        let has_renames = self.records.iter().any(|record| record.from.is_some());
        let has_deletions = now.values().any(|(pair, _)| pair.new.is_none());
        if (has_renames || has_deletions) && ends(&now) != ends(&self.compared) {
            stale.extend(
                now.iter()
                    .filter(|(_, file)| is_added_or_deleted(&file.0))
                    .map(|(path, _)| path),
            );
        }
        let has_new_text = stale
            .iter()
            .any(|path| now.get(*path).is_some_and(|file| file.0.old.is_none()));
        let is_stale = |record: &Record| {
            record.paths().any(|path| stale.contains(path))
                || has_new_text && record.status() == Status::Deleted
        };

        let (outdated, mut records): (Vec<_>, _) = self.records.iter().cloned().partition(is_stale);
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
