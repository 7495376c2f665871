//! Adding up the changes that several commits have made to a file, and leaving out all others.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::compare::{Pair, Pairs};
use super::records::{Blob, Record};
use super::repository::Scratch;
use crate::app::os::git;

/// Each costs a few processes. After so many, other changes are no longer taken out.
const MOST_MERGES: usize = 200;

/// What becomes of lines that both sides have changed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Conflict {
    Fail,
    KeepBoth,
}

/// A change that does not fit a version of its file.
pub struct Misfit;

/// A version of a file, which may be absent, with a change that was made to another version.
pub fn replayed(
    scratch: &Scratch,
    version: Option<&Blob>,
    change: &Pair,
    conflict: Conflict,
) -> Result<Option<Blob>, Misfit> {
    let (old, new) = (change.old.as_ref(), change.new.as_ref());
    if is_same(version, old) || is_same(version, new) {
        return Ok(new.cloned());
    }
    if version.is_none() || new.is_none() {
        return Err(Misfit);
    }
    let merged = merged(scratch, [version, old, new], conflict);
    merged.map(Some).ok_or(Misfit)
}

/// The first version with the changes from the second to the third. `None` if git cannot do that.
fn merged(scratch: &Scratch, versions: [Option<&Blob>; 3], conflict: Conflict) -> Option<Blob> {
    let mut git = scratch.writing(&["merge-file", "-p"]);
    if conflict == Conflict::KeepBoth {
        git.arg("--union");
    }
    for (name, version) in ["ours", "base", "theirs"].into_iter().zip(versions) {
        let content = match version {
            None => Vec::new(),
            Some(Blob {
                text: Some(text), ..
            }) => text.as_bytes().to_vec(),
            Some(blob) => scratch.blob(&blob.id).ok()?,
        };
        git.arg(scratch.file(name, &content).ok()?);
    }
    let text = String::from_utf8(git::run(&mut git, &[]).ok()?).ok()?;
    let [ours, base, theirs] = versions.map(|version| version.map(|blob| &blob.mode));
    Some(Blob {
        mode: if theirs == base { ours } else { theirs }?.clone(),
        id: scratch.store(&text).ok()?,
        text: Some(text.into()),
    })
}

pub fn is_same(one: Option<&Blob>, other: Option<&Blob>) -> bool {
    one.map(|blob| (&blob.mode, &blob.id)) == other.map(|blob| (&blob.mode, &blob.id))
}

/// Each file from before the first change to it, and with all the changes that were added.
#[derive(Default, Clone)]
pub struct Sum {
    pub pairs: Pairs,
    /// The files from which the changes in between could not be taken out.
    pub mixed: HashSet<PathBuf>,
    merges: usize,
}

impl Sum {
    pub fn add(&mut self, scratch: &Scratch, record: &Record) {
        let Pair { old, new } = record.into();
        match &record.from {
            Some(from) => {
                self.add_step(scratch, from, Pair { old, new: None });
                self.add_step(scratch, &record.path, Pair { old: None, new });
            }
            None => self.add_step(scratch, &record.path, Pair { old, new }),
        }
    }

    fn add_step(&mut self, scratch: &Scratch, path: &Path, step: Pair) {
        let is_empty = is_same(step.old.as_ref(), step.new.as_ref());
        let Some(sum) = self.pairs.get_mut(path) else {
            if !is_empty {
                self.pairs.insert(path.to_owned(), step);
            }
            return;
        };
        if self.mixed.contains(path) || is_same(sum.new.as_ref(), step.old.as_ref()) {
            sum.new = step.new;
        } else if !is_empty {
            self.merges += 1;
            let clean = if self.merges <= MOST_MERGES {
                replayed(scratch, sum.new.as_ref(), &step, Conflict::Fail)
            } else {
                Err(Misfit)
            };
            if clean.is_err() {
                self.mixed.insert(path.to_owned());
            }
            sum.new = clean.unwrap_or(step.new);
        }
    }
}
