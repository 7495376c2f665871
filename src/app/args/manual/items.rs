//! The items of a page's lists, found by the shape of its paragraphs.

use std::ops::Range;

use super::page::{ITALIC, Paragraph, Role};

/// A line longer than this is prose, whatever follows it.
pub const LONGEST_TAG: usize = 400;

/// One or more tags, and the indented paragraphs that describe them.
#[derive(Clone)]
pub struct Item {
    pub tags: Range<usize>,
    pub body: Range<usize>,
    /// The paragraph that holds its section's title.
    pub section: usize,
    /// The same, or the title of its subsection if it has one.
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
    let inside = |(open, close): (char, char)| {
        let inside = tag.trim().strip_prefix(open)?.strip_suffix(close)?;
        let is_one_option =
            inside.trim_start_matches(ITALIC).starts_with('-') && !inside.contains([open, close]);
        is_one_option.then_some(inside)
    };
    [('"', '"'), ('[', ']')]
        .into_iter()
        .find_map(inside)
        .unwrap_or(tag)
}

/// Whether a tag starts with an option, or has one between operands, as `expr1 -o expr2` has.
pub fn names_options(tag: &str) -> bool {
    let plain = tag.replace(ITALIC, "");
    let words: Vec<_> = plain.split_whitespace().collect();
    let is_infix = |left: &str, middle: &str| left.ends_with('1') && middle.starts_with('-');
    plain.trim_start().starts_with('-')
        || matches!(words[..], [word, option] if word.ends_with(',') && option.starts_with("--"))
        || matches!(words[..], [left, middle, _] if is_infix(left, middle))
}

/// The names in a line of a list, and the description that a gap parts from them.
pub fn split_item(line: &str) -> (&str, &str) {
    let gaps = line
        .match_indices("  ")
        .chain(line.match_indices('\t'))
        .map(|(at, _)| at);
    let is_name = |rest: &str| {
        let rest = rest.strip_prefix("or ").unwrap_or(rest).trim_start();
        rest.starts_with('-') && !rest.starts_with("- ")
    };
    let gap = gaps.filter(|&at| !is_name(line[at..].trim_start())).min();
    let (names, description) = line.split_at(gap.unwrap_or(line.len()));
    (names, description.trim_start())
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
        if matches!(first.role, Role::Section | Role::Subsection) {
            heading = at;
        }
        let may_be_tag = |paragraph: &Paragraph| match paragraph.role {
            Role::Tag => true,
            Role::Text | Role::Verbatim | Role::Subsection => {
                paragraph.marked.len() < LONGEST_TAG && !paragraph.marked.ends_with([':', '.'])
                    || paragraph.marked.ends_with("...")
            }
            Role::Section => false,
        };
        // Tags without text of their own share that of the last.
        let joins = |paragraph: &&Paragraph| {
            paragraph.indent == first.indent
                && paragraph.role == first.role
                && may_be_tag(paragraph)
                && (paragraph.role == Role::Tag
                    || paragraph.is_tight
                    || names_options(&paragraph.marked) && names_options(&first.marked))
        };
        let tags = at..at
            + 1
            + page[at + 1..].iter().take(40).take_while(joins).count()
                * usize::from(may_be_tag(first));
        let is_below = |paragraph: &&Paragraph| match first.role {
            Role::Subsection => !matches!(paragraph.role, Role::Section | Role::Subsection),
            _ => paragraph.indent > first.indent,
        };
        let body = tags.end..tags.end + page[tags.end..].iter().take_while(is_below).count();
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
