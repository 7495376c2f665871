//! The text that the parser sees, and the way from a place in it back to a line.

use std::borrow::Cow;
use std::sync::OnceLock;
use std::time::Instant;

use pulldown_cmark::{Event, Parser, Tag, TagEnd};

use super::earmark::{self, Marks};
use super::front_matter::{front_matter, only_title};
use super::math::Formulas;
use super::{Error, Flavor, MAX_DEPTH, Options, docs};
use crate::files::MAX_TEXT_BYTES;
use crate::files::lines::{lines, unix_line_ends};

/// A document, ready to be parsed.
pub struct Source<'a> {
    /// With `\n` line ends, and without front matter, attribute lists and annotations.
    pub text: Cow<'a, str>,
    /// The title from the front matter, if that is to be shown.
    pub title: Option<String>,
    /// The attribute lists and annotations that were taken out.
    pub marks: Marks,
    pub formulas: Formulas,
    pub started: Instant,
    /// The lines that were added to the text, counted from 0.
    added_lines: Vec<usize>,
    first_line: usize,
    line_ends: OnceLock<Vec<usize>>,
}

impl<'a> Source<'a> {
    pub fn new(markdown: &'a str, options: &Options) -> Result<Self, Error> {
        let mut source = Self::with_formulas(markdown, options)?;
        source.formulas = Formulas::extract(&mut source.text, options);
        Ok(source)
    }

    /// Like [`new`](Self::new), but the formulas stay in the text, to be taken out part by part.
    pub fn with_formulas(markdown: &'a str, options: &Options) -> Result<Self, Error> {
        if markdown.len() > MAX_TEXT_BYTES {
            return Err(Error::TooLarge);
        }
        let started = Instant::now();
        let markdown = markdown.strip_prefix('\u{feff}').unwrap_or(markdown);
        let skipped = if options.flavor.is_like_github() {
            front_matter(markdown)
        } else {
            0
        };
        let first_line = options
            .line
            .saturating_add(lines(&markdown[..skipped]).count());
        let title = if options.shows_title {
            only_title(&markdown[..skipped], &markdown[skipped..])
        } else {
            None
        };
        let mut text = Cow::from(&markdown[skipped..]);
        if memchr::memchr2(b'\r', 0, text.as_bytes()).is_some() {
            text = unix_line_ends(&markdown[skipped..]);
            if text.contains('\0') {
                text = text.replace('\0', "\u{fffd}").into();
            }
        }
        if let Some(line) = runaway_quote(&text) {
            return Err(Error::TooDeep(first_line.saturating_add(line)));
        }
        let mut added_lines = Vec::new();
        if options.is_earmark() {
            added_lines = earmark::separate_blocks(&mut text);
            earmark::respell_links(&mut text, options);
        }
        if options.flavor == Flavor::Docs {
            let respelt = docs::respell(&text);
            if let Some(new) = respelt.text {
                text = new.into();
                added_lines = respelt.added_lines;
            }
        }
        let marks = Marks::extract(&mut text, options);
        Ok(Self {
            text,
            title,
            marks,
            formulas: Formulas::default(),
            added_lines,
            started,
            first_line,
            line_ends: OnceLock::new(),
        })
    }

    /// The number of the line that holds the byte at `offset`.
    pub fn line(&self, offset: usize) -> usize {
        let ends = self
            .line_ends
            .get_or_init(|| memchr::memchr_iter(b'\n', self.text.as_bytes()).collect());
        let line = ends.partition_point(|&end| end < offset);
        let added = self.added_lines.partition_point(|&added| added < line);
        self.first_line.saturating_add(line - added)
    }
}

/// The parser builds all its blocks before it yields one, which for megabytes of `>` takes seconds
/// and gigabytes. Quotes depend only on what comes before them, so the text up to the start of
/// such a run is enough to refuse it. Returns the number of lines before it.
fn runaway_quote(text: &str) -> Option<usize> {
    const STRETCH: usize = 4096;
    let mut chunks = text.as_bytes().chunks_exact(STRETCH);
    let number = chunks.position(|chunk| chunk.iter().all(|byte| b"> ".contains(byte)))?;
    let end = STRETCH * (number + 1);
    let mut depth = 0;
    for (event, span) in Parser::new(&text[..end]).into_offset_iter() {
        match event {
            Event::Start(Tag::BlockQuote(_)) => depth += 1,
            Event::End(TagEnd::BlockQuote(_)) => depth -= 1,
            _ => {}
        }
        if depth > MAX_DEPTH {
            return Some(text[..span.start].matches('\n').count());
        }
    }
    None
}
