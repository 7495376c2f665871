//! The items of a page's lists, found by the shape of its paragraphs.

use std::ops::Range;

use super::page::{ITALIC, Paragraph, Role};

/// A line longer than this is prose, whatever follows it.
pub const LONGEST_TAG: usize = 400;

/// The most tags that can follow an item's first one.
const MOST_TAGS: usize = 40;

/// One or more tags, and the indented paragraphs that describe them.
#[derive(Clone)]
pub struct Item {
    pub tags: Range<usize>,
    pub body: Range<usize>,
    /// The paragraph that holds its section's title.
    pub section: usize,
    /// Like `section`, or the title of its subsection if it has one.
    pub heading: usize,
    pub is_nested: bool,
}

impl Item {
    /// The titles above it, in capitals.
    pub fn titles(&self, page: &[Paragraph]) -> String {
        format!(
            "{} {}",
            page[self.section].text(),
            page[self.heading].text()
        )
        .to_uppercase()
    }
}

/// A tag without the quotes or the brackets that some pages put around a whole option.
pub fn unwrapped(tag: &str) -> &str {
    for (open, close) in [('"', '"'), ('[', ']')] {
        if let Some(rest) = tag.trim().strip_prefix(open)
            && let Some(inside) = rest.strip_suffix(close)
            && inside.trim_start_matches(ITALIC).starts_with('-')
            && !inside.contains([open, close])
        {
            return inside;
        }
    }
    tag
}

/// Whether a tag starts with an option, or has one between operands, as `expr1 -o expr2` has.
pub fn names_options(tag: &str) -> bool {
    let plain = tag.replace(ITALIC, "");
    let words: Vec<_> = plain.split_whitespace().collect();
    plain.trim_start().starts_with('-')
        || matches!(words[..], [word, option] if word.ends_with(',') && option.starts_with("--"))
        || matches!(words[..], [left, middle, _] if left.ends_with('1') && middle.starts_with('-'))
}

/// The names in a line of a list, and the description that follows them after a gap.
pub fn split_item(line: &str) -> (&str, &str) {
    let gaps = line
        .match_indices("  ")
        .chain(line.match_indices('\t'))
        .map(|(at, _)| at);
    let gap = gaps
        .filter(|&at| !starts_with_name(line[at..].trim_start()))
        .min();
    let (names, description) = line.split_at(gap.unwrap_or(line.len()));
    (names, description.trim_start())
}

fn starts_with_name(text: &str) -> bool {
    let text = text.strip_prefix("or ").unwrap_or(text).trim_start();
    text.starts_with('-') && !text.starts_with("- ")
}

fn may_be_tag(paragraph: &Paragraph) -> bool {
    let text = &paragraph.marked;
    match paragraph.role {
        Role::Tag => true,
        Role::Text | Role::Verbatim | Role::Subsection => {
            text.len() < LONGEST_TAG && !text.ends_with([':', '.']) || text.ends_with("...")
        }
        Role::Section => false,
    }
}

/// Whether `next` is one more tag of the item that `first` starts. Such tags share one description.
fn shares_item(first: &Paragraph, next: &Paragraph) -> bool {
    let is_alike = next.indent == first.indent && next.role == first.role;
    if !is_alike || !may_be_tag(first) || !may_be_tag(next) {
        return false;
    }
    next.role == Role::Tag
        || next.is_tight
        || names_options(&next.marked) && names_options(&first.marked)
}

/// Whether `paragraph` belongs to the description of `tag`.
fn is_below(tag: &Paragraph, paragraph: &Paragraph) -> bool {
    match tag.role {
        Role::Subsection => !paragraph.is_heading(),
        _ => paragraph.indent > tag.indent,
    }
}

pub fn items(page: &[Paragraph]) -> Vec<Item> {
    let mut items: Vec<Item> = Vec::new();
    let mut section = 0;
    let mut heading = 0;
    // The end of the outermost item so far.
    let mut outer_end = 0;
    let mut at = 0;
    while let Some(first) = page.get(at) {
        if first.role == Role::Section {
            section = at;
        }
        if first.is_heading() {
            heading = at;
        }
        let later = page[at + 1..].iter().take(MOST_TAGS);
        let more_tags = later.take_while(|next| shares_item(first, next)).count();
        let tags = at..at + 1 + more_tags;
        let below = page[tags.end..]
            .iter()
            .take_while(|next| is_below(first, next));
        let body = tags.end..tags.end + below.count();
        let is_item = match first.role {
            Role::Tag => true,
            Role::Subsection => names_options(&first.marked),
            _ => may_be_tag(first) && !body.is_empty(),
        };
        if is_item {
            items.push(Item {
                tags: tags.clone(),
                body: body.clone(),
                section,
                heading,
                is_nested: at < outer_end,
            });
            outer_end = outer_end.max(body.end);
        }
        at = if is_item { tags.end } else { at + 1 };
    }
    items
}
