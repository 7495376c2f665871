//! The HTML of a long document, from parts that are converted on all cores.

use std::ops::{ControlFlow, Range};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::order::in_order;
use super::plan::{Checks, Plan, Stop};
use super::reader::Discoveries;
use crate::markdown::events::Spanned;
use crate::markdown::html::Writer;
use crate::markdown::lower::{self, Carried};
use crate::markdown::raw::{Filter, Stretches};
use crate::markdown::slug::Slugs;
use crate::markdown::source::Source;
use crate::markdown::{Error, Message, Options, Output, RawHtml};

/// The raw tags that are open between two parts, as the filter and as ammonia see them.
#[derive(Clone, PartialEq)]
struct OpenTags {
    filter: Filter,
    stretches: Stretches,
}

/// What one part leaves for the next.
struct State<'a> {
    carried: Carried<'a>,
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
    discoveries: Discoveries,
}

/// The result so far.
struct Progress<'a> {
    output: Output<String>,
    next_part: usize,
    state: State<'a>,
    slugs: Slugs,
    checks: Checks,
}

/// Returns `None` if a guess was wrong. `source` must still have its formulas.
pub fn html(
    source: &Source,
    options: &Options,
    size: usize,
) -> Result<Option<Output<String>>, Error> {
    let plan = Plan::new(source, options, size);
    let open = OpenTags {
        filter: Filter::new(options),
        stretches: Stretches::default(),
    };
    let mut progress = Progress {
        output: Output {
            value: String::with_capacity(2 * source.text.len()),
            messages: Vec::new(),
        },
        next_part: 0,
        state: State::new(open.clone()),
        slugs: Slugs::default(),
        checks: Checks::default(),
    };
    // The tags that are open after the last finished part. `None` while ammonia is inside a stretch.
    let latest_tags = Mutex::new(Some(open));
    let outcome = in_order(
        plan.spans.len(),
        |part| {
            let assumed = lock(&latest_tags).clone()?;
            convert_early(&plan, part, assumed)
        },
        |part, early| {
            if let Err(stop) = progress.take(&plan, part, early) {
                return ControlFlow::Break(stop);
            }
            *lock(&latest_tags) = progress.state.open_tags();
            ControlFlow::Continue(())
        },
    );
    Stop::settle(match outcome {
        ControlFlow::Continue(()) => progress.finish(&plan),
        ControlFlow::Break(stop) => Err(stop),
    })
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn convert_early(plan: &Plan, number: usize, assumed: OpenTags) -> Option<Early> {
    let span = &plan.spans[number];
    let part = plan.part(span.clone());
    if part.has_footnotes() {
        return None;
    }
    let mut state = State::new(assumed.clone());
    let (converted, discoveries) = part.read(|events| state.convert(plan, span, events));
    let is_usable = !discoveries.is_cut_short && discoveries.truth.others.footnotes.is_empty();
    if !is_usable {
        return None;
    }
    let converted = converted.ok()?;
    let left = OpenTags {
        filter: state.carried.raw,
        stretches: state.stretches,
    };
    Some(Early {
        assumed,
        left,
        converted,
        discoveries,
    })
}

impl<'a> State<'a> {
    fn new(OpenTags { filter, stretches }: OpenTags) -> Self {
        Self {
            carried: Carried::new(filter, Slugs::deferred()),
            stretches,
        }
    }

    fn open_tags(&self) -> Option<OpenTags> {
        if !self.stretches.is_at_rest() {
            return None;
        }
        Some(OpenTags {
            filter: self.carried.raw.clone(),
            stretches: self.stretches.clone(),
        })
    }

    fn converted(
        &mut self,
        mut writer: Writer,
        messages: Vec<Message>,
        options: &Options,
    ) -> Converted {
        let piece = writer.take_piece();
        let sanitizes = options.raw_html == RawHtml::Sanitize;
        let html = if sanitizes {
            self.stretches.clean(piece)
        } else {
            piece.html
        };
        Converted {
            html,
            headings: self.carried.slugs.take_deferred_count(),
            messages,
        }
    }

    fn convert(
        &mut self,
        plan: &Plan<'a>,
        span: &Range<usize>,
        events: &mut impl Iterator<Item = Spanned<'a>>,
    ) -> Result<Converted, Error> {
        let Plan {
            source, options, ..
        } = *plan;
        let mut writer = Writer::new(options, span.len());
        let messages = lower::part(
            source,
            span.end,
            options,
            &mut writer,
            events,
            &mut self.carried,
        )?;
        let mut converted = self.converted(writer, messages, options);
        // Every part but the first starts with a block that is not raw HTML, as `pause` needs.
        if span.end < source.text.len() {
            converted.html += &self.stretches.pause();
        }
        Ok(converted)
    }
}

impl<'a> Progress<'a> {
    fn add(&mut self, part: Converted) {
        self.slugs
            .number_deferred(&part.html, part.headings, &mut self.output.value);
        self.output.messages.extend(part.messages);
    }

    /// Takes what was converted early if that has assumed the right tags, or else converts it now.
    fn take(&mut self, plan: &Plan<'a>, part: usize, early: Option<Early>) -> Result<(), Stop> {
        if part < self.next_part {
            return Ok(());
        }
        let open = self.state.open_tags();
        if let Some(early) = early.filter(|early| open.as_ref() == Some(&early.assumed)) {
            self.state.carried.raw = early.left.filter;
            self.state.stretches = early.left.stretches;
            self.add(early.converted);
            return self.checks.add(early.discoveries, plan);
        }
        let (converted, discoveries, next) = plan.read(part, |span, mut events| {
            self.state.convert(plan, span, &mut events)
        });
        self.next_part = next;
        self.add(converted?);
        self.checks.add(discoveries, plan)
    }

    fn finish(mut self, plan: &Plan<'a>) -> Result<Output<String>, Stop> {
        let Plan {
            source, options, ..
        } = *plan;
        let mut writer = Writer::new(options, 0);
        let messages = lower::footnotes(source, options, &mut writer, &mut self.state.carried)?;
        let mut converted = self.state.converted(writer, messages, options);
        converted.html += &std::mem::take(&mut self.state.stretches)
            .finish()
            .ok_or(Stop::WrongGuess)?;
        self.add(converted);
        self.checks.finish(plan)?;
        self.output.messages.sort_by_key(|message| message.line);
        if self.slugs.has_numbered_all() {
            Ok(self.output)
        } else {
            Err(Stop::WrongGuess)
        }
    }
}
