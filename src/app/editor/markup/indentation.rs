//! How far `Tab` and `Shift-Tab` move a line.
//!
//! A nested list item must start where the text of its parent does, which is column 2 below `- a`
//! and column 3 below `1. a`. So the list items above a line give the columns that it stops at.

use std::ops::Range;

use super::prefix::{Kind, Prefix};
use crate::app::editor::document::{Document, Edit, Format, line_around};
use crate::app::view::motion::Direction;

/// The step where no list item gives one.
const USUAL_STEP: usize = 2;
/// How far up to look for list items.
const MOST_LINES: usize = 200;

/// Moves the cursor's line, or all selected lines, by the step of the first.
pub fn shift(document: &Document, direction: Direction) -> Edit {
    let text = document.text();
    let selection = document.buffer().selection_or_cursor();
    let first = line_around(text, selection.start);
    let (above, line) = (&text[..first.start], &text[first.clone()]);
    let (removed, added) = match direction {
        Direction::Forward => (0, step_in(above, line)),
        Direction::Backward => (step_out(above, line), String::new()),
    };

    let mut edit = Edit::new(first.start..first.start + removed, &added);
    let column = leading_spaces(line) + added.len();
    if document.format() == Format::Markdown
        && selection.end <= first.end + 1
        && (removed > 0 || !added.is_empty())
        && let Some((digits, number)) = new_number(above, line, column.saturating_sub(removed))
    {
        let digits = first.start + digits.start..first.start + digits.end;
        edit.push(digits, &number.to_string());
    }

    // A selection that ends at the start of a line has nothing of that line.
    let mut start = first.end + 1;
    while start < selection.end {
        let bytes = line_around(text, start);
        let line = &text[bytes.clone()];
        let indentation = line.len() - line.trim_start_matches([' ', '\t']).len();
        if !line.is_empty() {
            edit.push(start..start + removed.min(indentation), &added);
        }
        start = bytes.end + 1;
    }
    edit
}

/// The digits of a numbered item, and the number that it needs at another column. It follows the
/// item above it there, or else is 1, since only that number can start a list below a line of text.
fn new_number(above: &str, line: &str, column: usize) -> Option<(Range<usize>, u32)> {
    let prefix = Prefix::of(line);
    let mark = prefix.marks.first()?;
    if !matches!(mark.kind, Kind::Number(_)) || line[..mark.span.start].contains('\t') {
        return None;
    }
    let number = match number_above(above, column) {
        Some(number) => number + 1,
        None if column == 0 || stops(above).contains(&column) => 1,
        None => return None,
    };
    Some((mark.digits(line), number))
}

/// The number of the previous item of the list at `column`, if that list is numbered.
fn number_above(above: &str, column: usize) -> Option<u32> {
    let mut earlier = above.lines().rev().take(MOST_LINES);
    let sibling = earlier.find(|line| !line.trim().is_empty() && leading_spaces(line) <= column)?;
    if leading_spaces(sibling) != column {
        return None;
    }
    match Prefix::of(sibling).marks.first()?.kind {
        Kind::Number(number) => Some(number),
        Kind::Quote | Kind::Bullet => None,
    }
}

/// What to put before `line` to indent it. `above` is the text before the line.
fn step_in(above: &str, line: &str) -> String {
    if line.starts_with('\t') {
        return "\t".to_owned();
    }
    let column = leading_spaces(line);
    let next_stop = stops(above).into_iter().filter(|&stop| stop > column).min();
    " ".repeat(next_stop.map_or(USUAL_STEP, |stop| stop - column))
}

/// How many bytes to take from the start of `line` to outdent it.
fn step_out(above: &str, line: &str) -> usize {
    if line.starts_with('\t') {
        return 1;
    }
    let column = leading_spaces(line);
    let stops = stops(above);
    let is_in_list = stops.contains(&column);
    match stops.into_iter().filter(|&stop| stop < column).max() {
        Some(stop) if is_in_list => column - stop,
        None if is_in_list => column,
        _ => column.min(USUAL_STEP),
    }
}

fn leading_spaces(line: &str) -> usize {
    line.len() - line.trim_start_matches(' ').len()
}

/// The columns at which the text starts in the list items that are open at the end of `above`.
fn stops(above: &str) -> Vec<usize> {
    let mut stops = Vec::new();
    let mut innermost = usize::MAX;
    for line in above.lines().rev().take(MOST_LINES) {
        let column = leading_spaces(line);
        if line.trim().is_empty() || column >= innermost {
            continue;
        }
        innermost = column;
        if let Some(item) = Prefix::of(line).item()
            && item.span.start == column
        {
            stops.push(item.span.end);
        }
    }
    stops
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_stops_below_the_text_of_each_open_item() {
        let above = "1. one\n   - two\n";
        assert_eq!(step_in(above, "- x"), "   ");
        assert_eq!(step_in(above, "   - x"), "  ");
        assert_eq!(step_out(above, "     - x"), 2);
        assert_eq!(step_out(above, "   - x"), 3);
        assert_eq!(step_out(above, "- x"), 0);
    }

    #[test]
    fn outside_a_list_a_step_is_two_spaces_or_the_lines_own_tab() {
        assert_eq!(step_in("text\n", "x"), "  ");
        assert_eq!(step_out("text\n", "   x"), 2);
        assert_eq!(step_in("", "\tx"), "\t");
        assert_eq!(step_out("", "\t\tx"), 1);
    }
}
