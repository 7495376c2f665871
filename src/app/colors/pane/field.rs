//! The picker's plane: every hue from left to right, and every lightness from top to bottom.

use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

use crate::app::color_space::Space;
use crate::app::render::theme::{BOLD, cell_color, swatch};
use crate::app::tui::widgets::Canvas;

/// The hue and the lightness that a place in `area` stands for.
pub fn values_at(at: Position, area: Rect) -> (f32, f32) {
    let column = at.x.saturating_sub(area.x).min(area.width.saturating_sub(1));
    let row = at.y.saturating_sub(area.y).min(area.height.saturating_sub(1));
    (hue(column, area), lightness(f32::from(row) + 0.5, area))
}

fn hue(column: u16, area: Rect) -> f32 {
    360.0 * (f32::from(column) + 0.5) / f32::from(area.width.max(1))
}

fn lightness(row: f32, area: Rect) -> f32 {
    100.0 * (1.0 - row / f32::from(area.height.max(1)))
}

/// Draws the plane at the saturation of `hsl`, with a mark on its place.
pub fn draw(canvas: &mut Canvas, area: Rect, hsl @ [own_hue, saturation, own_lightness]: [f32; 3]) {
    if area.is_empty() {
        return;
    }
    for position in area.positions() {
        let (column, row) = (position.x - area.x, f32::from(position.y - area.y));
        // A half block gives each cell two colours.
        let [upper, lower] = [0.25, 0.75].map(|part| {
            cell_color(
                Space::Hsl
                    .color([hue(column, area), saturation, lightness(row + part, area)])
                    .into(),
            )
        });
        canvas.buffer[position].set_symbol("▀").set_style(Style::new().fg(upper).bg(lower));
    }
    let place = |share: f32, length: u16| ((share * f32::from(length)) as u16).min(length - 1);
    let x = area.x + place(own_hue / 360.0, area.width);
    let y = area.y + place(1.0 - own_lightness / 100.0, area.height);
    canvas.buffer[(x, y)]
        .set_symbol("◆")
        .set_style(swatch(Space::Hsl.color(hsl).into()).patch(BOLD));
}
