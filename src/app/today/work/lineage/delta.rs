//! A change to a file as the lines that it adds and removes, whatever their places.
//!
//! In this form a change is the same before and after a rebase, and the changes of several commits
//! add up to that of their squash.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

use crate::app::os::git::{self, Error};
use crate::app::today::work::compare::Pair;
use crate::app::today::work::repository::Scratch;

/// How often each line, by its hash, has been added. A removed line counts down.
#[derive(Clone, Default, PartialEq)]
pub struct Delta(HashMap<u64, i64>);

/// How much of one delta another holds, in lines.
#[derive(Clone, Copy)]
pub struct Overlap {
    pub shared: u64,
    pub missing: u64,
}

impl Overlap {
    /// Whether it lacks at most one line in ten, as it may after a conflict was resolved.
    pub fn is_nearly_all(self) -> bool {
        self.missing * 9 <= self.shared
    }
}

impl Delta {
    fn count(&mut self, line: u64, times: i64) {
        let count = self.0.entry(line).or_default();
        *count += times;
        if *count == 0 {
            self.0.remove(&line);
        }
    }

    pub fn add(&mut self, other: &Self) {
        for (&line, &times) in &other.0 {
            self.count(line, times);
        }
    }

    pub fn subtract(&mut self, other: &Self) {
        for (&line, &times) in &other.0 {
            self.count(line, -times);
        }
    }

    /// The number of its lines.
    pub fn size(&self) -> u64 {
        self.0.values().map(|times| times.unsigned_abs()).sum()
    }

    /// Without the lines that it removes.
    pub fn additions(&self) -> Self {
        let mut additions = self.clone();
        additions.0.retain(|_, times| *times > 0);
        additions
    }

    /// How much of it `whole` holds.
    pub fn within(&self, whole: &Self) -> Overlap {
        let mut shared = 0;
        for (line, times) in &self.0 {
            let there = whole.0.get(line).copied().unwrap_or(0);
            if there.signum() == times.signum() {
                shared += there.unsigned_abs().min(times.unsigned_abs());
            }
        }
        Overlap {
            shared,
            missing: self.size() - shared,
        }
    }
}

/// The deltas of some changes, by the ids of their two versions. An absent version has an empty id.
#[derive(Default)]
pub struct Deltas(HashMap<[String; 2], Delta>);

impl Deltas {
    /// Those of the changes that `commits` have made to `paths`.
    pub fn read(scratch: &Scratch, commits: &[&str], paths: &[&Path]) -> Result<Self, Error> {
        let mut input = Vec::new();
        for id in commits.iter().chain(&["--"]) {
            input.extend(format!("{id}\n").bytes());
        }
        for path in paths {
            input.extend(git::path(path).as_encoded_bytes());
            input.push(b'\n');
        }
        let mut git = scratch.reading(&["log", "--format=", "--no-walk=unsorted"]);
        git.args(["--unified=0", "--full-index", "--no-renames", "--stdin"]);
        Ok(Self::parse(&git::run(&mut git, &input)?))
    }

    fn parse(patch: &[u8]) -> Self {
        let mut files: Vec<([String; 2], Delta)> = Vec::new();
        let mut is_in_hunks = false;
        for line in patch.split(|&byte| byte == b'\n') {
            match (line, files.last_mut()) {
                ([b'+', text @ ..], Some((_, delta))) if is_in_hunks => delta.count(hash(text), 1),
                ([b'-', text @ ..], Some((_, delta))) if is_in_hunks => delta.count(hash(text), -1),
                ([b'@', ..], _) => is_in_hunks = true,
                ([b'd', b'i', b'f', b'f', b' ', ..], _) => is_in_hunks = false,
                _ => files.extend(versions(line).map(|ids| (ids, Delta::default()))),
            }
        }
        Self(files.into_iter().collect())
    }

    /// `None` for a change that was not read, or that has no lines, as in a binary file.
    pub fn of(&self, pair: &Pair) -> Option<&Delta> {
        let ids = [&pair.old, &pair.new].map(|blob| {
            blob.as_ref()
                .map(|blob| blob.id.clone())
                .unwrap_or_default()
        });
        self.0.get(&ids).filter(|delta| !delta.0.is_empty())
    }
}

fn hash(line: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    line.hash(&mut hasher);
    hasher.finish()
}

/// The ids in a line `index OLD..NEW MODE`.
fn versions(line: &[u8]) -> Option<[String; 2]> {
    let rest = str::from_utf8(line.strip_prefix(b"index ")?).ok()?;
    let (old, new) = rest.split(' ').next()?.split_once("..")?;
    Some([old, new].map(|id| {
        let is_absent = id.bytes().all(|digit| digit == b'0');
        if is_absent { "" } else { id }.to_owned()
    }))
}
