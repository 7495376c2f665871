//! The HTML of a long document, from its parts.

use std::convert::Infallible;
use std::ops::{ControlFlow, Range};
use std::sync::{Mutex, PoisonError};

use super::cuts::Verbatim;
use super::definitions::{Assumption, Definitions, Truth};
use super::order::in_order;
use super::reader::{Findings, LEAST_EXPANSION, Part};
use crate::markdown::events::Spanned;
use crate::markdown::html::Writer;
use crate::markdown::lower::{self, Carried, Lowered};
use crate::markdown::raw::{Filter, Stretches};
use crate::markdown::slug::Slugs;
use crate::markdown::source::Source;
use crate::markdown::{Error, Message, Options, Output, RawHtml};

/// A part of this many bytes stays in the processor's cache with all that is made of it.
pub const PART: usize = 32 << 10;

/// Whether parts are worth their while, and possible: Earmark's extensions rewrite the whole text,
/// and paragraphs without their tags are no blocks to a browser.
pub fn suits(markdown: &str, options: &Options) -> bool {
    markdown.len() > 8 * PART
        && !options.is_earmark()
        && options.annotations.is_none()
        && !options.inner_html
}

/// The raw tags that are open between two parts, as the filter and as ammonia see them.
#[derive(Clone, PartialEq)]
struct OpenTags {
    filter: Filter,
    stretches: Stretches,
}

/// One converted part.
struct Converted {
    html: String,
    /// How many ids in it have yet to be numbered.
    headings: usize,
    messages: Vec<Message>,
}

/// A part that was converted ahead of its turn.
struct Early {
    assumed: OpenTags,
    left: OpenTags,
    converted: Converted,
    findings: Findings,
}

/// What all threads share.
struct Document<'a> {
    source: &'a Source<'a>,
    options: &'a Options,
    guess: Definitions,
    spans: Vec<Range<usize>>,
    /// Those after the last finished part, unless ammonia is in the middle of a stretch.
    latest: Mutex<Option<OpenTags>>,
}

/// The result so far, and what the next part starts with.
struct Progress<'a> {
    output: Output<String>,
    done: usize,
    carried: Carried<'a>,
    stretches: Stretches,
    slugs: Slugs,
    truth: Truth,
    assumptions: Vec<Assumption>,
    expansion: usize,
}

/// Why the parts give no result.
enum Stop {
    Refused(Error),
    WrongGuess,
}

/// Nothing, if a guess was wrong. `source` must still have its formulas.
pub fn html(
    source: &Source,
    options: &Options,
    size: usize,
) -> Result<Option<Output<String>>, Error> {
    let verbatim = Verbatim::new(&source.text);
    let spans = verbatim.parts(size);
    let mut guess = Definitions::default();
    let guess_in = |part: usize| {
        Definitions::guess(&verbatim, spans[part].clone(), options.parser_options(), |_| true)
    };
    let ControlFlow::Continue(()) = in_order::<_, Infallible>(spans.len(), guess_in, |_, later| {
        guess.extend(later);
        ControlFlow::Continue(())
    });
    let mut progress = Progress::new(source, options);
    let document =
        Document { source, options, guess, spans, latest: Mutex::new(progress.open_tags()) };
    let take = |part, early| match document.take(part, early, &mut progress) {
        Ok(()) => ControlFlow::Continue(()),
        Err(stop) => ControlFlow::Break(stop),
    };
    let stopped =
        in_order(document.spans.len(), |part| document.convert_early(part), take).break_value();
    match stopped.map_or_else(|| document.finish(progress), Err) {
        Ok(output) => Ok(Some(output)),
        Err(Stop::WrongGuess) => Ok(None),
        Err(Stop::Refused(error)) => Err(error),
    }
}

impl<'a> Progress<'a> {
    fn new(source: &Source, options: &Options) -> Self {
        Self {
            output: Output {
                value: String::with_capacity(2 * source.text.len()),
                messages: Vec::new(),
            },
            done: 0,
            carried: Carried::new(Filter::new(options)),
            stretches: Stretches::default(),
            slugs: Slugs::default(),
            truth: Truth::default(),
            assumptions: Vec::new(),
            expansion: 0,
        }
    }

    fn open_tags(&self) -> Option<OpenTags> {
        let open =
            || OpenTags { filter: self.carried.raw.clone(), stretches: self.stretches.clone() };
        self.stretches.is_at_rest().then(open)
    }

    fn add(&mut self, Converted { html, headings, messages }: Converted) {
        self.slugs.number_deferred(&html, headings, &mut self.output.value);
        self.output.messages.extend(messages);
    }
}

impl<'a> Document<'a> {
    fn part(&self, span: Range<usize>) -> Part<'a, '_> {
        Part::new(&self.source.text, span, &self.guess, self.options)
    }

    fn sanitized(&self, mut writer: Writer, stretches: &mut Stretches) -> String {
        let piece = writer.take_piece();
        if self.options.raw_html == RawHtml::Sanitize { stretches.clean(piece) } else { piece.html }
    }

    /// The writer holds the part's HTML, which is not yet sanitised.
    fn lower(
        &self,
        span: &Range<usize>,
        events: &mut dyn Iterator<Item = Spanned<'a>>,
        carried: &mut Carried<'a>,
    ) -> Result<(Writer<'a>, Lowered), Error> {
        let mut writer = Writer::new(self.options, span.len());
        let lowered =
            lower::part(self.source, span.end, self.options, &mut writer, events, carried)?;
        Ok((writer, lowered))
    }

    fn convert_early(&self, part: usize) -> Option<Early> {
        let span = self.spans[part].clone();
        let assumed = self.latest.lock().unwrap_or_else(PoisonError::into_inner).clone()?;
        let part = self.part(span.clone());
        // After the last part, only the end of the document can close its stretch.
        if span.end == self.source.text.len() || part.has_footnotes() {
            return None;
        }
        let mut carried = Carried::new(assumed.filter.clone());
        let (lowered, findings) = part.read(|events| self.lower(&span, events, &mut carried));
        let is_usable = !findings.is_cut_short && findings.truth.others.footnotes.is_empty();
        let (writer, Lowered { messages, headings }) = lowered.ok().filter(|_| is_usable)?;
        let mut stretches = assumed.stretches.clone();
        let html = self.sanitized(writer, &mut stretches) + &stretches.pause();
        let left = OpenTags { filter: carried.raw, stretches };
        Some(Early { assumed, left, converted: Converted { html, headings, messages }, findings })
    }

    /// Converts the part with what really comes before it, and with as many more as its last block needs.
    fn convert_in_turn(
        &self,
        part: usize,
        progress: &mut Progress<'a>,
    ) -> Result<(Converted, Findings), Stop> {
        let mut count = 1;
        loop {
            let last = (part + count).min(self.spans.len()) - 1;
            let span = self.spans[part].start..self.spans[last].end;
            let is_last = last + 1 == self.spans.len();
            let reader = self.part(span.clone());
            let (lowered, findings) = if is_last {
                reader.read(|events| self.lower(&span, events, &mut progress.carried))
            } else {
                // Lowering cannot be taken back, so it waits until the part is known to be complete.
                let (events, findings) = reader.read(|events| events.collect::<Vec<_>>());
                if findings.is_cut_short {
                    count *= 2;
                    continue;
                }
                (self.lower(&span, &mut events.into_iter(), &mut progress.carried), findings)
            };
            progress.done = last + 1;
            let (writer, Lowered { messages, headings }) = lowered.map_err(Stop::Refused)?;
            let mut html = self.sanitized(writer, &mut progress.stretches);
            if !is_last {
                html += &progress.stretches.pause();
            }
            return Ok((Converted { html, headings, messages }, findings));
        }
    }

    fn take(
        &self,
        part: usize,
        early: Option<Early>,
        progress: &mut Progress<'a>,
    ) -> Result<(), Stop> {
        if part < progress.done {
            return Ok(());
        }
        let (converted, findings) =
            match early.filter(|it| progress.open_tags().as_ref() == Some(&it.assumed)) {
                Some(Early { left, converted, findings, .. }) => {
                    progress.carried.raw = left.filter;
                    progress.stretches = left.stretches;
                    (converted, findings)
                }
                None => self.convert_in_turn(part, progress)?,
            };
        *self.latest.lock().unwrap_or_else(PoisonError::into_inner) = progress.open_tags();
        progress.add(converted);
        progress.truth.extend(findings.truth);
        progress.assumptions.extend(findings.assumptions);
        progress.expansion += findings.expansion;
        let is_within_limits = findings.expansion < LEAST_EXPANSION
            && progress.expansion < self.source.text.len().max(LEAST_EXPANSION);
        if is_within_limits { Ok(()) } else { Err(Stop::WrongGuess) }
    }

    fn finish(&self, mut progress: Progress<'a>) -> Result<Output<String>, Stop> {
        let mut writer = Writer::new(self.options, 0);
        let lowered =
            lower::footnotes(self.source, self.options, &mut writer, &mut progress.carried);
        let Lowered { messages, headings } = lowered.map_err(Stop::Refused)?;
        let html = self.sanitized(writer, &mut progress.stretches);
        let end = std::mem::take(&mut progress.stretches).finish().ok_or(Stop::WrongGuess)?;
        progress.add(Converted { html: html + &end, headings, messages });
        if !progress.slugs.has_numbered_all()
            || !progress.truth.confirms(&self.guess, &progress.assumptions)
        {
            return Err(Stop::WrongGuess);
        }
        progress.output.messages.sort_by_key(|message| message.line);
        Ok(progress.output)
    }
}
