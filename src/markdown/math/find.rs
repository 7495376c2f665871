//! Which dollar signs are those of a formula, and which those of a price or a shell variable.
//!
//! The rules are close to GitHub's and pandoc's. A formula has no space inside its single dollars,
//! and no letter or digit outside them.

use std::ops::Range;

use pulldown_cmark::{Event, LinkType, Parser, Tag, TagEnd};

use super::Formula;
use crate::markdown::Options;

/// No formula is looked for further than this from its start, so that the time stays linear.
const LONGEST_FORMULA: usize = 16 << 10;

pub(super) fn formulas(text: &str, options: &Options) -> Vec<Formula> {
    let mut formulas = Vec::new();
    let mut searched = 0;
    while let Some(offset) = memchr::memchr(b'$', &text.as_bytes()[searched..]) {
        let at = searched + offset;
        // Most dollar signs cannot open a formula in any context, which saves parsing their block.
        if closing(text, at).is_none() {
            searched = at + 1;
            continue;
        }
        let stretch = stretch_around(text, at);
        searched = stretch.end.max(at + 1);
        for span in in_stretch(&text[stretch.clone()], options) {
            let span = stretch.start + span.start..stretch.start + span.end;
            let source = text[span.clone()].to_owned();
            let quotes = if source.contains('\n') {
                quotes_before(text, span.start)
            } else {
                0
            };
            formulas.push(Formula {
                span,
                source,
                quotes,
            });
        }
    }
    formulas
}

fn line_start(text: &str, at: usize) -> usize {
    memchr::memrchr(b'\n', &text.as_bytes()[..at]).map_or(0, |end| end + 1)
}

/// What can stand in front of a block on its line: the markers of quotes and lists.
fn is_marker(c: char) -> bool {
    c.is_ascii_digit() || " \t>-*+.)".contains(c)
}

fn quotes_before(text: &str, at: usize) -> usize {
    let line = text[line_start(text, at)..at].chars();
    line.take_while(|&c| is_marker(c))
        .filter(|&c| c == '>')
        .count()
}

/// Whether no paragraph can reach across a line: it is empty, or a code fence.
fn separates(line: &str) -> bool {
    let line = line.trim_start_matches([' ', '\t', '>']);
    let is_fence = line.starts_with("```") && !line.trim_start_matches('`').contains('`');
    line.trim().is_empty() || is_fence || line.starts_with("~~~")
}

/// The lines around the byte `at` that can be parsed without the rest of the text.
fn stretch_around(text: &str, at: usize) -> Range<usize> {
    let line = line_start(text, at);
    let after = text[line..]
        .split_inclusive('\n')
        .take_while(|line| !separates(line));
    let end = line + after.map(str::len).sum::<usize>();
    if end == line {
        let line_end = text[at..]
            .find('\n')
            .map_or(text.len(), |length| at + length);
        return line_end..line_end;
    }
    let before = text[..line]
        .split_inclusive('\n')
        .rev()
        .take_while(|line| !separates(line));
    let start = line - before.map(str::len).sum::<usize>();
    // Indented, it might be taken for code although it goes on with an item of a list.
    end - text[start..end].trim_start_matches([' ', '\t']).len()..end
}

/// Where the formula ends that the dollar at `at` may open, judged by the characters alone.
fn closing(text: &str, at: usize) -> Option<usize> {
    let near = &text[at..text.floor_char_boundary(at + LONGEST_FORMULA)];
    let previous = text[..at].chars().next_back().unwrap_or(' ');
    if previous == '\\' {
        return None;
    }
    if let Some(rest) = near.strip_prefix("$`") {
        let length = rest
            .find('`')
            .filter(|&length| rest[length..].starts_with("`$"))?;
        return (length > 0 && previous != '`').then_some(at + length + 4);
    }
    if let Some(rest) = near.strip_prefix("$$") {
        let length = rest.find("$$")?;
        return is_display(&rest[..length], text, at).then_some(at + length + 4);
    }
    if previous.is_ascii_alphanumeric() || near[1..].starts_with(char::is_whitespace) {
        return None;
    }
    let end = memchr::memchr_iter(b'$', near.as_bytes())
        .skip(1)
        .find(|&end| !near[..end].ends_with('\\'))?;
    let tex = &near[1..end];
    let is_formula = !tex.starts_with([')', ']', ',', ';', ':', '"', '\''])
        && !tex.ends_with(|c: char| c.is_whitespace() || "(\"/:".contains(c))
        && !tex.contains('`')
        && !near[end + 1..].starts_with(starts_variable);
    is_formula.then_some(at + end + 1)
}

/// Whether `c` after a dollar sign makes a shell variable or a substitution.
fn starts_variable(c: char) -> bool {
    c.is_ascii_alphanumeric() || "({".contains(c)
}

/// `$$` is also the shell's process id, so inside a line the text between two must look like TeX.
fn is_display(tex: &str, text: &str, at: usize) -> bool {
    let is_padded = tex.trim() != tex;
    let looks_like_tex = tex.contains(['\\', '^', '_', '=', '+']);
    let is_plausible = !is_padded || looks_like_tex || starts_block(text, at);
    is_plausible && !tex.trim().is_empty() && !tex.starts_with('$') && !tex.contains('`')
}

fn starts_block(text: &str, at: usize) -> bool {
    let before = text[..at].trim_end_matches(is_marker);
    before.is_empty() || before.ends_with('\n')
}

fn in_stretch(text: &str, options: &Options) -> Vec<Range<usize>> {
    let prose = Prose::new(text, options);
    let mut found: Vec<Range<usize>> = Vec::new();
    for at in memchr::memchr_iter(b'$', text.as_bytes()) {
        if found.last().is_some_and(|last| at < last.end) || is_in_url(text, at) {
            continue;
        }
        let Some(container) = prose.container_at(at) else {
            continue;
        };
        let Some(end) = closing(text, at) else {
            continue;
        };
        // The lines of a display formula may look like a heading, a list or a table.
        let is_block = text[at..].starts_with("$$") && starts_block(text, at);
        if is_block || prose.container_at(end - 1) == Some(container) {
            found.push(at..end);
        }
    }
    found
}

fn is_in_url(text: &str, at: usize) -> bool {
    const LOOK_BACK: usize = 256;
    let before = &text[text.ceil_char_boundary(at.saturating_sub(LOOK_BACK))..at];
    before
        .rsplit(char::is_whitespace)
        .next()
        .is_some_and(|word| word.contains("://"))
}

/// The pieces of plain text in order, each with the number of the block or link that holds it.
struct Prose(Vec<(Range<usize>, usize)>);

impl Prose {
    fn new(text: &str, options: &Options) -> Self {
        let mut pieces = Vec::new();
        // `None` stands for a container whose text is not prose.
        let mut open: Vec<Option<usize>> = Vec::new();
        let events = Parser::new_ext(text, options.parser_options()).into_offset_iter();
        for (number, (event, span)) in events.enumerate() {
            match event {
                Event::Start(Tag::Emphasis | Tag::Strong | Tag::Strikethrough)
                | Event::End(TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough) => {}
                Event::Start(
                    Tag::CodeBlock(_)
                    | Tag::Link {
                        link_type: LinkType::Autolink | LinkType::WikiLink { .. },
                        ..
                    },
                ) => open.push(None),
                Event::Start(_) => open.push(Some(number)),
                Event::End(_) => _ = open.pop(),
                Event::Text(_) if let Some(&Some(container)) = open.last() => {
                    pieces.push((span, container));
                }
                _ => {}
            }
        }
        Self(pieces)
    }

    fn container_at(&self, at: usize) -> Option<usize> {
        let (span, container) = self
            .0
            .get(self.0.partition_point(|(span, _)| span.end <= at))?;
        span.contains(&at).then_some(*container)
    }
}
