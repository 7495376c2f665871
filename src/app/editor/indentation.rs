//! How far `Tab` and `Shift-Tab` move a line.
//!
//! A nested list item must start where the text of its parent does, which is column 2 below `- a`
//! and column 3 below `1. a`. So the list items above a line give the columns that it stops at.

/// The step where no list item gives one.
const USUAL_STEP: usize = 2;
/// How far up to look for list items.
const MOST_LINES: usize = 200;

/// What to put before `line` to indent it. `above` is the text before the line.
pub fn step_in(above: &str, line: &str) -> String {
    if line.starts_with('\t') {
        return "\t".to_owned();
    }
    let column = leading_spaces(line);
    let next_stop = stops(above).into_iter().filter(|&stop| stop > column).min();
    " ".repeat(next_stop.map_or(USUAL_STEP, |stop| stop - column))
}

/// How many bytes to take from the start of `line` to outdent it.
pub fn step_out(above: &str, line: &str) -> usize {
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
        if let Some(width) = marker_width(&line[column..]) {
            stops.push(column + width);
        }
    }
    stops
}

/// The width of the list marker that `text` starts with, together with its space.
fn marker_width(text: &str) -> Option<usize> {
    let (marker, _) = text.split_once(' ')?;
    let is_number = marker
        .strip_suffix(['.', ')'])
        .is_some_and(|digits| digits.parse::<u32>().is_ok());
    if is_number || matches!(marker, "-" | "*" | "+") {
        Some(marker.len() + 1)
    } else {
        None
    }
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
