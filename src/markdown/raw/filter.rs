//! Follows the raw tags of a document as they open and close, and drops those that may not stay.

use std::borrow::Cow;

use super::tokens::{Attributes, Token, decode_entities, tokens};
use super::{allows_attribute, allows_tag, ends_at, is_block, is_void};
use crate::markdown::escape::{Quotes, escape};
use crate::markdown::{MAX_DEPTH, Options, RawHtml};

/// The tags that GitHub shows as text, because they change how everything after them is parsed.
const DISALLOWED: [&str; 9] = [
    "iframe",
    "noembed",
    "noframes",
    "plaintext",
    "script",
    "style",
    "textarea",
    "title",
    "xmp",
];

/// The raw tags that are open, and the rules for new ones.
#[derive(Clone, PartialEq)]
pub struct Filter {
    sanitizes: bool,
    has_tag_filter: bool,
    /// The raw tags that are open, outermost first.
    open: Vec<String>,
}

impl Filter {
    pub fn new(options: &Options) -> Self {
        Self {
            sanitizes: options.raw_html == RawHtml::Sanitize,
            has_tag_filter: options.flavor.is_like_github(),
            open: Vec::new(),
        }
    }

    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// What is written for a piece of HTML, or `None` if it nests too deeply below `outer` levels.
    pub fn piece<'a>(&mut self, html: &'a str, outer: usize) -> Option<Cow<'a, str>> {
        let mut clean = String::new();
        for token in tokens(html) {
            match token {
                Token::Text(text) if self.sanitizes => clean.push_str(&text.replace('<', "&lt;")),
                Token::Open(tag, _) | Token::Close(tag) if self.sanitizes && !allows_tag(&tag) => {}
                Token::Text(_) => {}
                Token::Open(tag, attributes) => {
                    self.before_opening(&tag);
                    if self.sanitizes {
                        write_start_tag(&mut clean, &tag, attributes);
                    }
                    // A browser ignores the slash of `<div/>`, but heeds that of SVG's `<path/>`.
                    let is_empty = attributes.ends_with('/') && !allows_tag(&tag);
                    if !is_void(&tag) && !is_empty {
                        self.open.push(tag.into_owned());
                    }
                    if outer + self.open.len() > MAX_DEPTH {
                        return None;
                    }
                }
                Token::Close(tag) => {
                    if let Some(level) = self.open.iter().rposition(|open| *open == tag) {
                        clean.push_str(&self.close_from(level));
                    }
                }
            }
        }
        Some(match (self.sanitizes, self.has_tag_filter) {
            (true, _) => clean.into(),
            (false, true) => without_disallowed(html),
            (false, false) => html.into(),
        })
    }

    /// Forgets the tags whose end HTML implies when `tag` opens.
    #[inline]
    pub fn before_opening(&mut self, tag: &str) {
        while self.open.last().is_some_and(|open| ends_at(open, tag)) {
            self.open.pop();
        }
    }

    /// Ends the raw tags that were opened inside a Markdown element, which began at `level`, and
    /// returns the end tags to write. A raw block outlives a paragraph, as it does in a browser.
    pub fn leave(&mut self, tag: &str, level: usize) -> String {
        let last_block = self
            .open
            .iter()
            .rposition(|open| tag == "p" && is_block(open));
        self.close_from(last_block.map_or(level, |block| level.max(block + 1)))
    }

    fn close_from(&mut self, level: usize) -> String {
        let closed = self.open.drain(level.min(self.open.len())..).rev();
        if !self.sanitizes {
            return String::new();
        }
        closed.map(|tag| format!("</{tag}>")).collect()
    }
}

fn write_start_tag(out: &mut String, tag: &str, attributes: &str) {
    out.extend(["<", tag]);
    for (name, value) in Attributes(attributes) {
        let (name, value) = (name.to_ascii_lowercase(), decode_entities(value));
        if allows_attribute(&name, &value) {
            out.extend([" ", &name, "=\""]);
            escape(out, &value, Quotes::Double);
            out.push('"');
        }
    }
    out.push('>');
}

/// GitHub's tag filter.
fn without_disallowed(html: &str) -> Cow<'_, str> {
    let mut filtered = String::new();
    let mut copied = 0;
    for at in memchr::memchr_iter(b'<', html.as_bytes()) {
        if !starts_disallowed(&html.as_bytes()[at + 1..]) {
            continue;
        }
        filtered.extend([&html[copied..at], "&lt;"]);
        copied = at + 1;
    }
    if copied == 0 {
        html.into()
    } else {
        (filtered + &html[copied..]).into()
    }
}

/// Whether the text after a `<` opens or closes one of the [`DISALLOWED`] tags.
fn starts_disallowed(text: &[u8]) -> bool {
    let text = text.strip_prefix(b"/").unwrap_or(text);
    let length = text
        .iter()
        .take_while(|byte| byte.is_ascii_alphabetic())
        .count();
    let (name, rest) = text.split_at(length);
    let ends_name = rest
        .first()
        .is_none_or(|next| next.is_ascii_whitespace() || b"/>".contains(next));
    ends_name
        && DISALLOWED
            .iter()
            .any(|tag| tag.as_bytes().eq_ignore_ascii_case(name))
}
