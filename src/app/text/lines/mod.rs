//! The rows of a text of any length, as a source for the pager.
//!
//! They are kept in [chunks](Chunk) that take about as much memory as the text itself, and a
//! block is made only of a row that is in view.

mod chunk;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

pub use chunk::{Builder, Chunk};

use super::log::Pen;
use super::log::export::LARGEST_SVG;
use super::reading::Reading;
use crate::app::view::display;
use crate::app::view::text::{
    Block, Count, Fate, Gutter, Kind, Landmark, Listing, Overflow, Query, STRETCH, Source,
};
use crate::app::view::theme::{self, FAINT};

/// How far a match may reach from one row of a long line into the next.
const OVERLAP: usize = 1000;

/// A clone shares the chunks.
#[derive(Clone, Default)]
pub struct Lines {
    /// All but the last are full.
    chunks: Vec<Arc<Chunk>>,
    /// Source code is one listing, and has its line numbers shown. Any other text has none.
    code: Option<Listing>,
}

/// New chunks, in place of those from some place on.
pub struct Tail {
    pub first: usize,
    pub chunks: Vec<Arc<Chunk>>,
}

impl Tail {
    /// The first row that it changes. The matches of the row before it can reach into it.
    pub fn first_row(&self) -> usize {
        (self.first * STRETCH).saturating_sub(1)
    }
}

/// Makes the text of a row safe to show, part by part.
struct Expander {
    tab: usize,
    column: usize,
}

impl Expander {
    fn expand(&mut self, part: &str) -> String {
        let mut shown = String::with_capacity(part.len());
        for (index, piece) in part.split('\t').enumerate() {
            if index > 0 {
                let spaces = self.tab - self.column % self.tab;
                shown.extend(std::iter::repeat_n(' ', spaces));
                self.column += spaces;
            }
            let piece = display::safe(piece);
            self.column += display::width(&piece);
            shown.push_str(&piece);
        }
        shown
    }
}

impl Lines {
    pub fn replace_tail(&mut self, tail: Tail, reading: &Reading) {
        self.chunks.truncate(tail.first);
        self.chunks.extend(tail.chunks);
        self.code = match reading {
            Reading::Code(language) => Some(Listing {
                blocks: 0..self.length(),
                language: Some(language.clone()),
                source: String::new(),
            }),
            _ => None,
        };
    }

    /// The chunk of a row, and the row's place in it.
    fn locate(&self, index: usize) -> (&Chunk, usize) {
        (&self.chunks[index / STRETCH], index % STRETCH)
    }

    /// The text of a row, with its tabs.
    pub fn row(&self, index: usize) -> &str {
        let (chunk, row) = self.locate(index);
        chunk.row(row)
    }

    /// The number of the line that a row belongs to, from 1.
    pub fn line_of(&self, index: usize) -> usize {
        let (chunk, row) = self.locate(index);
        chunk.line_of(row)
    }

    fn is_ended(&self, index: usize) -> bool {
        let (chunk, row) = self.locate(index);
        chunk.is_ended(row)
    }

    /// The first style in a row that is not the plain one.
    pub fn first_pen(&self, index: usize) -> Option<Pen> {
        let (chunk, row) = self.locate(index);
        let mut pens = chunk.styled(row).into_iter().map(|(_, pen)| pen);
        pens.find(|pen| !pen.is_plain())
    }

    /// Whether it is surely short enough to be exported as SVG.
    pub fn fits_svg(&self) -> bool {
        const LARGEST_ELEMENT: usize = 300;
        const LONGEST_ENTITY: usize = 6;
        let mut size = 0;
        self.chunks.iter().all(|chunk| {
            size += LONGEST_ENTITY * chunk.text().len();
            size += LARGEST_ELEMENT * (chunk.run_count() + chunk.rows());
            size < LARGEST_SVG
        })
    }

    /// Tabs stop as in a terminal, but in code as everywhere else in the explorer.
    fn expander(&self) -> Expander {
        let tab = if self.code.is_some() { 4 } else { 8 };
        Expander { tab, column: 0 }
    }

    /// The matches that start in a row, as bytes of [its text](Self::row).
    fn matches_as_written(&self, index: usize, query: &Query) -> Vec<Range<usize>> {
        let row = self.row(index);
        if self.is_ended(index) || index + 1 == self.length() {
            return query.matches(row).collect();
        }
        let next = self.row(index + 1);
        let joined = [row, &next[..next.floor_char_boundary(OVERLAP)]].concat();
        let mut matches = Vec::new();
        for bytes in query.matches(&joined) {
            if bytes.start >= row.len() {
                break;
            }
            matches.push(bytes.start..bytes.end.min(row.len()));
        }
        matches
    }

    fn number(&self, index: usize) -> Gutter {
        let digits = self.line_of(self.length() - 1).to_string().len().max(3);
        let goes_on = index > 0 && !self.is_ended(index - 1);
        let number = if goes_on {
            String::new()
        } else {
            self.line_of(index).to_string()
        };
        Gutter::marker(format!("{number:>digits$} "), FAINT)
    }
}

impl Source for Lines {
    fn length(&self) -> usize {
        let last = self.chunks.last();
        last.map_or(0, |last| (self.chunks.len() - 1) * STRETCH + last.rows())
    }

    fn block(&self, index: usize) -> Cow<'_, Block> {
        let (chunk, row) = self.locate(index);
        let mut block = Block {
            line: chunk.line_of(row),
            kind: Kind::Line(Fate::Kept),
            ..Block::default()
        };
        let mut expander = self.expander();
        for (text, pen) in chunk.styled(row) {
            block.push(&expander.expand(text), theme::cell_style(pen.style()), None);
        }
        if self.code.is_some() {
            block.gutter.push(self.number(index));
        }
        Cow::Owned(block)
    }

    fn landmark(&self, index: usize) -> Option<Landmark> {
        let (chunk, row) = self.locate(index);
        chunk.landmark(row)
    }

    fn written(&self, rows: Range<usize>) -> String {
        let mut written = String::new();
        for index in rows.clone() {
            written.push_str(self.row(index));
            if self.is_ended(index) || index + 1 == rows.end {
                written.push('\n');
            }
        }
        written
    }

    fn height(&self, index: usize, width: u16, overflow: Overflow) -> usize {
        match overflow {
            Overflow::Scroll => 1,
            Overflow::Wrap | Overflow::Stack => self.block(index).rows(width, overflow).len(),
        }
    }

    fn matches(&self, index: usize, query: &Query) -> Vec<Range<usize>> {
        let row = self.row(index);
        let mut expander = self.expander();
        let mut matches = Vec::new();
        let mut written_end = 0;
        let mut shown_end = 0;
        for bytes in self.matches_as_written(index, query) {
            let start = shown_end + expander.expand(&row[written_end..bytes.start]).len();
            shown_end = start + expander.expand(&row[bytes.clone()]).len();
            written_end = bytes.end;
            matches.push(start..shown_end);
        }
        matches
    }

    fn count(&self, stretch: usize, query: &Query) -> Count {
        let chunk = &self.chunks[stretch];
        let matches = if chunk.has_long_lines() {
            let rows = self.blocks_of(stretch);
            rows.map(|index| self.matches_as_written(index, query).len())
                .sum()
        } else {
            query.count_in_lines(chunk.text())
        };
        Count {
            matches,
            bytes: chunk.text().len(),
        }
    }

    fn listings(&self) -> &[Listing] {
        self.code.as_slice()
    }
}
