//! One line of a terminal, while it may still change.

use std::ops::Range;
use std::sync::Arc;

use super::pen::{Effect, Pen};
use super::row::{Row, Run};

/// Stands in the second cell of a wide character.
pub const COVERED: char = '\0';
/// Stands in the later cells of a tab.
const TABBED: char = '\u{1}';
/// More links than this in one line are plain text, and more marks are dropped.
const MOST_LINKS: usize = 256;
const MOST_MARKS: usize = 4096;

/// One column of a line.
#[derive(Clone, Copy)]
pub struct Cell {
    pub character: char,
    pub pen: Pen,
    /// One more than its place among the line's links, or 0.
    link: u16,
}

impl Cell {
    fn blank() -> Self {
        Self {
            character: ' ',
            pen: Pen::default(),
            link: 0,
        }
    }

    fn is_space(&self) -> bool {
        self.character == TABBED || self.character.is_whitespace()
    }

    fn looks_like(&self, other: &Self) -> bool {
        self.pen == other.pen && self.link == other.link
    }

    pub fn with(self, character: char) -> Self {
        Self { character, ..self }
    }
}

/// A line that may still change.
#[derive(Default, Clone)]
pub struct Line {
    /// The whole line, for as long as it is unstyled ASCII that was written from left to right.
    /// That spares most lines of a plain export their cells.
    plain: String,
    cells: Vec<Cell>,
    links: Vec<Arc<str>>,
    /// Characters without a width, each with the column of the one that it joins.
    marks: Vec<(usize, char)>,
    has_tabs: bool,
    /// Whether its text has run over the margin into the next line.
    pub is_wrapped: bool,
}

impl Line {
    pub fn length(&self) -> usize {
        self.plain.len() + self.cells.len()
    }

    /// Whether it holds nothing but white space.
    pub fn is_blank(&self) -> bool {
        self.plain.trim().is_empty() && self.cells.iter().all(Cell::is_space)
    }

    /// Empties it, and keeps its memory.
    pub fn clear(&mut self) {
        self.plain.clear();
        self.cells.clear();
        self.links.clear();
        self.marks.clear();
        self.has_tabs = false;
        self.is_wrapped = false;
    }

    fn cells(&mut self) -> &mut Vec<Cell> {
        let plain = self.plain.drain(..);
        self.cells.extend(plain.map(|c| Cell::blank().with(c)));
        &mut self.cells
    }

    /// The cells, for a change among them. A tab would no longer reach its stop, and becomes spaces.
    fn cells_to_change(&mut self) -> &mut Vec<Cell> {
        if std::mem::take(&mut self.has_tabs) {
            for cell in self.cells() {
                if matches!(cell.character, '\t' | TABBED) {
                    *cell = Cell::blank();
                }
            }
        }
        self.cells()
    }

    pub fn get(&mut self, column: usize) -> Option<Cell> {
        self.cells().get(column).copied()
    }

    /// An empty cell of this line with a look.
    pub fn cell(&mut self, pen: Pen, link: Option<&Arc<str>>) -> Cell {
        let mut cell = Cell {
            pen,
            ..Cell::blank()
        };
        if let Some(link) = link {
            if self.links.last() != Some(link) && self.links.len() < MOST_LINKS {
                self.links.push(Arc::clone(link));
            }
            if self.links.last() == Some(link) {
                cell.link = self.links.len() as u16;
            }
        }
        cell
    }

    pub fn append_ascii(&mut self, text: &str, look: Cell) {
        if self.cells.is_empty() && look.pen.is_plain() && look.link == 0 {
            self.plain.push_str(text);
        } else {
            let cells = text.bytes().map(|byte| look.with(byte.into()));
            self.cells().extend(cells);
        }
    }

    pub fn append_tab(&mut self, stop: usize, look: Cell) {
        self.cells().push(look.with('\t'));
        self.cells.resize(stop, look.with(TABBED));
        self.has_tabs = true;
    }

    /// Joins a character without a width to the one in `column`.
    pub fn join(&mut self, column: usize, mark: char) {
        if column < self.cells().len() && self.marks.len() < MOST_MARKS {
            let is_second_half = self.cells[column].character == COVERED;
            self.marks
                .push((column - usize::from(is_second_half), mark));
        }
    }

    /// Writes a character that is `width` columns wide.
    pub fn put(&mut self, column: usize, cell: Cell, width: usize) {
        if column < self.length() {
            self.blank(column..column + width);
        }
        let cells = self.cells();
        cells.resize(cells.len().max(column + width), Cell::blank());
        cells[column..column + width].fill(cell.with(COVERED));
        cells[column] = cell;
    }

    /// Removes a wide character that a cut before `column` would halve.
    fn cut(&mut self, column: usize) {
        let cells = self.cells_to_change();
        if column > 0
            && cells
                .get(column)
                .is_some_and(|cell| cell.character == COVERED)
        {
            cells[column - 1..=column].fill(Cell::blank());
            self.marks.retain(|(at, _)| *at != column - 1);
        }
    }

    pub fn blank(&mut self, columns: Range<usize>) {
        let end = columns.end.min(self.length());
        if columns.start < end {
            self.cut(columns.start);
            self.cut(end);
            self.cells[columns.start..end].fill(Cell::blank());
            self.marks.retain(|(column, _)| !columns.contains(column));
        }
    }

    pub fn truncate(&mut self, length: usize) {
        if length < self.length() {
            self.cut(length);
            self.cells.truncate(length);
            self.marks.retain(|(column, _)| *column < length);
        }
    }

    /// Moves the text from `column` on to the right. What passes the `margin` is lost.
    pub fn insert(&mut self, column: usize, count: usize, margin: usize) {
        if column < self.length() {
            self.cut(column);
            let blanks = std::iter::repeat_n(Cell::blank(), count);
            self.cells.splice(column..column, blanks);
            for (at, _) in self.marks.iter_mut().filter(|(at, _)| *at >= column) {
                *at += count;
            }
            self.truncate(margin);
        }
    }

    pub fn delete(&mut self, column: usize, count: usize) {
        let end = self.length().min(column + count);
        if column < end {
            self.blank(column..end);
            self.cells.drain(column..end);
            for (at, _) in self.marks.iter_mut().filter(|(at, _)| *at >= end) {
                *at -= end - column;
            }
        }
    }

    /// Concealed text is not on the screen, so it becomes spaces.
    pub fn write_into(&mut self, row: &mut Row) {
        row.text.clear();
        row.runs.clear();
        if !self.plain.is_empty() {
            row.text.push_str(&self.plain);
            row.runs.push(Run {
                end: row.text.len(),
                pen: Pen::default(),
                link: None,
            });
        }
        self.marks.sort_by_key(|(column, _)| *column);
        let mut marks = self.marks.iter().peekable();
        let mut column = 0;
        for cells in self.cells.chunk_by(Cell::looks_like) {
            let is_concealed = cells[0].pen.has(Effect::Hidden);
            for cell in cells {
                if is_concealed {
                    row.text.push(' ');
                } else if !matches!(cell.character, COVERED | TABBED) {
                    row.text.push(cell.character);
                }
                while let Some((_, mark)) = marks.next_if(|(at, _)| *at == column) {
                    if !is_concealed {
                        row.text.push(*mark);
                    }
                }
                column += 1;
            }
            let link = if is_concealed { 0 } else { cells[0].link };
            let place = usize::from(link).checked_sub(1);
            row.runs.push(Run {
                end: row.text.len(),
                pen: cells[0].pen,
                link: place.map(|place| Arc::clone(&self.links[place])),
            });
        }
    }
}
