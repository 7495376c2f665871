//! The files that may differ from `HEAD`, found by their times and sizes alone.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::branches::{Tip, Unfinished};
use super::compare::{Pair, Pairs, pairs_of};
use super::log;
use super::question::Span;
use super::records::{Blob, Fields};
use super::repository::Scratch;
use super::sum::{Conflict, is_same, replayed};
use crate::app::os::git::{self, Error};
use crate::app::os::{self, path_from};

/// A file in `HEAD` and now.
pub struct Uncommitted {
    pub pair: Pair,
    pub stamp: Stamp,
    /// Whether it holds what an unfinished merge, rebase or cherry-pick has brought in.
    pub is_mixed: bool,
}

impl Uncommitted {
    /// When it was changed. A new mode and a move leave the time of the last writing as it was.
    pub fn time(&self, span: &Span) -> Option<SystemTime> {
        let Span::Days(days) = span else {
            return Some(self.stamp.written);
        };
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
        let is_moved_then = counts_from_move && days.covers(moved) && moved < days.last.end();
        if days.covers(written) {
            Some(written)
        } else if is_moved_then {
            Some(moved)
        } else {
            None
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
        let control = if path.is_dir() {
            git::control_folder(path)
        } else {
            None
        };
        let path = control.as_deref().unwrap_or(path);
        let stat = path
            .ancestors()
            .find_map(|path| path.symlink_metadata().ok())?;
        let written = stat.modified().ok()?;
        let moved = os::moved(&stat).unwrap_or(written);
        let is_older = stat.created().ok().is_none_or(|created| created < moved);
        Some(Self {
            written,
            moved,
            // `touch -d` and `cp -a` set that time too, but only a move changes the folder with it.
            was_moved_in: moved > written && is_older && has_folder_changed_since(path, moved),
            size: stat.len(),
        })
    }
}

fn has_folder_changed_since(file: &Path, time: SystemTime) -> bool {
    const SAME_CALL: Duration = Duration::from_micros(200);
    let changed = file
        .parent()
        .and_then(|folder| folder.metadata().ok()?.modified().ok());
    changed.is_some_and(|changed| changed + SAME_CALL >= time)
}

/// The changes that git is in the middle of bringing into a work tree.
fn brought_in(scratch: &Scratch, tip: &Tip) -> Option<Pairs> {
    let (base, theirs) = match tip.unfinished.as_ref()? {
        Unfinished::Merge(theirs) => {
            let base = scratch.line(&["merge-base", tip.commit.as_ref()?, theirs]);
            (base.ok()??, theirs)
        }
        Unfinished::CherryPick(theirs) | Unfinished::Rebase(theirs) => {
            (format!("{theirs}^"), theirs)
        }
    };
    Some(pairs_of(&log::between(scratch, &base, theirs).ok()?))
}

/// The staged, unstaged and untracked files at or below `paths`, which start at the top.
pub fn find(
    scratch: &Scratch,
    tip: &Tip,
    span: &Span,
    paths: &[&Path],
) -> Result<BTreeMap<PathBuf, Uncommitted>, Error> {
    let top = &scratch.repository.top;
    let head = scratch.tree_or_empty(tip.commit.as_deref())?;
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

    let mut pairs = pairs_of(&Fields::new(&tracked?).records());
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

    // What is being brought in is older work. A branch is compared with its base as it is.
    let brought = match span {
        Span::Days(_) => brought_in(scratch, tip).unwrap_or_default(),
        Span::Branch(_) => Pairs::new(),
    };
    let mut files = BTreeMap::new();
    for (path, mut pair) in pairs {
        let mut is_mixed = false;
        if let Some(change) = brought.get(&path) {
            match replayed(scratch, pair.old.as_ref(), change, Conflict::Fail) {
                Ok(version) => pair.old = version,
                Err(_) => is_mixed = true,
            }
        }
        if !is_same(pair.old.as_ref(), pair.new.as_ref())
            && let Some(stamp) = Stamp::of(&top.join(&path))
        {
            let file = Uncommitted {
                pair,
                stamp,
                is_mixed,
            };
            files.insert(path, file);
        }
    }
    Ok(files)
}
