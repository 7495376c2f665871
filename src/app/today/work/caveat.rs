//! What the list of a branch's work leaves out, or cannot be sure of.

use std::fmt;
use std::path::PathBuf;

use super::change::short_id;
use crate::app::view::display::{self, count};

/// Something that the user should know before trusting a summary.
#[derive(Debug, Clone, PartialEq)]
pub enum Caveat {
    Shallow,
    /// A partial clone lacks the trees of a commit.
    LacksTrees,
    /// The commits for which it is not known what a rewrite has added.
    Rewritten(Vec<String>),
    Rebasing,
    /// A stash of the days, with its files.
    Stash {
        number: usize,
        paths: Vec<PathBuf>,
    },
}

impl fmt::Display for Caveat {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Shallow => {
                out.write_str("this clone is shallow, so what its oldest commit changed is not known")
            }
            Self::LacksTrees => {
                out.write_str("this clone lacks old trees, so what some commits changed is not known")
            }
            Self::Rewritten(ids) => {
                let commits = match &ids[..] {
                    [only] => format!("commit {}", short_id(only)),
                    _ => count(ids.len(), "commit"),
                };
                write!(
                    out,
                    "it is not known what a rewrite added to {commits}, \
                         so everything counts for the day on which it was authored"
                )
            }
            Self::Rebasing => out.write_str(
                "a rebase is not finished, so the commits that it has yet to replay are not counted",
            ),
            Self::Stash { number, paths } => {
                let files = match &paths[..] {
                    [only] => display::path(only),
                    _ => count(paths.len(), "file"),
                };
                write!(out, "stashed, and not counted: {files} in stash@{{{number}}}")
            }
        }
    }
}
