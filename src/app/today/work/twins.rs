//! Commits that share their author, their second and their subject.
//!
//! A rebase and a cherry-pick keep those three, so twins are usually copies of one commit. But a
//! script can make different commits that share them too, and then only their patches tell.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;
use std::time::SystemTime;

use super::log::{self, Logged};
use super::repository::Scratch;
use crate::app::os::git::{self, Error};

/// git's patch ids, by the ids of their commits.
pub type Patches = HashMap<String, String>;

/// What twins have in common.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Label {
    email: String,
    time: SystemTime,
    subject: String,
    /// The changed files, if they have been read.
    paths: Vec<PathBuf>,
}

pub fn label(logged: &Logged) -> Label {
    let records = logged.records.iter();
    Label {
        email: logged.author.emails[0].clone(),
        time: logged.time,
        subject: logged.subject.clone(),
        paths: records.map(|record| record.path.clone()).collect(),
    }
}

/// The patches of all twins among `commits`.
pub fn patches(scratch: &Scratch, commits: &[&Logged]) -> Patches {
    let mut counts: HashMap<Label, usize> = HashMap::new();
    for logged in commits {
        *counts.entry(label(logged)).or_default() += 1;
    }
    let twins = commits.iter().filter(|logged| counts[&label(logged)] > 1);
    // A partial clone may lack the lines. The twins then count as copies.
    read_patches(scratch, &Vec::from_iter(twins.copied())).unwrap_or_default()
}

/// The patches of the twins in `log` of which one has been copied onto another. A twin is known by
/// its place in a run of them, and such a copy may have changed its place.
pub fn patches_of_runs(scratch: &Scratch, log: &[Logged]) -> Patches {
    let by_id: HashMap<_, _> = log.iter().map(|logged| (&logged.id, logged)).collect();
    let mut runs = HashSet::new();
    for copy in log.iter().filter(|logged| logged.committed > logged.time) {
        let parent = copy.parents.first().and_then(|id| by_id.get(id));
        if parent.is_some_and(|parent| label(parent) == label(copy)) {
            runs.insert(label(copy));
        }
    }
    if runs.is_empty() {
        return Patches::new();
    }
    let twins = log.iter().filter(|logged| runs.contains(&label(logged)));
    patches(scratch, &Vec::from_iter(twins))
}

fn read_patches(scratch: &Scratch, commits: &[&Logged]) -> Result<Patches, Error> {
    let mut patches = Patches::new();
    if commits.is_empty() {
        return Ok(patches);
    }
    let ids = log::list(commits.iter().map(|logged| &logged.id));
    let mut show = scratch.reading(&["log", "--format=commit %H", "--no-walk", "--stdin"]);
    let diffs = git::run(show.args(["--unified=0", "--no-renames"]), &ids)?;
    let output = git::run(&mut scratch.reading(&["patch-id", "--stable"]), &diffs)?;
    for line in String::from_utf8_lossy(&output).lines() {
        if let Some((patch, commit)) = line.split_once(' ') {
            patches.insert(commit.to_owned(), patch.to_owned());
        }
    }
    Ok(patches)
}
