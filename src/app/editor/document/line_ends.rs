//! The way back from `\n` to the line ends that a file had.

use similar::{DiffTag, TextDiff};

use crate::files::lines::lines;

/// `edited`, in which each line that is still there has the end that it had in `original`. New
/// lines end as the first one did.
pub fn with_ends_of(original: &str, edited: &str) -> String {
    let (old_lines, old_ends): (Vec<_>, Vec<_>) = lines(original).unzip();
    let (new_lines, mut new_ends): (Vec<_>, Vec<_>) = lines(edited).unzip();
    let usual = old_ends
        .first()
        .copied()
        .filter(|end| !end.is_empty())
        .unwrap_or("\n");
    for end in new_ends.iter_mut().filter(|end| !end.is_empty()) {
        *end = usual;
    }

    let is_mixed = old_ends.iter().any(|&end| end != usual && !end.is_empty());
    if is_mixed {
        let diff = TextDiff::from_slices(&old_lines, &new_lines);
        let unchanged = diff.ops().iter().filter(|op| op.tag() == DiffTag::Equal);
        for (old, new) in unchanged.flat_map(|op| op.old_range().zip(op.new_range())) {
            if !old_ends[old].is_empty() && !new_ends[new].is_empty() {
                new_ends[new] = old_ends[old];
            }
        }
    }
    new_lines
        .into_iter()
        .zip(new_ends)
        .flat_map(|(line, end)| [line, end])
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_edit_keeps_the_end_of_each_line() {
        assert_eq!(
            with_ends_of("a\r\nb\nc\r", "a\nnew\nb\nc\nend"),
            "a\r\nnew\r\nb\nc\rend"
        );
    }
}
