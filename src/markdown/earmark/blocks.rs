//! Earmark ends some blocks at a line's end, where CommonMark needs an empty line: HTML that
//! starts a line, tables, and text before the definition of a link. This adds those empty lines.

use std::borrow::Cow;

use super::tables::is_roomy_row;
use crate::markdown::raw::is_void;
use crate::markdown::raw::tokens::{Token, tokens};

/// Whether Earmark takes a line for a whole block of HTML: it starts with a void tag, or with a
/// tag that it also closes.
pub fn is_html_line(line: &str) -> bool {
    let Some((tag, attributes)) = opening_tag(line) else {
        return false;
    };
    is_void(&tag)
        || attributes.ends_with('/')
        || tokens(line).any(|token| matches!(token, Token::Close(name) if name == tag))
}

/// The tag that a line starts with, and its attributes. `<http://…>` is not a tag.
fn opening_tag(line: &str) -> Option<(Cow<'_, str>, &str)> {
    if !line.starts_with('<') || line.starts_with("<!") {
        return None;
    }
    let Token::Open(tag, attributes) = tokens(line).next()? else {
        return None;
    };
    tag.chars()
        .all(|c| c.is_ascii_alphanumeric() || c == '-')
        .then_some((tag, attributes))
}

/// Whether a line is all of a definition such as `[id]: /url "Title"`.
fn is_definition(line: &str) -> bool {
    line.trim_start().starts_with('[')
        && !line.trim_start().starts_with("[^")
        && line.contains("]:")
        && pulldown_cmark::Parser::new(line).next().is_none()
}

/// What the lines so far have begun.
enum State<'a> {
    /// Nothing that goes on in the next line.
    Between,
    Text,
    /// This many rows of a table.
    Rows(usize),
    /// HTML that is complete.
    AfterHtml,
    /// HTML that ends when this tag has been closed so many times.
    Html {
        tag: Cow<'a, str>,
        open: usize,
    },
    Comment,
    /// Code that ends at this fence.
    Fenced(&'a str),
}

impl<'a> State<'a> {
    /// Whether an empty line must come before `line`.
    fn needs_gap(&self, line: &str) -> bool {
        if line.trim().is_empty() {
            return false;
        }
        match self {
            Self::AfterHtml => true,
            Self::Rows(2..) if !line.contains('|') => true,
            Self::Text | Self::Rows(_) => opening_tag(line).is_some() || is_definition(line),
            Self::Between | Self::Html { .. } | Self::Comment | Self::Fenced(_) => false,
        }
    }

    fn after(self, line: &'a str) -> Self {
        let content = line.trim_start();
        match self {
            Self::Fenced(fence) if content.starts_with(fence) => Self::Between,
            Self::Comment if line.contains("-->") => Self::Between,
            Self::Fenced(_) | Self::Comment => self,
            Self::Html { tag, open } => Self::in_html(tag, open, line),
            Self::Between | Self::Text | Self::Rows(_) | Self::AfterHtml => self.after_prose(line),
        }
    }

    /// The state after a line that is outside code, comments and open HTML.
    fn after_prose(self, line: &'a str) -> Self {
        let content = line.trim_start();
        if content.is_empty() || line.starts_with('#') || is_definition(line) {
            return Self::Between;
        }
        if let Some(fence) = opening_fence(content) {
            return Self::Fenced(fence);
        }
        if line.starts_with("<!--") {
            return Self::Comment.after(line);
        }
        if is_html_line(line) {
            return Self::AfterHtml;
        }
        if let Some((tag, _)) = opening_tag(line) {
            return Self::in_html(tag, 0, line);
        }
        match self {
            Self::Rows(rows) if line.contains('|') => Self::Rows(rows + 1),
            Self::Between | Self::AfterHtml if starts_table(line) => Self::Rows(1),
            _ => Self::Text,
        }
    }

    fn in_html(tag: Cow<'a, str>, mut open: usize, line: &str) -> Self {
        for token in tokens(line) {
            match token {
                Token::Open(name, _) if name == tag => open += 1,
                Token::Close(name) if name == tag => open = open.saturating_sub(1),
                _ => {}
            }
        }
        if open == 0 {
            Self::AfterHtml
        } else {
            Self::Html { tag, open }
        }
    }
}

/// The fence that a line opens, also behind the marker of a list item.
pub fn opening_fence(content: &str) -> Option<&str> {
    let content = content.trim_start_matches(|c: char| c.is_ascii_digit() || "-*+.) ".contains(c));
    let sign = content
        .chars()
        .next()
        .filter(|sign| ['`', '~'].contains(sign))?;
    let (fence, info) = content.split_at(content.len() - content.trim_start_matches(sign).len());
    (fence.len() >= 3 && !info.contains('`')).then_some(fence)
}

fn starts_table(line: &str) -> bool {
    let is_nested = ["    ", "\t", ">", "- ", "* ", "+ "]
        .iter()
        .any(|marker| line.starts_with(marker));
    !is_nested && is_roomy_row(line.trim())
}

/// Adds the empty lines to `text`, and returns their numbers there, counted from 0.
pub fn separate_blocks(text: &mut Cow<str>) -> Vec<usize> {
    let mut separated = String::new();
    let mut added = Vec::new();
    let mut state = State::Between;
    let mut copied = 0;
    let mut start = 0;
    for (number, line) in text.split_inclusive('\n').enumerate() {
        if state.needs_gap(line) {
            separated.extend([&text[copied..start], "\n"]);
            added.push(number + added.len());
            copied = start;
        }
        state = state.after(line);
        start += line.len();
    }
    if !added.is_empty() {
        *text = (separated + &text[copied..]).into();
    }
    added
}
