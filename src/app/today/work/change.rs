//! What has happened to one file, and the commits that it happened in.

use std::fmt;
use std::iter::Sum;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

/// One changed file.
#[derive(Debug, Clone, PartialEq)]
pub struct Change {
    /// Relative to the root, as `from` is.
    pub path: PathBuf,
    pub status: Status,
    /// The name that a renamed file had.
    pub from: Option<PathBuf>,
    /// Unknown for a binary file.
    pub lines: Option<Lines>,
    /// When it last changed.
    pub time: SystemTime,
    /// Whether git has yet to get some of it.
    pub is_uncommitted: bool,
    /// Whether a program has written the file, so that hardly anyone reads its diff.
    pub is_generated: bool,
    pub old: Content,
    pub new: Content,
    /// Differs whenever the new content does. Only the live view fills it in.
    pub fingerprint: String,
    pub remark: Option<Remark>,
}

/// What the status and the counts of a change do not tell.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Remark {
    /// Its stored form is made by a program, which is not run.
    Filtered,
    /// A partial clone lacks one of its versions.
    Missing,
    IncludesOthers,
    OnlyMode,
}

impl Remark {
    pub const fn words(self) -> &'static str {
        match self {
            Self::Filtered => "behind a filter, so it is not compared",
            Self::Missing => "this clone lacks a version of it",
            Self::IncludesOthers => "may include changes that are not this work",
            Self::OnlyMode => "only its mode has changed",
        }
    }

    pub const fn hides_content(self) -> bool {
        matches!(self, Self::Filtered | Self::Missing)
    }
}

/// How a file has changed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Added,
    Modified,
    Deleted,
    Renamed,
}

impl Status {
    pub const fn name(self) -> &'static str {
        match self {
            Self::Added => "added",
            Self::Modified => "modified",
            Self::Deleted => "deleted",
            Self::Renamed => "renamed",
        }
    }
}

/// How many lines have come and gone.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Lines {
    pub added: u64,
    pub removed: u64,
}

impl Sum for Lines {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        let mut sum = Self::default();
        for lines in all {
            sum.added += lines.added;
            sum.removed += lines.removed;
        }
        sum
    }
}

impl fmt::Display for Lines {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "+{} -{}", self.added, self.removed)
    }
}

/// Where one version of a file is to be found.
#[derive(Debug, Clone, PartialEq)]
pub enum Content {
    /// There was no such file.
    Absent,
    /// The file as it is now.
    Disk,
    /// The file in another work tree.
    Elsewhere(PathBuf),
    /// An object in the repository with this top.
    Object {
        top: Arc<Path>,
        name: String,
    },
    Text(Arc<str>),
    /// There was a file, but its text was not kept.
    Unknown,
}

/// One of the day's commits.
#[derive(Debug, Clone, PartialEq)]
pub struct Commit {
    pub id: String,
    pub time: SystemTime,
    pub author: String,
    pub subject: String,
    /// For a merge, only what it has changed itself.
    pub changes: Vec<Arc<Change>>,
}

/// The id of a commit as git shows it.
pub fn short_id(id: &str) -> &str {
    id.get(..7).unwrap_or(id)
}

impl Change {
    /// Whether its content cannot be shown as a diff.
    pub fn is_hidden(&self) -> bool {
        self.remark.is_some_and(Remark::hides_content)
    }

    /// Its path, after the old one if it was renamed.
    pub fn title(&self) -> String {
        match &self.from {
            Some(from) => format!("{} → {}", from.display(), self.path.display()),
            None => self.path.display().to_string(),
        }
    }
}
