//! Work that has arrived outside the part of the list that is in view.

use std::collections::HashSet;
use std::ops::Range;
use std::path::PathBuf;
use std::time::SystemTime;

use crate::app::today::listing::{Item, Listing};
use crate::app::view::motion::Direction;

/// The files that have changed since the user last had the newest change in view.
#[derive(Default)]
pub struct News {
    paths: HashSet<PathBuf>,
    /// The row of the newest of them.
    newest_row: Option<usize>,
}

impl News {
    /// Adds the files whose rows in `new` are later than `since`, and were not so in `old`.
    pub fn add(&mut self, old: &Listing, new: &Listing, since: SystemTime) {
        let mut known = HashSet::new();
        for item in changed_since(old, since) {
            known.insert((&item.file.path, item.file.modified));
        }
        for item in changed_since(new, since) {
            if !known.contains(&(&item.file.path, item.file.modified)) {
                self.paths.insert(item.file.path.clone());
            }
        }
    }

    /// Finds its files in a new listing, and forgets those that are not in it.
    pub fn locate(&mut self, listing: &Listing) {
        if self.paths.is_empty() {
            return;
        }
        let mut rows = Vec::from_iter(listing.items());
        rows.retain(|(_, item)| self.paths.contains(&item.file.path));
        // Of equal times, the last one wins, which must be the upper row.
        let newest = rows.iter().rev().max_by_key(|(_, item)| item.file.modified);
        self.newest_row = newest.map(|(row, _)| *row);
        self.paths = rows
            .iter()
            .map(|(_, item)| item.file.path.clone())
            .collect();
    }

    /// Forgets all once the newest change is among the rows in `window`.
    pub fn see(&mut self, window: &Range<usize>) {
        if self.newest_row.is_some_and(|row| window.contains(&row)) {
            *self = Self::default();
        }
    }

    /// How many files there are, and on which side of `window` the newest lies.
    pub fn outside(&self, window: &Range<usize>) -> Option<(usize, Direction)> {
        let row = self.newest_row.filter(|row| !window.contains(row))?;
        let direction = if row < window.start {
            Direction::Backward
        } else {
            Direction::Forward
        };
        Some((self.paths.len(), direction))
    }
}

fn changed_since(listing: &Listing, since: SystemTime) -> impl Iterator<Item = &Item> {
    let items = listing.items().map(|(_, item)| item);
    items.filter(move |item| item.file.modified >= since && item.is_work())
}
