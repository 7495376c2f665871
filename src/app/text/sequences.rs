//! The escape sequences around one place of a text.
//!
//! A list of them all would take several times the memory of the text. So the text is played again
//! for the part that the user looks at. For all but a long log, that part is the whole.

use std::collections::VecDeque;

use super::log::meaning::meaning;
use super::log::tokens::{Kind, Rest, Spelling, Tokenizer};
use super::log::{Pen, Row};
use super::player::{Replay, RowSink, Sequence};

/// How many are kept before the place, and how many after it.
const REACH: usize = 2000;

/// One sequence of the list.
pub struct Mark {
    pub kind: Kind,
    pub written: Box<str>,
    /// What the terminal gets, if that is something else.
    sent: Option<Box<str>>,
    /// The byte after it in the text.
    pub end: usize,
    /// Where the cursor is after it, and the style there.
    pub row: usize,
    pub column: usize,
    pub pen: Pen,
}

/// A way to say which sequence is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aim {
    /// By its number among all.
    Number(usize),
    /// The one that holds a byte of the text, or else the next.
    Byte(usize),
    /// The one that is in force at a cell.
    Cell { row: usize, column: usize },
}

/// Some sequences that follow each other.
#[derive(Default)]
pub struct Excerpt {
    /// The number of the first.
    pub first: usize,
    pub marks: VecDeque<Mark>,
    /// Whether the text has no more after them.
    pub is_last: bool,
}

impl Mark {
    /// What it does, in words.
    pub fn meaning(&self) -> String {
        let sent = self.sent.as_ref().unwrap_or(&self.written);
        let token = Tokenizer::new(Spelling::Raw).next(sent, Rest::Nothing);
        token.as_ref().map(meaning).unwrap_or_default()
    }
}

impl Aim {
    /// Whether the sequence with this number is the aim, or lies past it.
    fn is_reached_by(self, number: usize, mark: &Mark) -> bool {
        match self {
            Self::Number(wanted) => number >= wanted,
            Self::Byte(byte) => mark.end > byte,
            Self::Cell { row, column } => (mark.row, mark.column) > (row, column),
        }
    }
}

impl Excerpt {
    pub fn around(aim: Aim, replay: &Replay) -> Self {
        let mut collector = Collector {
            aim,
            excerpt: Self::default(),
            after: 0,
        };
        replay.play(&mut collector);
        collector.excerpt.is_last = !collector.has_enough();
        collector.excerpt
    }

    /// The place of the aim among the marks, unless it may lie outside them.
    pub fn find(&self, aim: Aim) -> Option<usize> {
        let mut numbered = (self.first..).zip(&self.marks);
        let reached = match numbered.position(|(number, mark)| aim.is_reached_by(number, mark)) {
            Some(0) if self.first > 0 => return None,
            Some(place) => place,
            None if self.is_last => self.marks.len(),
            None => return None,
        };
        let Aim::Cell { row, .. } = aim else {
            return Some(reached.min(self.marks.len().saturating_sub(1)));
        };
        // Before the first sequence of a row, that one says more than the last of the row above.
        let before = reached.saturating_sub(1);
        if !self.is_in_row(before, row) && self.is_in_row(reached, row) {
            return Some(reached);
        }
        Some(before)
    }

    fn is_in_row(&self, place: usize, row: usize) -> bool {
        self.marks.get(place).is_some_and(|mark| mark.row == row)
    }
}

/// Collects the sequences for an [`Excerpt`] while a text is played.
struct Collector {
    aim: Aim,
    excerpt: Excerpt,
    /// How many it has from the aim on.
    after: usize,
}

impl RowSink for Collector {
    fn row(&mut self, _row: &Row) {}

    fn sequence(&mut self, sequence: &Sequence) {
        let sent = if sequence.sent == sequence.written {
            None
        } else {
            Some(sequence.sent.into())
        };
        let mark = Mark {
            kind: sequence.kind,
            written: sequence.written.into(),
            sent,
            end: sequence.span.end,
            row: sequence.row,
            column: sequence.column,
            pen: sequence.pen,
        };
        let Excerpt { first, marks, .. } = &mut self.excerpt;
        if self.after > 0 || self.aim.is_reached_by(*first + marks.len(), &mark) {
            self.after += 1;
        } else if marks.len() == REACH {
            marks.pop_front();
            *first += 1;
        }
        marks.push_back(mark);
    }

    fn has_enough(&self) -> bool {
        self.after >= REACH
    }
}
