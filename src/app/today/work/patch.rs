//! The work on a branch as a patch, and the commit that the patch applies to.
//!
//! Each file of the work starts where its first change did. With merges, or with other people's
//! commits in between, these starts can lie in different commits. The changes are then moved onto
//! the one that fits best.

use std::path::{Path, PathBuf};

use super::compare::{Pair, Pairs};
use super::records::Blob;
use super::repository::Scratch;
use super::sum::{Conflict, is_same, replayed};
use crate::app::os::git::{self, Error};

/// Each start that is tried costs a process.
const MOST_STARTS: usize = 64;
/// Each try to move a change costs several.
const MOST_MERGES: usize = 200;

/// The patch of one branch.
pub struct BranchPatch {
    pub title: String,
    pub text: Vec<u8>,
    pub footing: Footing,
}

/// What a patch applies to.
#[derive(Default)]
pub struct Footing {
    /// `None` if the work starts with the first commit.
    pub commit: Option<String>,
    /// Whether that is another commit than the one before the first change, or changes were moved.
    pub is_unexpected: bool,
    /// The files whose changes could not be moved onto it, from the root.
    pub misfits: Vec<PathBuf>,
}

/// The files that a commit does not have as a patch expects them, each with the id that it has there.
type Differences = Vec<(PathBuf, Option<String>)>;

/// The changes of a patch, as far as they can be moved onto one commit.
struct Attempt<'a> {
    start: &'a String,
    moved: Pairs,
    misfits: Vec<PathBuf>,
}

/// Makes `pairs` apply to one of the `starts`, as far as that is possible.
pub fn fit(scratch: &Scratch, pairs: &mut Pairs, starts: &[String]) -> Result<Footing, Error> {
    if pairs.is_empty() {
        return Ok(Footing::default());
    }
    let mut nearest = Vec::new();
    for start in starts.iter().take(MOST_STARTS) {
        let found = differences(scratch, pairs, start)?;
        if found.is_empty() {
            return Ok(Footing {
                commit: Some(start.clone()),
                is_unexpected: *start != starts[0],
                misfits: Vec::new(),
            });
        }
        nearest.push((start, found));
    }
    // A patch that only adds files applies to an empty folder.
    if pairs.values().all(|pair| pair.old.is_none()) {
        return Ok(Footing::default());
    }

    nearest.sort_by_key(|(_, differences)| differences.len());
    let mut merges_left = MOST_MERGES;
    let mut attempts = Vec::new();
    for (start, differences) in nearest {
        let attempt = Attempt::new(scratch, pairs, start, differences, &mut merges_left);
        let fits = attempt.misfits.is_empty();
        attempts.push(attempt);
        if fits {
            break;
        }
    }
    let Some(best) = attempts
        .into_iter()
        .min_by_key(|attempt| attempt.misfits.len())
    else {
        return Ok(Footing::default());
    };
    pairs.extend(best.moved);
    Ok(Footing {
        commit: Some(best.start.clone()),
        is_unexpected: true,
        misfits: best.misfits,
    })
}

impl<'a> Attempt<'a> {
    fn new(
        scratch: &Scratch,
        pairs: &Pairs,
        start: &'a String,
        differences: Differences,
        merges_left: &mut usize,
    ) -> Self {
        let mut attempt = Self {
            start,
            moved: Pairs::new(),
            misfits: Vec::new(),
        };
        for (path, id) in differences {
            let fitted = match id {
                Some(id) if *merges_left > 0 => {
                    *merges_left -= 1;
                    moved(scratch, &pairs[&path], id)
                }
                _ => None,
            };
            match fitted {
                Some(pair) => _ = attempt.moved.insert(path, pair),
                None => attempt.misfits.push(scratch.repository.in_root(&path)),
            }
        }
        attempt
    }
}

/// A change as it would be to another version of its file, unless the two overlap, or that version
/// has some of the change already.
fn moved(scratch: &Scratch, pair: &Pair, id: String) -> Option<Pair> {
    let old = Blob {
        mode: pair.old.as_ref()?.mode.clone(),
        id,
        text: None,
    };
    let new = replayed(scratch, Some(&old), pair, Conflict::Fail).ok()?;
    let reverse = Pair {
        old: pair.new.clone(),
        new: pair.old.clone(),
    };
    let undone = replayed(scratch, new.as_ref(), &reverse, Conflict::Fail).ok()?;
    if !is_same(undone.as_ref(), Some(&old)) {
        return None;
    }
    Some(Pair {
        old: Some(old),
        new,
    })
}

fn differences(scratch: &Scratch, pairs: &Pairs, commit: &str) -> Result<Differences, Error> {
    let asked: Vec<_> = pairs
        .iter()
        .filter(|(path, pair)| can_ask(path, pair))
        .collect();
    let mut input = Vec::new();
    for (path, _) in &asked {
        input.extend(format!("{commit}:").bytes());
        input.extend(git::path(path).as_encoded_bytes());
        input.push(b'\n');
    }
    let mut git = scratch.reading(&["cat-file", "--batch-check=%(objectname)"]);
    let output = git::run(&mut git, &input)?;
    let mut differences = Vec::new();
    for ((path, pair), answer) in asked
        .into_iter()
        .zip(String::from_utf8_lossy(&output).lines())
    {
        let id = Some(answer).filter(|answer| !answer.ends_with(" missing"));
        if id != pair.old.as_ref().map(|old| old.id.as_str()) {
            differences.push((path.clone(), id.map(str::to_owned)));
        }
    }
    Ok(differences)
}

/// git reads the questions line by line, and does not have the commits of a submodule.
fn can_ask(path: &Path, pair: &Pair) -> bool {
    let has_line_end = path.as_os_str().as_encoded_bytes().contains(&b'\n');
    !has_line_end && !pair.old.as_ref().is_some_and(Blob::is_submodule)
}
