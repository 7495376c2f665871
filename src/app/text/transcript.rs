//! A coloured text or a prompt, kept for looking through.

use std::ops::Range;

use super::log::export::{Export, Format, LARGEST_SVG, TooLarge};
use super::log::meaning::meaning;
use super::log::pen::Pen;
use super::log::review::Review;
use super::log::row::Row;
use super::log::tokens::{Kind, Rest, Spelling, Tokenizer};
use crate::app::problem::Problem;
use crate::app::terminal::palette::Palette;

/// A text as it looks, and the sequences that make it look so.
#[derive(Default, Clone)]
pub struct Transcript {
    pub rows: Vec<Row>,
    pub marks: Vec<Mark>,
    /// The sequences as they are written, one after the other.
    pub written: String,
    /// How much of these three no more text can change.
    pub settled: Lengths,
    /// Its places are the numbers of marks.
    pub review: Review,
    pub prompt: Option<Verdict>,
}

/// The lengths of the parts of a [`Transcript`].
#[derive(Default, Clone, Copy)]
pub struct Lengths {
    pub rows: usize,
    pub marks: usize,
    pub written: usize,
}

/// What there is to say about a prompt.
#[derive(Clone)]
pub struct Verdict {
    pub problems: Vec<Problem>,
    /// What cannot be judged.
    pub notes: Vec<String>,
    pub fixed: String,
}

/// One sequence.
#[derive(Clone)]
pub struct Mark {
    pub span: Range<usize>,
    pub kind: Kind,
    /// Where the cursor is after it, and the style there.
    pub row: usize,
    pub column: usize,
    pub pen: Pen,
    /// What a prompt's own escape, such as `%F{red}`, sends.
    pub sent: Option<Box<str>>,
}

impl Transcript {
    pub fn lengths(&self) -> Lengths {
        Lengths {
            rows: self.rows.len(),
            marks: self.marks.len(),
            written: self.written.len(),
        }
    }

    /// Puts the transcript of more text in the place of what was not settled.
    pub fn append(&mut self, more: Self) {
        let start = self.settled;
        self.rows.truncate(start.rows);
        self.rows.extend(more.rows);
        self.written.truncate(start.written);
        self.written.push_str(&more.written);
        self.marks.truncate(start.marks);
        for mark in more.marks {
            let span = start.written + mark.span.start..start.written + mark.span.end;
            self.marks.push(Mark { span, ..mark });
        }
        self.settled = Lengths {
            rows: start.rows + more.settled.rows,
            marks: start.marks + more.settled.marks,
            written: start.written + more.settled.written,
        };
        self.review = more.review;
        self.prompt = more.prompt;
    }

    /// A sequence as it is written, and what it does.
    pub fn describe(&self, mark: &Mark) -> (&str, String) {
        let written = &self.written[mark.span.clone()];
        let sent = mark.sent.as_deref().unwrap_or(written);
        let token = Tokenizer::new(Spelling::Escaped).next(sent, Rest::Nothing);
        (written, token.as_ref().map(meaning).unwrap_or_default())
    }

    /// What is wrong with its sequences, in whatever colours.
    pub fn mistakes(&self) -> Vec<Problem> {
        match &self.prompt {
            Some(verdict) => verdict.problems.clone(),
            None => self.review.problems(),
        }
    }

    /// Whether it is surely short enough to be exported as SVG.
    pub fn fits_svg(&self) -> bool {
        const LARGEST_ELEMENT: usize = 300;
        const LONGEST_ENTITY: usize = 6;
        let mut size = 0;
        self.rows.iter().all(|row| {
            size += 1 + LONGEST_ENTITY * row.text.len() + LARGEST_ELEMENT * row.runs.len();
            size < LARGEST_SVG
        })
    }

    pub fn export(&self, format: Format, palette: Palette) -> Result<String, TooLarge> {
        let mut export = Export::new(format, palette);
        for row in &self.rows {
            export.push(row)?;
        }
        Ok(export.finish())
    }
}
