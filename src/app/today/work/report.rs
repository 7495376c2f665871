//! The day's work in words, for a stand-up note.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use chrono::NaiveDate;

use super::change::Lines;
use super::summary::{Summary, Work};
use crate::app::view::display::{self, count};

/// Text that Markdown leaves as it is.
fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for c in display::safe(text).chars() {
        if "\\`*_[]<>&~$|".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

/// A path as a code span, between more backticks than it holds in a row.
fn code(path: &Path) -> String {
    let name = display::path(path);
    let longest = name.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (fence, space) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
    format!("{fence}{space}{name}{space}{fence}")
}

/// A few files by name, and more by their folders.
fn files(paths: &[&Path]) -> String {
    const MOST: usize = 3;
    if paths.len() <= MOST {
        return paths
            .iter()
            .map(|path| code(path))
            .collect::<Vec<_>>()
            .join(", ");
    }
    let mut folders = BTreeMap::new();
    for path in paths {
        let folder: PathBuf = path.parent().into_iter().flatten().take(2).collect();
        *folders.entry(folder).or_insert(0) += 1;
    }
    let mut folders: Vec<_> = folders.into_iter().collect();
    folders.sort_by_key(|(_, files)| Reverse(*files));
    let name = |(folder, _): &(PathBuf, usize)| {
        if folder.as_os_str().is_empty() {
            "the top folder".to_owned()
        } else {
            code(&folder.join(""))
        }
    };
    let names: Vec<_> = folders.iter().take(MOST).map(name).collect();
    let more = if folders.len() > MOST {
        " and elsewhere"
    } else {
        ""
    };
    format!(
        "{} in {}{more}",
        count(paths.len(), "file"),
        names.join(", ")
    )
}

impl Summary {
    /// The subjects in their order, what is not committed, and the sum of the files.
    fn report(&self) -> String {
        let mut report = format!("\n### {}\n\n", escaped(&self.title()));
        let has_one_author = self
            .commits
            .iter()
            .all(|commit| commit.author == self.commits[0].author);
        for commit in self.commits.iter().rev() {
            let mut text = commit.subject.clone();
            if !has_one_author {
                text += &format!(" ({})", commit.author);
            }
            report += &format!("- `{}` {}\n", commit.short_id(), escaped(&text));
        }
        let paths: Vec<_> = self
            .changes
            .iter()
            .map(|change| change.path.as_path())
            .collect();
        let mut uncommitted: Vec<_> = self.uncommitted.iter().map(PathBuf::as_path).collect();
        uncommitted.retain(|path| paths.binary_search(path).is_ok());
        if !uncommitted.is_empty() {
            report += &format!("- Not committed: {}\n", files(&uncommitted));
        }
        if !self.commits.is_empty() && !paths.is_empty() {
            let lines: Lines = self.changes.iter().filter_map(|change| change.lines).sum();
            report += &format!("\nIn all: {} ({lines})\n", files(&paths));
        }
        report
    }
}

impl Work {
    /// Such as `3 files, +10 -2, 1 commit`.
    pub fn totals(&self) -> String {
        let changes = || {
            self.active()
                .flat_map(|summary| &summary.changes)
                .chain(&self.outside)
        };
        let lines: Lines = changes().filter_map(|change| change.lines).sum();
        let files = count(changes().count(), "file");
        format!(
            "{files}, {lines}, {}",
            count(self.commits().count(), "commit")
        )
    }

    /// A Markdown summary of these days, by repository and branch.
    pub fn report(&self, first: NaiveDate, last: NaiveDate) -> String {
        let since = if first == last { "" } else { "Since " };
        let mut report = format!(
            "## {since}{}\n\n{}\n",
            first.format("%A, %-d %B %Y"),
            self.totals()
        );
        report.extend(self.active().map(Summary::report));
        report
    }
}
