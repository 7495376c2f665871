//! `Enter` in a list, a task list or a quote.

use super::prefix::{Kind, Mark, Prefix};
use crate::app::editor::document::{Command, Edit, line_around};

const BOXES: [&str; 3] = ["[ ] ", "[x] ", "[X] "];

/// Starts the next item or the next line of the quote, or ends an empty one. Returns `None` if the
/// cursor is not in an item or a quote.
pub fn continuation(text: &str, cursor: usize) -> Option<Command<'static>> {
    let bytes = line_around(text, cursor);
    let line = &text[bytes.clone()];
    let prefix = Prefix::of(line);
    let (innermost, outer) = prefix.marks.split_last()?;
    let after_marks = &line[prefix.length..];
    let is_task = innermost.kind != Kind::Quote
        && BOXES
            .iter()
            .any(|checkbox| after_marks.starts_with(checkbox));
    let text_start = prefix.length + if is_task { BOXES[0].len() } else { 0 };
    if cursor < bytes.start + text_start || is_rule(line, &prefix) {
        return None;
    }

    let margin = margin_before(innermost, outer, line);
    if line[text_start..].trim().is_empty() {
        // Without an empty line between, the next text would still belong to the item above.
        let kept = outer.last().map_or("", |mark| &margin[..mark.span.end]);
        let ending = format!("{}\n{kept}", line[..kept.len()].trim_end());
        let cursor = bytes.start + ending.len();
        return Some(Command::ApplyAndMove(Edit::new(bytes, &ending), cursor));
    }

    let mut start = format!("\n{margin}");
    match innermost.kind {
        Kind::Quote => start += &line[innermost.span.clone()],
        Kind::Bullet => start += &line[innermost.span.start..prefix.length],
        Kind::Number(number) => {
            let digits = innermost.digits(line);
            let is_repeated = line_above(text, bytes.start).starts_with(&line[..prefix.length]);
            // Some authors give every item the number 1.
            let step = u32::from(number > 1 || !is_repeated);
            start += &format!("{:01$}", number + step, digits.len());
            start += &line[digits.end..prefix.length];
        }
    }
    if is_task {
        start += BOXES[0];
    }
    let rest = text[cursor..bytes.end].trim_start_matches(' ');
    let edit = Edit::new(cursor..bytes.end - rest.len(), &start);
    Some(Command::ApplyAndMove(edit, cursor + start.len()))
}

/// For a space that is typed in a line which [`continuation`] has started. If the user has typed a
/// mark there out of habit, it takes the place of the supplied one.
pub fn typed_mark(text: &str, cursor: usize) -> Option<Command<'static>> {
    let start = line_around(text, cursor).start;
    let line = &text[start..cursor];
    let supplied = Prefix::of(line).marks.into_iter().next()?;
    let after = &line[supplied.span.end..];
    let typed = format!("{} ", after.strip_prefix(BOXES[0]).unwrap_or(after));
    let [mark] = &Prefix::of(&typed).marks[..] else {
        return None;
    };
    let is_same_kind = (mark.kind == Kind::Quote) == (supplied.kind == Kind::Quote);
    if mark.span.end < typed.len() || !is_same_kind {
        return None;
    }
    let is_indented = mark.span.start > 0;
    let from = if is_indented {
        start
    } else {
        start + supplied.span.start
    };
    let edit = Edit::new(from..cursor, &typed);
    Some(Command::ApplyAndMove(edit, from + typed.len()))
}

/// Whether the marks are a thematic break, such as `* * *`.
fn is_rule(line: &str, prefix: &Prefix) -> bool {
    let Some(item) = prefix.item() else {
        return false;
    };
    let signs = line[item.span.start..].replace([' ', '\t'], "");
    signs.len() >= 3 && (signs.chars().all(|c| c == '-') || signs.chars().all(|c| c == '*'))
}

/// What a later line needs before a mark, to be inside the same quotes and items.
fn margin_before(mark: &Mark, outer: &[Mark], line: &str) -> String {
    let mut margin = line[..mark.span.start].to_owned();
    for item in outer.iter().filter(|mark| mark.kind != Kind::Quote) {
        margin.replace_range(item.span.clone(), &" ".repeat(item.span.len()));
    }
    margin
}

fn line_above(text: &str, line_start: usize) -> &str {
    match line_start.checked_sub(1) {
        Some(end) => &text[line_around(text, end)],
        None => "",
    }
}
