//! The rows of the list: the day's files, filtered and grouped. A worker makes them.

use std::collections::HashMap;
use std::path::{MAIN_SEPARATOR, Path};
use std::sync::Arc;

use chrono::Timelike;

use super::scan::Entry;
use super::selector::Selector;
use crate::app::clock::Clock;
use crate::app::fuzzy::Fuzzy;
use crate::files::Glob;
use crate::files::write::folder_of;
use crate::groups::{Order, Step, grouped_reduce};

/// What the rows of the list are gathered by.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Grouping {
    #[default]
    None,
    Hour,
    Folder,
    Extension,
}

impl Grouping {
    pub const ALL: [Self; 4] = [Self::None, Self::Hour, Self::Folder, Self::Extension];

    pub const fn title(self) -> &'static str {
        match self {
            Self::None => "by time",
            Self::Hour => "by hour",
            Self::Folder => "by folder",
            Self::Extension => "by extension",
        }
    }

    fn group_of(self, file: &Entry, clock: Clock) -> String {
        match self {
            Self::None => String::new(),
            Self::Hour => format!("{:02}:00", clock.local(file.modified).hour()),
            Self::Folder => {
                format!("{}{MAIN_SEPARATOR}", folder_of(&file.path).display())
            }
            Self::Extension => file
                .path
                .extension()
                .map_or("no extension".into(), |e| format!(".{}", e.to_string_lossy())),
        }
    }
}

/// One row of the list.
pub enum Row {
    Heading(Box<Tally>),
    File(Arc<Entry>),
}

/// How many files a group has, and how large they are together.
#[derive(Clone, Default)]
pub struct Tally {
    pub name: String,
    pub files: usize,
    pub bytes: u64,
}

/// The rows of the list, and their sums.
#[derive(Default)]
pub struct Listing {
    pub rows: Vec<Row>,
    pub total: Tally,
    /// The number of files before the filter.
    pub unfiltered: usize,
    pub by_hour: [usize; 24],
    /// Whether the first scan had ended when these rows were made.
    pub complete: bool,
}

/// A filter with a wildcard is a glob. Any other, and a glob that is half typed, is fuzzy text.
fn filtered(files: &[Arc<Entry>], root: &Path, filter: &str) -> Vec<Arc<Entry>> {
    let glob = filter.contains(['*', '?', '[', '{']).then(|| Glob::new(filter.trim()).ok());
    let glob = glob.flatten().map(Selector::new);
    let mut fuzzy = Fuzzy::new(filter);
    let passes = |file: &&Arc<Entry>| match &glob {
        _ if filter.is_empty() => true,
        Some(glob) => glob.selects(root, &file.path),
        None => fuzzy.score(&file.path.to_string_lossy()).is_some(),
    };
    files.iter().filter(passes).cloned().collect()
}

impl Listing {
    pub fn new(
        all: &[Arc<Entry>],
        root: &Path,
        filter: &str,
        grouping: Grouping,
        clock: Clock,
    ) -> Self {
        let files = filtered(all, root, filter);
        let mut listing = Self { unfiltered: all.len(), ..Self::default() };
        for file in &files {
            listing.by_hour[clock.local(file.modified).hour() as usize] += 1;
            listing.total.files += 1;
            listing.total.bytes += file.size;
        }
        if grouping == Grouping::None {
            return Self { rows: files.into_iter().map(Row::File).collect(), ..listing };
        }

        // Groups stand in the order of their newest files.
        let mut ranks = HashMap::new();
        let mut named: Vec<_> =
            files.into_iter().map(|file| (grouping.group_of(&file, clock), file)).collect();
        for (name, _) in &named {
            let next = ranks.len();
            ranks.entry(name.clone()).or_insert(next);
        }
        named.sort_by_cached_key(|(name, _)| ranks[name]);
        let singles = named.iter().map(|(name, file)| (name.as_str(), 1, file.size));
        let tallies = grouped_reduce(
            singles,
            Order::FirstFirst,
            |&(name, files, bytes), &(next, _, size)| {
                if name == next {
                    Step::Continue((name, files + 1, bytes + size))
                } else {
                    Step::Stop
                }
            },
        );
        let mut members = named.iter().map(|(_, file)| Row::File(Arc::clone(file)));
        for (name, files, bytes) in tallies {
            listing.rows.push(Row::Heading(Box::new(Tally {
                name: name.to_owned(),
                files,
                bytes,
            })));
            listing.rows.extend(members.by_ref().take(files));
        }
        listing
    }

    pub fn file(&self, row: usize) -> Option<&Arc<Entry>> {
        match self.rows.get(row)? {
            Row::File(file) => Some(file),
            Row::Heading(_) => None,
        }
    }

    /// The row of the newest file, which in a grouped list stands below a heading.
    pub fn first_file(&self) -> usize {
        usize::from(matches!(self.rows.first(), Some(Row::Heading(_))))
    }

    pub fn row_of(&self, path: &Path) -> Option<usize> {
        (0..self.rows.len()).find(|&row| {
            self.file(row).is_some_and(|file| file.path.as_os_str() == path.as_os_str())
        })
    }
}
