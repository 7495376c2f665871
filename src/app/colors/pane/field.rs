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

/// The plane at the saturation of a colour, which is given as hue, saturation and lightness. A
/// mark shows the colour's place.
pub struct Plane(pub [f32; 3]);

impl Widget for Plane {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        if area.is_empty() {
            return;
        }
        let [own_hue, saturation, own_lightness] = self.0;
        for position in area.positions() {
            let hue = hue(position.x - area.x, area);
            let row = f32::from(position.y - area.y);
            let color_at = |row| {
                Space::Hsl
                    .color([hue, saturation, lightness(row, area)])
                    .into()
            };
            // A half block gives each cell two colours.
            let style = Style::new()
                .fg(cell_color(color_at(row + 0.25)))
                .bg(cell_color(color_at(row + 0.75)));
            buffer[position].set_symbol("▀").set_style(style);
        }
        let place = |share: f32, length: u16| ((share * f32::from(length)) as u16).min(length - 1);
        let x = area.x + place(own_hue / 360.0, area.width);
        let y = area.y + place(1.0 - own_lightness / 100.0, area.height);
        let style = swatch(Space::Hsl.color(self.0).into()).patch(BOLD);
        buffer[(x, y)].set_symbol("◆").set_style(style);
    }
}
