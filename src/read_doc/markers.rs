//! The lines of a text, and which of them are markers.

use std::ops::{Range, RangeInclusive};
use std::path::Path;
use std::str::FromStr;

use pulldown_cmark::{Event, Parser, Tag};
use regex::{Regex, RegexBuilder};

use super::Options;
use crate::files::lines::lines;

/// A pattern for a marker line. It parses from an extended regular expression, in which white
/// space and `#` comments mean nothing, and whose first group is the item's name.
#[derive(Debug, Clone)]
pub struct Trigger(Regex);

/// Why a pattern cannot be a [`Trigger`].
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BadTrigger {
    /// It does not compile, for this reason.
    #[error("{0}")]
    Syntax(String),
    /// It captures nothing.
    #[error(r"it needs a group for the item's name, such as (\S+)")]
    NoGroup,
}

impl Trigger {
    pub(super) fn comment(word: &str) -> Self {
        let pattern =
            format!(r"\A \s* <!-- \s* {word} \s+ @doc:? \s+ ([\w.?!:/#()-]+?) \s* --> \s* \z");
        pattern
            .parse()
            .expect("the default trigger is a valid pattern")
    }

    fn name<'a>(&self, line: &'a str) -> Option<&'a str> {
        Some(self.0.captures(line)?.get(1)?.as_str())
    }
}

impl FromStr for Trigger {
    type Err = BadTrigger;

    fn from_str(pattern: &str) -> Result<Self, BadTrigger> {
        // Elixir's extended mode leaves a character class alone, and Rust's does not.
        let (mut in_class, mut escaped) = (false, false);
        let mut translated = String::new();
        for c in pattern.chars() {
            if !escaped {
                match c {
                    '[' => in_class = true,
                    ']' => in_class = false,
                    ' ' | '#' if in_class => translated.push('\\'),
                    _ => {}
                }
            }
            escaped = !escaped && c == '\\';
            translated.push(c);
        }
        let regex = RegexBuilder::new(&translated)
            .ignore_whitespace(true)
            .build();
        let regex = regex.map_err(|error| BadTrigger::Syntax(error.to_string()))?;
        if regex.captures_len() > 1 {
            Ok(Self(regex))
        } else {
            Err(BadTrigger::NoGroup)
        }
    }
}

/// The kind of text that holds the markers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A marker inside a code block is an example, and is left alone.
    Markdown,
    /// Every marker counts.
    Plain,
}

impl Format {
    /// The format that a file's name suggests.
    pub fn of(path: &Path) -> Self {
        if crate::path::is_markdown(path) {
            Self::Markdown
        } else {
            Self::Plain
        }
    }
}

/// The start or the end of a block, with the name of its item.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Marker<'a> {
    Begin(&'a str),
    End(&'a str),
}

/// A line of the file, and what it is to read-doc.
pub(super) struct Line<'a> {
    pub text: &'a str,
    pub end: &'a str,
    pub marker: Option<Marker<'a>>,
    /// Whether it is part of a list item, whose content must be indented to stay in it.
    pub in_item: bool,
}

pub(super) fn scan<'a>(text: &'a str, format: Format, options: &Options) -> Vec<Line<'a>> {
    let mut lines: Vec<_> = lines(text)
        .map(|(text, end)| Line {
            text,
            end,
            marker: marker_in(text, options),
            in_item: false,
        })
        .collect();
    if format == Format::Plain || lines.iter().all(|line| line.marker.is_none()) {
        return lines;
    }

    let unix = crate::files::lines::unix_line_ends(text);
    let ends: Vec<_> = unix.match_indices('\n').map(|(at, _)| at).collect();
    let mut item_end = 0;
    for (event, span) in Parser::new(&unix).into_offset_iter() {
        match event {
            Event::Start(Tag::CodeBlock(_)) => {
                for line in &mut lines[lines_of(&span, &ends)] {
                    line.marker = None;
                }
            }
            Event::Start(Tag::Item) if span.end > item_end => {
                for line in &mut lines[lines_of(&span, &ends)] {
                    line.in_item = true;
                }
                item_end = span.end;
            }
            _ => {}
        }
    }
    lines
}

fn marker_in<'a>(line: &'a str, options: &Options) -> Option<Marker<'a>> {
    match options.begin_trigger.name(line) {
        Some(name) => Some(Marker::Begin(name)),
        None => options.end_trigger.name(line).map(Marker::End),
    }
}

/// The lines that `span` covers, in a text whose line ends are at `ends`.
fn lines_of(span: &Range<usize>, ends: &[usize]) -> RangeInclusive<usize> {
    let first = ends.partition_point(|&end| end < span.start);
    let last = ends.partition_point(|&end| end < span.end - 1);
    first..=last
}
