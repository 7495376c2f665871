//! Tables: columns that share the width, and cells that wrap in them.

use pulldown_cmark::Alignment;

use super::layout::{Piece, Row};
use super::wrap;
use crate::app::render::display;
use crate::app::render::theme::{FAINT, PLAIN};

/// The columns that the rows of one table share.
pub struct Table {
    pub columns: Vec<Column>,
}

/// What one column needs.
#[derive(Clone, Copy)]
pub struct Column {
    /// The width of its widest cell.
    pub natural: usize,
    pub alignment: Alignment,
}

/// Which of a table's horizontal lines.
#[derive(Clone, Copy)]
pub enum Edge {
    Top,
    Inner,
    Bottom,
}

impl Table {
    /// Each column gets what it needs, and the wide ones share what is left evenly. `None` if
    /// that leaves too little to read.
    fn widths(&self, room: usize) -> Option<Vec<usize>> {
        const NARROWEST: usize = 3;
        let count = self.columns.len();
        let mut left = room.checked_sub(3 * count + 1)?;
        let mut by_need: Vec<_> = (0..count).collect();
        by_need.sort_by_key(|&column| self.columns[column].natural);
        let mut widths = vec![0; count];
        for (served, column) in by_need.into_iter().enumerate() {
            let (natural, share) = (self.columns[column].natural, left / (count - served));
            if share < natural.min(NARROWEST) {
                return None;
            }
            widths[column] = natural.min(share);
            left -= widths[column];
        }
        Some(widths)
    }

    /// Whether some cell takes several lines, so that only a rule can tell the rows apart.
    pub fn wraps(&self, room: usize) -> bool {
        let naturals = self.columns.iter().map(|column| column.natural);
        self.widths(room).is_some_and(|widths| naturals.ne(widths))
    }

    pub fn border(&self, edge: Edge, room: usize) -> Row {
        let [left, middle, right] = match edge {
            Edge::Top => ["╭", "┬", "╮"],
            Edge::Inner => ["├", "┼", "┤"],
            Edge::Bottom => ["╰", "┴", "╯"],
        };
        let line = self.widths(room).map_or_else(
            || "─".repeat(room),
            |widths| {
                [
                    left,
                    &widths.iter().map(|w| "─".repeat(w + 2)).collect::<Vec<_>>().join(middle),
                    right,
                ]
                .concat()
            },
        );
        vec![Piece::Fixed(line.into(), FAINT)]
    }

    /// The rows of the cells in `text`, each of which ends with a tab.
    pub fn rows(&self, text: &str, room: usize) -> Vec<Row> {
        let mut start = 0;
        let mut cells = text.split_terminator('\t').map(|cell| {
            start += cell.len() + 1;
            (start - cell.len() - 1, cell)
        });
        let lines = |(start, cell): (usize, &str), room| -> Vec<_> {
            let trimmed = |row: std::ops::Range<usize>| {
                start + row.start..start + row.start + cell[row].trim_end().len()
            };
            wrap(cell, room).into_iter().map(trimmed).collect()
        };
        let Some(widths) = self.widths(room) else {
            // Too narrow for columns: the cells stand below one another.
            let stacked = cells.flat_map(|cell| lines(cell, room.saturating_sub(2))).enumerate();
            let bullet = |index| Piece::Fixed(if index == 0 { "▪ " } else { "  " }.into(), FAINT);
            return stacked.map(|(index, line)| vec![bullet(index), Piece::Text(line)]).collect();
        };
        let cells: Vec<_> =
            widths.iter().map(|&width| lines(cells.next().unwrap_or_default(), width)).collect();
        let row = |index: usize| {
            let mut row = vec![Piece::Fixed("│".into(), FAINT)];
            for ((lines, width), column) in cells.iter().zip(&widths).zip(&self.columns) {
                let line = lines.get(index).cloned().unwrap_or_default();
                let spare = width.saturating_sub(display::width(&text[line.clone()]));
                let before = match column.alignment {
                    Alignment::None | Alignment::Left => 0,
                    Alignment::Center => spare / 2,
                    Alignment::Right => spare,
                };
                let space = |cells: usize| Piece::Fixed(" ".repeat(cells + 1).into(), PLAIN);
                row.extend([
                    space(before),
                    Piece::Text(line),
                    space(spare - before),
                    Piece::Fixed("│".into(), FAINT),
                ]);
            }
            row
        };
        (0..cells.iter().map(Vec::len).max().unwrap_or(1)).map(row).collect()
    }
}
