//! Formulas: `$…$`, `$$…$$` and GitHub's `` $`…`$ ``.
//!
//! TeX is full of characters that mean something in Markdown. So each formula is overwritten with
//! dollar signs before the parse, every byte staying in its place, and put back into the events.

mod find;

use std::borrow::Cow;
use std::collections::VecDeque;
use std::ops::Range;

use pulldown_cmark::{Event, Tag, TagEnd};

use super::Options;
use super::events::{Spanned, source_text};

/// The formulas that have been taken out of a text, in order.
#[derive(Default)]
pub struct Formulas(Vec<Formula>);

/// One formula, with its delimiters.
struct Formula {
    span: Range<usize>,
    source: String,
    /// How many quotes it stands in. Its later lines start with their markers.
    quotes: usize,
}

impl Formula {
    /// Each of its lines as the markers and spaces in front, and the rest.
    fn lines(&self) -> impl Iterator<Item = (&str, &str)> {
        self.source.split('\n').map(|line| {
            let mut rest = line.trim_start_matches([' ', '\t']);
            for _ in 0..self.quotes {
                rest = rest
                    .strip_prefix('>')
                    .unwrap_or(rest)
                    .trim_start_matches([' ', '\t']);
            }
            line.split_at(line.len() - rest.len())
        })
    }

    fn mask(&self) -> String {
        let lines = self
            .lines()
            .map(|(prefix, rest)| prefix.to_owned() + &"$".repeat(rest.len()));
        lines.collect::<Vec<_>>().join("\n")
    }

    fn event(&self) -> Event<'static> {
        let source = self
            .lines()
            .map(|(_, rest)| rest)
            .collect::<Vec<_>>()
            .join("\n");
        let has_long_delimiters = source[1..].starts_with(['$', '`']);
        let delimiter = if has_long_delimiters { 2 } else { 1 };
        let tex = source[delimiter..source.len() - delimiter]
            .trim()
            .to_owned();
        if source.starts_with("$$") {
            Event::DisplayMath(tex.into())
        } else {
            Event::InlineMath(tex.into())
        }
    }
}

impl Formulas {
    /// Finds the formulas of `text`, and overwrites them there.
    pub fn extract(text: &mut Cow<str>, options: &Options) -> Self {
        if !options.math {
            return Self::default();
        }
        let formulas = find::formulas(text, options);
        for formula in &formulas {
            text.to_mut()
                .replace_range(formula.span.clone(), &formula.mask());
        }
        Self(formulas)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn overlapping(&self, span: &Range<usize>) -> &[Formula] {
        let first = self
            .0
            .partition_point(|formula| formula.span.end <= span.start);
        let later = &self.0[first..];
        let count = later
            .iter()
            .take_while(|formula| formula.span.start < span.end)
            .count();
        &later[..count]
    }

    /// A span of the overwritten `text`, as it was written.
    fn original(&self, text: &str, span: &Range<usize>) -> String {
        let mut original = String::new();
        let mut copied = span.start;
        for Formula {
            span: formula,
            source,
            ..
        } in self.overlapping(span)
        {
            let start = formula.start.max(span.start);
            let end = formula.end.min(span.end);
            original.push_str(&text[copied..start]);
            original.push_str(&source[start - formula.start..end - formula.start]);
            copied = end;
        }
        original + &text[copied..span.end]
    }

    /// The events of the overwritten `text`, with its formulas in them again.
    pub fn restore<'a>(
        &'a self,
        mut events: impl Iterator<Item = Spanned<'a>>,
        text: &'a str,
    ) -> impl Iterator<Item = Spanned<'a>> {
        let mut pending = VecDeque::new();
        let mut is_in_code = false;
        std::iter::from_fn(move || {
            while pending.is_empty() {
                let (event, span) = events.next()?;
                match event {
                    Event::Start(Tag::CodeBlock(_)) => is_in_code = true,
                    Event::End(TagEnd::CodeBlock) => is_in_code = false,
                    Event::Text(_) | Event::Html(_) | Event::SoftBreak
                        if !self.overlapping(&span).is_empty() =>
                    {
                        // Only the whole parse tells that a stretch lies in a block of code or HTML.
                        if matches!(event, Event::Html(_)) {
                            return Some((Event::Html(self.original(text, &span).into()), span));
                        }
                        if is_in_code {
                            return Some((Event::Text(self.original(text, &span).into()), span));
                        }
                        self.split(text, &span, &mut pending);
                        continue;
                    }
                    _ => {}
                }
                return Some((event, span));
            }
            pending.pop_front()
        })
    }

    /// Cuts a piece of text into the formulas that start in it, and the text around them.
    fn split<'a>(&self, text: &'a str, span: &Range<usize>, events: &mut VecDeque<Spanned<'a>>) {
        let mut start = span.start;
        for formula in self.overlapping(span) {
            if formula.span.start > start {
                events.push_back(source_text(text, start..formula.span.start));
            }
            if formula.span.start >= span.start {
                events.push_back((formula.event(), formula.span.clone()));
            }
            start = formula.span.end;
        }
        if start < span.end {
            events.push_back(source_text(text, start..span.end));
        }
    }
}
