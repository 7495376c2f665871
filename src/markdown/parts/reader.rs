//! The events of one part, as they would be in the whole document.

use std::borrow::Cow;
use std::cell::RefCell;
use std::ops::{ControlFlow, Range};

use pulldown_cmark::{BrokenLink, BrokenLinkCallback, CowStr, Event, LinkType, Parser, Tag};

use super::definitions::{Assumption, Definitions, Target, Truth, citations, folded};
use crate::markdown::Options;
use crate::markdown::events::Spanned;
use crate::markdown::math::Formulas;

/// The parser resolves no more references once they have given this many bytes, or as many as its
/// text has if that is more.
pub const LEAST_EXPANSION: usize = 100_000;

/// What was learnt while a part was parsed.
#[derive(Default)]
pub struct Discoveries {
    pub truth: Truth,
    pub assumptions: Vec<Assumption>,
    /// Whether its last block goes on after its end. Then its events are wrong.
    pub is_cut_short: bool,
    /// How many bytes its references stand for. The parser has a limit on that.
    pub expansion: usize,
}

/// A part of a text, and the guess at the definitions of all of it.
pub struct Part<'a, 'b> {
    text: &'a str,
    span: Range<usize>,
    guess: &'b Definitions,
    options: &'b Options,
    /// The parser has no callback for footnotes, so those that are cited get these definitions.
    stand_ins: String,
}

/// The parser's events without what lies beyond the part, and with the document's links.
pub struct PartEvents<'a, 'b> {
    parsed: &'b mut dyn Iterator<Item = Spanned<'a>>,
    span: Range<usize>,
    guess: &'b Definitions,
    discoveries: &'b mut Discoveries,
}

/// Answers the parser about the references that a part does not define itself. With a closure in
/// its place, the whole parser would be compiled again for each caller of [`Part::read`].
struct OuterLinks<'b> {
    guess: &'b Definitions,
    /// The labels that the guess lacks too.
    missing: &'b RefCell<Vec<Assumption>>,
}

impl<'a> BrokenLinkCallback<'a> for OuterLinks<'_> {
    fn handle_broken_link(&mut self, link: BrokenLink<'a>) -> Option<(CowStr<'a>, CowStr<'a>)> {
        let label = folded(&link.reference);
        if self.guess.link(&label).is_none() {
            self.missing.borrow_mut().push((label.into_owned(), None));
            return None;
        }
        // `PartEvents::resolve` fills in the target.
        Some(("".into(), "".into()))
    }
}

impl<'a, 'b> Part<'a, 'b> {
    pub fn new(
        text: &'a str,
        span: Range<usize>,
        guess: &'b Definitions,
        options: &'b Options,
    ) -> Self {
        let searched = if guess.footnotes.is_empty() {
            ""
        } else {
            &text[span.clone()]
        };
        let defined =
            citations(searched).filter(|(label, _)| guess.footnotes.contains(&*folded(label)));
        let stand_ins = defined
            .map(|(label, _)| format!("[^{label}]: x\n\n"))
            .collect();
        Self {
            text,
            span,
            guess,
            options,
            stand_ins,
        }
    }

    pub fn has_footnotes(&self) -> bool {
        !self.stand_ins.is_empty()
    }

    pub fn read<T>(&self, consume: impl FnOnce(&mut PartEvents<'a, '_>) -> T) -> (T, Discoveries) {
        let mut discoveries = Discoveries::default();
        let missing = RefCell::new(Vec::new());
        let outer_links = OuterLinks {
            guess: self.guess,
            missing: &missing,
        };
        // One more character shows whether a block reaches across the end.
        let part_text =
            &self.text[self.span.start..self.text.ceil_char_boundary(self.span.end + 1)];
        let mut altered = Cow::from(part_text);
        if self.has_footnotes() {
            altered = [&self.stand_ins, "***\n\n", part_text].concat().into();
        }
        let formulas = Formulas::extract(&mut altered, self.options);
        let options = self.options.parser_options();

        let result = if let Cow::Owned(altered) = &altered {
            let parser = Parser::new_with_broken_link_callback(altered, options, Some(outer_links));
            let padding = altered.len() - part_text.len();
            discoveries
                .truth
                .add_links(parser.reference_definitions(), self.guess, |at| {
                    self.span.start + at.saturating_sub(padding)
                });
            let events = formulas.restore(parser.into_offset_iter(), altered);
            let events = events.filter(|(_, span)| span.start >= padding);
            let mut unpadded = events.map(|(event, span)| {
                (
                    event.into_static(),
                    span.start - padding..span.end - padding,
                )
            });
            consume(&mut self.events(&mut unpadded, &mut discoveries))
        } else {
            let parser =
                Parser::new_with_broken_link_callback(part_text, options, Some(outer_links));
            discoveries
                .truth
                .add_links(parser.reference_definitions(), self.guess, |at| {
                    self.span.start + at
                });
            consume(&mut self.events(&mut parser.into_offset_iter(), &mut discoveries))
        };
        discoveries.assumptions.extend(missing.take());
        (result, discoveries)
    }

    fn events<'e>(
        &'e self,
        parsed: &'e mut dyn Iterator<Item = Spanned<'a>>,
        discoveries: &'e mut Discoveries,
    ) -> PartEvents<'a, 'e> {
        PartEvents {
            parsed,
            span: self.span.clone(),
            guess: self.guess,
            discoveries,
        }
    }
}

impl PartEvents<'_, '_> {
    #[inline]
    fn admit(&mut self, event: &mut Event, span: &mut Range<usize>) -> ControlFlow<()> {
        span.start += self.span.start;
        span.end += self.span.start;
        if span.end > self.span.end {
            // An element starts before its content, so this is a top-level block. All that follows is beyond the part too.
            self.discoveries.is_cut_short |= span.start < self.span.end;
            self.span.end = 0;
            return ControlFlow::Break(());
        }
        match event {
            Event::Start(tag @ (Tag::Link { .. } | Tag::Image { .. })) => self.resolve(tag),
            _ => self.discoveries.truth.others.note(event),
        }
        ControlFlow::Continue(())
    }

    /// The first definition in the document counts, and not the first in the part.
    #[inline(never)]
    fn resolve(&mut self, tag: &mut Tag) {
        let (Tag::Link {
            link_type,
            dest_url,
            title,
            id,
        }
        | Tag::Image {
            link_type,
            dest_url,
            title,
            id,
        }) = tag
        else {
            return;
        };
        *link_type = match link_type {
            LinkType::Reference | LinkType::ReferenceUnknown => LinkType::Reference,
            LinkType::Collapsed | LinkType::CollapsedUnknown => LinkType::Collapsed,
            LinkType::Shortcut | LinkType::ShortcutUnknown => LinkType::Shortcut,
            _ => return,
        };
        let label = folded(id);
        let own_length = dest_url.len() + title.len();
        match self.guess.link(&label) {
            Some(first) if first.url == **dest_url && first.title == **title => {}
            Some(_) if self.discoveries.expansion > LEAST_EXPANSION => {}
            Some(first) => {
                *dest_url = first.url.clone().into();
                *title = first.title.clone().into();
            }
            None => {
                let target = Target {
                    url: dest_url.to_string(),
                    title: title.to_string(),
                };
                self.discoveries
                    .assumptions
                    .push((label.into_owned(), Some(target)));
            }
        }
        self.discoveries.expansion += own_length.max(dest_url.len() + title.len());
    }
}

impl<'a> Iterator for PartEvents<'a, '_> {
    type Item = Spanned<'a>;

    // As a call of its own, this would copy each event once more.
    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        // The event is changed where it lies, since it is large and moving it is slow.
        let mut next = self.parsed.next();
        if let Some((event, span)) = &mut next
            && self.admit(event, span).is_break()
        {
            next = None;
        }
        next
    }
}
