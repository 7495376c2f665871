//! A scan that stays true: file events say where to look again, and polling stands in for them.

mod index;
mod keeper;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::scan::{Entry, Scan};
use crate::app::subscription::Subscription;
use keeper::Keeper;

/// The state of a watched tree after a change.
#[derive(Debug, Clone, Default)]
pub struct Snapshot {
    /// Newest first.
    pub files: Arc<[Arc<Entry>]>,
    /// The files that are new or different since the last snapshot, oldest first.
    pub changed: Vec<Arc<Entry>>,
    /// The files that have left the list since the last snapshot.
    pub removed: Vec<Arc<Entry>>,
    pub health: Health,
}

/// How far the list can be trusted.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Health {
    /// Whether the first scan has ended.
    pub complete: bool,
    /// Why the tree is polled instead of watched.
    pub polling: Option<String>,
    pub root_missing: bool,
    /// The number of folders that cannot be read.
    pub unreadable: usize,
    /// The number of folders that are followed.
    pub folders: usize,
    /// Grows whenever git's index or `HEAD` may have changed.
    pub git_generation: u64,
}

/// Keeps `scan` current on a thread, which calls `publish` after each change.
pub fn watch(scan: Scan, publish: impl FnMut(Snapshot) + Send + 'static) -> Subscription {
    Subscription::spawn(move |inbox| Keeper::new(scan, inbox, Box::new(publish)).run())
}
