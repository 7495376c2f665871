//! What stands at the start of a line.

pub fn indent_of(line: &str) -> usize {
    let blanks = line.bytes().take_while(|byte| b" \t".contains(byte));
    blanks.map(|byte| if byte == b'\t' { 4 } else { 1 }).sum()
}

/// The column at which `tail` starts in `line`.
pub fn column_of(tail: &str, line: &str) -> usize {
    let head = &line[..line.len() - tail.len()];
    head.len() + 3 * head.matches('\t').count()
}

/// A line without up to `columns` of its indentation.
pub fn outdented(mut line: &str, mut columns: usize) -> &str {
    while columns > 0 && line.starts_with([' ', '\t']) {
        columns = columns.saturating_sub(indent_of(&line[..1]));
        line = &line[1..];
    }
    line
}

pub fn starts_item(line: &str) -> bool {
    let after_number = line.trim_start_matches(|c: char| c.is_ascii_digit());
    let is_numbered = after_number.len() < line.len() && after_number.starts_with(['.', ')']);
    is_numbered
        || ["- ", "* ", "+ ", ":   ", "[^"]
            .iter()
            .any(|marker| line.starts_with(marker))
}

/// The marks of the quotes that a line is in, and the rest of it.
pub fn split_quotes(line: &str) -> (&str, &str) {
    let text = line.trim_start_matches(['>', ' ', '\t']);
    line.split_at(line.len() - text.len())
}
