//! The day's files, by path and by age, with what has changed since they were last published.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Bound;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Entry, Health, Snapshot};

/// The files that are listed now.
#[derive(Default)]
pub struct Index {
    by_path: BTreeMap<PathBuf, Arc<Entry>>,
    by_age: BTreeSet<Arc<Entry>>,
    changed: BTreeSet<Arc<Entry>>,
    removed: Vec<Arc<Entry>>,
}

impl Index {
    pub fn insert(&mut self, entry: Entry) {
        if self.by_age.contains(&entry) {
            return;
        }
        let entry = Arc::new(entry);
        if let Some(old) = self.by_path.insert(entry.path.clone(), Arc::clone(&entry)) {
            self.by_age.remove(&old);
            self.changed.remove(&old);
        }
        self.changed.insert(Arc::clone(&entry));
        self.by_age.insert(entry);
    }

    pub fn remove(&mut self, path: &Path) {
        if let Some(old) = self.by_path.remove(path) {
            self.by_age.remove(&old);
            self.changed.remove(&old);
            self.removed.push(old);
        }
    }

    /// The files at or below `path`. Paths sort by component, so they stand together.
    pub fn below<'a>(&'a self, path: &'a Path) -> impl Iterator<Item = &'a PathBuf> {
        let from = self
            .by_path
            .range::<Path, _>((Bound::Included(path), Bound::Unbounded));
        from.map(|(path, _)| path)
            .take_while(move |found| found.starts_with(path))
    }

    pub fn has_changes(&self) -> bool {
        !self.changed.is_empty() || !self.removed.is_empty()
    }

    pub fn snapshot(&mut self, health: Health, disturbed: Vec<PathBuf>) -> Snapshot {
        Snapshot {
            files: self.by_age.iter().cloned().collect(),
            changed: std::mem::take(&mut self.changed)
                .into_iter()
                .rev()
                .collect(),
            removed: std::mem::take(&mut self.removed),
            disturbed,
            health,
        }
    }
}
