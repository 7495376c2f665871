//! The palette as a grid: the system colours, the cube as six faces, and the greys.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::{Color as CellColor, Modifier};
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use crate::app::tui::simulation::Simulation;
use crate::app::tui::widgets::row;
use crate::app::view::motion::Motion;
use crate::app::view::theme::{BOLD, MUTED, cell_color};
use crate::color::Color;

const ROWS: u8 = 15;
const CAPTIONS: [(u8, &str); 3] = [
    (0, "0–15  set by the terminal's theme"),
    (1, "16–231  the colour cube"),
    (13, "232–255  greys"),
];

/// The row and the column of a palette entry.
fn place(index: u8) -> (u8, u8) {
    match index {
        0..16 => (0, index),
        16..232 => {
            let (face, green, blue) = ((index - 16) / 36, (index - 16) / 6 % 6, (index - 16) % 6);
            (1 + face / 3 * 6 + green, face % 3 * 6 + blue)
        }
        232.. => (13 + (index - 232) / 12, (index - 232) % 12),
    }
}

/// The entry that stands for a colour: its own, or the nearest.
fn entry_of(color: Color) -> u8 {
    color.index().unwrap_or_else(|| color.rgb().nearest_256())
}

/// The palette, laid out for one area and one selection.
pub struct Grid<'a> {
    simulation: &'a Simulation,
    area: Rect,
    selected: u8,
    is_exact: bool,
    cell_width: u16,
    /// In the cube. The other rows are half as high, or one row.
    cell_height: u16,
    /// The rows between the three parts.
    spacing: u16,
    /// The rows that are scrolled away in a low window.
    scroll: u16,
}

impl<'a> Grid<'a> {
    pub fn new(area: Rect, color: Color, simulation: &'a Simulation) -> Self {
        let mut grid = Self {
            simulation,
            area,
            selected: entry_of(color),
            is_exact: color.index().is_some(),
            cell_width: (area.width.saturating_sub(2) / 18).max(1),
            cell_height: (area.height.saturating_sub(6) / 13).clamp(1, 3),
            spacing: 0,
            scroll: 0,
        };
        grid.spacing = u16::from(grid.top_of(ROWS) + 2 <= area.height);
        let (row, _) = place(grid.selected);
        grid.scroll = (grid.top_of(row) + grid.height_of(row)).saturating_sub(area.height);
        grid
    }

    pub fn moved(color: Color, motion: Motion) -> Color {
        let (row, column) = place(entry_of(color));
        let (row, column) = match motion {
            Motion::Up => (row.saturating_sub(1), column),
            Motion::Down => (row + 1, column),
            Motion::Left => (row, column.saturating_sub(1)),
            Motion::Right => (row, column + 1),
            Motion::PageUp | Motion::HalfPageUp => (row.saturating_sub(6), column),
            Motion::PageDown | Motion::HalfPageDown => (row + 6, column),
            Motion::First => (0, 0),
            Motion::Last => (ROWS, u8::MAX),
        };
        let in_row = (0..=255).filter(|&index| place(index).0 == row.min(ROWS - 1));
        Color::Indexed(
            in_row
                .min_by_key(|&index| place(index).1.abs_diff(column))
                .unwrap_or(0),
        )
    }

    fn height_of(&self, row: u8) -> u16 {
        if (1..13).contains(&row) {
            self.cell_height
        } else {
            self.cell_height.div_ceil(2)
        }
    }

    fn top_of(&self, row: u8) -> u16 {
        let captions = CAPTIONS.iter().filter(|(first, _)| *first <= row).count() as u16;
        (0..row).map(|above| self.height_of(above)).sum::<u16>()
            + captions
            + (captions - 1) * self.spacing
            + u16::from(row >= 7)
    }

    fn cell(&self, index: u8) -> Rect {
        let (row, column) = place(index);
        let column = u16::from(column);
        let (x, width) = match index {
            0..16 => (column * self.cell_width, self.cell_width),
            16..232 => (column * self.cell_width + column / 6, self.cell_width),
            232.. => (column * (self.cell_width * 3 / 2), self.cell_width * 3 / 2),
        };
        let Some(y) = self.top_of(row).checked_sub(self.scroll) else {
            return Rect::ZERO;
        };
        Rect::new(self.area.x + x, self.area.y + y, width, self.height_of(row))
            .intersection(self.area)
    }

    pub fn color_at(&self, at: Position) -> Option<Color> {
        (0..=255)
            .find(|&index| self.cell(index).contains(at))
            .map(Color::Indexed)
    }

    fn render_cell(&self, index: u8, buffer: &mut Buffer) {
        let cell = self.cell(index);
        let color = Color::Indexed(index);
        let width = usize::from(cell.width);
        let style = self.simulation.swatch(color);
        // In narrow cells, the numbers of neighbours would run together.
        let is_numbered =
            width > 4 || width == 4 && (index < 16 || place(index).1.is_multiple_of(2));
        let label = if is_numbered {
            Span::styled(format!("{index:^width$}"), style)
        } else {
            // A dot in the cell's own colour shows only where there are no colours.
            Span::styled("·", style.fg(cell_color(color)))
        };
        buffer.set_style(cell, style);
        label.render(middle_row(cell), buffer);
    }

    /// The number between two arrows, over the neighbours if it must. Any grid has both light and
    /// dark cells, so the arrows bring their own background.
    fn render_selection(&self, buffer: &mut Buffer) {
        let cell = middle_row(self.cell(self.selected));
        let number = format!("{}{}", if self.is_exact { "" } else { "≈" }, self.selected);
        let inner = usize::from(cell.width)
            .saturating_sub(2)
            .max(number.chars().count());
        let width = (inner as u16 + 2).min(self.area.width);
        let x = (cell.x + cell.width / 2)
            .saturating_sub(width / 2)
            .clamp(self.area.x, self.area.right() - width);
        let arrow = BOLD
            .fg(CellColor::Reset)
            .bg(CellColor::Reset)
            .add_modifier(Modifier::REVERSED);
        let number = Span::styled(
            format!("{number:^inner$}"),
            self.simulation
                .swatch(Color::Indexed(self.selected))
                .patch(BOLD),
        );
        let spans = vec![Span::styled("▶", arrow), number, Span::styled("◀", arrow)];
        Line::from(spans).render(Rect { x, width, ..cell }, buffer);
    }
}

impl Widget for Grid<'_> {
    /// It keeps to the area that it was laid out for.
    fn render(self, _area: Rect, buffer: &mut Buffer) {
        for (first, caption) in CAPTIONS {
            if let Some(y) = (self.top_of(first) - 1).checked_sub(self.scroll) {
                Span::styled(caption, MUTED).render(row(self.area, y.into()), buffer);
            }
        }
        for index in 0..=255 {
            self.render_cell(index, buffer);
        }
        self.render_selection(buffer);
    }
}

fn middle_row(cell: Rect) -> Rect {
    row(cell, (usize::from(cell.height).max(1) - 1) / 2)
}
