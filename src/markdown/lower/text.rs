//! Runs of plain text, and what is link inside them: URLs, `H~2~O`, and smart punctuation.
//!
//! The parser cuts text at each character that might have been markup, so it is joined again first.

use std::ops::Range;

use super::emoji::replace_shortcodes;
use super::{Lowering, autolink};
use crate::markdown::Severity;
use crate::markdown::escape::{Quotes, escape, position};
use crate::markdown::raw::UrlUse;
use crate::markdown::sink::{Placement, Sink};

/// The text since the last piece of markup.
#[derive(Default)]
pub struct Run {
    /// The text, once it is no longer one stretch of the source. Until then nothing is copied.
    copy: String,
    stretch: Range<usize>,
    /// Where the run starts and ends in the source.
    start: usize,
    pub end: usize,
    /// The character before the run in its block, which tells an opening quote from a closing one.
    pub previous: Option<char>,
    /// Whether the run is the text of `<http://…>`.
    pub is_url: bool,
    /// Text before this byte of the source is the code of a script that has been dropped.
    pub hidden_to: usize,
}

impl Run {
    fn text<'a>(&'a self, source: &'a str) -> &'a str {
        if self.copy.is_empty() {
            &source[self.stretch.clone()]
        } else {
            &self.copy
        }
    }

    fn is_empty(&self) -> bool {
        self.copy.is_empty() && self.stretch.is_empty()
    }

    #[inline]
    fn push(&mut self, piece: &str, span: Range<usize>, source: &str) {
        if self.is_empty() {
            self.start = span.start;
            self.stretch = span.start..span.start;
        }
        self.end = span.end;
        let goes_on = self.copy.is_empty() && self.stretch.end == span.start;
        if goes_on
            && source
                .get(span)
                .is_some_and(|there| std::ptr::eq(there, piece))
        {
            self.stretch.end = self.end;
        } else {
            self.copy
                .push_str(&source[std::mem::take(&mut self.stretch)]);
            self.copy.push_str(piece);
        }
    }
}

impl<S: Sink> Lowering<'_, '_, S> {
    #[inline]
    pub(super) fn push_text(&mut self, text: &str, span: Range<usize>) {
        if span.start < self.run.hidden_to {
            return;
        }
        if text == "[" && self.options.footnotes {
            self.check_footnote(span.start);
        }
        let mut text = text;
        let options = self.options;
        if options.smartypants || options.sub_sup || !options.escapes_text() {
            text = self.take_literal(text, &span);
        }
        self.run.push(text, span, self.text);
    }

    pub(super) fn push_line_end(&mut self, span: Range<usize>) {
        // A line end from the source itself keeps the run one stretch, which needs no copy.
        let in_source = self.text.get(span.clone()).filter(|text| *text == "\n");
        self.run.push(in_source.unwrap_or("\n"), span, self.text);
    }

    fn is_escaped(&self, at: usize) -> bool {
        at > self.run.end && self.text[..at].ends_with('\\')
    }

    /// A character that was escaped, or written as an entity, means itself. If `text` starts with
    /// one that could be misread, this writes it and returns the rest.
    fn take_literal<'t>(&mut self, text: &'t str, span: &Range<usize>) -> &'t str {
        let is_entity = self.text[span.clone()].starts_with('&') && span.len() > text.len();
        if !is_entity && !self.is_escaped(span.start) {
            return text;
        }
        let Some(first) = text.chars().next() else {
            return text;
        };
        let is_markup = "<>&".contains(first) && !self.options.escapes_text();
        if !is_markup && !"\"'-.~^".contains(first) {
            return text;
        }
        self.flush_text();
        if is_markup {
            let mut entity = String::new();
            escape(&mut entity, &text[..1], Quotes::Double);
            self.sink.html(&entity, Placement::Inline, span.start);
        } else {
            self.sink.text(&text[..1]);
        }
        self.run.previous = Some(first);
        &text[1..]
    }

    /// The parser leaves a reference to a footnote that does not exist as text.
    fn check_footnote(&mut self, at: usize) {
        const LONGEST_LABEL: usize = 100;
        let Some(rest) = self.text[at..].strip_prefix("[^") else {
            return;
        };
        if self.is_escaped(at) {
            return;
        }
        let mut label = rest.bytes().take(LONGEST_LABEL);
        if let Some(length @ 1..) =
            label.position(|byte| b"[]".contains(&byte) || byte.is_ascii_whitespace())
            && rest[length..].starts_with(']')
        {
            let text = format!("the footnote [^{}] is not defined", &rest[..length]);
            self.report(Severity::Error, at, text);
        }
    }

    /// Whether what the parser took for emphasis is part of a bare URL, as in `…/__init__.py`.
    pub(super) fn continues_url(&self, span: &Range<usize>) -> bool {
        const LOOK_BACK: usize = 256;
        let text = self.run.text(self.text);
        if !self.options.pure_links || self.links > 0 || text.ends_with([' ', '\n']) {
            return false;
        }
        let tail = &text[text.ceil_char_boundary(text.len().saturating_sub(LOOK_BACK))..];
        let word = tail.rsplit(char::is_whitespace).next().unwrap_or_default();
        (word.contains("://") || word.starts_with("www."))
            && !self.text[span.clone()].contains([' ', '\n', '<', '[', '`', '\\', '&'])
    }

    /// Whether a strikethrough has one tilde where two are needed, or where one means subscript.
    pub(super) fn is_lone_tilde(&self, span: &Range<usize>) -> bool {
        (self.options.is_earmark() || self.options.sub_sup)
            && !self.text[span.start..].starts_with("~~")
    }

    #[inline]
    pub(super) fn flush_text(&mut self) {
        if self.run.is_empty() {
            return;
        }
        let (mut copy, stretch) = (
            std::mem::take(&mut self.run.copy),
            std::mem::take(&mut self.run.stretch),
        );
        let text = if copy.is_empty() {
            &self.text[stretch.clone()]
        } else {
            &copy
        };
        if std::mem::take(&mut self.run.is_url) {
            self.sink.text(text);
        } else if copy.is_empty() && self.link_signs.rule_out(stretch) {
            self.with_scripts(text);
        } else {
            self.with_links(text);
        }
        self.run.previous = text.chars().next_back();
        copy.clear();
        self.run.copy = copy;
    }

    fn with_links(&mut self, text: &str) {
        let options = self.options;
        let makes_links = options.pure_links && self.links == 0;
        let mut written = 0;
        // A URL that is not made a link must still keep its `--` and `~`.
        if makes_links || options.smartypants || options.sub_sup {
            for link in autolink::find(text, options.flavor) {
                self.with_scripts(&text[written..link.span.start]);
                let shown = &text[link.span.clone()];
                let url = [link.prefix, shown].concat();
                match self.url(&url, UrlUse::Link) {
                    Some(href) if makes_links => {
                        self.sink
                            .leaf("a", &[("href", &href)], shown, self.run.start);
                    }
                    _ => self.sink.text(shown),
                }
                self.run.previous = shown.chars().next_back();
                written = link.span.end;
            }
        }
        self.with_scripts(&text[written..]);
    }

    fn with_scripts(&mut self, mut text: &str) {
        while self.options.sub_sup
            && let Some(open) = text.find(['~', '^'])
        {
            let (mark, rest) = text[open..].split_at(1);
            let length = rest
                .find(|c: char| c.is_whitespace() || c == '~' || c == '^')
                .unwrap_or(0);
            if length == 0 || !rest[length..].starts_with(mark) {
                self.with_punctuation(&text[..=open]);
                text = rest;
                continue;
            }
            self.with_punctuation(&text[..open]);
            self.sink.leaf(
                if mark == "~" { "sub" } else { "sup" },
                &[],
                &rest[..length],
                self.run.start,
            );
            self.run.previous = rest[..length].chars().next_back();
            text = &rest[length + 1..];
        }
        self.with_punctuation(text);
    }

    fn with_punctuation(&mut self, text: &str) {
        let text = &*if self.options.emoji {
            replace_shortcodes(text)
        } else {
            text.into()
        };
        if self.options.smartypants {
            let smart = smarten(text, &mut self.run.previous);
            self.sink.text(&smart);
        } else {
            self.sink.text(text);
        }
    }
}

fn is_punctuation(byte: u8) -> bool {
    (byte == b'-') | (byte == b'.') | (byte == b'\'') | (byte == b'"')
}

/// Whether a quote mark after the character `previous` is an opening one.
fn opens_quote(previous: Option<char>) -> bool {
    previous.is_none_or(|c| c.is_whitespace() || "-–—/([{‘“".contains(c))
}

/// Curls quotes, and joins dashes and dots. `previous` is the last character before `text`.
fn smarten(mut text: &str, previous: &mut Option<char>) -> String {
    let mut smart = String::with_capacity(text.len());
    loop {
        let sign = position(text.as_bytes(), is_punctuation);
        let (plain, rest) = text.split_at(sign.unwrap_or(text.len()));
        smart.push_str(plain);
        *previous = plain.chars().next_back().or(*previous);
        let (replacement, length) = match rest.as_bytes() {
            [] => return smart,
            [b'-', b'-', b'-', ..] => ('—', 3),
            [b'-', b'-', ..] => ('–', 2),
            [b'.', b'.', b'.', ..] => ('…', 3),
            [b'\'', ..] if opens_quote(*previous) => ('‘', 1),
            [b'\'', ..] => ('’', 1),
            [b'"', ..] if opens_quote(*previous) => ('“', 1),
            [b'"', ..] => ('”', 1),
            [other, ..] => (char::from(*other), 1),
        };
        smart.push(replacement);
        *previous = Some(replacement);
        text = &rest[length..];
    }
}
