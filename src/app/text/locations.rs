//! The file and the line that a row of a text stands for, such as `src/main.rs:12` in an error.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use regex::Regex;

use super::lines::Lines;
use crate::app::os::git::work_tree;

/// A line of a file.
#[derive(Debug, PartialEq, Eq)]
pub struct Location {
    pub file: PathBuf,
    pub line: usize,
}

/// A name, and a number after one of the ways in which compilers, Python and shells join the two.
static NAMED: LazyLock<Option<Regex>> = LazyLock::new(|| {
    Regex::new(
        r#"(?:"([^"]+)"|((?:[A-Za-z]:[\\/])?[^\s:"'`()<>\[\]=,]+))(?::|\(|[:,] line )([0-9]+)"#,
    )
    .ok()
});

/// The first file that the row at `index` leads to, among those that exist. A relative name is
/// tried in each of `folders`, and at the top of their repositories.
pub fn find(lines: &Lines, index: usize, folders: &[PathBuf]) -> Option<Location> {
    let mut starts: Vec<&Path> = folders.iter().map(PathBuf::as_path).collect();
    starts.extend(folders.iter().filter_map(|folder| work_tree(folder)));
    let names = in_patch(lines, index)
        .into_iter()
        .chain(named_in(lines.row(index)));
    for (name, line) in names {
        let mut files = starts.iter().map(|start| start.join(name));
        if let Some(file) = files.find(|file| file.is_file()) {
            return Some(Location { file, line });
        }
    }
    None
}

fn named_in(row: &str) -> Vec<(&str, usize)> {
    let mut names = Vec::new();
    for found in NAMED.iter().flat_map(|regex| regex.captures_iter(row)) {
        if let Some(name) = found.get(1).or(found.get(2))
            && let Ok(line) = found[3].parse()
        {
            names.push((name.as_str(), line));
        }
    }
    names
}

/// For a row of a hunk, the file's name with and without its `b/`, and the line of the new version.
fn in_patch(lines: &Lines, index: usize) -> Vec<(&str, usize)> {
    let mut lines_after_head = 0;
    let mut line = None;
    for above in (0..=index).rev() {
        let row = lines.row(above);
        if let Some(name) = row.strip_prefix("+++ ") {
            let name = name.split('\t').next().unwrap_or(name);
            let without_prefix = name.split_once('/').map_or(name, |(_, rest)| rest);
            let line = line.unwrap_or(1);
            return vec![(without_prefix, line), (name, line)];
        }
        if row.starts_with("@@ ") {
            line = line.or(first_new_line(row).map(|first| first + lines_after_head));
        } else if !row.is_empty() && !row.starts_with([' ', '+', '-', '\\']) {
            break;
        } else if above < index && !row.starts_with(['-', '\\']) {
            lines_after_head += 1;
        }
    }
    Vec::new()
}

/// The 7 of `@@ -1,2 +7,3 @@`.
fn first_new_line(head: &str) -> Option<usize> {
    let (_, new) = head.split_once(" +")?;
    new.split([',', ' ']).next()?.parse().ok()
}
