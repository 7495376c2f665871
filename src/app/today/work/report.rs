//! The day's work in words, for a stand-up note.

use std::path::Path;

use chrono::NaiveDate;

use super::change::{Change, Lines};
use super::summary::Work;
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

fn item(change: &Change) -> String {
    let from = change
        .from
        .as_ref()
        .map(|from| format!(" from {}", code(from)))
        .unwrap_or_default();
    let lines = change
        .lines
        .map_or("binary".to_owned(), |lines| lines.to_string());
    format!(
        "- {}: {}{from} ({lines})\n",
        code(&change.path),
        change.status.name()
    )
}

impl Work {
    /// Such as `3 files, +10 -2, 1 commit`.
    pub fn totals(&self) -> String {
        let lines: Lines = self.changes().filter_map(|change| change.lines).sum();
        let files = count(self.changes().count(), "file");
        format!(
            "{files}, {lines}, {}",
            count(self.commits().count(), "commit")
        )
    }

    /// A Markdown summary: the commits in their order, and then the files.
    pub fn report(&self, date: NaiveDate) -> String {
        let mut report = format!("## {}\n\n{}\n", date.format("%A, %-d %B %Y"), self.totals());
        for repository in self
            .repositories
            .iter()
            .filter(|repository| !repository.is_idle())
        {
            if self.is_spread() {
                report += &format!("\n### {}\n", escaped(&repository.name()));
            }
            let commits = &repository.commits;
            let has_one_author = commits
                .iter()
                .all(|commit| commit.author == commits[0].author);
            if !commits.is_empty() {
                report += "\nCommits:\n\n";
            }
            for commit in commits.iter().rev() {
                let by = if has_one_author {
                    String::new()
                } else {
                    format!(" ({})", commit.author)
                };
                report += &format!(
                    "- `{}` {}\n",
                    commit.short_id(),
                    escaped(&(commit.subject.clone() + &by))
                );
            }
            if !repository.changes.is_empty() {
                report += "\nFiles:\n\n";
            }
            report.extend(repository.changes.iter().map(|change| item(change)));
        }
        report
    }
}
