//! What git's reflogs show: the commits that references have pointed to, and the stashes.

use std::path::Path;
use std::time::SystemTime;

use super::log::time_of;
use crate::app::os::git;

/// One move of a reference.
pub struct Entry {
    /// The commit that it has led to.
    pub id: String,
    pub time: SystemTime,
    pub making: Making,
}

/// What an entry says of how its commit was made.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Making {
    /// By a plain `git commit`.
    New,
    /// From another commit or a patch, without a stop at which it could be edited.
    Copied,
    /// In the place of another commit, as by an amend or a squash.
    Edited,
    /// The entry has only led to a commit that was there, or names a way that is not known.
    Unknown,
}

impl Making {
    fn of(message: &str) -> Self {
        // A step of a command stands in parentheses, as in `rebase (fixup): Subject`.
        let action = message.split(':').next().unwrap_or_default();
        match action
            .rsplit('(')
            .next()
            .unwrap_or_default()
            .trim_end_matches(')')
        {
            "commit" | "initial" => Self::New,
            "cherry-pick" | "am" | "pick" => Self::Copied,
            "amend" | "fixup" | "squash" | "reword" | "edit" | "continue" => Self::Edited,
            _ => Self::Unknown,
        }
    }
}

/// The entries of these references, the newest first. Of those with the same time, the entries of
/// an earlier name go first. A reference without a reflog has none.
pub fn read(top: &Path, names: &[String]) -> Vec<Entry> {
    let mut git = git::command(top);
    git.args(["log", "--walk-reflogs", "--ignore-missing"]);
    // This runs in the real repository, whose config could start gpg or change the encoding.
    git.args(["--no-show-signature", "--no-notes", "--encoding=UTF-8"]);
    git.args(["--date=unix", "--format=%H %gD %gs"]);
    let output = git::run(git.args(names).arg("--"), &[]).unwrap_or_default();
    let text = String::from_utf8_lossy(&output);
    text.lines().filter_map(entry).collect()
}

/// A line is `ID NAME@{SECONDS} MESSAGE`.
fn entry(line: &str) -> Option<Entry> {
    let (id, rest) = line.split_once(' ')?;
    let (_name, rest) = rest.split_once("@{")?;
    let (seconds, message) = rest.split_once("} ")?;
    Some(Entry {
        id: id.to_owned(),
        time: time_of(seconds),
        making: Making::of(message),
    })
}
