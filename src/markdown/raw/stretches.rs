//! Sanitising a long document where it has raw HTML, and only there.
//!
//! A top-level block without raw HTML is the engine's own work, with all its text escaped. It can
//! be copied as it is, unless a raw tag before it changes how a browser reads it. So ammonia gets
//! each raw stretch inside the tags that are still open, and with a probe after it. If the probe
//! comes back untouched and inside harmless containers, the stretch has ended. If not, it goes on.

use std::ops::Range;

use super::policy::sanitize_document;

const PROBE: &str = "<p>probe</p>";
/// A shorter stretch without raw HTML is not worth ending the one before it.
const SHORTEST_GAP: usize = 128;

/// Whole top-level blocks, and the spans of those that hold raw HTML.
#[derive(Default)]
pub struct Piece {
    pub html: String,
    pub raw: Vec<Range<usize>>,
}

/// The stretch that has not ended yet, and what stands around it.
#[derive(Clone, Default, PartialEq)]
pub struct Stretches {
    /// The start tags of the raw elements that are open before it.
    open: String,
    pending: String,
    /// How long `pending` was when it last failed to end. Trying at twice that keeps the time linear.
    tried: usize,
}

/// Whether a browser parses a block inside this tag as it would anywhere else.
fn is_container(tag: &str) -> bool {
    let sections = [
        "article",
        "aside",
        "footer",
        "header",
        "nav",
        "section",
        "figure",
        "figcaption",
    ];
    let others = [
        "blockquote",
        "center",
        "details",
        "summary",
        "div",
        "span",
        "picture",
        "ol",
        "ul",
        "li",
    ];
    let inline = [
        "abbr", "cite", "del", "ins", "kbd", "mark", "q", "samp", "sub", "sup", "var",
    ];
    sections.contains(&tag) || others.contains(&tag) || inline.contains(&tag)
}

/// When one of these ends inside a block, a browser moves that block and repeats the tag in it.
fn is_formatting(tag: &str) -> bool {
    matches!(
        tag,
        "b" | "big" | "code" | "em" | "i" | "s" | "small" | "strike" | "strong" | "tt" | "u"
    )
}

/// The start tags that these end tags stand for, if what follows is safe from them.
fn reopened(end_tags: &str, html: &str) -> Option<String> {
    let mut open = String::new();
    let mut is_formatted = false;
    for end_tag in end_tags.split_terminator('>').rev() {
        let tag = end_tag.strip_prefix("</")?;
        let is_bare_formatting = is_formatting(tag) && !html.contains(&format!("<{tag} "));
        if !is_bare_formatting && (is_formatted || !is_container(tag)) {
            return None;
        }
        is_formatted |= is_bare_formatting;
        open.extend(["<", tag, ">"]);
    }
    Some(open)
}

impl Stretches {
    pub fn is_at_rest(&self) -> bool {
        self.pending.is_empty()
    }

    /// Takes the next piece, and returns the HTML that is now known to be clean.
    pub fn clean(&mut self, Piece { html, raw }: Piece) -> String {
        if raw.is_empty() && self.is_at_rest() {
            return html;
        }
        let mut clean = String::with_capacity(html.len() + html.len() / 8);
        let mut taken = 0;
        for span in raw {
            self.take_plain(&html[taken..span.start], &mut clean);
            self.pending.push_str(&html[span.clone()]);
            taken = span.end;
        }
        self.take_plain(&html[taken..], &mut clean);
        clean
    }

    fn take_plain(&mut self, html: &str, clean: &mut String) {
        if html.len() >= SHORTEST_GAP + 2 * self.open.len() {
            clean.push_str(&self.pause());
        }
        let receiver = if self.is_at_rest() {
            clean
        } else {
            &mut self.pending
        };
        receiver.push_str(html);
    }

    /// Ends the stretch if it can, and returns its clean HTML. A block without raw HTML must follow.
    pub fn pause(&mut self) -> String {
        if self.is_at_rest() || self.pending.len() < 2 * self.tried {
            return String::new();
        }
        self.tried = self.pending.len();
        self.try_to_end().unwrap_or_default()
    }

    fn try_to_end(&mut self) -> Option<String> {
        let cleaned = sanitize_document(&[&self.open, &self.pending, PROBE].concat());
        let (html, end_tags) = cleaned.strip_prefix(&self.open)?.rsplit_once(PROBE)?;
        *self = Self {
            open: reopened(end_tags, html)?,
            ..Self::default()
        };
        Some(html.to_owned())
    }

    /// The rest of the document. `None` if a late tag has rearranged HTML that was already returned.
    pub fn finish(self) -> Option<String> {
        if self.open.is_empty() && self.is_at_rest() {
            return Some(String::new());
        }
        let cleaned = sanitize_document(&[&*self.open, &self.pending].concat());
        cleaned.strip_prefix(&self.open).map(str::to_owned)
    }
}
