//! The branches and the work trees of a repository, in the order in which they claim commits.

use std::path::{Path, PathBuf};

use super::question::Branches;
use super::repository::Repository;
use crate::app::os::git::{self, Error};

/// A branch, or a work tree that is on none.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Tip {
    pub branch: Option<String>,
    /// Nothing, before the first commit.
    pub commit: Option<String>,
    /// The top of the work tree that has it checked out.
    pub top: Option<PathBuf>,
}

/// What is checked out at `top`.
fn checked_out(top: &Path) -> Result<Tip, Error> {
    let commit = git::lookup(top, &["rev-parse", "--quiet", "--verify", "HEAD"])?;
    let control = git::control_folder(top).ok_or(Error::NoWorkTree)?;
    let head = std::fs::read_to_string(control.join("HEAD")).unwrap_or_default();
    Ok(Tip {
        branch: head
            .trim()
            .strip_prefix("ref: refs/heads/")
            .map(str::to_owned),
        commit: commit.map(|id| id.trim().to_owned()),
        top: Some(top.to_owned()),
    })
}

/// The tops of its other work trees, as far as they are still there.
fn other_tops(repository: &Repository) -> Vec<PathBuf> {
    let mut pointers = vec![repository.common.clone()];
    let linked = repository.common.join("worktrees").read_dir();
    for entry in linked.into_iter().flatten().flatten() {
        let pointer = std::fs::read_to_string(entry.path().join("gitdir"));
        pointers.extend(pointer.map(|pointer| entry.path().join(pointer.trim())));
    }
    let top = |pointer: PathBuf| {
        let pointer = dunce::canonicalize(pointer).ok()?;
        Some(
            pointer
                .parent()
                .filter(|top| top.join(".git") == pointer)?
                .to_owned(),
        )
    };
    let tops = pointers.into_iter().filter_map(top);
    tops.filter(|top| *top != *repository.top).collect()
}

/// The work tree that holds the root comes first, then those inside the root, the others, and the
/// branches. Of these the older go first, since a branch that builds on another is the newer one.
pub fn tips(repository: &Repository, branches: Branches) -> Result<Vec<Tip>, Error> {
    let root = &repository.root;
    let mut tips = vec![checked_out(&repository.top)?];
    for top in other_tops(repository) {
        if branches == Branches::All || top.starts_with(root) || root.starts_with(&top) {
            tips.extend(checked_out(&top));
        }
    }
    tips.sort_by_cached_key(|tip| {
        let top = tip.top.clone().unwrap_or_default();
        let is_holder = git::work_tree(root) == Some(&top);
        (!is_holder, !top.starts_with(root), top)
    });
    if branches == Branches::CheckedOut {
        return Ok(tips);
    }
    let format = "--format=%(objectname) %(refname:lstrip=2)";
    let list = git::output(
        &repository.top,
        &["for-each-ref", "--sort=committerdate", format, "refs/heads"],
    )?;
    let list = String::from_utf8_lossy(&list);
    let mut others: Vec<_> = list
        .lines()
        .filter_map(|line| line.split_once(' '))
        .collect();
    others.retain(|(_, name)| tips.iter().all(|tip| tip.branch.as_deref() != Some(name)));
    others.sort_by_key(|(_, name)| !matches!(*name, "main" | "master"));
    tips.extend(others.into_iter().map(|(id, name)| Tip {
        branch: Some(name.to_owned()),
        commit: Some(id.to_owned()),
        top: None,
    }));
    Ok(tips)
}
