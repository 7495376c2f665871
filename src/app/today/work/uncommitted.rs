//! The files that may differ from `HEAD`, found by their times and sizes alone.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::compare::Pair;
use super::records::{Blob, Fields};
use super::repository::Scratch;
use crate::app::os::git::{self, Error};
use crate::app::os::{self, path_from};

/// A file in `HEAD` and now.
pub struct Uncommitted {
    pub pair: Pair,
    pub stamp: Stamp,
}

/// What the file system says about a file. For a deleted one, it is about its folder.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Stamp {
    pub written: SystemTime,
    /// A rename changes this time, and not the other.
    pub moved: SystemTime,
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
        Some(Self {
            written,
            moved: os::moved(&stat).unwrap_or(written),
            size: stat.len(),
        })
    }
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
        let on_disk = Blob {
            mode: "100644".to_owned(),
            id: "0".to_owned(),
        };
        pairs
            .entry(path_from(name))
            .or_insert(Pair {
                old: None,
                new: None,
            })
            .new = Some(on_disk);
    }
    let stamped = |(path, pair): (PathBuf, Pair)| {
        let stamp = Stamp::of(&top.join(&path))?;
        Some((path, Uncommitted { pair, stamp }))
    };
    Ok(pairs.into_iter().filter_map(stamped).collect())
}
