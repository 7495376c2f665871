//! The user's text inside the Markdown of a report or of the notes.

use crate::app::view::display;

/// Text that Markdown leaves as it is.
pub fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for c in display::safe(text).chars() {
        if "\\`*_[]<>&~$|".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

/// The most backticks that a text has in a row.
fn most_backticks(text: &str) -> usize {
    text.split(|c| c != '`').map(str::len).max().unwrap_or(0)
}

/// A code span.
pub fn code(text: &str) -> String {
    let inner = most_backticks(text);
    let fence = "`".repeat(inner + 1);
    let space = if inner > 0 { " " } else { "" };
    format!("{fence}{space}{text}{space}{fence}")
}

/// A fenced block. Its tabs stay, so that a tool can find the lines in their file.
pub fn code_block(text: &str, language: &str) -> String {
    let fence = "`".repeat((most_backticks(text) + 1).max(3));
    let is_word = language.chars().all(|c| c.is_ascii_alphanumeric());
    let language = if is_word { language } else { "" };
    format!(
        "{fence}{language}\n{}\n{fence}\n",
        display::safe_lines(text)
    )
}
