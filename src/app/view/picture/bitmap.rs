//! A picture, scaled to the cells that it is shown in.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use color_quant::NeuQuant;
use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};
use ratatui::style::{Color, Style};

use super::decode::Pixels;
use super::protocols;
use crate::app::terminal::graphics::{Graphics, Protocol};

const USUAL_CELL: Size = Size::new(10, 20);

/// Red, green, blue and alpha.
pub type Rgba = [u8; 4];

/// A picture that is ready for one terminal and one size.
pub struct Bitmap {
    /// No other bitmap has it.
    pub id: u32,
    pub cells: Size,
    pub graphics: Graphics,
    /// Two colours a cell, for half blocks.
    halves: Vec<Rgba>,
    /// The size of a cell, and all the pixels of the cells, where the terminal takes pixels.
    pub cell: Size,
    pub pixels: Vec<Rgba>,
    /// For sixel: the palette as RGB, and each pixel's place in it.
    pub palette: Vec<u8>,
    pub indexes: Vec<u8>,
    /// For kitty, the one sequence that sends it. For iTerm2, one for each row of cells, so that a
    /// part of it needs no encoding of its own.
    pub sequences: Vec<String>,
}

/// The part of a bitmap that is in view, and where.
#[derive(Clone)]
pub struct Placement {
    pub bitmap: Arc<Bitmap>,
    pub area: Rect,
    /// How many of its rows of cells are scrolled away.
    pub skipped: u16,
}

impl PartialEq for Placement {
    fn eq(&self, other: &Self) -> bool {
        (self.bitmap.id, self.area, self.skipped) == (other.bitmap.id, other.area, other.skipped)
    }
}

pub fn is_opaque(pixel: Rgba) -> bool {
    pixel[3] >= 128
}

/// The pixels of an axis of length `old` that the pixel `index` covers when the length is `new`.
fn covered(index: usize, new: usize, old: usize) -> Range<usize> {
    let start = index * old / new;
    let end = (index + 1) * old / new;
    start..end.max(start + 1)
}

/// Each new pixel is the mean of those that it covers.
fn scaled(source: &Pixels, width: usize, height: usize) -> Vec<Rgba> {
    let mut pixels = Vec::with_capacity(width * height);
    for y in 0..height {
        for x in 0..width {
            let rows = covered(y, height, source.height);
            let columns = covered(x, width, source.width);
            let count = (rows.len() * columns.len()) as u64;
            let mut sums = [0u64; 4];
            for row in rows {
                for column in columns.clone() {
                    let [r, g, b, alpha] = source.rgba(row * source.width + column).map(u64::from);
                    sums = [
                        sums[0] + r * alpha,
                        sums[1] + g * alpha,
                        sums[2] + b * alpha,
                        sums[3] + alpha,
                    ];
                }
            }
            let [r, g, b] = [0, 1, 2].map(|channel| (sums[channel] / sums[3].max(1)) as u8);
            pixels.push([r, g, b, (sums[3] / count) as u8]);
        }
    }
    pixels
}

/// `source` in its own proportions, at the top left of a transparent area.
fn fitted(source: &Pixels, width: usize, height: usize) -> Vec<Rgba> {
    let used_width = width.min(source.width * height / source.height).max(1);
    let used_height = height.min(source.height * width / source.width).max(1);
    let mut pixels = vec![[0; 4]; width * height];
    let picture = scaled(source, used_width, used_height);
    for (row, picture_row) in pixels.chunks_mut(width).zip(picture.chunks(used_width)) {
        row[..used_width].copy_from_slice(picture_row);
    }
    pixels
}

impl Bitmap {
    pub fn new(source: &Pixels, cells: Size, graphics: Graphics) -> Self {
        static LAST_ID: AtomicU32 = AtomicU32::new(100);
        let cell = graphics.cell.unwrap_or(USUAL_CELL);
        let (columns, rows) = (usize::from(cells.width), usize::from(cells.height));
        let mut bitmap = Self {
            id: LAST_ID.fetch_add(1, Ordering::Relaxed),
            cells,
            graphics,
            halves: fitted(source, columns, 2 * rows),
            cell,
            pixels: Vec::new(),
            palette: Vec::new(),
            indexes: Vec::new(),
            sequences: Vec::new(),
        };
        if graphics.sends_pixels() {
            bitmap.pixels = fitted(
                source,
                columns * usize::from(cell.width),
                rows * usize::from(cell.height),
            );
        }
        match graphics.protocol() {
            Protocol::Kitty => bitmap.sequences = vec![protocols::kitty_transmit(&bitmap)],
            Protocol::Iterm => bitmap.sequences = protocols::iterm_rows(&bitmap),
            Protocol::Sixel => bitmap.quantize(),
            _ => {}
        }
        bitmap
    }

    fn quantize(&mut self) {
        let quantizer = NeuQuant::new(10, 256, self.pixels.as_flattened());
        self.indexes = self
            .pixels
            .iter()
            .map(|pixel| quantizer.index_of(pixel) as u8)
            .collect();
        self.palette = quantizer.color_map_rgb();
    }
}

impl Placement {
    /// Draws it with half blocks, which is also what is left of it beside a dialog.
    pub fn draw(&self, buffer: &mut Buffer) {
        let Bitmap { halves, cells, .. } = &*self.bitmap;
        for position in self.area.intersection(buffer.area).positions() {
            let row = 2 * usize::from(position.y - self.area.y + self.skipped);
            let [upper, lower] = [row, row + 1].map(|row| {
                halves[row * usize::from(cells.width) + usize::from(position.x - self.area.x)]
            });
            let (symbol, style) = match (is_opaque(upper), is_opaque(lower)) {
                (true, true) => ("▀", Style::new().fg(color(upper)).bg(color(lower))),
                (true, false) => ("▀", Style::new().fg(color(upper))),
                (false, true) => ("▄", Style::new().fg(color(lower))),
                (false, false) => continue,
            };
            buffer[position].set_symbol(symbol).set_style(style);
        }
    }
}

fn color([r, g, b, _]: Rgba) -> Color {
    Color::Rgb(r, g, b)
}
