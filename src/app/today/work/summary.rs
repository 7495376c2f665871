//! The day's work below one folder, as a value to show.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::change::{Change, Commit};
use crate::app::os::git;

/// The day's work on one branch of a repository.
#[derive(Debug, Clone, PartialEq)]
pub struct Summary {
    pub top: Arc<Path>,
    /// The top, relative to the root. It is empty for the repository that holds the root.
    pub place: PathBuf,
    pub head: Option<String>,
    pub branch: Option<String>,
    /// The paths of the changes that are not wholly committed.
    pub uncommitted: Vec<PathBuf>,
    /// By path.
    pub changes: Vec<Arc<Change>>,
    /// Newest first.
    pub commits: Vec<Arc<Commit>>,
    /// What cannot be known.
    pub caveat: Option<&'static str>,
    /// Why nothing is known.
    pub failure: Option<git::Error>,
}

/// The day's work in all repositories at or below the root, and what was seen to change outside them.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Work {
    /// Each before those inside it.
    pub repositories: Vec<Summary>,
    /// Their branches that are not checked out below the root, and that have work.
    pub branches: Vec<Summary>,
    pub outside: Vec<Arc<Change>>,
}

impl Summary {
    pub fn new(top: &Path, place: &Path) -> Self {
        Self {
            top: top.into(),
            place: place.to_owned(),
            head: None,
            branch: None,
            uncommitted: Vec::new(),
            changes: Vec::new(),
            commits: Vec::new(),
            caveat: None,
            failure: None,
        }
    }

    pub fn failed(top: &Path, root: &Path, error: git::Error) -> Self {
        Self {
            failure: Some(error),
            ..Self::new(top, top.strip_prefix(root).unwrap_or("".as_ref()))
        }
    }

    pub fn name(&self) -> String {
        let own = Some(self.place.as_os_str()).filter(|place| !place.is_empty());
        own.or(self.top.file_name())
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned()
    }

    /// Its name and its branch.
    pub fn title(&self) -> String {
        format!("{} · {}", self.name(), self.branch_name())
    }

    pub fn branch_name(&self) -> &str {
        self.branch.as_deref().unwrap_or("no branch")
    }

    /// What the user should know before trusting it.
    pub fn warning(&self) -> Option<String> {
        let warning = self
            .failure
            .as_ref()
            .map(ToString::to_string)
            .or(self.caveat.map(str::to_owned))?;
        let is_nested = !self.place.as_os_str().is_empty();
        Some(if is_nested {
            format!("{}: {warning}", self.name())
        } else {
            warning
        })
    }

    pub fn is_idle(&self) -> bool {
        self.changes.is_empty() && self.commits.is_empty()
    }
}

impl Work {
    /// The repository of a file below the root.
    pub fn repository_of(&self, path: &Path) -> Option<&Summary> {
        let holds = |summary: &&Summary| path.starts_with(&summary.place) && path != summary.place;
        self.repositories.iter().rfind(holds)
    }

    /// Whether git has answered for any repository.
    pub fn is_in_git(&self) -> bool {
        self.repositories
            .iter()
            .any(|repository| repository.failure.is_none())
    }

    /// Each branch with something to show, by repository.
    pub fn active(&self) -> impl Iterator<Item = &Summary> {
        let with_branches = self.repositories.iter().flat_map(|own| {
            let others = self.branches.iter().filter(|other| other.top == own.top);
            [own].into_iter().chain(others)
        });
        with_branches.filter(|summary| !summary.is_idle())
    }

    /// Whether there is something to show beside the checked-out branch of one repository.
    pub fn is_spread(&self) -> bool {
        self.active().count() > 1 || !self.branches.is_empty()
    }

    /// The changes to the files below the root. Those of other branches are not among them.
    pub fn changes(&self) -> impl Iterator<Item = &Arc<Change>> {
        let in_git = self
            .repositories
            .iter()
            .flat_map(|repository| &repository.changes);
        in_git.chain(&self.outside)
    }

    pub fn commits(&self) -> impl Iterator<Item = &Arc<Commit>> {
        self.active().flat_map(|summary| &summary.commits)
    }
}
