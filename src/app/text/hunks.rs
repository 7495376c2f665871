//! The file and the line that a row of a patch stands for.

use super::lines::Lines;
use crate::app::os::location::Location;

/// For a row of a hunk, the file's name with and without its `b/`, and the line of the new version.
pub fn locations(lines: &Lines, index: usize) -> Vec<Location> {
    let mut lines_after_head = 0;
    let mut line = None;
    for above in (0..=index).rev() {
        let row = lines.row(above);
        if let Some(name) = row.strip_prefix("+++ ") {
            let name = name.split('\t').next().unwrap_or(name);
            let without_prefix = name.split_once('/').map_or(name, |(_, rest)| rest);
            let line = line.unwrap_or(1);
            return [without_prefix, name]
                .map(|name| Location::new(name, line))
                .into();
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
