//! Whether half blocks can show what a picture is of.

use ratatui::layout::Size;

use super::Pixels;

/// Text loses more than this share of its contrast, and logos and photographs lose less.
const MOST_LOST: f64 = 0.4;

/// Sums, from which the variance of some brightnesses follows.
#[derive(Clone, Copy, Default)]
struct Sums {
    count: f64,
    values: f64,
    squares: f64,
}

impl Sums {
    fn add(&mut self, value: f64) {
        self.count += 1.0;
        self.values += value;
        self.squares += value * value;
    }

    /// The sum of the squared distances from the mean.
    fn spread(self) -> f64 {
        self.squares - self.values * self.values / self.count.max(1.0)
    }
}

/// Whether most of the picture's contrast lies inside its half blocks, each of which has one colour.
pub fn is_too_fine(pixels: &Pixels, cells: Size) -> bool {
    let (columns, rows) = (usize::from(cells.width), 2 * usize::from(cells.height));
    let mut halves = vec![Sums::default(); columns * rows];
    let mut whole = Sums::default();
    for y in 0..pixels.height {
        for x in 0..pixels.width {
            let [r, g, b, alpha] = pixels.rgba(y * pixels.width + x).map(f64::from);
            // What is transparent counts as grey, which stands out from both black and white.
            let brightness = ((r + 2.0 * g + b) / 4.0 - 128.0) * alpha / 255.0;
            halves[y * rows / pixels.height * columns + x * columns / pixels.width].add(brightness);
            whole.add(brightness);
        }
    }
    let lost: f64 = halves.into_iter().map(Sums::spread).sum();
    lost > MOST_LOST * whole.spread() + 1.0
}
