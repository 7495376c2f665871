//! The files that may differ from `HEAD`, found by their times and sizes alone.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::compare::Pair;
use super::log;
use super::question::Question;
use super::records::{Blob, Fields};
use super::repository::Scratch;
use crate::app::os::git::{self, Error};
use crate::app::os::{self, path_from};

/// A file in `HEAD` and now.
pub struct Uncommitted {
    pub pair: Pair,
    pub stamp: Stamp,
    /// Whether a merge that is not finished has changed it too.
    pub is_in_merge: bool,
}

impl Uncommitted {
    /// When it was changed. A new mode and a move leave the time of the last writing as it was.
    pub fn time(&self, question: Question) -> Option<SystemTime> {
        let Stamp {
            written,
            moved,
            was_moved_in,
            ..
        } = self.stamp;
        let counts_from_move = match (&self.pair.old, &self.pair.new) {
            (Some(old), Some(new)) => old.mode != new.mode,
            (None, _) => was_moved_in,
            _ => false,
        };
        let is_moved_then =
            counts_from_move && question.covers(moved) && moved < question.last.end();
        if question.covers(written) {
            Some(written)
        } else {
            is_moved_then.then_some(moved)
        }
    }
}

/// What the file system says about a file. For a deleted one, it is about its folder.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Stamp {
    pub written: SystemTime,
    /// A rename changes this time, and not the other.
    pub moved: SystemTime,
    was_moved_in: bool,
    size: u64,
}

impl Stamp {
    fn of(path: &Path) -> Option<Self> {
        // A submodule changes when its `HEAD` does.
        let control = path.is_dir().then(|| git::control_folder(path)).flatten();
        let path = control.as_deref().unwrap_or(path);
        let stat = path
            .ancestors()
            .find_map(|path| path.symlink_metadata().ok())?;
        let written = stat.modified().ok()?;
        let moved = os::moved(&stat).unwrap_or(written);
        // `touch -d` and `cp -a` set that time too, but only a move changes the folder with it.
        let folder_has_changed = || {
            const SAME_CALL: Duration = Duration::from_micros(200);
            let time = path
                .parent()
                .and_then(|folder| folder.metadata().ok()?.modified().ok());
            time.is_some_and(|time| time + SAME_CALL >= moved)
        };
        let is_older = stat.created().ok().is_none_or(|created| created < moved);
        Some(Self {
            written,
            moved,
            was_moved_in: moved > written && is_older && folder_has_changed(),
            size: stat.len(),
        })
    }
}

/// The files that the other side of an unfinished merge has changed.
fn brought_by_merge(scratch: &Scratch, head: &str) -> HashSet<PathBuf> {
    let find = || {
        let control = git::control_folder(&scratch.repository.top)?;
        let theirs = std::fs::read_to_string(control.join("MERGE_HEAD")).ok()?;
        let theirs = theirs
            .lines()
            .next()
            .filter(|id| id.bytes().all(|digit| digit.is_ascii_hexdigit()))?;
        let base = scratch.line(&["merge-base", head, theirs]).ok()??;
        log::between(scratch, &base, theirs).ok()
    };
    find()
        .into_iter()
        .flatten()
        .map(|record| record.path)
        .collect()
}

/// The staged, unstaged and untracked files at or below `paths`, which start at the top.
pub fn find(
    scratch: &Scratch,
    head: Option<&str>,
    paths: &[&Path],
) -> Result<BTreeMap<PathBuf, Uncommitted>, Error> {
    let top = &scratch.repository.top;
    let head = scratch.tree_or_empty(head)?;
    let arguments = [
        "diff-index",
        "--raw",
        "-z",
        "--ignore-submodules=dirty",
        &head,
        "--",
    ];
    let mut tracked = scratch.reading_real_index(&arguments)?;
    // This one needs the user's ignore rules, and reads no content.
    let mut untracked = git::command(top);
    untracked.args(["ls-files", "-z", "--others", "--exclude-standard", "--"]);
    let paths: &Vec<_> = &paths.iter().map(|path| git::path(path)).collect();
    let (tracked, untracked) = git::beside(
        || git::run(tracked.args(paths), &[]),
        || git::run(untracked.args(paths), &[]),
    );

    let records = Fields::new(&tracked?).records();
    let mut pairs: BTreeMap<_, Pair> = records
        .iter()
        .map(|record| (record.path.clone(), record.into()))
        .collect();
    // What ends in a slash is another repository.
    for name in git::records(&untracked?).filter(|name| !name.ends_with(b"/")) {
        pairs
            .entry(path_from(name))
            .or_insert(Pair {
                old: None,
                new: None,
            })
            .new = Blob::new("100644", "0");
    }
    let merged = brought_by_merge(scratch, &head);
    pairs.retain(|path, pair| {
        !merged.contains(path) || pair.new.as_ref().is_some_and(Blob::is_on_disk_only)
    });
    let stamped = |(path, pair): (PathBuf, Pair)| {
        let stamp = Stamp::of(&top.join(&path))?;
        let is_in_merge = merged.contains(&path);
        Some((
            path,
            Uncommitted {
                pair,
                stamp,
                is_in_merge,
            },
        ))
    };
    Ok(pairs.into_iter().filter_map(stamped).collect())
}
