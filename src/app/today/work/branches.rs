//! The branches and the work trees of a repository, in the order in which they claim commits.
//!
//! References are asked of git, since a repository may keep them in files or in a reftable.

use std::path::{Path, PathBuf};

use super::log::time_of;
use super::question::{Base, Branches, Question, Span};
use super::repository::Repository;
use crate::app::os::git::{self, Error};

/// A branch, or a work tree that is on none.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Tip {
    pub branch: Option<String>,
    /// `None` before the first commit.
    pub commit: Option<String>,
    /// The top of the work tree that has it checked out.
    pub top: Option<PathBuf>,
    pub is_remote: bool,
    pub unfinished: Option<Unfinished>,
    /// The newest stash, which all work trees share.
    pub stash: Option<String>,
}

/// What git has stopped in the middle of, with the commit that it is bringing in.
#[derive(Clone, PartialEq, Eq)]
pub enum Unfinished {
    Merge(String),
    CherryPick(String),
    Rebase(String),
}

impl Tip {
    /// The full names under which git keeps its reflogs.
    pub fn reflogs(&self) -> Vec<String> {
        let folder = if self.is_remote { "remotes" } else { "heads" };
        let mut names = Vec::new();
        if let Some(branch) = &self.branch {
            names.push(format!("refs/{folder}/{branch}"));
        }
        if let Some(top) = &self.top {
            names.push(match git::linked_name(top) {
                Some(name) => format!("worktrees/{name}/HEAD"),
                None => "main-worktree/HEAD".to_owned(),
            });
        }
        names
    }
}

/// The commit that each of these names stands for in the work tree at `top`, if any.
fn resolve<const N: usize>(top: &Path, names: [&str; N]) -> Result<[Option<String>; N], Error> {
    let lines = names.map(|name| format!("{}^{{commit}}\n", name.replace('\n', " ")));
    let mut git = git::command(top);
    git.args(["cat-file", "--batch-check=%(objectname)"]);
    let output = git::run(&mut git, lines.concat().as_bytes())?;
    let output = String::from_utf8_lossy(&output);
    // An unknown name comes back with a word after it.
    let mut answers = output.lines();
    Ok(names.map(|_| {
        let id = answers.next().filter(|answer| !answer.contains(' '));
        id.map(str::to_owned)
    }))
}

/// The name of a base, and its commit.
pub fn find_base(top: &Path, base: &Base) -> Result<(String, String), Error> {
    const USUAL: [&str; 3] = ["origin/HEAD", "main", "master"];
    if let Base::Named(name) = base {
        let [commit] = resolve(top, [name])?;
        let commit = commit.ok_or_else(|| Error::UnknownBase(name.clone()))?;
        return Ok((name.clone(), commit));
    }
    for (name, commit) in USUAL.into_iter().zip(resolve(top, USUAL)?) {
        if let Some(commit) = commit {
            return Ok((name.to_owned(), commit));
        }
    }
    Err(Error::NoUsualBase)
}

/// What `git merge --squash` has staged. No reference names it, only the message that git proposes
/// for the commit: a heading, an empty line, and the log of the branch.
fn squashed(top: &Path) -> Option<String> {
    let message = std::fs::read(git::control_folder(top)?.join("SQUASH_MSG")).ok()?;
    let message = String::from_utf8_lossy(&message);
    let id = message.lines().nth(2)?.strip_prefix("commit ")?;
    let [commit] = resolve(top, [id]).ok()?;
    commit
}

/// What is checked out at `top`.
fn checked_out(top: &Path) -> Result<Tip, Error> {
    const NAMES: [&str; 5] = [
        "HEAD",
        "MERGE_HEAD",
        "CHERRY_PICK_HEAD",
        "REBASE_HEAD",
        "refs/stash",
    ];
    let (head, commits) = git::beside(
        || git::lookup(top, &["symbolic-ref", "--quiet", "HEAD"]),
        || resolve(top, NAMES),
    );
    let [commit, merged, picked, replayed, stash] = commits?;
    let branch = head?.and_then(|head| Some(head.trim().strip_prefix("refs/heads/")?.to_owned()));
    let mut unfinished = merged.or_else(|| squashed(top)).map(Unfinished::Merge);
    // A rebase can leave its last commit behind, but while it lasts no branch is checked out.
    if branch.is_none() {
        unfinished = unfinished.or(replayed.map(Unfinished::Rebase));
    }
    Ok(Tip {
        branch,
        commit,
        top: Some(top.to_owned()),
        is_remote: false,
        unfinished: unfinished.or(picked.map(Unfinished::CherryPick)),
        stash,
    })
}

/// The tops of its other work trees.
fn other_tops(repository: &Repository) -> Vec<PathBuf> {
    // Most repositories have none, and need no process to tell.
    if !repository.common.join("worktrees").is_dir() {
        return Vec::new();
    }
    let this_top = dunce::canonicalize(&repository.top).unwrap_or_default();
    let mut tops = git::work_trees(&repository.top);
    tops.retain(|top| *top != this_top);
    tops
}

/// The work tree that holds the root comes first, then those inside the root, the others, the local
/// branches and the remote ones.
pub fn tips(repository: &Repository, question: &Question) -> Result<Vec<Tip>, Error> {
    let root = &repository.root;
    let mut tips = vec![checked_out(&repository.top)?];
    let Span::Days(days) = question.span else {
        return Ok(tips);
    };
    for top in other_tops(repository) {
        if question.branches == Branches::All || top.starts_with(root) || root.starts_with(&top) {
            tips.extend(checked_out(&top));
        }
    }
    tips.sort_by_cached_key(|tip| {
        let top = tip.top.clone().unwrap_or_default();
        let is_holder = git::work_tree(root) == Some(&top);
        (!is_holder, !top.starts_with(root), top)
    });
    if question.branches == Branches::CheckedOut {
        return Ok(tips);
    }

    // The older go first, since a branch that builds on another is the newer one.
    let format = "--format=%(objectname) %(committerdate:unix) %(refname) %(symref)";
    let arguments = [
        "for-each-ref",
        "--sort=committerdate",
        format,
        "refs/heads",
        "refs/remotes",
    ];
    let list = git::output(&repository.top, &arguments)?;
    let mut others = Vec::new();
    for line in String::from_utf8_lossy(&list).lines() {
        // A symbolic reference, such as `origin/HEAD`, has a fourth word.
        let [id, seconds, name, ""] = line.split(' ').collect::<Vec<_>>()[..] else {
            continue;
        };
        let remote_name = name.strip_prefix("refs/remotes/");
        let branch = remote_name.or(name.strip_prefix("refs/heads/"));
        let is_checked_out = tips.iter().any(|tip| tip.branch.as_deref() == branch);
        if !is_checked_out && !days.starts_after(time_of(seconds)) {
            others.push(Tip {
                branch: branch.map(str::to_owned),
                commit: Some(id.to_owned()),
                is_remote: remote_name.is_some(),
                ..Tip::default()
            });
        }
    }
    others.sort_by_key(|tip| {
        let is_trunk = matches!(tip.branch.as_deref(), Some("main" | "master"));
        (tip.is_remote, !is_trunk)
    });
    tips.extend(others);
    Ok(tips)
}
