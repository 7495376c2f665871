//! A short stretch of a document, which the parser can read without the rest.

use std::ops::Range;

use pulldown_cmark::{BrokenLink, CowStr, Event, LinkType, Options, Parser, Tag};

use crate::app::editor::document::line_around;
use crate::markdown::front_matter::front_matter;
use crate::markdown::parts::cuts::{Before, Verbatim};

/// How far a passage reaches back to the start of a block. Of a longer block it has the end.
const LONGEST_RUN_UP: usize = 16 << 10;
/// How far it reaches on, for the end of an emphasis or the line below a heading.
const RUN_OUT: usize = 1 << 10;

/// The text around some bytes of a document.
pub struct Passage {
    /// The last place before those bytes at which no block is open.
    pub cut: usize,
    /// The length of the document's front matter, of which it has nothing.
    pub front_matter: usize,
    text: String,
    /// The length of the first line, if that stands for the far start of a fence or a comment.
    opening: usize,
    /// The byte of the document at which the text after that line stands.
    start: usize,
}

impl Passage {
    /// The search for the start of a block begins at `known_cut`, which may always be 0.
    pub fn new(document: &str, wanted: Range<usize>, known_cut: usize) -> Self {
        let head = &document[..document.floor_char_boundary(LONGEST_RUN_UP)];
        let front_matter = front_matter(head);
        let origin = known_cut.max(front_matter);
        let end = document.floor_char_boundary(wanted.end.max(origin) + RUN_OUT);
        let verbatim = Verbatim::new(&document[origin..end]);
        let until = wanted.start.saturating_sub(origin);
        let cut = origin + verbatim.cut_before(until, Before::AnyBlock);

        let limit = document.floor_char_boundary(wanted.start.saturating_sub(LONGEST_RUN_UP));
        let start = cut.max(limit);
        let mut text = String::new();
        if let Some(open) = verbatim.around(start - origin) {
            let line = &document[line_around(document, origin + open.start)];
            text.extend([&line[..line.floor_char_boundary(RUN_OUT)], "\n"]);
        }
        let opening = text.len();
        text += &document[start..end];
        Self {
            cut,
            front_matter,
            text,
            opening,
            start,
        }
    }

    /// What the parser finds in it, each with its bytes in the document.
    pub fn events(&self) -> impl Iterator<Item = (Event<'_>, Range<usize>)> {
        let options =
            Options::ENABLE_TABLES | Options::ENABLE_TASKLISTS | Options::ENABLE_FOOTNOTES;
        let parser = Parser::new_with_broken_link_callback(&self.text, options, Some(guess_link));
        let events = parser.into_offset_iter();
        events.map(|(event, bytes)| {
            (
                event,
                self.in_document(bytes.start)..self.in_document(bytes.end),
            )
        })
    }

    /// Converts an offset in the passage to an offset in the document.
    fn in_document(&self, byte: usize) -> usize {
        self.start + byte.saturating_sub(self.opening)
    }
}

/// Link definitions are mostly outside the passage, so every `[text][label]` counts as a link.
fn guess_link(link: BrokenLink<'_>) -> Option<(CowStr<'_>, CowStr<'_>)> {
    if link.link_type == LinkType::Shortcut {
        return None;
    }
    Some(("".into(), "".into()))
}

/// Whether a byte's line is code, raw HTML or front matter, where no list and no table can be.
pub fn is_verbatim(document: &str, byte: usize) -> bool {
    let passage = Passage::new(document, byte..byte, 0);
    if byte < passage.front_matter {
        return true;
    }
    // The marks of a quote or an item stand before the block, but the line's end is inside it.
    let reach = document.floor_char_boundary(byte + RUN_OUT);
    let end = line_around(document, byte).end.min(reach);
    let mut events = passage.events();
    events.any(|(event, bytes)| {
        let is_code = matches!(event, Event::Start(Tag::CodeBlock(_) | Tag::HtmlBlock));
        is_code && bytes.start < end && end <= bytes.end && !document[..end].ends_with('\n')
    })
}
