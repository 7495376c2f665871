//! The rows of the list: the day's files and changes, filtered and grouped. A worker makes them.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use chrono::Timelike;
use ratatui::style::Style;

use super::filter::Filter;
use super::scan::Entry;
use super::work::{Authors, Change, Commit, Lines, Status, Work, short_id};
use crate::app::os::clock::Clock;
use crate::app::view::theme::{ERROR, GOOD, NAME, WARNING};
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
    Fold(Box<Fold>),
}

/// Files that would bury the others, and so stand behind one row at the end of the list.
pub struct Fold {
    pub kind: FoldKind,
    pub items: Vec<Item>,
    pub lines: Lines,
    /// Whether its files follow as rows of their own.
    pub is_open: bool,
}

/// Why a file is folded away, in the order of the folds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum FoldKind {
    Generated,
    Noted,
    Touched,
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
    /// Its time has changed, but git says that it is not part of the day's work.
    Touched,
    /// It is listed only because it has notes, which must stay within reach.
    Noted,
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
    /// Without those that are not part of the work.
    pub files: usize,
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
    /// The files that have notes.
    pub noted: Arc<BTreeSet<PathBuf>>,
    pub filter: String,
    pub open_folds: BTreeSet<FoldKind>,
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

    fn changed(change: &Arc<Change>, size: u64) -> Self {
        Self::of(change, size, Standing::Changed(Arc::clone(change)))
    }

    pub fn change(&self) -> Option<&Arc<Change>> {
        match &self.standing {
            Standing::Changed(change)
            | Standing::Committed(change, _)
            | Standing::Elsewhere(change, _) => Some(change),
            Standing::Unknown | Standing::Touched | Standing::Noted => None,
        }
    }

    pub fn is_work(&self) -> bool {
        !matches!(self.standing, Standing::Touched | Standing::Noted)
    }

    fn fold_kind(&self) -> Option<FoldKind> {
        match self.standing {
            Standing::Touched => Some(FoldKind::Touched),
            Standing::Noted => Some(FoldKind::Noted),
            _ => {
                let is_generated = self.change()?.is_generated;
                if is_generated {
                    Some(FoldKind::Generated)
                } else {
                    None
                }
            }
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
        let mut tally = Self {
            name,
            ..Self::default()
        };
        for item in items.iter().filter(|item| item.is_work()) {
            tally.files += 1;
            tally.bytes += item.file.size;
        }
        tally.lines = items.iter().filter_map(|item| item.change()?.lines).sum();
        tally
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
                Some(change) => items.push(Item::changed(change, file.size)),
                None if standing == Standing::Touched && self.authors == Authors::Me => {}
                None => items.push(Item {
                    file: Arc::clone(file),
                    standing,
                }),
            }
        }
        items.extend(changes.into_values().map(|change| Item::changed(change, 0)));
        for summary in &self.work.branches {
            let title: Arc<str> = summary.title().into();
            for change in &summary.changes {
                let standing = Standing::Elsewhere(Arc::clone(change), Arc::clone(&title));
                items.push(Item::of(change, 0, standing));
            }
        }
        items.sort_by(|one, other| (other.is_work(), &one.file).cmp(&(one.is_work(), &other.file)));
        self.add_noted(&mut items);
        items
    }

    /// Adds the files that have notes but are not part of the work.
    fn add_noted(&self, items: &mut Vec<Item>) {
        if self.noted.is_empty() {
            return;
        }
        items.retain(|item| item.is_work() || !self.noted.contains(&item.file.path));
        let mut unlisted: BTreeSet<_> = self.noted.iter().collect();
        for item in &*items {
            unlisted.remove(&item.file.path);
        }
        for path in unlisted {
            let file = Entry {
                path: path.clone(),
                modified: SystemTime::UNIX_EPOCH,
                size: 0,
            };
            items.push(Item {
                file: Arc::new(file),
                standing: Standing::Noted,
            });
        }
    }

    /// Takes the files that are folded away out of `items`, and returns their rows.
    fn folds(&self, items: &mut Vec<Item>) -> Vec<Row> {
        let mut rows = Vec::new();
        for kind in [FoldKind::Generated, FoldKind::Noted, FoldKind::Touched] {
            let folded: Vec<_> = items
                .extract_if(.., |item| item.fold_kind() == Some(kind))
                .collect();
            if folded.is_empty() {
                continue;
            }
            let is_open = self.open_folds.contains(&kind);
            let shown = if is_open { folded.clone() } else { Vec::new() };
            rows.push(Row::Fold(Box::new(Fold {
                kind,
                lines: Tally::of(String::new(), &folded).lines,
                items: folded,
                is_open,
            })));
            rows.extend(shown.into_iter().map(Row::File));
        }
        rows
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

    fn by_commit(&self, filter: &mut Filter) -> Vec<Row> {
        let mut commits: Vec<_> = self.work.commits().collect();
        if self.work.is_spread() {
            commits.sort_by_key(|commit| Reverse(commit.time));
        }
        let mut rows = Vec::new();
        for commit in commits {
            let id: Arc<str> = short_id(&commit.id).into();
            let mut items = Vec::new();
            for change in &commit.changes {
                if filter.passes(&change.path) {
                    let standing = Standing::Committed(Arc::clone(change), Arc::clone(&id));
                    items.push(Item::of(change, 0, standing));
                }
            }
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
        let mut filter = Filter::new(&self.filter, &self.root);
        items.retain(|item| filter.passes(&item.file.path));
        if filter.ranks_files() {
            items.sort_by_cached_key(|item| filter.rank(&item.file.path));
        }
        let mut by_hour = [0; 24];
        let work = items.iter().filter(|item| item.is_work());
        let times = work.map(|item| item.file.modified);
        for time in times.chain(self.work.commits().map(|commit| commit.time)) {
            by_hour[self.clock.local(time).hour() as usize] += 1;
        }
        let total = Tally::of(String::new(), &items);
        // A user who filters for certain files wants to see them, so nothing is folded.
        let folds = if filter.picks_files() || self.grouping == Grouping::Commit {
            Vec::new()
        } else {
            self.folds(&mut items)
        };
        let mut rows = match self.grouping {
            Grouping::None if !self.work.is_spread() => items.into_iter().map(Row::File).collect(),
            Grouping::Commit => self.by_commit(&mut filter),
            _ => self.grouped(items),
        };
        rows.extend(folds);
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
            Row::Heading(_) | Row::Commit(_) | Row::Fold(_) => None,
        }
    }

    pub fn fold(&self, row: usize) -> Option<&Fold> {
        match self.rows.get(row)? {
            Row::Fold(fold) => Some(fold),
            Row::Heading(_) | Row::Commit(_) | Row::File(_) => None,
        }
    }

    /// The files that have rows.
    pub fn items(&self) -> impl DoubleEndedIterator<Item = (usize, &Item)> + Clone {
        (0..self.rows.len()).filter_map(|row| Some((row, self.item(row)?)))
    }

    /// The files that have rows, and those in closed folds.
    pub fn every_item(&self) -> impl Iterator<Item = &Item> {
        self.rows.iter().flat_map(|row| match row {
            Row::File(item) => std::slice::from_ref(item),
            Row::Fold(fold) if !fold.is_open => &fold.items,
            _ => &[],
        })
    }

    pub fn is_selectable(&self, row: usize) -> bool {
        matches!(self.rows.get(row), Some(Row::File(_) | Row::Fold(_)))
    }

    /// The row of the newest file, which in a grouped list stands below a heading.
    pub fn first_selectable(&self) -> usize {
        let mut rows = 0..self.rows.len();
        rows.find(|&row| self.is_selectable(row)).unwrap_or(0)
    }

    /// Where the file or the fold is that stands at `row` in an `older` listing.
    pub fn counterpart(&self, older: &Self, row: usize) -> Option<usize> {
        let wanted = older.rows.get(row)?;
        self.rows.iter().position(|row| match (row, wanted) {
            (Row::File(item), Row::File(wanted)) => item.is_like(wanted),
            (Row::Fold(fold), Row::Fold(wanted)) => fold.kind == wanted.kind,
            _ => false,
        })
    }
}
