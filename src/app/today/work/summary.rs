//! The day's work below one folder, as a value to show.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::caveat::Caveat;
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
    /// The name of what the branch is compared with, unless the work is that of some days.
    pub base: Option<String>,
    /// By path.
    pub changes: Vec<Arc<Change>>,
    /// Newest first.
    pub commits: Vec<Arc<Commit>>,
    pub caveats: Vec<Caveat>,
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
            base: None,
            changes: Vec::new(),
            commits: Vec::new(),
            caveats: Vec::new(),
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
        let place = Some(self.place.as_os_str()).filter(|place| !place.is_empty());
        place
            .or(self.top.file_name())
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

    /// Keeps the files that are wanted, and the commits and stashes that have one of them.
    pub fn keep_files(&mut self, is_wanted: impl Fn(&Path) -> bool) {
        self.changes.retain(|change| is_wanted(&change.path));
        self.commits
            .retain(|commit| commit.changes.iter().any(|change| is_wanted(&change.path)));
        self.caveats.retain_mut(|caveat| {
            let Caveat::Stash { paths, .. } = caveat else {
                return true;
            };
            paths.retain(|path| is_wanted(path));
            !paths.is_empty()
        });
    }

    /// What the user should know before trusting it.
    fn warnings(&self) -> impl Iterator<Item = String> {
        let failure = self.failure.iter().map(ToString::to_string);
        failure.chain(self.caveats.iter().map(ToString::to_string))
    }

    pub fn is_idle(&self) -> bool {
        self.changes.is_empty() && self.commits.is_empty()
    }
}

impl Work {
    /// The repository of a file below the root.
    pub fn repository_of(&self, path: &Path) -> Option<&Summary> {
        let mut repositories = self.repositories.iter();
        repositories.rfind(|summary| path.starts_with(&summary.place) && path != summary.place)
    }

    /// What the user should know before trusting it, each with the place that it is about.
    pub fn warnings(&self) -> Vec<String> {
        let mut all = Vec::new();
        for summary in &self.repositories {
            let is_nested = !summary.place.as_os_str().is_empty();
            for warning in summary.warnings() {
                if is_nested {
                    all.push(format!("{}: {warning}", summary.name()));
                } else {
                    all.push(warning);
                }
            }
        }
        for summary in &self.branches {
            for warning in summary.warnings() {
                all.push(format!("{}: {warning}", summary.title()));
            }
        }
        all
    }

    /// The name of what the branch is compared with, unless this is the work of some days.
    pub fn base(&self) -> Option<&str> {
        let mut repositories = self.repositories.iter();
        repositories.find_map(|summary| summary.base.as_deref())
    }

    /// Whether git has answered for any repository.
    pub fn is_in_git(&self) -> bool {
        self.repositories
            .iter()
            .any(|repository| repository.failure.is_none())
    }

    /// Each branch, by repository.
    pub(super) fn summaries(&self) -> impl Iterator<Item = &Summary> {
        self.repositories.iter().flat_map(|checked_out| {
            let others = self
                .branches
                .iter()
                .filter(|other| other.top == checked_out.top);
            [checked_out].into_iter().chain(others)
        })
    }

    /// Each branch with something to show, by repository.
    pub fn active(&self) -> impl Iterator<Item = &Summary> {
        self.summaries().filter(|summary| !summary.is_idle())
    }

    /// Whether there is something to show beside the checked-out branch of one repository.
    pub fn is_spread(&self) -> bool {
        self.active().count() > 1 || self.branches.iter().any(|other| !other.is_idle())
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
