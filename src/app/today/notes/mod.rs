//! The notes of a review: what the user has written on lines of files, to hand on.
//!
//! A [`Note`] never changes its place. It remembers the text of its file as it was, and a [`Finder`]
//! works out where its lines are in any later text. The [`Store`] keeps the notes of all folders, and
//! gives those of one as [`Notes`]. [`export`] turns these into Markdown or JSON.

pub mod export;
mod finder;
mod store;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use finder::{Finder, Position};
pub use store::{Edit, Store};

/// What the user has written on some lines of a file.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Note {
    pub id: String,
    /// An absolute path.
    pub file: PathBuf,
    pub text: String,
    /// Its lines when it was written, counted from 0. A note on removed lines has none, and starts
    /// where they were.
    pub lines: Range<usize>,
    /// The text of those lines, without the last line end.
    pub quote: String,
    /// The name under which the store keeps the whole file as it was then.
    pub source: String,
}

/// The notes below one folder, by their files' paths from there.
#[derive(Debug, Default, PartialEq)]
pub struct Notes {
    pub by_file: BTreeMap<PathBuf, Arc<Vec<Note>>>,
}

impl Note {
    pub fn is_on_removed_lines(&self) -> bool {
        self.lines.is_empty()
    }
}

impl Notes {
    pub fn count(&self) -> usize {
        self.by_file.values().map(|of_file| of_file.len()).sum()
    }

    pub fn is_empty(&self) -> bool {
        self.by_file.is_empty()
    }

    fn below(root: &Path, all: &[Note]) -> Self {
        let mut notes = Self::default();
        for note in all {
            if let Ok(path) = note.file.strip_prefix(root) {
                let of_file = notes.by_file.entry(path.to_owned()).or_default();
                Arc::make_mut(of_file).push(note.clone());
            }
        }
        notes
    }
}
