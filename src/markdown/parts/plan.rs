//! Where a document is cut, what is guessed about it, and the checking of those guesses.

use std::convert::Infallible;
use std::ops::{ControlFlow, Range};

use super::cuts::Verbatim;
use super::definitions::{Assumption, Definitions, Truth};
use super::order::in_order;
use super::reader::{Discoveries, LEAST_EXPANSION, Part};
use crate::markdown::events::Spanned;
use crate::markdown::source::Source;
use crate::markdown::{Error, Flavor, Options};

/// A part of this many bytes stays in the processor's cache with all that is made of it.
pub const PART: usize = 32 << 10;

/// Whether a document is long enough for parts, and can be cut. Earmark's extensions and those of
/// `docs` rewrite the whole text, and a browser does not see paragraphs without tags as blocks.
pub fn suits(markdown: &str, options: &Options) -> bool {
    markdown.len() > 8 * PART
        && matches!(options.flavor, Flavor::Gfm | Flavor::CommonMark)
        && options.annotations.is_none()
        && !options.inner_html
}

/// A document with its parts. Its source must still have its formulas.
pub struct Plan<'a> {
    pub source: &'a Source<'a>,
    pub options: &'a Options,
    pub spans: Vec<Range<usize>>,
    guess: Definitions,
}

/// What the parts so far have found.
#[derive(Default)]
pub struct Checks {
    truth: Truth,
    assumptions: Vec<Assumption>,
    expansion: usize,
}

/// Why the parts give no result.
pub enum Stop {
    Refused(Error),
    WrongGuess,
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}

impl Stop {
    /// After a wrong guess there is no result and no error: the document must be read whole.
    pub fn settle<T>(result: Result<T, Self>) -> Result<Option<T>, Error> {
        match result {
            Ok(value) => Ok(Some(value)),
            Err(Self::WrongGuess) => Ok(None),
            Err(Self::Refused(error)) => Err(error),
        }
    }
}

impl<'a> Plan<'a> {
    pub fn new(source: &'a Source<'a>, options: &'a Options, size: usize) -> Self {
        let verbatim = Verbatim::new(&source.text);
        let spans = verbatim.parts(size);
        let mut guess = Definitions::default();
        let ControlFlow::Continue(()) = in_order::<_, Infallible>(
            spans.len(),
            |part| {
                Definitions::guess(
                    &verbatim,
                    spans[part].clone(),
                    options.parser_options(),
                    |_| true,
                )
            },
            |_, later| {
                guess.extend(later);
                ControlFlow::Continue(())
            },
        );
        Self {
            source,
            options,
            spans,
            guess,
        }
    }

    pub fn part(&self, span: Range<usize>) -> Part<'a, '_> {
        Part::new(&self.source.text, span, &self.guess, self.options)
    }

    /// Gives `consume` the span and the events of a part, together with as many more parts as its
    /// last block needs. Also returns the number of the part that comes next.
    pub fn read<T>(
        &self,
        first: usize,
        consume: impl FnOnce(&Range<usize>, &mut dyn Iterator<Item = Spanned<'a>>) -> T,
    ) -> (T, Discoveries, usize) {
        let mut count = 1;
        loop {
            let next = self.spans.len().min(first + count);
            let span = self.spans[first].start..self.spans[next - 1].end;
            let part = self.part(span.clone());
            if next == self.spans.len() {
                let (result, discoveries) = part.read(|events| consume(&span, events));
                return (result, discoveries, next);
            }
            // What is consumed cannot be taken back, so the events wait until they are known to be right.
            let (events, discoveries) = part.read(|events| events.collect::<Vec<_>>());
            if !discoveries.is_cut_short {
                return (consume(&span, &mut events.into_iter()), discoveries, next);
            }
            count *= 2;
        }
    }
}

impl Checks {
    pub fn add(&mut self, discoveries: Discoveries, plan: &Plan) -> Result<(), Stop> {
        self.truth.extend(discoveries.truth);
        self.assumptions.extend(discoveries.assumptions);
        self.expansion += discoveries.expansion;
        let limit = plan.source.text.len().max(LEAST_EXPANSION);
        let is_within_limits = discoveries.expansion < LEAST_EXPANSION && self.expansion < limit;
        if is_within_limits {
            Ok(())
        } else {
            Err(Stop::WrongGuess)
        }
    }

    pub fn finish(self, plan: &Plan) -> Result<(), Stop> {
        if self.truth.confirms(&plan.guess, &self.assumptions) {
            Ok(())
        } else {
            Err(Stop::WrongGuess)
        }
    }
}
