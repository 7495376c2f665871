//! The day's work in one repository, kept current at the cost of what has changed.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use super::change::{Change, Status};
use super::compare::{self, Pair, Pairs, Patch};
use super::history::{Authors, History, Period, Question};
use super::records::Record;
use super::repository::{Repository, Scratch};
use super::summary::Summary;
use super::uncommitted::{self, Stamp, Uncommitted};
use crate::app::os::git::{self, Error};

/// With more paths than this, looking at everything is quicker than naming them.
const MOST_PATHS: usize = 100;

/// What is known of one repository.
pub struct Tracker {
    repository: Repository,
    question: Question,
    state: State,
}

/// The part of a tracker that changes.
#[derive(Default)]
struct State {
    head: Option<String>,
    history: History,
    uncommitted: BTreeMap<PathBuf, Uncommitted>,
    /// What git has compared, and which of that differs.
    compared: BTreeMap<PathBuf, (Pair, Option<Stamp>)>,
    records: Vec<Record>,
}

impl Tracker {
    pub fn new(top: &Path, root: &Path, question: Question) -> Result<Self, Error> {
        let repository = Repository::open(top, root)?;
        if question.authors == Authors::Me && repository.email.is_none() {
            return Err(Error::NoIdentity);
        }
        let mut tracker = Self {
            repository,
            question,
            state: State::default(),
        };
        tracker.look_at_all()?;
        Ok(tracker)
    }

    /// Takes in a commit, a checkout, or anything else.
    pub fn look_at_all(&mut self) -> Result<(), Error> {
        let Self {
            repository,
            question,
            state,
        } = self;
        let head = repository.head()?;
        let scratch = repository.scratch()?;
        let read_history = || History::read(&scratch, head.as_deref(), *question);
        let (history, uncommitted) = git::beside(
            || (head != state.head).then(read_history).transpose(),
            || match question.period {
                Period::Today => {
                    uncommitted::find(&scratch, head.as_deref(), &[repository.scope()])
                }
                Period::Earlier => Ok(BTreeMap::new()),
            },
        );
        state.uncommitted = uncommitted?;
        if let Some(history) = history? {
            state.history = history;
        }
        state.head = head;
        state.compare(&scratch, question.day.start(), &[])
    }

    /// Takes in changes to the files or folders at these absolute paths.
    pub fn look_at(&mut self, paths: &[&Path]) -> Result<(), Error> {
        if self.question.period == Period::Earlier {
            return Ok(());
        }
        if paths.len() > MOST_PATHS {
            return self.look_at_all();
        }
        let Self {
            repository,
            question,
            state,
        } = self;
        let paths: Vec<_> = paths
            .iter()
            .flat_map(|path| path.strip_prefix(&repository.top))
            .collect();
        let scratch = repository.scratch()?;
        let found = uncommitted::find(&scratch, state.head.as_deref(), &paths)?;
        state
            .uncommitted
            .retain(|known, _| !paths.iter().any(|path| known.starts_with(path)));
        state.uncommitted.extend(found);
        state.compare(&scratch, question.day.start(), &paths)
    }

    pub fn summary(&self) -> Summary {
        let Self {
            repository, state, ..
        } = self;
        let change = |(record, time): (&Record, _)| Arc::new(record.change(repository, time));
        let cut_off = "this clone is shallow, so what its oldest commit changed is not known";
        Summary {
            head: state.head.clone(),
            changes: self.of_the_day().map(change).collect(),
            commits: state.history.commits.clone(),
            caveat: state.history.is_cut_off.then_some(cut_off),
            ..Summary::new(&repository.top, repository.place())
        }
    }

    /// The changes that `is_wanted` picks, as a patch.
    pub fn patch(
        &self,
        purpose: Patch,
        is_wanted: impl Fn(&Change) -> bool,
    ) -> Result<Vec<u8>, Error> {
        let wanted = self
            .of_the_day()
            .filter(|(file, time)| is_wanted(&file.change(&self.repository, *time)));
        let paths = wanted.flat_map(|(record, _)| record.paths());
        let pairs =
            paths.filter_map(|path| Some((path.clone(), self.state.compared.get(path)?.0.clone())));
        compare::patch(&self.repository.scratch()?, &pairs.collect(), purpose)
    }

    /// The records that are the day's work, each with its time.
    fn of_the_day(&self) -> impl Iterator<Item = (&Record, SystemTime)> {
        let start = self.question.day.start();
        self.state.records.iter().filter_map(move |record| {
            let time = record
                .paths()
                .filter_map(|path| self.state.time_of(path, start))
                .max()?;
            Some((record, time))
        })
    }
}

fn is_added_or_deleted(pair: &Pair) -> bool {
    pair.old.is_none() || pair.new.is_none()
}

impl State {
    /// When a file was last written or committed, if that was from `start` on.
    fn time_of(&self, path: &Path, start: SystemTime) -> Option<SystemTime> {
        let written = self.uncommitted.get(path).map(|file| file.stamp.written);
        let committed = self.history.times.get(path).copied();
        let by_older_commits = self.history.pairs.contains_key(path).then_some(start);
        written
            .filter(|time| *time >= start)
            .max(committed)
            .or(by_older_commits)
    }

    /// Each file that may be the day's work, at the day's base and now.
    fn candidates(&self, start: SystemTime) -> BTreeMap<PathBuf, (Pair, Option<Stamp>)> {
        let committed = self.history.pairs.iter();
        let mut all: BTreeMap<_, _> = committed
            .map(|(path, pair)| (path.clone(), (pair.clone(), None)))
            .collect();
        let is_of_the_day = |path: &Path| self.time_of(path, start).is_some();
        let has_deletions = self
            .uncommitted
            .iter()
            .any(|(path, file)| file.pair.new.is_none() && is_of_the_day(path));
        for (path, Uncommitted { pair, stamp }) in &self.uncommitted {
            let may_be_renamed = has_deletions && pair.old.is_none() && stamp.moved >= start;
            if is_of_the_day(path) || may_be_renamed {
                let old = self.history.pairs.get(path).unwrap_or(pair).old.clone();
                all.insert(
                    path.clone(),
                    (
                        Pair {
                            old,
                            new: pair.new.clone(),
                        },
                        Some(*stamp),
                    ),
                );
            }
        }
        all.retain(|_, (pair, _)| pair.old != pair.new);
        all
    }

    /// Brings the records up to date. `written` have changed, whatever their stamps say.
    fn compare(
        &mut self,
        scratch: &Scratch,
        start: SystemTime,
        written: &[&Path],
    ) -> Result<(), Error> {
        let now = self.candidates(start);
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
        records.extend(compare::records(scratch, &pairs)?);
        records.sort_by(|one, other| one.path.cmp(&other.path));
        self.records = records;
        self.compared = now;
        Ok(())
    }
}
