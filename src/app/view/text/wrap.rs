//! Cutting safe text into rows, by cells and never inside a grapheme.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use crate::app::view::display;

/// What may not start a row in Chinese and Japanese.
const CLOSERS: &str = "、。，．！？：；）」』】〉》ー…";

/// The rows of `text`, which cover all of it. A row ends after a space or a `\n`, or between two
/// wide characters, and inside a word only if that is wider than `room`. Trailing spaces may
/// stick out.
pub fn wrap(text: &str, room: usize) -> Vec<Range<usize>> {
    wrap_where(text, room, |_| true)
}

/// [`wrap`], where a row starts only at a byte that `is_allowed`, even if it then sticks out.
pub fn wrap_where(
    text: &str,
    room: usize,
    is_allowed: impl Fn(usize) -> bool,
) -> Vec<Range<usize>> {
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
        if !is_space
            && at > start
            && (may_break || width > 1)
            && !CLOSERS.contains(grapheme)
            && is_allowed(at)
        {
            opportunity = Some((at, used));
        }
        while used + width > room
            && !is_space
            && at > start
            && (opportunity.is_some() || is_allowed(at))
        {
            let (end, end_width) = opportunity.take().unwrap_or((at, used));
            rows.push(start..end);
            start = end;
            used -= end_width;
        }
        used += width;
        // Indentation is not a place to break.
        may_break =
            is_space && (may_break || !text[..at].ends_with(' ') && at > start) || width > 1;
    }
    if start < text.len() || rows.is_empty() {
        rows.push(start..text.len());
    }
    rows
}

fn is_wide(c: char) -> bool {
    !c.is_ascii() && display::width(c.encode_utf8(&mut [0; 4])) > 1
}

/// The width of the widest part of `text` that [`wrap`] would rather not cut.
pub fn widest_word(text: &str) -> usize {
    let words = text.split(|c: char| c == ' ' || c == '\n' || is_wide(c));
    let widest = words.map(display::width).max().unwrap_or(0);
    if text.contains(is_wide) {
        widest.max(2)
    } else {
        widest
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wrapped(text: &str, room: usize) -> Vec<&str> {
        wrap(text, room)
            .into_iter()
            .map(|row| text[row].trim_end())
            .collect()
    }

    #[test]
    fn words_stay_whole_unless_they_are_too_long() {
        assert_eq!(
            wrapped("one two  three\nfourteen", 7),
            ["one two", "three", "fourtee", "n"]
        );
        assert_eq!(wrapped("", 0), [""]);
        assert_eq!(wrapped("  indented", 6), ["  inde", "nted"]);
    }

    #[test]
    fn wide_characters_and_clusters_are_counted_in_cells() {
        assert_eq!(wrapped("日本語です。次", 10), ["日本語で", "す。次"]);
        assert_eq!(wrapped("a👨‍👩‍👧e\u{301}👍", 3), ["a👨‍👩‍👧", "e\u{301}👍"]);
    }
}
