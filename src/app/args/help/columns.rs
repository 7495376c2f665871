//! A help that sets its options in two columns, as zip's does.

use crate::app::args::manual::split_item;

/// Puts the right column of each list below its left one.
pub fn as_one(lines: Vec<String>) -> Vec<String> {
    let mut result = Vec::new();
    for list in lines.chunk_by(|one, next| is_in_list(one) && is_in_list(next)) {
        let Some(column) = second_column(list) else {
            result.extend_from_slice(list);
            continue;
        };
        let mut right_lines = Vec::new();
        for line in list {
            match line.split_at_checked(column) {
                Some((left, right)) if is_parted(left, right) => {
                    result.push(left.trim_end().to_owned());
                    right_lines.push(format!("  {right}"));
                }
                _ => result.push(line.clone()),
            }
        }
        result.extend(right_lines);
    }
    result
}

fn is_in_list(line: &str) -> bool {
    line.starts_with([' ', '-']) && !line.trim().is_empty()
}

/// Whether a line has a gap at the column, or the start of an option. Otherwise its text runs across.
fn is_parted(left: &str, right: &str) -> bool {
    left.ends_with("  ") || left.ends_with(' ') && right.starts_with('-')
}

/// The column at which several lines start a second option.
fn second_column(list: &[String]) -> Option<usize> {
    let columns: Vec<_> = list.iter().filter_map(|line| second_option(line)).collect();
    for &column in columns.iter().take(8) {
        let lines = columns.iter().filter(|&&other| other == column).count();
        if lines > 1 {
            return Some(column);
        }
    }
    None
}

/// Where another option with a description follows the description of the line's first.
fn second_option(line: &str) -> Option<usize> {
    let (names, description) = split_item(line.trim());
    if !names.starts_with('-') {
        return None;
    }
    let start = line.trim_end().len() - description.len();
    let mut dashes = description.match_indices("  -").map(|(at, _)| at + 2);
    let at = dashes.find(|&at| !split_item(&description[at..]).1.is_empty())?;
    Some(start + at)
}
