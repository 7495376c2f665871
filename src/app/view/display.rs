//! Text and numbers made fit for the screen.

use std::borrow::Cow;
use std::ops::Range;
use std::path::Path;
use std::time::Duration;

use ratatui::text::Line;
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::theme::ERROR;

/// Whether a terminal would act on `c` instead of showing it.
fn is_command(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` with each control character replaced by a picture of it.
pub fn safe(text: &str) -> Cow<'_, str> {
    let is_printable_ascii = text
        .bytes()
        .fold(true, |all, byte| all & matches!(byte, b' '..=b'~'));
    if is_printable_ascii || !text.contains(is_command) {
        return text.into();
    }
    text.chars().map(safe_char).collect()
}

fn safe_char(c: char) -> char {
    if !is_command(c) {
        return c;
    }
    match c {
        '\0'..' ' => char::from_u32(0x2400 + u32::from(c)).unwrap_or('?'),
        '\x7f' => '␡',
        _ => char::REPLACEMENT_CHARACTER,
    }
}

/// [`safe`] for text of several lines, which keeps its line ends and tabs.
pub fn safe_lines(text: &str) -> String {
    let pieces = text.split_inclusive(['\n', '\t']).map(|piece| {
        let (shown, kept) = piece.split_at(piece.trim_end_matches(['\n', '\t']).len());
        [safe(shown), kept.into()]
    });
    pieces.flatten().collect()
}

/// [`safe`] for a line of a file, whose tabs stop at every fourth column.
pub fn safe_line(line: &str) -> String {
    let mut shown = String::with_capacity(line.len());
    let mut pieces = line.split('\t').map(safe).peekable();
    while let Some(piece) = pieces.next() {
        shown.push_str(&piece);
        if pieces.peek().is_some() {
            shown.push_str(&"    "[width(&piece) % 4..]);
        }
    }
    shown
}

/// [`safe`] text with its escape character as `\e`, since many fonts have no picture for that.
pub fn spelt_out(text: &str) -> String {
    let start = &text[..text.floor_char_boundary(1 << 16)];
    safe(
        &start
            .replace('\x1b', r"\e")
            .replace('\x07', r"\a")
            .replace('\r', r"\r")
            .replace('\t', r"\t"),
    )
    .into_owned()
}

/// JSON in which the controls that JSON itself allows are escaped too.
pub fn safe_json(value: &serde_json::Value) -> String {
    let json = value.to_string();
    if !json.contains(is_command) {
        return json;
    }
    let mut escaped = String::with_capacity(json.len());
    for c in json.chars() {
        if is_command(c) {
            escaped += &format!("\\u{:04x}", u32::from(c));
        } else {
            escaped.push(c);
        }
    }
    escaped
}

/// The line of `text` that `span` starts in, cut to `room` cells, and a caret below the span.
pub fn with_caret(text: &str, span: &Range<usize>, room: usize) -> [Line<'static>; 2] {
    let before = text[..span.start].rsplit('\n').next().unwrap_or_default();
    let before = clip_start(before, room * 2 / 3);
    let rest = text[span.start..].split('\n').next().unwrap_or_default();
    let room = room.saturating_sub(width(&before) + 2);
    let marked = width(&clip(&rest[..span.len().min(rest.len())], room)).max(1);
    let caret = format!("  {}{}", " ".repeat(width(&before)), "^".repeat(marked));
    [
        format!("  {before}{}", clip(rest, room)).into(),
        Line::styled(caret, ERROR),
    ]
}

pub fn path(path: &Path) -> String {
    safe(&path.to_string_lossy()).into_owned()
}

/// The last part of a path.
pub fn file_name(path: &Path) -> String {
    safe(
        &path
            .file_name()
            .unwrap_or(path.as_os_str())
            .to_string_lossy(),
    )
    .into_owned()
}

/// The number of cells that [`safe`] text takes, counted as ratatui places it.
pub fn width(text: &str) -> usize {
    if text.is_ascii() {
        text.len()
    } else {
        text.graphemes(true).map(UnicodeWidthStr::width).sum()
    }
}

/// How many bytes of these graphemes fit in `room` cells.
pub fn fitting<'a>(graphemes: impl Iterator<Item = &'a str>, mut room: usize) -> usize {
    let mut bytes = 0;
    for grapheme in graphemes {
        let Some(left) = room.checked_sub(width(&safe(grapheme))) else {
            break;
        };
        room = left;
        bytes += grapheme.len();
    }
    bytes
}

/// `text`, safe and no wider than `room`, with an ellipsis where its end is cut off.
pub fn clip(text: &str, room: usize) -> String {
    if fitting(text.graphemes(true), room) == text.len() {
        return safe(text).into_owned();
    }
    let kept = fitting(text.graphemes(true), room.saturating_sub(1));
    safe(&text[..kept]).into_owned() + if room > 0 { "…" } else { "" }
}

/// [`clip`] for text whose end matters most, as that of a path.
pub fn clip_start(text: &str, room: usize) -> String {
    if fitting(text.graphemes(true), room) == text.len() {
        return safe(text).into_owned();
    }
    let kept = fitting(text.graphemes(true).rev(), room.saturating_sub(1));
    format!(
        "{}{}",
        if room > 0 { "…" } else { "" },
        safe(&text[text.len() - kept..])
    )
}

/// [`clip`], filled with spaces to exactly `room` cells.
pub fn padded(text: &str, room: usize) -> String {
    let clipped = clip(text, room);
    format!(
        "{clipped}{}",
        " ".repeat(room.saturating_sub(width(&clipped)))
    )
}

/// A size in at most five cells, in powers of 1024 as `ls -h` has it.
pub fn size(bytes: u64) -> String {
    let mut amount = bytes as f64;
    for unit in ["B", "K", "M", "G", "T", "P"] {
        if amount < 999.5 {
            let decimals = usize::from(amount < 9.95 && unit != "B");
            return format!("{amount:.decimals$}{unit}");
        }
        amount /= 1024.0;
    }
    format!("{amount:.0}E")
}

/// An age in whole minutes at best, so that a quiet screen has nothing to redraw.
pub fn age(age: Duration) -> String {
    match age.as_secs() / 60 {
        0 => "now".to_owned(),
        minutes @ ..60 => format!("{minutes}m"),
        minutes @ ..1440 => format!("{}h", minutes / 60),
        minutes => format!("{}d", minutes / 1440),
    }
}

/// `1 file`, `2 files`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_characters_become_pictures() {
        assert_eq!(safe("a\x1b[2J\n\u{9b}\u{202e}"), "a␛[2J␊\u{fffd}\u{fffd}");
        assert_eq!(safe_lines("a\x07\tb\n\n"), "a␇\tb\n\n");
        assert_eq!(safe_line("ab\t日本\tc"), "ab  日本    c");
    }

    #[test]
    fn clipping_counts_cells_and_keeps_characters_whole() {
        assert_eq!(clip("日本語です", 6), "日本…");
        assert_eq!(clip_start("src/deep/e\u{301}.rs", 6), "…/e\u{301}.rs");
        assert_eq!(padded("日", 3), "日 ");
        assert_eq!(clip("abc", 0), "");
    }

    #[test]
    fn sizes_stay_short() {
        let sizes = [0, 999, 1000, 1204, 10_188, 5 << 30, u64::MAX].map(size);
        assert_eq!(sizes, ["0B", "999B", "1.0K", "1.2K", "9.9K", "5.0G", "16E"]);
    }
}
