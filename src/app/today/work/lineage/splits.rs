//! Finding the commits over which the change to a file has been spread, as by `git reset` and `git add -p`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use super::delta::Delta;
use super::pool::{Index, Pool};
use super::sources::Sources;

/// A commit, and the later ones that together make the same changes.
pub struct Split {
    pub whole: Index,
    pub parts: BTreeSet<Index>,
}

/// The splits from which any of the `heirs` have come.
pub fn find(pool: &Pool, sources: &Sources, heirs: &[Index]) -> Vec<Split> {
    let mut parts_by_whole: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for &heir in heirs {
        let part = pool.first_version(heir);
        if let Some(whole) = whole_of(pool, sources, part) {
            parts_by_whole.entry(whole).or_default().insert(part);
        }
    }
    let mut splits = Vec::new();
    for (whole, parts) in parts_by_whole {
        let split = Split { whole, parts };
        if split.adds_up(sources) {
            splits.push(split);
        }
    }
    splits
}

/// The files in which a commit has taken in no other.
fn unexplained_paths(sources: &Sources, index: Index) -> impl Iterator<Item = &PathBuf> {
    let paths = sources.paths(index);
    paths.filter(move |path| sources.absorbed(index, path).is_empty())
}

/// The first commit, apart from its ancestors, that has made all the changes of `part`.
fn whole_of(pool: &Pool, sources: &Sources, part: Index) -> Option<Index> {
    let path = unexplained_paths(sources, part).next()?;
    let mut wholes = Vec::new();
    for rival in sources.rivals_before(part, path) {
        if holds(sources, rival, part) {
            wholes.push(rival);
        }
    }
    if wholes.is_empty() {
        return None;
    }
    let line = pool.line_of(part);
    wholes.retain(|&whole| !line.has(&pool.members[whole]));
    wholes.into_iter().min()
}

fn holds(sources: &Sources, whole: Index, part: Index) -> bool {
    sources.paths(part).all(
        |path| match (sources.delta(part, path), sources.delta(whole, path)) {
            (Some(some), Some(all)) => some.within(all).is_nearly_all(),
            _ => sources.change(part, path) == sources.change(whole, path),
        },
    )
}

impl Split {
    /// A few lines may be in another commit by chance. All of its lines in a file, and no more, are not.
    fn adds_up(&self, sources: &Sources) -> bool {
        let mut paths = BTreeSet::new();
        for &part in &self.parts {
            paths.extend(unexplained_paths(sources, part));
        }
        paths.into_iter().all(|path| {
            let mut sum = Delta::default();
            for delta in self
                .parts
                .iter()
                .filter_map(|&part| sources.delta(part, path))
            {
                sum.add(delta);
            }
            sources.delta(self.whole, path) == Some(&sum)
        })
    }
}
