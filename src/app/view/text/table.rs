//! Tables: columns that share the width, and cells that wrap in them.

use std::ops::Range;
use std::sync::Arc;

use pulldown_cmark::Alignment;
use ratatui::layout::Size;

use super::Block;
use super::bitmaps::{Placed, Wanted};
use super::figure::Figure;
use super::layout::{Overflow, Piece, Row};
use crate::app::view::display;
use crate::app::view::theme::{BOLD, FAINT, PLAIN};

/// In a table that scrolls sideways, a column of prose is at least this wide.
const READABLE: usize = 20;

/// The columns that the rows of one table share.
pub struct Table {
    pub columns: Vec<Column>,
    /// Whether some cell has several lines at any width.
    pub has_tall_cells: bool,
}

/// What one column needs.
#[derive(Clone)]
pub struct Column {
    /// The width of its widest line.
    pub natural: usize,
    /// The width of its widest word.
    pub least: usize,
    pub alignment: Alignment,
    pub heading: String,
}

/// One row of a table. In its block's text, each cell ends with a tab.
#[derive(Clone)]
pub struct TableRow {
    pub table: Arc<Table>,
    /// How many columns each cell covers.
    pub spans: Vec<usize>,
    pub place: RowPlace,
    pub pictures: Vec<CellPicture>,
}

/// A picture, which stands above the text of its cell.
#[derive(Clone)]
pub struct CellPicture {
    /// The cell's first column.
    pub column: usize,
    pub figure: Arc<Figure>,
}

fn bar() -> Piece {
    Piece::Fixed("│".into(), FAINT)
}

/// The padding beside a bar, and `cells` more.
fn space(cells: usize) -> Piece {
    Piece::Fixed(" ".repeat(cells + 1).into(), PLAIN)
}

/// The columns before a line that leaves `spare` of its cell.
fn indent(alignment: Alignment, spare: usize) -> usize {
    match alignment {
        Alignment::None | Alignment::Left => 0,
        Alignment::Center => spare / 2,
        Alignment::Right => spare,
    }
}

/// The width of a cell, with the borders between its columns.
fn width_of(columns: Range<usize>, widths: &[usize]) -> usize {
    3 * (columns.len() - 1) + widths[columns].iter().sum::<usize>()
}

/// Where in its table a row stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RowPlace {
    Head,
    FirstOfBody,
    Later,
}

/// Which of a table's horizontal lines.
#[derive(Clone, Copy)]
pub enum Edge {
    Top,
    Inner,
    Bottom,
}

impl Table {
    /// The width of each column. No word is cut while another column could wrap. If even that is
    /// too wide, the table sticks out where it can be scrolled, and has no columns where it cannot.
    fn widths(&self, room: usize, overflow: Overflow) -> Option<Vec<usize>> {
        let room_for_text = room.saturating_sub(3 * self.columns.len() + 1);
        if room_for_text == 0 || self.widths_at(0).sum::<usize>() > room_for_text {
            if overflow != Overflow::Scroll {
                return None;
            }
            let widest = room.saturating_sub(4).max(READABLE);
            return Some(
                self.widths_at(READABLE)
                    .map(|width| width.min(widest))
                    .collect(),
            );
        }
        // A binary search finds the widest that all columns which wrap can be.
        let mut level = 0;
        for bit in (0..=room_for_text.ilog2()).rev() {
            if self.widths_at(level + (1 << bit)).sum::<usize>() <= room_for_text {
                level += 1 << bit;
            }
        }
        let mut widths: Vec<_> = self.widths_at(level).collect();
        let spare = room_for_text - widths.iter().sum::<usize>();
        let wrapping = widths
            .iter_mut()
            .zip(&self.columns)
            .filter(|(width, all)| **width < all.natural);
        for (width, _) in wrapping.take(spare) {
            *width += 1;
        }
        Some(widths)
    }

    /// The width of each column, if those that wrap are `level` wide.
    fn widths_at(&self, level: usize) -> impl Iterator<Item = usize> {
        self.columns
            .iter()
            .map(move |column| level.min(column.natural).max(column.least))
    }

    pub fn border(&self, edge: Edge, room: usize, overflow: Overflow) -> Row {
        let [left, middle, right] = match edge {
            Edge::Top => ["╭", "┬", "╮"],
            Edge::Inner => ["├", "┼", "┤"],
            Edge::Bottom => ["╰", "┴", "╯"],
        };
        let line = match self.widths(room, overflow) {
            Some(widths) => {
                let strokes: Vec<_> = widths.iter().map(|width| "─".repeat(width + 2)).collect();
                format!("{left}{}{right}", strokes.join(middle))
            }
            None => "─".repeat(room),
        };
        vec![Piece::Fixed(line.into(), FAINT)]
    }
}

/// One cell of a row: its bytes in the block's text, and its columns.
struct Cell {
    text: Range<usize>,
    columns: Range<usize>,
}

impl TableRow {
    /// Its cells from left to right. A short row is filled up with empty ones.
    fn cells(&self, text: &str) -> Vec<Cell> {
        let mut cells = Vec::new();
        let mut start = 0;
        let mut column = 0;
        for (cell, span) in text.split_terminator('\t').zip(&self.spans) {
            cells.push(Cell {
                text: start..start + cell.len(),
                columns: column..column + span,
            });
            start += cell.len() + 1;
            column += span;
        }
        let rest = column..self.table.columns.len();
        cells.extend(rest.map(|column| Cell {
            text: 0..0,
            columns: column..column + 1,
        }));
        cells
    }

    /// Where cells take several lines, only a rule can tell the rows apart.
    fn has_rule(&self, widths: &[usize]) -> bool {
        let mut columns = self.table.columns.iter().zip(widths);
        let wraps = columns.any(|(column, width)| column.natural > *width);
        self.place == RowPlace::Later && (wraps || self.table.has_tall_cells)
    }

    /// The pictures of the cell that starts at `column`, each with its size.
    fn pictures_at(
        &self,
        column: usize,
        width: usize,
    ) -> impl Iterator<Item = (&Arc<Figure>, Size)> {
        let pictures = self
            .pictures
            .iter()
            .filter(move |picture| picture.column == column);
        pictures.filter_map(move |picture| Some((&picture.figure, picture.figure.cells(width)?)))
    }

    pub fn figures(&self, block: &Block, room: usize, overflow: Overflow) -> Vec<Placed> {
        let mut figures = Vec::new();
        if self.pictures.is_empty() {
            return figures;
        }
        let Some(widths) = self.table.widths(room, overflow) else {
            return figures;
        };
        let mut start = 2;
        for Cell { columns, .. } in self.cells(&block.text) {
            let alignment = self.table.columns[columns.start].alignment;
            let width = width_of(columns.clone(), &widths);
            let mut row = usize::from(self.has_rule(&widths));
            for (figure, size) in self.pictures_at(columns.start, width) {
                figures.push(Placed {
                    wanted: Wanted {
                        figure: Arc::clone(figure),
                        room: width,
                    },
                    column: start + indent(alignment, width.saturating_sub(size.width.into())),
                    row,
                });
                row += usize::from(size.height);
            }
            start += width + 3;
        }
        figures
    }

    pub fn rows(&self, block: &Block, room: usize, overflow: Overflow) -> Vec<Row> {
        let table = &self.table;
        let Some(widths) = table.widths(room, overflow) else {
            return self.stacked(block, room);
        };
        let mut rows = Vec::new();
        if self.has_rule(&widths) {
            rows.push(table.border(Edge::Inner, room, overflow));
        }

        let mut cells = Vec::new();
        for Cell { text, columns } in self.cells(&block.text) {
            let width = width_of(columns.clone(), &widths);
            let heights = self
                .pictures_at(columns.start, width)
                .map(|(_, size)| size.height);
            let mut lines = vec![0..0; heights.map(usize::from).sum()];
            if lines.is_empty() || !text.is_empty() {
                lines.extend(block.wrapped(text, width));
            }
            cells.push((lines, width, table.columns[columns.start].alignment));
        }
        let height = cells
            .iter()
            .map(|(lines, ..)| lines.len())
            .max()
            .unwrap_or(1);
        for index in 0..height {
            let mut row = vec![bar()];
            for (lines, width, alignment) in &cells {
                let line = lines.get(index).cloned().unwrap_or_default();
                let spare = width.saturating_sub(display::width(&block.text[line.clone()]));
                let before = indent(*alignment, spare);
                row.extend([
                    space(before),
                    Piece::Text(line),
                    space(spare - before),
                    bar(),
                ]);
            }
            rows.push(row);
        }
        rows
    }

    /// The cells below one another, each behind the heading of its column where there is room.
    fn stacked(&self, block: &Block, room: usize) -> Vec<Row> {
        let columns = &self.table.columns;
        let widest_heading = columns
            .iter()
            .map(|column| display::width(&column.heading))
            .max()
            .unwrap_or(0);
        let has_labels = self.place != RowPlace::Head && (1..room / 2).contains(&widest_heading);
        let label_width = if has_labels { widest_heading + 2 } else { 0 };
        let mut rows = Vec::new();
        for cell in self
            .cells(&block.text)
            .into_iter()
            .filter(|cell| !cell.text.is_empty())
        {
            let mut label = columns[cell.columns.start].heading.as_str();
            for line in block.wrapped(cell.text, room.saturating_sub(2 + label_width)) {
                rows.push(vec![
                    Piece::Fixed(if rows.is_empty() { "▪ " } else { "  " }.into(), FAINT),
                    Piece::Fixed(display::padded(label, label_width).into(), BOLD),
                    Piece::Text(line),
                ]);
                label = "";
            }
        }
        rows
    }
}
