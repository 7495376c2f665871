//! The blocks around one place in a long document, with what they need from the rest.

use std::ops::Range;

use foldhash::HashSet;

use crate::markdown::lower::{self, Carried};
use crate::markdown::parts::cuts::{Before, Verbatim};
use crate::markdown::parts::definitions::{Definitions, citations, folded};
use crate::markdown::parts::reader::Part;
use crate::markdown::raw::Filter;
use crate::markdown::sink::TreeBuilder;
use crate::markdown::slug::Slugs;
use crate::markdown::source::Source;
use crate::markdown::{Error, Node, Options, Output};

/// A part of a document that is shown alone. Nothing checks its guesses.
pub struct Excerpt<'a> {
    verbatim: Verbatim<'a>,
    span: Range<usize>,
}

fn first_word(text: &str) -> String {
    let mut words = text.split(|c: char| c.is_whitespace() || c == ']');
    folded(words.find(|word| !word.is_empty()).unwrap_or_default()).into_owned()
}

impl<'a> Excerpt<'a> {
    /// The whole blocks that cover `span`.
    pub fn new(document: &'a str, span: Range<usize>) -> Self {
        let verbatim = Verbatim::new(document);
        Self {
            span: verbatim.cut_before(span.start, Before::Text)
                ..verbatim.cut_after(span.end, Before::Text),
            verbatim,
        }
    }

    pub fn text(&self) -> &'a str {
        &self.verbatim.text[self.span.clone()]
    }

    pub fn lines_before(&self) -> usize {
        memchr::memchr_iter(b'\n', &self.verbatim.text.as_bytes()[..self.span.start]).count()
    }

    /// The definitions that it may refer to.
    fn definitions(&self, options: &Options) -> Definitions {
        let mentioned: HashSet<_> = self.text().split('[').skip(1).map(first_word).collect();
        let cites_footnotes = self.text().contains("[^");
        Definitions::guess(
            &self.verbatim,
            0..self.verbatim.text.len(),
            options.parser_options(),
            |before| {
                let label = before.rsplit('[').next().unwrap_or(before);
                cites_footnotes && label.starts_with('^') || mentioned.contains(&first_word(label))
            },
        )
    }

    pub fn as_ast(&self, options: &Options) -> Result<Output<Vec<Node>>, Error> {
        let options = &Options {
            line: options.line + self.lines_before(),
            ..options.clone()
        };
        let source = Source::with_formulas(self.text(), options)?;
        let guess = self.definitions(options);
        let mut carried = Carried::new(Filter::new(options), Slugs::default());
        let before = if guess.footnotes.is_empty() {
            ""
        } else {
            &self.verbatim.text[..self.span.start]
        };
        for (label, end) in citations(before) {
            let is_citation =
                !before[end..].starts_with(':') && self.verbatim.around(end).is_none();
            if is_citation && guess.footnotes.contains(&*folded(&label)) {
                carried.footnotes.number(label.into());
            }
        }
        let mut builder = TreeBuilder::new(&source);
        let part = Part::new(&source.text, 0..source.text.len(), &guess, options);
        let (messages, _) =
            part.read(|events| lower::all(&source, options, &mut builder, events, carried));
        let mut tree = builder.finish();
        source
            .marks
            .attach_to_blocks(&mut tree, |byte| source.line(byte));
        Ok(Output {
            value: tree,
            messages: messages?,
        })
    }
}
