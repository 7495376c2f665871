//! Attribute lists and annotations: marks that describe the document, and are not part of its text.
//!
//! A first parse shows where code, headings and links are. The marks are then cut out of the text,
//! every line staying in its place, so that the real parse never sees them.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use pulldown_cmark::{Event, Parser, Tag};

use super::attributes::{self, Attributes};
use crate::markdown::raw::{allows_attribute, is_block};
use crate::markdown::tree::merged;
use crate::markdown::{Element, Node, Options, RawHtml, Value, find_att_in_node};

/// The key in a block's meta that says that lists have been added to its attributes.
const UNMERGED: &str = "unmerged";

/// What was cut out. Places are bytes of the text that remains.
#[derive(Default)]
pub struct Marks {
    /// By the end of the link, emphasis or code that they follow.
    inlines: HashMap<usize, Attributes>,
    blocks: Vec<(usize, BlockMark)>,
    pub complaints: Vec<(usize, String)>,
}

/// A mark that belongs to a block.
enum BlockMark {
    /// A list on a line of its own, behind this much indentation and these quote marks.
    Below(String, Attributes),
    /// A list at the end of a heading.
    Beside(Attributes),
    Annotation(String),
}

/// The spans that the first parse found. Each list is in the order of the text.
#[derive(Default)]
struct Survey {
    verbatim: Vec<Range<usize>>,
    headings: Vec<Range<usize>>,
    inline_ends: Vec<usize>,
}

impl Survey {
    fn new(text: &str, options: &Options) -> Self {
        let mut survey = Self::default();
        for (event, span) in Parser::new_ext(text, options.parser_options()).into_offset_iter() {
            match event {
                Event::Code(_) => {
                    survey.inline_ends.push(span.end);
                    survey.verbatim.push(span);
                }
                Event::Start(Tag::CodeBlock(_) | Tag::HtmlBlock) | Event::InlineHtml(_) => {
                    survey.verbatim.push(span);
                }
                Event::Start(Tag::Heading { .. }) => survey.headings.push(span),
                Event::Start(
                    Tag::Link { .. } | Tag::Image { .. } | Tag::Emphasis | Tag::Strong,
                ) => {
                    survey.inline_ends.push(span.end);
                }
                _ => {}
            }
        }
        survey.inline_ends.sort_unstable();
        survey
    }
}

fn covers(spans: &[Range<usize>], at: usize) -> bool {
    spans
        .get(spans.partition_point(|span| span.end <= at))
        .is_some_and(|span| span.start <= at)
}

impl Marks {
    pub fn extract(text: &mut Cow<str>, options: &Options) -> Self {
        let marker = options
            .annotations
            .as_deref()
            .filter(|m| !m.is_empty() && text.contains(m));
        let has_lists = options.is_earmark() && text.contains("{:");
        let mut marks = Self::default();
        if marker.is_none() && !has_lists {
            return marks;
        }
        let survey = Survey::new(text, options);
        let mut kept = String::with_capacity(text.len());
        let mut start = 0;
        for whole in text.split_inclusive('\n') {
            let mut line = whole.trim_end_matches('\n');
            let line_end = &whole[line.len()..];
            let annotation = marker.and_then(|marker| {
                let mut places = line.match_indices(marker).map(|(at, _)| at);
                places.find(|&at| !covers(&survey.verbatim, start + at))
            });
            if let Some(at) = annotation {
                marks
                    .blocks
                    .push((kept.len(), BlockMark::Annotation(line[at..].to_owned())));
                line = &line[..at];
            }
            if has_lists {
                marks.copy_without_lists(line, start, &survey, options, &mut kept);
            } else {
                kept.push_str(line);
            }
            // Earmark keeps the space before an annotation, which CommonMark would trim.
            let is_text = line.contains(char::is_alphanumeric)
                && !line.contains(['|', '{'])
                && !line.contains("]:");
            if let Some(at) = annotation
                && is_text
                && !covers(&survey.headings, start + at)
                && kept.ends_with(' ')
            {
                kept.replace_range(kept.len() - 1.., "&#32;");
            }
            kept.push_str(line_end);
            start += whole.len();
        }
        *text = kept.into();
        marks
    }

    /// Appends `line`, which starts at byte `start` of the surveyed text, to `kept`.
    fn copy_without_lists(
        &mut self,
        line: &str,
        start: usize,
        survey: &Survey,
        options: &Options,
        kept: &mut String,
    ) {
        let mut copied = 0;
        for (open, _) in line.match_indices("{:") {
            if open < copied || covers(&survey.verbatim, start + open) {
                continue;
            }
            let Some(length) = list_length(&line[open..]) else {
                continue;
            };
            let (before, after) = (&line[..open], &line[open + length..]);
            let ends_line = after.trim_start().is_empty();
            let stands_alone = ends_line
                && before.trim_start_matches([' ', '\t', '>']).is_empty()
                && has_block_before(kept, before);
            let ends_heading =
                ends_line && covers(&survey.headings, start + open) && !before.ends_with('\\');
            let text_end = before.trim_end().len().max(copied);
            // At the end of a heading, a list after a space is the heading's.
            let follows_inline = survey
                .inline_ends
                .binary_search(&(start + text_end))
                .is_ok()
                && (text_end == open || !ends_heading);
            if !(follows_inline || stands_alone || ends_heading) {
                continue;
            }
            kept.push_str(&line[copied..if follows_inline { text_end } else { open }]);
            copied = open + length;
            let attributes = self.read(&line[open + 2..copied - 1], kept.len(), options);
            if follows_inline {
                self.inlines.insert(kept.len(), attributes);
            } else if stands_alone {
                self.blocks
                    .push((kept.len(), BlockMark::Below(before.to_owned(), attributes)));
            } else {
                self.blocks
                    .push((kept.len(), BlockMark::Beside(attributes)));
            }
        }
        kept.push_str(&line[copied..]);
    }

    fn read(&mut self, list: &str, at: usize, options: &Options) -> Attributes {
        let (mut attributes, illegal) = attributes::parse(list);
        if !illegal.is_empty() {
            let text =
                format!("illegal attributes {illegal:?} ignored; write .class, #id or key=value");
            self.complaints.push((at, text));
        }
        if options.raw_html != RawHtml::Pass {
            attributes.retain(|(name, value)| allows_attribute(name, value));
        }
        attributes
    }

    /// Whether the document can be written without a tree.
    pub fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }

    pub fn after_inline(&self, end: usize) -> Option<&Attributes> {
        if self.inlines.is_empty() {
            None
        } else {
            self.inlines.get(&end)
        }
    }

    /// Gives the blocks their marks. `line_of` tells the line that holds a byte.
    pub fn attach_to_blocks(&self, tree: &mut [Node], line_of: impl Fn(usize) -> usize) {
        for (at, mark) in &self.blocks {
            let prefix = if let BlockMark::Below(prefix, _) = mark {
                Some(&**prefix)
            } else {
                None
            };
            mark.attach(tree, line_of(*at), prefix);
        }
        if !self.is_empty() {
            merge_listed(tree);
        }
    }
}

impl BlockMark {
    /// Marks the block among or below `nodes` that `line` belongs to, and tells whether there is
    /// one. That is the innermost block, unless the `prefix` of the mark's line reaches less far.
    fn attach(&self, nodes: &mut [Node], line: usize, prefix: Option<&str>) -> bool {
        let Some(block) = last_block(nodes, line) else {
            return false;
        };
        let inner_prefix = match (block.tag.as_str(), prefix) {
            ("blockquote" | "ul" | "ol" | "div", None) | ("li", _) => Some(prefix),
            ("blockquote", Some(prefix)) => {
                let rest = prefix.trim_start().strip_prefix('>');
                rest.map(|rest| Some(rest.strip_prefix(' ').unwrap_or(rest)))
            }
            ("ul" | "ol", Some(prefix)) => prefix.strip_prefix("  ").map(Some),
            _ => None,
        };
        if inner_prefix.is_some_and(|prefix| self.attach(&mut block.children, line, prefix)) {
            return true;
        }
        match self {
            Self::Below(_, listed) | Self::Beside(listed) if listed.is_empty() => {}
            Self::Below(_, listed) | Self::Beside(listed) => {
                block.atts.extend(listed.iter().cloned());
                block.meta.insert(UNMERGED.into(), true.into());
            }
            Self::Annotation(text) => {
                block
                    .meta
                    .entry("annotation".into())
                    .or_insert_with(|| Value::Text(text.clone()));
            }
        }
        true
    }
}

/// Merges each block's attributes once. Doing so for each of its lists would be quadratic.
fn merge_listed(nodes: &mut [Node]) {
    for node in nodes {
        if let Node::Element(element) = node {
            if element.meta.remove(UNMERGED).is_some() {
                element.atts = merged(element.atts.drain(..));
            }
            merge_listed(&mut element.children);
        }
    }
}

/// Whether a list on a line of its own, behind `prefix`, has a block to belong to. Without one it
/// is text, as the Elixir term `{:ok, 1}` is.
fn has_block_before(earlier: &str, prefix: &str) -> bool {
    let starts_a_quote = prefix.contains('>') && earlier.ends_with("\n\n");
    !earlier.trim_start().is_empty() && !starts_a_quote
}

/// The length of the list that `text` starts with, braces included.
fn list_length(text: &str) -> Option<usize> {
    let end = 1 + text[1..].find(['{', '}'])?;
    text[end..].starts_with('}').then_some(end + 1)
}

/// The last of `nodes` that starts no later than `line`, if that is a block.
fn last_block(nodes: &mut [Node], line: usize) -> Option<&mut Element> {
    let count = nodes.partition_point(|node| starts_by(node, line));
    match &mut nodes[count.checked_sub(1)?] {
        Node::Element(element) if is_block(&element.tag) => Some(element),
        _ => None,
    }
}

fn starts_by(node: &Node, line: usize) -> bool {
    match node {
        // The footnotes come last, wherever they were written.
        Node::Element(element) => {
            element.line <= line && find_att_in_node(element, "class") != Some("footnotes")
        }
        Node::Html(html) => html.line <= line,
        Node::Text(_) => true,
    }
}
