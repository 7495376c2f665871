//! Some rows in little memory: their text in one string, and four bytes for each change of style.

use std::ops::Range;

use foldhash::HashMap;

use crate::app::text::log::{Effect, Pen, Row};
use crate::app::view::display;
use crate::app::view::text::{Landmark, STRETCH};

/// One bit for each row of a chunk.
#[derive(Clone, Copy, Default)]
struct Flags(u128);

const _: () = assert!(STRETCH <= u128::BITS as usize);

impl Flags {
    fn has(self, row: usize) -> bool {
        self.0 >> row & 1 == 1
    }

    fn set(&mut self, row: usize) {
        self.0 |= 1 << row;
    }

    fn count_before(self, row: usize) -> usize {
        (self.0 & ((1 << row) - 1)).count_ones() as usize
    }
}

/// Some bytes in one style: their number, and the place of the style among the chunk's. The
/// widest rows have half a million cells together, so 20 bits are enough for that place.
#[derive(Clone, Copy)]
struct Run(u32);

impl Run {
    const LENGTH_BITS: u32 = 12;
    const LONGEST: usize = (1 << Self::LENGTH_BITS) - 1;

    fn new(length: usize, pen: usize) -> Self {
        Self((pen << Self::LENGTH_BITS | length) as u32)
    }

    fn length(self) -> usize {
        self.0 as usize & Self::LONGEST
    }

    fn pen(self) -> usize {
        (self.0 >> Self::LENGTH_BITS) as usize
    }
}

/// One [stretch](STRETCH) of rows, or fewer at the end of a text.
#[derive(Clone, Default)]
pub struct Chunk {
    /// Each row, followed by a line feed.
    text: Box<str>,
    /// They cover the text from its start. What lies past the last is plain.
    runs: Box<[Run]>,
    pens: Box<[Pen]>,
    rows: u32,
    /// How many lines have ended before its first row.
    lines_before: u32,
    /// The rows whose line goes on in the next row, or has not ended yet.
    unended: Flags,
    sections: Flags,
    paragraphs: Flags,
}

impl Chunk {
    pub fn rows(&self) -> usize {
        self.rows as usize
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn run_count(&self) -> usize {
        self.runs.len()
    }

    /// Roughly what it takes, with what the allocator adds to each of its parts.
    pub fn memory(&self) -> usize {
        const OVERHEAD: usize = 40;
        size_of::<Self>()
            + OVERHEAD
            + self.text.len()
            + size_of_val(&*self.runs)
            + size_of_val(&*self.pens)
    }

    /// The bytes of a row, without its line feed.
    fn span(&self, row: usize) -> Range<usize> {
        let ends = memchr::memchr_iter(b'\n', self.text.as_bytes());
        let mut span = 0..0;
        let mut start = 0;
        for end in ends.take(row + 1) {
            span = start..end;
            start = end + 1;
        }
        span
    }

    pub fn row(&self, row: usize) -> &str {
        &self.text[self.span(row)]
    }

    /// A row in pieces of one style each.
    pub fn styled(&self, row: usize) -> Vec<(&str, Pen)> {
        let mut rest = self.span(row);
        let mut pieces = Vec::new();
        let mut end = 0;
        for run in &self.runs {
            if rest.is_empty() {
                break;
            }
            end += run.length();
            if end > rest.start {
                // A long run is cut wherever its number is full, also inside a character.
                let cut = self.text.ceil_char_boundary(end.min(rest.end));
                pieces.push((&self.text[rest.start..cut], self.pens[run.pen()]));
                rest.start = cut;
            }
        }
        pieces.push((&self.text[rest], Pen::default()));
        pieces
    }

    pub fn is_ended(&self, row: usize) -> bool {
        !self.unended.has(row)
    }

    pub fn has_long_lines(&self) -> bool {
        self.unended.0 != 0
    }

    /// The number of the line that a row belongs to, from 1.
    pub fn line_of(&self, row: usize) -> usize {
        self.lines_before as usize + row - self.unended.count_before(row) + 1
    }

    pub fn landmark(&self, row: usize) -> Option<Landmark> {
        if self.sections.has(row) {
            Some(Landmark::Section)
        } else if self.paragraphs.has(row) {
            Some(Landmark::Paragraph)
        } else {
            None
        }
    }
}

/// The chunk that is being filled.
#[derive(Clone, Default)]
pub struct Builder {
    /// It has its counts and flags so far, and gets its other parts at the end.
    chunk: Chunk,
    text: String,
    runs: Vec<Run>,
    pens: Vec<Pen>,
    places: HashMap<Pen, usize>,
    /// The style at the end of the text, and the byte at which it has begun.
    pen: Pen,
    pen_start: usize,
    lines: u32,
    follows_text: bool,
}

impl Builder {
    /// Adds a row, and returns the chunk if that is full now.
    pub fn push(&mut self, row: &Row) -> Option<Chunk> {
        for (text, run) in row.pieces() {
            if run.pen != self.pen {
                self.end_run();
                self.pen = run.pen;
            }
            if run.pen.has(Effect::Hidden) {
                self.text
                    .extend(std::iter::repeat_n(' ', display::width(text)));
            } else {
                self.text.push_str(text);
            }
        }
        self.text.push('\n');
        self.note_flags(row);
        self.chunk.rows += 1;
        if self.chunk.rows() < STRETCH {
            return None;
        }
        Some(self.take())
    }

    /// What starts at the margin after an empty line is a section of a manual, a commit of a log,
    /// or an item of source code.
    fn note_flags(&mut self, row: &Row) {
        let index = self.chunk.rows();
        let starts_a_part = !self.follows_text && !row.text.is_empty();
        if row.text.starts_with("@@ -") || starts_a_part && !row.text.starts_with([' ', '\t']) {
            self.chunk.sections.set(index);
        } else if starts_a_part {
            self.chunk.paragraphs.set(index);
        }
        self.follows_text = !row.text.is_empty();
        if row.is_ended {
            self.lines += 1;
        } else {
            self.chunk.unended.set(index);
        }
    }

    fn end_run(&mut self) {
        let mut length = self.text.len() - self.pen_start;
        self.pen_start = self.text.len();
        let place = *self.places.entry(self.pen).or_insert_with(|| {
            self.pens.push(self.pen);
            self.pens.len() - 1
        });
        while length > 0 {
            let part = length.min(Run::LONGEST);
            self.runs.push(Run::new(part, place));
            length -= part;
        }
    }

    /// Ends the chunk with the rows that it has, and starts the next.
    pub fn take(&mut self) -> Chunk {
        if !self.pen.is_plain() {
            self.end_run();
        }
        let next = Chunk {
            lines_before: self.lines,
            ..Chunk::default()
        };
        let chunk = Chunk {
            text: self.text.as_str().into(),
            runs: self.runs.as_slice().into(),
            pens: self.pens.as_slice().into(),
            ..std::mem::replace(&mut self.chunk, next)
        };
        self.text.clear();
        self.runs.clear();
        self.pens.clear();
        self.places.clear();
        self.pen_start = 0;
        chunk
    }
}
