//! The one rule for rewritten history: new content belongs to the day on which it first appeared.
//!
//! A commit has two kinds of sources. The [`Pool`] knows its earlier versions, from before an amend
//! or a rebase, by their author and time. [`Sources`] knows the commits that it has taken in, through
//! a fixup or a squash, by their lines. The parts of a split commit get that commit's time.
//!
//! For each commit of a branch, [`Lineage::steps`] follows the sources back to the commits that held
//! its content at the end of the days. From each of those it takes away what their own sources held
//! at the start. So a fixup of today in yesterday's commit is its 7 lines today, and the commit as it
//! was is its 30 lines yesterday.

mod candidates;
mod delta;
mod pool;
mod sources;
mod splits;

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::{Path, PathBuf};
use std::time::Duration;

use pool::{Index, Pool};
use sources::Sources;

use super::branches::Tip;
use super::change::Remark;
use super::compare::{self, Pair, Pairs};
use super::log::{self, Logged};
use super::question::{DayRange, Whitespace};
use super::records::Blob;
use super::reflog::{self, Making};
use super::repository::Scratch;
use super::sum::{Conflict, is_same, replayed};
use super::twins;
use crate::app::os::git::Error;

/// How long before a commit its sources are looked for. git keeps a reflog for as long.
const REACH: Duration = Duration::from_secs(90 * 24 * 3600);

/// Where the content of the recent commits has come from.
pub struct Lineage<'a> {
    scratch: &'a Scratch<'a>,
    days: DayRange,
    pool: Pool,
    sources: Sources,
    /// The changes, by commit and file, that a step has already counted.
    counted: HashSet<(Index, PathBuf)>,
    /// The commits that have been looked at for a step, with their earlier versions.
    listed: HashSet<Index>,
}

/// A part of the days' work that has ended up in a commit of a branch.
pub struct Step {
    /// The commit in which it was done, which may have been rewritten since.
    pub logged: Logged,
    /// Whether all that this commit has changed is work. If not, its records hold the part that is.
    pub is_whole: bool,
    /// The id under which it is listed.
    pub shown_id: String,
    /// The commits that its changes may start from: its parent, and those whose work it builds on.
    pub starts: Vec<String>,
    /// When it was made, among all steps.
    pub order: usize,
}

/// What a commit of a branch means for some days.
#[derive(Default)]
pub struct Steps {
    pub known: Vec<Step>,
    /// Whether a rewrite may have added something that cannot be told from the rest.
    pub is_doubtful: bool,
}

/// What is new in a file, beside what earlier commits had done to it.
enum Novelty {
    Known(Pair),
    /// The whole change, from which the earlier ones cannot be taken out.
    Mixed(Pair),
}

impl<'a> Lineage<'a> {
    /// For the `recent` commits of the `tips`, which are those that were committed in the days or later.
    pub fn read(
        scratch: &'a Scratch<'a>,
        tips: &[&Tip],
        recent: &[&Logged],
        days: DayRange,
    ) -> Result<Self, Error> {
        // The first work tree is named last, since its reflog has the finest order.
        let names: Vec<_> = tips.iter().rev().flat_map(|tip| tip.reflogs()).collect();
        let reflog = reflog::read(&scratch.repository.top, &names);
        let reflog_ids: HashSet<_> = reflog.iter().map(|entry| &entry.id).collect();
        let mut start = days.first.start().checked_sub(REACH);
        for logged in recent {
            if reflog_ids.contains(&logged.id) {
                start = start.min(Some(logged.time));
            }
        }
        let heads = tips.iter().filter_map(|tip| tip.commit.as_ref());
        let start = start.unwrap_or(std::time::UNIX_EPOCH);
        let log = log::since(scratch, start, heads.chain(reflog_ids))?;
        let patches = twins::patches_of_runs(scratch, &log);
        let mut pool = Pool::new(log, &reflog, &patches);

        let candidates = candidates::find(&pool, tips, recent, days);
        let mut heirs = Vec::new();
        for index in recent.iter().filter_map(|logged| pool.index_of(&logged.id)) {
            let member = &pool.members[index];
            let reach_start = member.logged.time.checked_sub(REACH);
            let is_in_reach = reach_start.is_none_or(|time| days.ends_after(time));
            let may_have_absorbed = !candidates.is_empty() && !member.logged.is_merge();
            if is_in_reach && (member.predecessor.is_some() || may_have_absorbed) {
                heirs.push(index);
            }
        }
        let candidates = if heirs.is_empty() { &[] } else { &*candidates };
        let sources = Sources::read(scratch, &pool, &heirs, candidates)?;
        for split in splits::find(&pool, &sources, &heirs) {
            for part in split.parts {
                pool.backdate(part, pool.made(split.whole));
            }
        }
        Ok(Self {
            scratch,
            days,
            sources,
            pool,
            counted: HashSet::new(),
            listed: HashSet::new(),
        })
    }

    /// The work of the days in one of the recent commits. What an earlier call has given is left out.
    pub fn steps(&mut self, heir: &Logged) -> Result<Steps, Error> {
        let Some(index) = self.pool.index_of(&heir.id) else {
            return Ok(Steps::default());
        };
        let mut steps = Steps {
            known: Vec::new(),
            is_doubtful: self.lacks_first_version(index),
        };
        for (holder, paths) in self.holders_at_end(index) {
            if self.days.starts_after(self.pool.made(holder)) {
                continue;
            }
            let Some(changes) = self.new_changes(holder, &paths) else {
                steps.is_doubtful = true;
                continue;
            };
            if let Some(mut step) = self.step(holder, changes)? {
                if self.pool.versions(index).any(|version| version == holder) {
                    step.shown_id.clone_from(&heir.id);
                    step.logged.subject.clone_from(&heir.subject);
                }
                if self.days.starts_after(step.logged.time) {
                    step.logged = step.logged.into_amend();
                }
                steps.known.push(step);
            }
            for path in paths {
                self.count(holder, &path);
            }
            self.listed.extend(self.pool.versions(holder));
        }
        Ok(steps)
    }

    /// Whether the user has rewritten a commit across an end of the days, from a version that is lost.
    fn lacks_first_version(&self, index: Index) -> bool {
        let oldest = &self.pool.members[self.pool.first_version(index)];
        let logged = &oldest.logged;
        let has_crossed = self.days.covers(logged.time) != self.days.covers(logged.committed);
        let may_be_edited = match oldest.making {
            Some(Making::New | Making::Copied) => false,
            Some(Making::Edited) => true,
            Some(Making::Unknown) | None => {
                logged.committer.has_one_of(&self.scratch.repository.emails)
            }
        };
        has_crossed && may_be_edited
    }

    /// The commits that held the content of a commit at the end of the days, each with its files.
    fn holders_at_end(&self, index: Index) -> BTreeMap<Index, BTreeSet<PathBuf>> {
        let is_old = |commit| self.days.ends_after(self.pool.made(commit));
        let mut holders: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
        if let Some(version) = self.pool.versions(index).find(|&version| is_old(version)) {
            holders.insert(version, BTreeSet::new());
        }
        for version in self.pool.versions(index) {
            for path in self.sources.paths(version) {
                for holder in self.holders(index, path, &is_old) {
                    holders.entry(holder).or_default().insert(path.clone());
                }
            }
        }
        holders
    }

    /// The nearest commits behind a change to `path` for which `is_old` holds, in their order.
    fn holders(&self, index: Index, path: &Path, is_old: &impl Fn(Index) -> bool) -> Vec<Index> {
        let mut holders = Vec::new();
        let mut visited = HashSet::new();
        let mut waiting = vec![index];
        while let Some(commit) = waiting.pop() {
            if !visited.insert(commit) {
                continue;
            }
            if is_old(commit) {
                holders.push(commit);
            } else {
                waiting.extend(self.sources.absorbed(commit, path).iter().rev());
                waiting.extend(self.pool.members[commit].predecessor);
            }
        }
        holders
    }

    /// Takes note that a change, and so all that it has come from, is counted.
    fn count(&mut self, index: Index, path: &Path) {
        let mut waiting = vec![index];
        while let Some(commit) = waiting.pop() {
            if self.counted.insert((commit, path.to_owned())) {
                waiting.extend(self.sources.absorbed(commit, path));
                waiting.extend(self.pool.members[commit].predecessor);
            }
        }
    }

    /// What a commit has done to `paths` that is new in the days. `None` if that cannot be told.
    fn new_changes(&self, index: Index, paths: &BTreeSet<PathBuf>) -> Option<Changes> {
        let mut changes = Changes {
            is_whole: self.sources.paths(index).all(|path| paths.contains(path))
                && !self.days.starts_after(self.pool.members[index].logged.time),
            ..Changes::default()
        };
        let mut reverted = None;
        for path in paths {
            let is_old = |commit| {
                self.days.starts_after(self.pool.made(commit))
                    || self.counted.contains(&(commit, path.clone()))
            };
            let mut earlier = self.holders(index, path, &is_old);
            earlier.retain(|&commit| self.sources.change(commit, path).is_some());
            let change = self.sources.change(index, path).cloned();
            let Some(&first) = earlier.first() else {
                changes
                    .pairs
                    .extend(change.map(|pair| (path.clone(), pair)));
                continue;
            };
            changes.is_whole = false;
            changes.earlier.extend(&earlier);
            if first == index {
                continue;
            }
            let pair = match change {
                Some(pair) => pair,
                None => self.untouched(index, first, path, &mut reverted)?,
            };
            let pair = match self.novelty(index, path, pair, &earlier)? {
                Novelty::Known(pair) => pair,
                Novelty::Mixed(pair) => {
                    changes.mixed.insert(path.clone());
                    pair
                }
            };
            changes.pairs.insert(path.clone(), pair);
        }
        Some(changes)
    }

    /// A file that the commit `former` has changed and the commit `index` has not, as it is in the
    /// latter. `differences` keeps what git has said of the two.
    fn untouched(
        &self,
        index: Index,
        former: Index,
        path: &Path,
        differences: &mut Option<(Index, Pairs)>,
    ) -> Option<Pair> {
        if differences
            .as_ref()
            .is_none_or(|(compared, _)| *compared != former)
        {
            let [old, new] = [former, index].map(|commit| &self.pool.members[commit].logged.id);
            let records = log::between(self.scratch, old, new).ok()?;
            *differences = Some((former, compare::pairs_of(&records)));
        }
        let (_, pairs) = differences.as_ref()?;
        let pair = pairs.get(path).or(self.sources.change(former, path))?;
        Some(Pair {
            old: pair.new.clone(),
            new: pair.new.clone(),
        })
    }

    /// `pair` as it would be on top of the `earlier` changes. `None` if the commit's own earlier
    /// version cannot be put there, as when its file has been renamed below it.
    fn novelty(&self, index: Index, path: &Path, pair: Pair, earlier: &[Index]) -> Option<Novelty> {
        let is_explained = self.is_explained(&pair, path, earlier);
        let nothing = Novelty::Known(Pair {
            old: pair.new.clone(),
            new: pair.new.clone(),
        });
        let mut old: Option<Blob> = pair.old.clone();
        for &commit in earlier {
            let change = self.sources.change(commit, path)?;
            let is_own_version = self.pool.versions(index).any(|version| version == commit);
            // This is a plain rebase, which needs no merge to tell.
            if is_own_version && is_explained && !is_same(old.as_ref(), change.old.as_ref()) {
                return Some(nothing);
            }
            // As in a merge, how a conflict was resolved is the work of the one who did it.
            let conflict = if is_own_version {
                Conflict::KeepBoth
            } else {
                Conflict::Fail
            };
            old = match replayed(self.scratch, old.as_ref(), change, conflict) {
                Ok(version) => version,
                Err(_) if is_own_version => return None,
                Err(_) if is_explained => return Some(nothing),
                Err(_) => return Some(Novelty::Mixed(pair)),
            };
        }
        Some(Novelty::Known(Pair { old, new: pair.new }))
    }

    /// Whether `pair` adds and removes the same lines as the `earlier` changes do together.
    fn is_explained(&self, pair: &Pair, path: &Path, earlier: &[Index]) -> bool {
        let Some(mut rest) = self.sources.deltas.of(pair).cloned() else {
            return false;
        };
        for &commit in earlier {
            if let Some(delta) = self.sources.delta(commit, path) {
                rest.subtract(delta);
            }
        }
        rest.size() == 0
    }

    /// `None` for another version of a commit that brings nothing new. A commit whose lines have
    /// counted in its squash is still listed.
    fn step(&self, index: Index, mut changes: Changes) -> Result<Option<Step>, Error> {
        let mut logged = self.pool.members[index].logged.clone();
        if !changes.is_whole {
            changes
                .pairs
                .retain(|_, pair| !is_same(pair.old.as_ref(), pair.new.as_ref()));
            logged.records = compare::records(self.scratch, changes.pairs, Whitespace::Counts)?;
            for record in &mut logged.records {
                if changes.mixed.contains(&record.path) {
                    record.remark = Some(Remark::IncludesOthers);
                }
            }
            let is_listed = self
                .pool
                .versions(index)
                .any(|version| self.listed.contains(&version));
            if (is_listed || self.days.starts_after(logged.time)) && logged.records.is_empty() {
                return Ok(None);
            }
        }
        let mut starts = Vec::from_iter(logged.parents.first().cloned());
        for &commit in changes.earlier.iter().rev() {
            starts.push(self.pool.members[commit].logged.id.clone());
        }
        Ok(Some(Step {
            shown_id: logged.id.clone(),
            logged,
            starts,
            is_whole: changes.is_whole,
            order: index,
        }))
    }
}

/// What is new in one commit.
#[derive(Default)]
struct Changes {
    pairs: Pairs,
    /// The files whose pairs hold earlier work too.
    mixed: HashSet<PathBuf>,
    /// Whether this is all that the commit has changed.
    is_whole: bool,
    /// The commits whose changes have been taken away from it.
    earlier: BTreeSet<Index>,
}
