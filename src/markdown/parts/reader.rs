//! The events of one part, as they would be in the whole document.

use std::borrow::Cow;
use std::cell::RefCell;
use std::ops::Range;

use pulldown_cmark::{BrokenLink, CowStr, Event, LinkType, Parser, Tag};

use super::definitions::{Assumption, Definitions, Target, citations, folded};
use crate::markdown::Options;
use crate::markdown::events::Spanned;
use crate::markdown::math::Formulas;

/// The parser resolves no more references once they have given this many bytes, or as many as its
/// text has if that is more.
pub const LEAST_EXPANSION: usize = 100_000;

/// What has come to light while a part was read.
#[derive(Default)]
pub struct Findings {
    pub definitions: Definitions,
    pub assumptions: Vec<Assumption>,
    /// Whether its last block goes on after its end. Then its events are wrong.
    pub is_cut_short: bool,
    /// How many bytes its references stand for. The parser has a limit on that.
    pub expansion: usize,
}

/// A part of a text, and the guess at the definitions of all of it.
pub struct Part<'a, 'b> {
    pub text: &'a str,
    pub span: Range<usize>,
    pub guess: &'b Definitions,
    pub options: &'b Options,
}

/// The parser's events without what lies beyond the part, and with the document's links.
struct Events<'b, I> {
    parsed: I,
    span: Range<usize>,
    guess: &'b Definitions,
    depth: usize,
    findings: &'b mut Findings,
}

impl<'a> Part<'a, '_> {
    /// The parser has no callback for footnotes, so those that are cited get stand-ins.
    pub fn footnote_stand_ins(&self) -> String {
        let cited = citations(&self.text[self.span.clone()])
            .take_while(|_| !self.guess.footnotes.is_empty());
        let defined = cited.filter(|(label, _)| self.guess.footnotes.contains(&*folded(label)));
        defined.map(|(label, _)| format!("[^{label}]: x\n\n")).collect()
    }

    pub fn read<T>(
        &self,
        consume: impl FnOnce(&mut dyn Iterator<Item = Spanned<'a>>) -> T,
    ) -> (T, Findings) {
        let mut findings = Findings::default();
        let missing = RefCell::new(Vec::new());
        let look_up = |label: &str| -> Option<(CowStr<'static>, CowStr<'static>)> {
            let label = folded(label);
            if self.guess.link(&label).is_none() {
                missing.borrow_mut().push((label.into_owned(), None));
                return None;
            }
            // `Events::resolve` fills in the target.
            Some(("".into(), "".into()))
        };
        // One more character shows whether a block reaches across the end.
        let own = &self.text[self.span.start..self.text.ceil_char_boundary(self.span.end + 1)];
        let stand_ins = self.footnote_stand_ins();
        let mut altered = Cow::from(own);
        if !stand_ins.is_empty() {
            altered = [&stand_ins, "***\n\n", own].concat().into();
        }
        let formulas = Formulas::extract(&mut altered, self.options);
        let options = self.options.parser_options();

        let result = if let Cow::Owned(altered) = &altered {
            let callback = |link: BrokenLink| look_up(&link.reference);
            let parser = Parser::new_with_broken_link_callback(altered, options, Some(callback));
            findings.definitions.add_links(parser.reference_definitions());
            let padding = altered.len() - own.len();
            let events = formulas.restore(parser.into_offset_iter(), altered);
            let events = events.filter(|(_, span)| span.start >= padding);
            let unpadded = events
                .map(|(it, span)| (it.into_static(), span.start - padding..span.end - padding));
            consume(&mut self.events(unpadded, &mut findings))
        } else {
            let callback = |link: BrokenLink| look_up(&link.reference);
            let parser = Parser::new_with_broken_link_callback(own, options, Some(callback));
            findings.definitions.add_links(parser.reference_definitions());
            consume(&mut self.events(parser.into_offset_iter(), &mut findings))
        };
        findings.assumptions.extend(missing.take());
        (result, findings)
    }

    fn events<'b, I>(&'b self, parsed: I, findings: &'b mut Findings) -> Events<'b, I> {
        Events { parsed, span: self.span.clone(), guess: self.guess, depth: 0, findings }
    }
}

impl<I> Events<'_, I> {
    /// The first definition in the document counts, and not the first in the part.
    fn resolve(&mut self, tag: &mut Tag) {
        let (Tag::Link { link_type, dest_url, title, id }
        | Tag::Image { link_type, dest_url, title, id }) = tag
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
            Some(_) if self.findings.expansion > LEAST_EXPANSION => {}
            Some(first) => {
                *dest_url = first.url.clone().into();
                *title = first.title.clone().into();
            }
            None => {
                let own = Target { url: dest_url.to_string(), title: title.to_string() };
                self.findings.assumptions.push((label.into_owned(), Some(own)));
            }
        }
        self.findings.expansion += own_length.max(dest_url.len() + title.len());
    }
}

impl<'a, I: Iterator<Item = Spanned<'a>>> Iterator for Events<'_, I> {
    type Item = Spanned<'a>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        // The event is changed where it lies, since it is large and moving it is slow.
        let mut next = self.parsed.next();
        let (event, span) = next.as_mut()?;
        span.start += self.span.start;
        span.end += self.span.start;
        if self.depth == 0 && span.end > self.span.end {
            self.findings.is_cut_short |= span.start < self.span.end;
            // Whatever follows is beyond the part too.
            self.span.end = 0;
            return None;
        }
        self.findings.definitions.note(event);
        match event {
            Event::Start(tag) => {
                self.depth += 1;
                self.resolve(tag);
            }
            Event::End(_) => self.depth -= 1,
            _ => {}
        }
        next
    }
}
