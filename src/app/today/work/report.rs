//! The day's work in words, for a stand-up note.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::caveat::Caveat;
use super::change::{Lines, short_id};
use super::question::{Period, Span};
use super::summary::{Summary, Work};
use crate::app::today::markup::{code, escaped};
use crate::app::view::display::{self, count};

/// A few files by name, and more by their folders.
fn files(paths: &[&Path]) -> String {
    const MOST: usize = 3;
    if paths.len() <= MOST {
        return paths
            .iter()
            .map(|path| code(&display::path(path)))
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
    let names: Vec<_> = folders
        .iter()
        .take(MOST)
        .map(|(folder, _)| folder_name(folder))
        .collect();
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

fn folder_name(folder: &Path) -> String {
    if folder.as_os_str().is_empty() {
        "the top folder".to_owned()
    } else {
        code(&display::path(&folder.join("")))
    }
}

impl Summary {
    /// The files of each stash.
    fn stashes(&self) -> Vec<Vec<&Path>> {
        let mut stashes = Vec::new();
        for caveat in &self.caveats {
            if let Caveat::Stash { paths, .. } = caveat {
                stashes.push(paths.iter().map(PathBuf::as_path).collect());
            }
        }
        stashes
    }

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
            report += &format!("- `{}` {}\n", short_id(&commit.id), escaped(&text));
        }
        let paths: Vec<_> = self
            .changes
            .iter()
            .map(|change| change.path.as_path())
            .collect();
        let uncommitted = self.changes.iter().filter(|change| change.is_uncommitted);
        let uncommitted: Vec<_> = uncommitted.map(|change| change.path.as_path()).collect();
        if !uncommitted.is_empty() {
            report += &format!("- Not committed: {}\n", files(&uncommitted));
        }
        for stashed in self.stashes() {
            report += &format!("- Stashed, and not counted: {}\n", files(&stashed));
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
        let in_git = self.active().flat_map(|summary| &summary.changes);
        let changes: Vec<_> = in_git.chain(&self.outside).collect();
        let lines: Lines = changes.iter().filter_map(|change| change.lines).sum();
        let files = count(changes.len(), "file");
        format!(
            "{files}, {lines}, {}",
            count(self.commits().count(), "commit")
        )
    }

    /// A Markdown summary, by repository and branch.
    pub fn report(&self, span: &Span) -> String {
        let mut report = format!("## {}\n\n{}\n", self.heading(span), self.totals());
        for summary in self.summaries() {
            if !summary.is_idle() || !summary.stashes().is_empty() {
                report += &summary.report();
            }
        }
        report
    }

    fn heading(&self, span: &Span) -> String {
        let Span::Days(days) = span else {
            return format!("Since {}", escaped(self.base().unwrap_or("the base")));
        };
        let [first, last] = [days.first, days.last].map(|day| day.date().format("%A, %-d %B %Y"));
        if days.first == days.last {
            return first.to_string();
        }
        match days.period {
            Period::Today => format!("Since {first}"),
            Period::Earlier => format!("{first} to {last}"),
        }
    }
}
