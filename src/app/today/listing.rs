//! The rows of the list: the day's files and changes, filtered and grouped. A worker makes them.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::path::{MAIN_SEPARATOR, MAIN_SEPARATOR_STR, Path, PathBuf};
use std::sync::Arc;

use chrono::Timelike;
use ratatui::style::Style;

use super::scan::Entry;
use super::scan::selector::Selector;
use super::work::{Authors, Change, Commit, Lines, Status, Work};
use crate::app::os::clock::Clock;
use crate::app::view::fuzzy::Fuzzy;
use crate::app::view::theme::{ERROR, GOOD, NAME, WARNING};
use crate::files::Glob;
use crate::files::write::folder_of;

/// What the rows of the list are gathered by.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Grouping {
    /// By nothing, or by repository where there are several.
    #[default]
    None,
    Commit,
    Hour,
    Folder,
    Extension,
}

impl Grouping {
    /// Those that make sense for this work.
    pub fn all_for(work: &Work) -> &'static [Self] {
        if work.is_in_git() {
            &[
                Self::None,
                Self::Commit,
                Self::Hour,
                Self::Folder,
                Self::Extension,
            ]
        } else {
            &[Self::None, Self::Hour, Self::Folder, Self::Extension]
        }
    }

    pub const fn title(self) -> &'static str {
        match self {
            Self::None => "by time",
            Self::Commit => "by commit",
            Self::Hour => "by hour",
            Self::Folder => "by folder",
            Self::Extension => "by extension",
        }
    }
}

pub const fn status_style(status: Status) -> Style {
    match status {
        Status::Added => GOOD,
        Status::Modified => WARNING,
        Status::Deleted => ERROR,
        Status::Renamed => NAME,
    }
}

/// One row of the list.
pub enum Row {
    Heading(Box<Tally>),
    Commit(Arc<Commit>),
    File(Item),
}

/// A file in the list.
#[derive(Clone, PartialEq)]
pub struct Item {
    pub file: Arc<Entry>,
    pub standing: Standing,
}

/// What is known about a listed file beyond its time.
#[derive(Clone, PartialEq)]
pub enum Standing {
    Unknown,
    /// git says that it is no part of the day's work.
    Touched,
    Changed(Arc<Change>),
    /// What one commit did to it, with that commit's short id.
    Committed(Arc<Change>, Arc<str>),
    /// Its change on another branch, with that branch's title.
    Elsewhere(Arc<Change>, Arc<str>),
}

/// How many files a group has, and their sizes and lines together.
#[derive(Clone, Default)]
pub struct Tally {
    pub name: String,
    /// Without those that were only touched.
    pub files: usize,
    pub touched: usize,
    pub bytes: u64,
    pub lines: Lines,
}

/// The rows of the list, and their sums.
#[derive(Default)]
pub struct Listing {
    pub rows: Vec<Row>,
    pub total: Tally,
    /// The number of files before the filter.
    pub unfiltered: usize,
    pub by_hour: [usize; 24],
    /// What the rows were made from.
    pub work: Arc<Work>,
    /// Whether the first scan had ended and git had answered when these rows were made.
    pub complete: bool,
}

/// All that decides the rows.
pub struct Query {
    pub root: PathBuf,
    pub files: Arc<[Arc<Entry>]>,
    pub work: Arc<Work>,
    pub filter: String,
    pub grouping: Grouping,
    pub authors: Authors,
    pub clock: Clock,
}

impl Item {
    fn of(change: &Change, size: u64, standing: Standing) -> Self {
        let file = Entry {
            path: change.path.clone(),
            modified: change.time,
            size,
        };
        Self {
            file: Arc::new(file),
            standing,
        }
    }

    pub fn change(&self) -> Option<&Arc<Change>> {
        match &self.standing {
            Standing::Changed(change)
            | Standing::Committed(change, _)
            | Standing::Elsewhere(change, _) => Some(change),
            Standing::Unknown | Standing::Touched => None,
        }
    }

    pub fn is_deleted(&self) -> bool {
        self.change()
            .is_some_and(|change| change.status == Status::Deleted)
    }

    /// Whether both are the same row, whatever has happened to its file.
    pub fn is_like(&self, other: &Self) -> bool {
        let is_same_commit = match (&self.standing, &other.standing) {
            (Standing::Committed(_, one), Standing::Committed(_, other))
            | (Standing::Elsewhere(_, one), Standing::Elsewhere(_, other)) => one == other,
            (Standing::Elsewhere(..), _) | (_, Standing::Elsewhere(..)) => false,
            _ => true,
        };
        is_same_commit && self.file.path.as_os_str() == other.file.path.as_os_str()
    }
}

impl Tally {
    fn of(name: String, items: &[Item]) -> Self {
        let counted = || {
            items
                .iter()
                .filter(|item| item.standing != Standing::Touched)
        };
        Self {
            name,
            files: counted().count(),
            touched: items.len() - counted().count(),
            bytes: counted().map(|item| item.file.size).sum(),
            lines: items.iter().filter_map(|item| item.change()?.lines).sum(),
        }
    }
}

impl Query {
    /// The changes and the other files of the day, newest first. What was only touched comes last.
    fn items(&self) -> Vec<Item> {
        let mut changes: HashMap<_, _> = self
            .work
            .changes()
            .map(|change| (&change.path, change))
            .collect();
        let changed = |change: &Arc<Change>, size| {
            Item::of(change, size, Standing::Changed(Arc::clone(change)))
        };
        let mut items = Vec::new();
        for file in self.files.iter() {
            let repository = self
                .work
                .repository_of(&file.path)
                .filter(|summary| summary.failure.is_none());
            let standing = if repository.is_some() {
                Standing::Touched
            } else {
                Standing::Unknown
            };
            match changes.remove(&file.path) {
                Some(change) => items.push(changed(change, file.size)),
                None if standing == Standing::Touched && self.authors == Authors::Me => {}
                None => items.push(Item {
                    file: Arc::clone(file),
                    standing,
                }),
            }
        }
        items.extend(changes.into_values().map(|change| changed(change, 0)));
        for summary in &self.work.branches {
            let title: Arc<str> = summary.title().into();
            for change in &summary.changes {
                let standing = Standing::Elsewhere(Arc::clone(change), Arc::clone(&title));
                items.push(Item::of(change, 0, standing));
            }
        }
        let is_touched = |item: &Item| matches!(item.standing, Standing::Touched);
        items.sort_by(|one, other| {
            (is_touched(one), &one.file).cmp(&(is_touched(other), &other.file))
        });
        items
    }

    /// On Windows too, people type `/` between folders.
    fn fuzzy(&self) -> Fuzzy {
        Fuzzy::new(&self.filter.replace('/', MAIN_SEPARATOR_STR))
    }

    /// A filter with a wildcard is a glob. Any other, and a glob that is half typed, is fuzzy text.
    fn filter(&self) -> impl FnMut(&Item) -> bool {
        let text = &self.filter;
        let glob = text
            .contains(['*', '?', '[', '{'])
            .then(|| Glob::new(text.trim()).ok());
        let glob = glob.flatten().map(Selector::new);
        let mut fuzzy = self.fuzzy();
        move |item| match &glob {
            _ if text.is_empty() => true,
            Some(glob) => glob.selects(&self.root, &item.file.path),
            None => fuzzy.score(&item.file.path.to_string_lossy()).is_some(),
        }
    }

    fn group_of(&self, Item { file, standing }: &Item) -> String {
        let path: &Path = &file.path;
        match self.grouping {
            Grouping::None if let Standing::Elsewhere(_, title) = standing => title.to_string(),
            Grouping::None | Grouping::Commit => self
                .work
                .repository_of(path)
                .map_or("in no repository".into(), |summary| summary.name()),
            Grouping::Hour => format!("{:02}:00", self.clock.local(file.modified).hour()),
            Grouping::Folder => format!("{}{MAIN_SEPARATOR}", folder_of(path).display()),
            Grouping::Extension => path.extension().map_or("no extension".into(), |extension| {
                format!(".{}", extension.to_string_lossy())
            }),
        }
    }

    /// Groups stand in the order of their first files.
    fn grouped(&self, items: Vec<Item>) -> Vec<Row> {
        let mut places = HashMap::new();
        let mut groups: Vec<(String, Vec<Item>)> = Vec::new();
        for item in items {
            let place = *places
                .entry(self.group_of(&item))
                .or_insert_with_key(|name| {
                    groups.push((name.clone(), Vec::new()));
                    groups.len() - 1
                });
            groups[place].1.push(item);
        }
        let mut rows = Vec::new();
        for (name, items) in groups {
            rows.push(Row::Heading(Box::new(Tally::of(name, &items))));
            rows.extend(items.into_iter().map(Row::File));
        }
        rows
    }

    fn by_commit(&self) -> Vec<Row> {
        let mut commits: Vec<_> = self.work.commits().collect();
        if self.work.is_spread() {
            commits.sort_by_key(|commit| Reverse(commit.time));
        }
        let mut passes = self.filter();
        let mut rows = Vec::new();
        for commit in commits {
            let id: Arc<str> = commit.short_id().into();
            let item = |change: &Arc<Change>| {
                Item::of(
                    change,
                    0,
                    Standing::Committed(Arc::clone(change), Arc::clone(&id)),
                )
            };
            let items: Vec<_> = commit
                .changes
                .iter()
                .map(item)
                .filter(&mut passes)
                .collect();
            if self.filter.is_empty() || !items.is_empty() {
                rows.push(Row::Commit(Arc::clone(commit)));
                rows.extend(items.into_iter().map(Row::File));
            }
        }
        rows
    }

    pub fn listing(&self) -> Listing {
        let mut items = self.items();
        let unfiltered = Tally::of(String::new(), &items).files;
        items.retain(self.filter());
        if !self.filter.is_empty() {
            let mut fuzzy = self.fuzzy();
            items
                .sort_by_cached_key(|item| Reverse(fuzzy.score(&item.file.path.to_string_lossy())));
        }
        let mut by_hour = [0; 24];
        let times = items
            .iter()
            .filter(|item| item.standing != Standing::Touched)
            .map(|item| item.file.modified);
        for time in times.chain(self.work.commits().map(|commit| commit.time)) {
            by_hour[self.clock.local(time).hour() as usize] += 1;
        }
        let total = Tally::of(String::new(), &items);
        let rows = match self.grouping {
            Grouping::None if !self.work.is_spread() => items.into_iter().map(Row::File).collect(),
            Grouping::Commit => self.by_commit(),
            _ => self.grouped(items),
        };
        Listing {
            rows,
            total,
            unfiltered,
            by_hour,
            work: Arc::clone(&self.work),
            complete: false,
        }
    }
}

impl Listing {
    pub fn item(&self, row: usize) -> Option<&Item> {
        match self.rows.get(row)? {
            Row::File(item) => Some(item),
            Row::Heading(_) | Row::Commit(_) => None,
        }
    }

    pub fn items(&self) -> impl DoubleEndedIterator<Item = (usize, &Item)> + Clone {
        (0..self.rows.len()).filter_map(|row| Some((row, self.item(row)?)))
    }

    /// The row of the newest file, which in a grouped list stands below a heading.
    pub fn first_file(&self) -> usize {
        self.items().next().map_or(0, |(row, _)| row)
    }

    pub fn row_of(&self, wanted: &Item) -> Option<usize> {
        self.items()
            .find(|(_, item)| item.is_like(wanted))
            .map(|(row, _)| row)
    }
}
