//! How much of an unfinished document no later text can change.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};

use crate::markdown::front_matter::front_matter;
use crate::markdown::raw::is_void;
use crate::markdown::raw::tokens::{Token, tokens};
use crate::markdown::source::Source;
use crate::markdown::{Error, Flavor, Options, docs};

/// The end of the complete blocks.
#[derive(Default)]
pub struct Cut {
    /// How many lines stand before it.
    pub lines: usize,
    /// Whether there will be no later cut. A footnote's number, and whether it is one at all, is
    /// known only at the document's end.
    pub is_last: bool,
}

/// What must follow a block before it is known to be complete.
#[derive(Clone, Copy)]
enum Needs {
    Nothing,
    EmptyLine,
    /// It can go on after empty lines.
    NextBlock,
}

/// A block at the top level.
struct Block {
    span: Range<usize>,
    needs: Needs,
    has_footnote: bool,
    /// Whether a raw tag is still open after it.
    is_inside_html: bool,
    /// Whether `$$` stands between the last empty line and it. A formula may hold lines that look like blocks.
    may_be_in_formula: bool,
}

/// The last cut in `text`, which ends with a line end.
pub fn last(text: &str, options: &Options) -> Result<Cut, Error> {
    if options.flavor.is_like_github() && may_become_front_matter(text) {
        return Ok(Cut::default());
    }
    let numbered_from_zero = Options {
        line: 0,
        ..options.clone()
    };
    let source = Source::new(text, &numbered_from_zero)?;
    let containers = if options.flavor.is_like_github() {
        containers(text)
    } else {
        Vec::new()
    };
    let blocks = blocks(&source.text, options);
    let footnote = blocks.iter().position(|block| block.has_footnote);
    let mut cut = Cut {
        lines: 0,
        is_last: footnote.is_some(),
    };
    for (index, block) in blocks[..footnote.unwrap_or(blocks.len())]
        .iter()
        .enumerate()
        .rev()
    {
        let Some(end) = settled_end(block, blocks.get(index + 1), &source.text) else {
            continue;
        };
        let next_start = blocks
            .get(index + 1)
            .map(|next| source.line(next.span.start));
        if let Some(line) = outside(&containers, source.line(end), next_start) {
            cut.lines = line;
            break;
        }
    }
    Ok(cut)
}

/// The lines of each admonition, tab and component.
fn containers(text: &str) -> Vec<Range<usize>> {
    let (front, body) = text.split_at(front_matter(text));
    let skipped = front.lines().count();
    let mut containers = docs::respell(body).containers;
    for lines in &mut containers {
        *lines = lines.start + skipped..lines.end.saturating_add(skipped);
    }
    containers
}

/// A cut before `line`, or after the containers that it is in if they end before the next block.
fn outside(containers: &[Range<usize>], line: usize, next_start: Option<usize>) -> Option<usize> {
    let around = containers
        .iter()
        .filter(|lines| lines.start < line && line < lines.end);
    let Some(end) = around.map(|lines| lines.end).max() else {
        return Some(line);
    };
    let is_in_another = containers
        .iter()
        .any(|lines| lines.start < end && end < lines.end);
    let is_closed = end < usize::MAX && !is_in_another;
    if is_closed && next_start.is_none_or(|next| end <= next) {
        Some(end)
    } else {
        None
    }
}

fn may_become_front_matter(text: &str) -> bool {
    let closer = text.lines().next().unwrap_or_default();
    if front_matter(text) > 0 || closer.len() >= 8 {
        return false;
    }
    // The added line is a key in both YAML and TOML.
    let closed = [text, "key:=\n", closer].concat();
    front_matter(&closed) > 0
}

/// A byte on the line before which the text can be cut after `block`.
fn settled_end(block: &Block, next: Option<&Block>, text: &str) -> Option<usize> {
    let content = text[block.span.clone()].trim_end();
    let content_end = block.span.start + content.len();
    let next_line = content_end + text[content_end..].find('\n')? + 1;
    let after = text[next_line..].split_inclusive('\n').next();
    let has_empty_line = after.is_some_and(|line| line.trim().is_empty());
    if block.is_inside_html || block.may_be_in_formula && !has_empty_line {
        return None;
    }
    match block.needs {
        Needs::Nothing => Some(next_line),
        Needs::EmptyLine | Needs::NextBlock if !has_empty_line => None,
        Needs::EmptyLine if block.span.end <= next_line => Some(next_line),
        Needs::EmptyLine | Needs::NextBlock => next.map(|next| next.span.start),
    }
}

fn blocks(text: &str, options: &Options) -> Vec<Block> {
    let mut blocks: Vec<Block> = Vec::new();
    let mut open_tags = Vec::new();
    let mut depth = 0;
    let mut is_in_code = false;
    for (event, span) in Parser::new_ext(text, options.parser_options()).into_offset_iter() {
        let written = &text[span.clone()];
        if depth == 0 {
            let is_html = matches!(event, Event::Start(Tag::HtmlBlock));
            // Earmark's HTML may be all of a paragraph.
            if is_html || options.flavor == Flavor::Earmark && written.starts_with('<') {
                follow_tags(written, &mut open_tags);
            }
            let may_be_in_formula = blocks.last().is_some_and(|last| {
                let between = &text[last.span.start..span.start];
                match between.rsplit_once("\n\n") {
                    Some((_, after_empty_line)) => after_empty_line.contains("$$"),
                    None => last.may_be_in_formula || between.contains("$$"),
                }
            });
            blocks.push(Block {
                may_be_in_formula,
                needs: needs(&event, written),
                span: span.clone(),
                has_footnote: false,
                is_inside_html: !open_tags.is_empty(),
            });
        }
        let is_footnote = match &event {
            Event::FootnoteReference(_) | Event::Start(Tag::FootnoteDefinition(_)) => true,
            Event::Text(_) => !is_in_code && text[span.start..].starts_with("[^"),
            _ => false,
        };
        if let Some(block) = blocks.last_mut() {
            block.has_footnote |= is_footnote && options.footnotes;
        }
        match event {
            Event::Start(tag) => {
                depth += 1;
                is_in_code = matches!(tag, Tag::CodeBlock(_));
            }
            Event::End(_) => {
                depth -= 1;
                is_in_code = false;
            }
            _ => {}
        }
    }
    blocks
}

fn needs(start: &Event, block: &str) -> Needs {
    match start {
        Event::Rule => Needs::Nothing,
        Event::Start(Tag::Heading { .. }) if !block.trim_end().contains('\n') => Needs::Nothing,
        Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_))) if is_closed(block) => {
            Needs::Nothing
        }
        Event::Start(Tag::CodeBlock(_) | Tag::List(_)) => Needs::NextBlock,
        _ => Needs::EmptyLine,
    }
}

fn is_closed(fenced: &str) -> bool {
    let fenced = fenced.trim();
    let sign = if fenced.starts_with('~') { '~' } else { '`' };
    let fence = &fenced[..fenced.len() - fenced.trim_start_matches(sign).len()];
    let Some((_, last_line)) = fenced.rsplit_once('\n') else {
        return false;
    };
    let closer = last_line.trim_start_matches(' ');
    last_line.len() - closer.len() < 4
        && closer.starts_with(fence)
        && closer.chars().all(|c| c == sign)
}

fn follow_tags(html: &str, open: &mut Vec<String>) {
    for token in tokens(html) {
        match token {
            Token::Open(tag, _) if !is_void(&tag) => open.push(tag.into_owned()),
            Token::Close(tag) if let Some(level) = open.iter().rposition(|name| *name == tag) => {
                open.truncate(level);
            }
            _ => {}
        }
    }
}
