//! Whether half blocks can show what a picture is of.
//!
//! The outline of a shape is still there when the picture is coarse, and a photograph has few sharp
//! edges. The thin strokes of text are sharp, and vanish.

use ratatui::layout::Size;

use super::Pixels;

/// A step between two neighbouring brightnesses, out of 255, is sharp from here on.
const SHARP: f64 = 48.0;
/// How many times the edges of the half blocks a picture's sharp edges may add up to. Photographs
/// and logos stay below 3, and screenshots of text lie above 7.
const MOST_EDGES: f64 = 4.0;

/// What is transparent counts as grey, which stands out from both black and white.
fn brightness(pixels: &Pixels, x: usize, y: usize) -> f64 {
    let [r, g, b, alpha] = pixels.rgba(y * pixels.width + x).map(f64::from);
    ((r + 2.0 * g + b) / 4.0 - 128.0) * alpha / 255.0
}

/// The pixels that one half block covers.
#[derive(Clone, Copy, Default)]
struct HalfBlock {
    count: f64,
    total_brightness: f64,
}

impl HalfBlock {
    fn brightness(self) -> f64 {
        self.total_brightness / self.count.max(1.0)
    }
}

/// Whether half blocks, each of which has one colour, would lose most of the picture's sharp edges.
pub fn is_too_fine(pixels: &Pixels, cells: Size) -> bool {
    let columns = usize::from(cells.width).min(pixels.width);
    let rows = (2 * usize::from(cells.height)).min(pixels.height);
    let mut halves = vec![HalfBlock::default(); columns * rows];
    let mut sharp_edges = 0.0;
    for y in 0..pixels.height {
        let mut left = brightness(pixels, 0, y);
        for x in 0..pixels.width {
            let here = brightness(pixels, x, y);
            let step = (here - left).abs();
            if step > SHARP {
                sharp_edges += step;
            }
            left = here;

            let half = &mut halves[y * rows / pixels.height * columns + x * columns / pixels.width];
            half.count += 1.0;
            half.total_brightness += here;
        }
    }

    let neighbours = halves.chunks(columns).flat_map(|row| row.windows(2));
    let steps = neighbours.map(|pair| (pair[0].brightness() - pair[1].brightness()).abs());
    let edge_height = pixels.height as f64 / rows as f64;
    sharp_edges > MOST_EDGES * steps.sum::<f64>() * edge_height
}
