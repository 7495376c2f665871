//! A frame as text, with or without its styles.

use std::fmt::Write;

use ratatui::buffer::{Buffer, Cell};

use crate::app::view::display;
use crate::app::view::encoder::{Depth, StyleEncoder};
use crate::app::view::theme::Theme;
use crate::color::Style;

/// The cells of a row with their columns, without those that a wide character covers.
fn cells(frame: &Buffer, y: u16) -> Vec<(u16, &Cell)> {
    let mut cells = Vec::new();
    let mut x = 0;
    while x < frame.area.width {
        let cell = &frame[(x, y)];
        cells.push((x, cell));
        x += display::width(cell.symbol()).max(1) as u16;
    }
    cells
}

pub fn text(frame: &Buffer) -> String {
    let mut text = String::new();
    for y in 0..frame.area.height {
        let row: String = cells(frame, y)
            .iter()
            .map(|(_, cell)| cell.symbol())
            .collect();
        _ = writeln!(text, "{}", row.trim_end());
    }
    text
}

/// The text, and below it for each row the columns where the style changes, with its SGR.
pub fn with_styles(frame: &Buffer, depth: Depth) -> String {
    let mut encoder = StyleEncoder::new(Theme::Auto, depth);
    let mut text = text(frame);
    for y in 0..frame.area.height {
        let mut current = Style::default();
        _ = write!(text, "\n{y:2}:");
        for (x, cell) in cells(frame, y) {
            let style = encoder.style(cell.style());
            if style != current {
                _ = write!(text, " {x}={}", style.sgr());
                current = style;
            }
        }
    }
    text
}
