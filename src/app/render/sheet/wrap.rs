//! Cutting safe text into rows, by cells and never inside a grapheme.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use crate::app::render::display;

/// What may not start a row in Chinese and Japanese.
const CLOSERS: &str = "、。，．！？：；）」』】〉》ー…";

/// The rows of `text`, which cover all of it. A row ends after a space or a `\n`, or between two
/// wide characters, and inside a word only if that is wider than `room`. Trailing spaces may
/// stick out.
pub fn wrap(text: &str, room: usize) -> Vec<Range<usize>> {
    let mut rows = Vec::new();
    let mut start = 0;
    let mut used = 0;
    // The last place where the row may end, and its width up to there.
    let mut opportunity = None;
    let mut may_break = false;
    for (at, grapheme) in text.grapheme_indices(true) {
        if grapheme == "\n" {
            rows.push(start..at + 1);
            start = at + 1;
            used = 0;
            opportunity = None;
            may_break = false;
            continue;
        }
        let width = display::width(grapheme);
        let is_space = grapheme == " ";
        if !is_space && at > start && (may_break || width > 1) && !CLOSERS.contains(grapheme) {
            opportunity = Some((at, used));
        }
        while used + width > room && !is_space && at > start {
            let (end, end_width) = opportunity.take().unwrap_or((at, used));
            rows.push(start..end);
            start = end;
            used -= end_width;
        }
        used += width;
        // Indentation is no place to break.
        may_break =
            is_space && (may_break || !text[..at].ends_with(' ') && at > start) || width > 1;
    }
    if start < text.len() || rows.is_empty() {
        rows.push(start..text.len());
    }
    rows
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wrapped(text: &str, room: usize) -> Vec<&str> {
        wrap(text, room).into_iter().map(|row| text[row].trim_end()).collect()
    }

    #[test]
    fn words_stay_whole_unless_they_are_too_long() {
        assert_eq!(wrapped("one two  three\nfourteen", 7), ["one two", "three", "fourtee", "n"]);
        assert_eq!(wrapped("", 0), [""]);
        assert_eq!(wrapped("  indented", 6), ["  inde", "nted"]);
    }

    #[test]
    fn wide_characters_and_clusters_are_counted_in_cells() {
        assert_eq!(wrapped("日本語です。次", 10), ["日本語で", "す。次"]);
        assert_eq!(wrapped("a👨‍👩‍👧e\u{301}👍", 3), ["a👨‍👩‍👧", "e\u{301}👍"]);
    }
}
