//! `Tab` in a table: the way to the next cell, with the columns aligned.
//!
//! Only white space, the hyphens of the delimiter row, pipes at the edges and empty cells are added,
//! so the table means what it meant.

use std::ops::Range;

use super::prefix::Prefix;
use crate::app::editor::document::{Command, Edit, line_around};
use crate::app::view::display::{safe, width};
use crate::app::view::motion::Direction;

/// The place of the delimiter row, such as `|---|--:|`, among the rows.
const DELIMITER: usize = 1;
const NARROWEST: usize = 3;
/// One wide cell widens every row, so a table can grow far beyond its text.
const MOST_BYTES: usize = 4 << 20;

/// A table that would be past the limit once it is aligned.
#[derive(Debug, thiserror::Error)]
#[error("Aligned, this table would take more than 4 MiB")]
pub struct TooLarge;

/// A table in the text.
pub struct Table<'a> {
    bytes: Range<usize>,
    rows: Vec<Row<'a>>,
}

/// One line of a table.
struct Row<'a> {
    start: usize,
    /// Indentation, and the marks of the quotes and items around the table.
    margin: &'a str,
    cells: Vec<Cell<'a>>,
}

/// The text between two pipes.
struct Cell<'a> {
    /// Without the white space around it.
    text: &'a str,
    /// The byte of the document at which its closing pipe stands.
    end: usize,
}

/// How the delimiter row wants a column.
struct Column {
    width: usize,
    has_left_colon: bool,
    has_right_colon: bool,
}

/// Whether a line looks like a row of an aligned table.
pub fn is_row(line: &str) -> bool {
    line.trim_start_matches([' ', '>']).starts_with('|')
}

impl Cell<'_> {
    /// Whether the cell is only hyphens, with an optional colon at each end.
    fn is_delimiter(&self) -> bool {
        let text = self.text.strip_prefix(':').unwrap_or(self.text);
        let text = text.strip_suffix(':').unwrap_or(text);
        !text.is_empty() && text.bytes().all(|byte| byte == b'-')
    }
}

impl<'a> Row<'a> {
    /// Reads the line that holds `byte`. As on GitHub, only a backslash keeps a pipe from ending a
    /// cell, even in code.
    fn around(text: &'a str, byte: usize) -> Option<Self> {
        let bytes = line_around(text, byte);
        let line = &text[bytes.clone()];
        let margin = Prefix::of(line).length;
        let pipes = line.match_indices('|').map(|(at, _)| at);
        let mut ends: Vec<_> = pipes.filter(|&at| !line[..at].ends_with('\\')).collect();
        if !line[ends.last()? + 1..].trim_ascii().is_empty() {
            ends.push(line.len());
        }

        let mut cells = Vec::new();
        let mut start = margin;
        for end in ends {
            if end > margin {
                cells.push(Cell {
                    text: line[start..end].trim_ascii(),
                    end: bytes.start + end,
                });
            }
            start = end + 1;
        }
        Some(Self {
            start: bytes.start,
            margin: &line[..margin],
            cells,
        })
    }

    fn is_delimiter(&self) -> bool {
        !self.cells.is_empty() && self.cells.iter().all(Cell::is_delimiter)
    }

    /// Whether it can stand below `above` in one table.
    fn continues(&self, above: &Self) -> bool {
        let prefix = Prefix::of(self.margin);
        prefix.item().is_none() && prefix.quote_depth() == Prefix::of(above.margin).quote_depth()
    }

    fn text_of(&self, column: usize) -> &'a str {
        self.cells.get(column).map_or("", |cell| cell.text)
    }
}

impl<'a> Table<'a> {
    /// The table that has the line of `byte`.
    pub fn around(text: &'a str, byte: usize) -> Option<Self> {
        let mut rows = vec![Row::around(text, byte)?];
        while let Some(top) = rows.last()
            && top.start > 0
            && let Some(above) = Row::around(text, top.start - 1)
            && top.continues(&above)
        {
            rows.push(above);
        }
        rows.reverse();

        let mut end = line_around(text, byte).end;
        while end < text.len()
            && let Some(below) = Row::around(text, end + 1)
            && below.continues(rows.last()?)
        {
            end = line_around(text, below.start).end;
            rows.push(below);
        }

        // Lines of prose above the header may have pipes too.
        let header = rows.iter().skip(1).position(Row::is_delimiter)?;
        rows.drain(..header);
        let bytes = rows[0].start..end;
        if byte < bytes.start {
            return None;
        }
        Some(Self { bytes, rows })
    }

    /// Aligns the table, and goes from the cell at `cursor` to the one beside it. After the last
    /// cell comes a new row.
    pub fn step(
        mut self,
        cursor: usize,
        direction: Direction,
    ) -> Result<Command<'static>, TooLarge> {
        let columns = self.columns();
        let (row, column) = self.neighbour(cursor, direction, columns.len());
        if row == self.rows.len() {
            self.rows.push(Row {
                start: self.bytes.end,
                margin: self.rows[DELIMITER].margin,
                cells: Vec::new(),
            });
        }
        let row_width: usize = columns.iter().map(|column| column.width + 3).sum();
        if row_width.saturating_mul(self.rows.len()) > MOST_BYTES {
            return Err(TooLarge);
        }

        let mut lines = Vec::new();
        let mut start = self.bytes.start;
        let mut cursor = cursor;
        for index in 0..self.rows.len() {
            let (line, text_ends) = self.aligned(index, &columns);
            if index == row {
                cursor = start + text_ends[column];
            }
            start += line.len() + 1;
            lines.push(line);
        }
        let edit = Edit::new(self.bytes, &lines.join("\n"));
        Ok(Command::ApplyAndMove(edit, cursor))
    }

    /// A cell that was added to the header or to the delimiter row makes a new column.
    fn columns(&self) -> Vec<Column> {
        let delimiter = &self.rows[DELIMITER];
        let mut columns = Vec::new();
        for index in 0..delimiter.cells.len().max(self.rows[0].cells.len()) {
            columns.push(Column {
                width: NARROWEST,
                has_left_colon: delimiter.text_of(index).starts_with(':'),
                has_right_colon: delimiter.text_of(index).ends_with(':'),
            });
        }
        let body = &self.rows[DELIMITER + 1..];
        for row in self.rows[..DELIMITER].iter().chain(body) {
            for (column, cell) in columns.iter_mut().zip(&row.cells) {
                column.width = column.width.max(width(&safe(cell.text)));
            }
        }
        columns
    }

    /// The row and the column of the cell beside the cursor's. The delimiter row is passed over.
    fn neighbour(&self, cursor: usize, direction: Direction, columns: usize) -> (usize, usize) {
        let row = self.rows.partition_point(|row| row.start <= cursor) - 1;
        let current = &self.rows[row];
        let last = columns - 1;
        let column = current.cells.partition_point(|cell| cell.end < cursor);
        let is_before_the_cells = cursor <= current.start + current.margin.len();
        match direction {
            Direction::Forward if row == DELIMITER => (DELIMITER + 1, 0),
            Direction::Forward if is_before_the_cells => (row, 0),
            Direction::Forward if column < last => (row, column + 1),
            Direction::Forward => (row.max(DELIMITER) + 1, 0),
            Direction::Backward if row != DELIMITER && column > 0 => (row, last.min(column - 1)),
            Direction::Backward if row == 0 => (0, 0),
            Direction::Backward if row <= DELIMITER + 1 => (0, last),
            Direction::Backward => (row - 1, last),
        }
    }

    /// The line of a row, and for each column the byte of it at which the cell's text ends.
    fn aligned(&self, index: usize, columns: &[Column]) -> (String, Vec<usize>) {
        let row = &self.rows[index];
        let mut line = format!("{}|", row.margin);
        let mut text_ends = Vec::new();
        for (number, column) in columns.iter().enumerate() {
            let text = match index {
                DELIMITER => &column.hyphens(),
                _ => row.text_of(number),
            };
            let (left, right) = column.padding(text);
            line.extend([&" ".repeat(left + 1), text]);
            text_ends.push(line.len());
            line.extend([&" ".repeat(right + 1), "|"]);
        }
        // No renderer shows these cells, but they are the author's text.
        for cell in row.cells.iter().skip(columns.len()) {
            line.extend([" ", cell.text, " |"]);
        }
        (line, text_ends)
    }
}

impl Column {
    fn hyphens(&self) -> String {
        let left = if self.has_left_colon { ":" } else { "-" };
        let right = if self.has_right_colon { ":" } else { "-" };
        [left, &"-".repeat(self.width - 2), right].concat()
    }

    /// The spaces before and after a cell's text. An empty cell has them after the cursor.
    fn padding(&self, text: &str) -> (usize, usize) {
        let spare = self.width - width(&safe(text));
        let left = if text.is_empty() || !self.has_right_colon {
            0
        } else if self.has_left_colon {
            spare / 2
        } else {
            spare
        };
        (left, spare - left)
    }
}
