//! Finding the commits whose change to a file another commit has taken in, as a squash does.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::delta::{Delta, Deltas};
use super::pool::{Index, Line, Pool};
use crate::app::os::git::Error;
use crate::app::today::work::compare::{Pair, Pairs, pairs_of};
use crate::app::today::work::log::{self, Detail};
use crate::app::today::work::repository::Scratch;
use crate::app::today::work::sum::is_same;

/// For one file of one commit, only so many of the latest changes to that file are tried.
const MOST_TRIED: usize = 100;
/// Fewer lines than this can be the same by chance, unless they are half of what is to be explained.
const TELLING_LINES: u64 = 10;

/// What some commits of a pool have changed, and where each change came from.
#[derive(Default)]
pub struct Sources {
    changes: BTreeMap<Index, Pairs>,
    pub deltas: Deltas,
    /// For a file, the candidates that have changed it, the oldest first.
    rivals: HashMap<PathBuf, Vec<Index>>,
    /// For a commit and a file, the commits that it has taken in, the oldest first.
    absorbed: HashMap<(Index, PathBuf), Vec<Index>>,
}

/// Changes to one file, of which each starts with the version that the next one in the list has left.
struct Run {
    commits: Vec<Index>,
    sum: Delta,
    /// The lines that it explains, less those that it has in excess.
    worth: u64,
}

impl Sources {
    /// Reads the `heirs` and the `candidates`, which they may have taken in, with all their versions.
    pub fn read(
        scratch: &Scratch,
        pool: &Pool,
        heirs: &[Index],
        candidates: &[Index],
    ) -> Result<Self, Error> {
        let wanted = heirs.iter().chain(candidates);
        let wanted: BTreeSet<_> = wanted.flat_map(|&index| pool.versions(index)).collect();
        let mut commits = Vec::new();
        for &index in &wanted {
            commits.push(pool.members[index].logged.clone());
        }
        log::add_records(scratch, &mut Vec::from_iter(&mut commits), Detail::Versions)?;
        let mut sources = Self::default();
        for (index, logged) in wanted.into_iter().zip(commits) {
            sources.changes.insert(index, pairs_of(&logged.records));
        }

        let mut by_path: HashMap<PathBuf, Vec<Index>> = HashMap::new();
        for &index in candidates {
            for path in sources.paths(index) {
                by_path.entry(path.clone()).or_default().push(index);
            }
        }
        let contested = sources.contested_paths(pool, heirs, &by_path);
        sources.deltas = sources.read_deltas(scratch, pool, &contested);
        by_path.retain(|path, _| contested.contains(path));
        sources.rivals = by_path;
        sources.absorbed = sources.find_absorbed(pool);
        Ok(sources)
    }

    /// The files that a commit has changed.
    pub fn paths(&self, index: Index) -> impl Iterator<Item = &PathBuf> {
        self.changes.get(&index).into_iter().flat_map(Pairs::keys)
    }

    pub fn change(&self, index: Index, path: &Path) -> Option<&Pair> {
        self.changes.get(&index)?.get(path)
    }

    pub fn delta(&self, index: Index, path: &Path) -> Option<&Delta> {
        self.deltas.of(self.change(index, path)?)
    }

    /// The latest candidates that have changed `path` before a commit was made.
    pub fn rivals_before(&self, index: Index, path: &Path) -> impl Iterator<Item = Index> {
        let rivals = self.rivals.get(path).into_iter().flatten().rev().copied();
        rivals.filter(move |&rival| rival < index).take(MOST_TRIED)
    }

    pub fn absorbed(&self, index: Index, path: &Path) -> &[Index] {
        let absorbed = self.absorbed.get(&(index, path.to_owned()));
        absorbed.map_or(&[], Vec::as_slice)
    }

    /// The files of the heirs that an earlier candidate has changed too, or that have another base
    /// than they had. Only their lines need to be read.
    fn contested_paths(
        &self,
        pool: &Pool,
        heirs: &[Index],
        by_path: &HashMap<PathBuf, Vec<Index>>,
    ) -> HashSet<PathBuf> {
        let mut paths = HashSet::new();
        for index in heirs.iter().flat_map(|&heir| pool.versions(heir)) {
            let predecessor = pool.members[index].predecessor;
            for (path, pair) in &self.changes[&index] {
                let former = predecessor.and_then(|former| self.change(former, path));
                let has_other_base = former.is_some_and(|former| former.old != pair.old);
                let has_rival = by_path.get(path).is_some_and(|rivals| rivals[0] < index);
                if has_other_base || has_rival {
                    paths.insert(path.clone());
                }
            }
        }
        paths
    }

    fn read_deltas(&self, scratch: &Scratch, pool: &Pool, paths: &HashSet<PathBuf>) -> Deltas {
        let mut ids = Vec::new();
        for (&index, pairs) in &self.changes {
            if pairs.keys().any(|path| paths.contains(path)) {
                ids.push(pool.members[index].logged.id.as_str());
            }
        }
        if ids.is_empty() {
            return Deltas::default();
        }
        let paths: Vec<_> = paths.iter().map(PathBuf::as_path).collect();
        // A partial clone may lack the lines. Changes with the very same versions are still found.
        Deltas::read(scratch, &ids, &paths).unwrap_or_default()
    }

    fn find_absorbed(&self, pool: &Pool) -> HashMap<(Index, PathBuf), Vec<Index>> {
        let mut absorbed = HashMap::new();
        for (&index, pairs) in &self.changes {
            let mut line = None;
            for path in pairs.keys() {
                let Some(rivals) = self.rivals.get(path).filter(|rivals| rivals[0] < index) else {
                    continue;
                };
                let line = line.get_or_insert_with(|| pool.line_of(index));
                let rivals = latest_versions(pool, rivals, index, line);
                let mut found = self.explain(pool, index, path, rivals);
                found.sort_by_key(|&source| (pool.members[source].logged.time, source));
                if !found.is_empty() {
                    absorbed.insert((index, path.clone()), found);
                }
            }
        }
        absorbed
    }

    /// Those of the `rivals` whose changes to `path` make up what a commit has gained there.
    fn explain(
        &self,
        pool: &Pool,
        index: Index,
        path: &Path,
        mut rivals: Vec<Index>,
    ) -> Vec<Index> {
        let mut pair = self.changes[&index][path].clone();
        let delta = self.deltas.of(&pair);
        let mut gain = delta.cloned().unwrap_or_default();
        let predecessor = pool.members[index].predecessor;
        if let Some(former) = predecessor.and_then(|former| self.change(former, path)) {
            gain.subtract(self.deltas.of(former).unwrap_or(&Delta::default()));
            pair.old.clone_from(&former.new);
        }
        if delta.is_none() {
            return self.path_of_versions(&pair, path, &rivals);
        }
        let mut found = Vec::new();
        while let Some(run) = self.best_run(&gain, path, &rivals) {
            gain.subtract(&run.sum);
            rivals.retain(|rival| !run.commits.contains(rival));
            found.extend(run.commits);
        }
        found
    }

    /// The rivals that lead from the old version of `pair` to its new one, if there are such.
    fn path_of_versions(&self, pair: &Pair, path: &Path, rivals: &[Index]) -> Vec<Index> {
        let mut found = Vec::new();
        let mut version = pair.new.as_ref();
        for &rival in rivals {
            let step = &self.changes[&rival][path];
            if !is_same(version, pair.old.as_ref()) && is_same(version, step.new.as_ref()) {
                found.push(rival);
                version = step.old.as_ref();
            }
        }
        if !is_same(version, pair.old.as_ref()) {
            found.clear();
        }
        found
    }

    /// The run of `rivals` that explains the most of `gain`.
    fn best_run(&self, gain: &Delta, path: &Path, rivals: &[Index]) -> Option<Run> {
        let gained_lines = gain.size();
        let mut best: Option<Run> = None;
        for (place, last) in rivals.iter().enumerate() {
            let last = &self.changes[last][path];
            // Nothing later in a run takes back what its last change has added.
            let additions = self.deltas.of(last).map(Delta::additions);
            if !additions.is_some_and(|lines| lines.within(gain).is_nearly_all()) {
                continue;
            }
            let mut commits = Vec::new();
            let mut sum = Delta::default();
            let mut version = last.new.as_ref();
            for &rival in &rivals[place..] {
                let step = &self.changes[&rival][path];
                if !is_same(version, step.new.as_ref()) {
                    continue;
                }
                version = step.old.as_ref();
                commits.push(rival);
                sum.add(self.deltas.of(step).unwrap_or(&Delta::default()));
                let overlap = sum.within(gain);
                let is_telling =
                    overlap.shared >= TELLING_LINES || 2 * overlap.shared >= gained_lines;
                let worth = overlap.shared.saturating_sub(overlap.missing);
                let is_better = worth > best.as_ref().map_or(0, |best| best.worth);
                if overlap.is_nearly_all() && is_telling && is_better {
                    best = Some(Run {
                        commits: commits.clone(),
                        sum: sum.clone(),
                        worth,
                    });
                }
            }
        }
        best
    }
}

/// Of the `rivals` that were made before the commit `index`, the last version of each that is not
/// in that commit's `line`. The newest comes first.
fn latest_versions(pool: &Pool, rivals: &[Index], index: Index, line: &Line) -> Vec<Index> {
    let mut known = HashSet::new();
    let mut latest = Vec::new();
    for &rival in rivals.iter().rev().filter(|&&rival| rival < index) {
        let member = &pool.members[rival];
        if latest.len() < MOST_TRIED && !line.has(member) && known.insert(member.identity) {
            latest.push(rival);
        }
    }
    latest
}
