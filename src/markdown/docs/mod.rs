//! What documentation sites add to Markdown: admonitions, tabs, directives, components and `\(…\)`.
//!
//! All of it is respelt before the parse. An admonition or a tab becomes a quote whose first line
//! is a marked heading, and the lowering makes an alert of that.

mod components;
pub mod containers;
mod directives;
mod fence;
mod indentation;
mod inline;
mod rewriter;

use std::ops::Range;

pub use rewriter::respell;

/// Starts the code span that holds a container's tone. Unicode keeps it free for such uses.
const TONE: char = '\u{fdd0}';
/// Starts the code span that holds a heading's own id.
const ID: char = '\u{fdd1}';

/// A text in the spelling of GitHub.
#[derive(Debug, PartialEq)]
pub struct Respelt {
    /// `None` if the text uses nothing of this flavour.
    pub text: Option<String>,
    /// The lines of the new text that the old one did not have, counted from 0.
    pub added_lines: Vec<usize>,
    /// The lines of each outermost container or comment in the old text, counted from 0. A stream
    /// must not be cut inside them. A range ends at `usize::MAX` if more text could continue it.
    pub containers: Vec<Range<usize>>,
}

/// The tone of the container that a quote stands for, given the text from the quote's start.
pub fn tone_of_quote(quote: &str) -> Option<&str> {
    let marked = quote
        .trim_start()
        .strip_prefix("> # `")?
        .strip_prefix(TONE)?;
    marked.split('`').next()
}

/// Whether a code span makes its heading the title of a container.
pub fn marks_title(code: &str) -> bool {
    code.starts_with(TONE)
}

/// The id that a code span gives to its heading.
pub fn id_in(code: &str) -> Option<&str> {
    code.strip_prefix(ID)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_are_containers_that_change_no_text() {
        let expected = Respelt {
            text: None,
            added_lines: Vec::new(),
            containers: vec![2..5, 6..usize::MAX],
        };
        assert_eq!(respell("a\n\n<!--\nb\n-->\n\n<!--\nc\n"), expected);
    }
}
