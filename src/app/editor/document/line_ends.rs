//! The way back from `\n` to the line ends that a file had.

use similar::{DiffTag, TextDiff};

use crate::files::lines::lines;

/// The end of each line of a file. With these, its text need not be kept a second time.
pub struct LineEnds(Vec<End>);

/// What ends a line.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Unix,
    Windows,
    OldMac,
}

impl End {
    const fn text(self) -> &'static str {
        match self {
            Self::Unix => "\n",
            Self::Windows => "\r\n",
            Self::OldMac => "\r",
        }
    }
}

impl LineEnds {
    pub fn of(content: &str) -> Self {
        let ends = lines(content).filter_map(|(_, end)| match end {
            "\n" => Some(End::Unix),
            "\r\n" => Some(End::Windows),
            "\r" => Some(End::OldMac),
            _ => None,
        });
        Self(ends.collect())
    }

    /// `edited`, in which each line of `original` that is still there has the end that it had. New
    /// lines end as the first one did. Both texts have `\n` line ends.
    pub fn restore(&self, original: &str, edited: &str) -> String {
        let Self(old_ends) = self;
        let usual = old_ends.first().copied().unwrap_or(End::Unix);
        let new_lines: Vec<_> = edited.split('\n').collect();
        let mut new_ends = vec![usual; new_lines.len() - 1];

        if old_ends.iter().any(|&end| end != usual) {
            let old_lines: Vec<_> = original.split('\n').collect();
            let diff = TextDiff::from_slices(&old_lines, &new_lines);
            let unchanged = diff.ops().iter().filter(|op| op.tag() == DiffTag::Equal);
            for (old, new) in unchanged.flat_map(|op| op.old_range().zip(op.new_range())) {
                if let (Some(old), Some(new)) = (old_ends.get(old), new_ends.get_mut(new)) {
                    *new = *old;
                }
            }
        }
        let ends = new_ends.into_iter().map(End::text).chain([""]);
        let lines = new_lines.into_iter().zip(ends);
        lines.flat_map(|(line, end)| [line, end]).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_edit_keeps_the_end_of_each_line() {
        let ends = LineEnds::of("a\r\nb\nc\r");
        let restored = ends.restore("a\nb\nc\n", "a\nnew\nb\nc\nend");
        assert_eq!(restored, "a\r\nnew\r\nb\nc\rend");
    }
}
