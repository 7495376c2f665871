//! A line of a file, and finding the one that a text names, such as `src/main.rs:12` in an error.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use regex::Regex;

use super::git::work_tree;
use crate::files::write::folder_of;

/// A name, and a number after one of the ways in which compilers, Python and shells join the two.
static NAMED: LazyLock<Option<Regex>> = LazyLock::new(|| {
    Regex::new(
        r#"(?:"([^"]+)"|((?:[A-Za-z]:[\\/])?[^\s:"'`()<>\[\]=,]+))(?::|\(|[:,] line )([0-9]+)"#,
    )
    .ok()
});

/// A file, and perhaps a line of it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Location {
    pub file: PathBuf,
    pub line: Option<usize>,
}

/// Where an editor may open. Only a look at the disk can tell which of these it is.
pub struct Candidates {
    /// What the text names, which may be no files at all. The first that exists is taken.
    pub named: Vec<Location>,
    /// Where relative names start.
    pub folder: PathBuf,
    /// The text's own file.
    pub fallback: Option<Location>,
}

impl Location {
    pub fn new(file: impl Into<PathBuf>, line: usize) -> Self {
        Self {
            file: file.into(),
            line: Some(line),
        }
    }

    /// All in a line of text that looks like a file's name with a line's number.
    pub fn named_in(text: &str) -> Vec<Self> {
        let mut named = Vec::new();
        for found in NAMED.iter().flat_map(|regex| regex.captures_iter(text)) {
            if let Some(name) = found.get(1).or(found.get(2))
                && let Ok(line) = found[3].parse()
            {
                named.push(Self::new(name.as_str(), line));
            }
        }
        named
    }
}

impl Candidates {
    /// A relative name is also tried beside the text's own file, and at the top of a repository.
    pub fn choose(self) -> Option<Location> {
        let mut starts: Vec<&Path> = vec![&self.folder];
        starts.extend(
            self.fallback
                .as_ref()
                .map(|fallback| folder_of(&fallback.file)),
        );
        let tops: Vec<_> = starts.iter().filter_map(|start| work_tree(start)).collect();
        starts.extend(tops);
        for Location { file, line } in self.named {
            let mut files = starts.iter().map(|start| start.join(&file));
            if let Some(file) = files.find(|file| file.is_file()) {
                return Some(Location { file, line });
            }
        }
        self.fallback
    }
}
