//! Two spellings of a link that Earmark reads and CommonMark does not: `[text] [id]`, and a
//! target with spaces in it. They are respelt before the parse.

use std::borrow::Cow;
use std::ops::Range;

use pulldown_cmark::{Event, LinkType, Parser, Tag, TagEnd};

use crate::markdown::Options;

/// No target is looked for further than this, so that the time stays linear.
const LONGEST_TARGET: usize = 1024;

/// Some bytes of the text, and what takes their place.
type Edit = (Range<usize>, String);

pub fn respell_links(text: &mut Cow<str>, options: &Options) {
    let may_have_some = text.contains("] [")
        || text
            .match_indices("](")
            .any(|(at, _)| spaced_target(text, at + 1).is_some());
    if !may_have_some {
        return;
    }
    let mut respelt = String::with_capacity(text.len());
    let mut copied = 0;
    for (span, replacement) in edits(text, options) {
        if span.start >= copied {
            respelt.extend([&text[copied..span.start], &replacement]);
            copied = span.end;
        }
    }
    *text = (respelt + &text[copied..]).into();
}

fn edits(text: &str, options: &Options) -> Vec<Edit> {
    let mut edits = Vec::new();
    let mut open_brackets = 0usize;
    // The end of the last `[…]`, whether that is a link of its own or plain text.
    let mut label_end = None;
    let mut is_in_code = false;
    for (event, span) in Parser::new_ext(text, options.parser_options()).into_offset_iter() {
        let is_escaped = text[..span.start].ends_with('\\');
        match event {
            Event::Start(Tag::CodeBlock(_)) => is_in_code = true,
            Event::End(TagEnd::CodeBlock) => is_in_code = false,
            Event::Start(Tag::Paragraph | Tag::Item | Tag::TableCell) => open_brackets = 0,
            Event::Text(_) if is_in_code || is_escaped => {}
            Event::Text(piece) if matches!(&*piece, "[" | "![") => open_brackets += 1,
            Event::Text(piece) if &*piece == "]" && open_brackets > 0 => {
                open_brackets -= 1;
                label_end = Some(span.end);
                edits.extend(spaced_target(text, span.end));
            }
            Event::Start(
                Tag::Link {
                    link_type: LinkType::Shortcut,
                    ..
                }
                | Tag::Image {
                    link_type: LinkType::Shortcut,
                    ..
                },
            ) => {
                let gap = label_end.take().map(|end| end..span.start);
                if let Some(gap) = gap
                    && text.get(gap.clone()).is_some_and(is_spaces)
                    && text[span.clone()].starts_with('[')
                {
                    edits.push((gap, String::new()));
                } else if text[span.end..].starts_with(" []") {
                    edits.push((span.end..span.end + 1, String::new()));
                } else {
                    label_end = Some(span.end);
                    edits.extend(spaced_target(text, span.end));
                }
            }
            _ => {}
        }
    }
    edits
}

fn is_spaces(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte == b' ')
}

/// Puts the target into `<…>`, if a `(` at `at` opens one that has spaces.
fn spaced_target(text: &str, at: usize) -> Option<Edit> {
    let rest = text[at..text.floor_char_boundary(at + LONGEST_TARGET)].strip_prefix('(')?;
    let mut depth = 1;
    let length = rest.find(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 || c == '\n'
    })?;
    let inside = rest[..length].trim_end();
    let title = inside
        .chars()
        .next_back()
        .filter(|quote| ['"', '\''].contains(quote));
    let title_start = title.and_then(|quote| inside.find(&format!(" {quote}")));
    let target = inside[..title_start.unwrap_or(inside.len())].trim_end();
    let needs_brackets = depth == 0 && target.trim().contains(' ') && !target.contains(['<', '>']);
    if !needs_brackets {
        return None;
    }
    let start = at + 1;
    Some((start..start + target.len(), format!("<{}>", target.trim())))
}
