//! The repositories that a scan does not enter, so that they can at least be named.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::path::{Path, PathBuf};

use crate::app::os::git;
use crate::app::view::display;

/// In an ignored folder, repositories are looked for this many folders down.
const DEEPEST: usize = 2;
/// No more of its folders than this are looked at, since it may be a `node_modules`.
const MOST_FOLDERS: usize = 256;

/// A repository below the root that is not scanned.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct LeftOut {
    /// Relative to the root.
    pub path: PathBuf,
    pub reason: Reason,
}

/// Why a repository is not scanned.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reason {
    /// The repository around it ignores it.
    Ignored,
    Link,
}

impl LeftOut {
    /// Those at or below an ignored folder.
    pub(super) fn in_ignored(root: &Path, folder: PathBuf) -> Vec<Self> {
        let mut found = Vec::new();
        let mut waiting = VecDeque::from([(folder, 0)]);
        let mut room = MOST_FOLDERS;
        while let Some((path, depth)) = waiting.pop_front() {
            let absolute = root.join(&path);
            if git::is_top(&absolute) {
                // A linked work tree is listed with the other branches of its repository.
                if git::linked_name(&absolute).is_none() {
                    let reason = Reason::Ignored;
                    found.push(Self { path, reason });
                }
                continue;
            }
            if depth == DEEPEST || room == 0 {
                continue;
            }
            for entry in absolute.read_dir().into_iter().flatten().flatten() {
                if room > 0 && entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                    waiting.push_back((path.join(entry.file_name()), depth + 1));
                    room -= 1;
                }
            }
        }
        found
    }

    /// The one that a link leads to, unless that lies in the root or around it.
    pub(super) fn behind_link(root: &Path, path: PathBuf) -> Option<Self> {
        let link = root.join(&path);
        if !git::is_top(&link) {
            return None;
        }
        let target = dunce::canonicalize(link).ok()?;
        if target.starts_with(root) || root.starts_with(&target) {
            return None;
        }
        Some(Self {
            path,
            reason: Reason::Link,
        })
    }
}

/// The paths that are left out for each reason that has any.
pub fn by_reason(all: &BTreeSet<LeftOut>) -> BTreeMap<Reason, Vec<&Path>> {
    let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for LeftOut { path, reason } in all {
        groups.entry(*reason).or_default().push(path.as_path());
    }
    groups
}

/// A sentence that names some of the `paths`.
pub fn sentence(reason: Reason, paths: &[&Path]) -> String {
    const MOST_NAMED: usize = 3;
    let named = paths.iter().take(MOST_NAMED);
    let mut names = Vec::from_iter(named.map(|path| display::path(path))).join(", ");
    if paths.len() > MOST_NAMED {
        names += &format!(" and {} more", paths.len() - MOST_NAMED);
    }
    let kind = match (reason, paths.len()) {
        (Reason::Ignored, 1) => "an ignored repository",
        (Reason::Ignored, _) => "ignored repositories",
        (Reason::Link, 1) => "a link to a repository",
        (Reason::Link, _) => "links to repositories",
    };
    format!("left out: {names} ({kind})")
}
