//! The words in which two versions of a line or a paragraph differ.

use std::ops::Range;
use std::time::{Duration, Instant};

use similar::{Algorithm, DiffTag};
use unicode_segmentation::UnicodeSegmentation;

const TIME_LIMIT: Duration = Duration::from_millis(20);

/// A stretch of the old text, and the one that stands in its place in the new text.
pub struct Change {
    pub old: Range<usize>,
    pub new: Range<usize>,
    pub is_same: bool,
}

/// The stretches that make up both texts, unless the texts have too little in common for that to help.
pub fn compare(old: &str, new: &str) -> Option<Vec<Change>> {
    let [old_words, new_words] =
        [old, new].map(|text| text.split_word_bounds().collect::<Vec<_>>());
    let deadline = Some(Instant::now() + TIME_LIMIT);
    let mut changes: Vec<Change> = Vec::new();
    let mut kept = 0;
    for step in
        similar::capture_diff_slices_deadline(Algorithm::Myers, &old_words, &new_words, deadline)
    {
        let (old_start, new_start) = changes
            .last()
            .map_or((0, 0), |last| (last.old.end, last.new.end));
        let old_end = old_start + length_of(&old_words[step.old_range()]);
        let new_end = new_start + length_of(&new_words[step.new_range()]);
        let text = new[new_start..new_end].trim();
        // A space between two changed words belongs to the change.
        let is_same = step.tag() == DiffTag::Equal && (!text.is_empty() || changes.is_empty());
        if is_same {
            kept += text.len();
        }
        match changes.last_mut() {
            Some(last) if !last.is_same && !is_same => {
                last.old.end = old_end;
                last.new.end = new_end;
            }
            _ => changes.push(Change {
                old: old_start..old_end,
                new: new_start..new_end,
                is_same,
            }),
        }
    }
    let shorter = old.trim().len().min(new.trim().len());
    if kept == 0 || kept * 3 < shorter {
        return None;
    }
    Some(changes)
}

fn length_of(words: &[&str]) -> usize {
    words.iter().map(|word| word.len()).sum()
}
