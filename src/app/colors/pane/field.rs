//! The picker's plane: every hue from left to right, and every lightness from top to bottom.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::widgets::Widget;

use crate::app::colors::space::Space;
use crate::app::view::theme::{BOLD, cell_color, swatch};

/// The hue and the lightness that a place in `area` stands for.
pub fn values_at(at: Position, area: Rect) -> (f32, f32) {
    let column =
        at.x.saturating_sub(area.x)
            .min(area.width.saturating_sub(1));
    let row =
        at.y.saturating_sub(area.y)
            .min(area.height.saturating_sub(1));
    (hue(column, area), lightness(f32::from(row) + 0.5, area))
}

fn hue(column: u16, area: Rect) -> f32 {
    360.0 * (f32::from(column) + 0.5) / f32::from(area.width.max(1))
}

fn lightness(row: f32, area: Rect) -> f32 {
    100.0 * (1.0 - row / f32::from(area.height.max(1)))
}

/// The cell that lies a `share` of the way along `length` cells.
fn cell_at(share: f32, length: u16) -> u16 {
    ((share * f32::from(length)) as u16).min(length - 1)
}

/// The plane at the saturation of a colour, which is given as hue, saturation and lightness. A
/// mark shows the colour's place.
pub struct Plane(pub [f32; 3]);

impl Widget for Plane {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        if area.is_empty() {
            return;
        }
        let [marked_hue, saturation, marked_lightness] = self.0;
        for position in area.positions() {
            let hue = hue(position.x - area.x, area);
            let row = f32::from(position.y - area.y);
            // A half block gives each cell two colours.
            let upper = Space::Hsl.color([hue, saturation, lightness(row + 0.25, area)]);
            let lower = Space::Hsl.color([hue, saturation, lightness(row + 0.75, area)]);
            let style = Style::new()
                .fg(cell_color(upper.into()))
                .bg(cell_color(lower.into()));
            buffer[position].set_symbol("▀").set_style(style);
        }
        let x = area.x + cell_at(marked_hue / 360.0, area.width);
        let y = area.y + cell_at(1.0 - marked_lightness / 100.0, area.height);
        let style = swatch(Space::Hsl.color(self.0).into()).patch(BOLD);
        buffer[(x, y)].set_symbol("◆").set_style(style);
    }
}
