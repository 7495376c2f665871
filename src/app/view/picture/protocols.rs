//! The escape sequences that show a picture at the cursor: kitty's, iTerm2's and sixel.

use std::fmt::Write;
use std::ops::Range;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::bitmap::{Bitmap, Placement, is_opaque};

fn width(bitmap: &Bitmap) -> usize {
    usize::from(bitmap.cells.width) * usize::from(bitmap.cell.width)
}

/// The rows of pixels that are in view.
fn visible_rows(
    Placement {
        bitmap,
        area,
        skipped,
    }: &Placement,
) -> Range<usize> {
    let height = usize::from(bitmap.cell.height);
    usize::from(*skipped) * height..usize::from(skipped + area.height) * height
}

fn png(bitmap: &Bitmap, rows: Range<usize>) -> Result<Vec<u8>, png::EncodingError> {
    let width = width(bitmap);
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width as u32, rows.len() as u32);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_compression(png::Compression::Balanced);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(bitmap.pixels[rows.start * width..rows.end * width].as_flattened())?;
    writer.finish()?;
    Ok(file)
}

/// Gives kitty a bitmap to keep, so that scrolling it costs only a few bytes.
pub fn kitty_transmit(bitmap: &Bitmap) -> String {
    const CHUNK: usize = 4096;
    let data =
        STANDARD.encode(png(bitmap, 0..bitmap.pixels.len() / width(bitmap)).unwrap_or_default());
    let mut sequences = String::new();
    for start in (0..data.len()).step_by(CHUNK) {
        let end = data.len().min(start + CHUNK);
        let keys = if start == 0 {
            format!("a=t,f=100,i={},q=2,", bitmap.id)
        } else {
            String::new()
        };
        _ = write!(
            sequences,
            "\x1b_G{keys}m={};{}\x1b\\",
            u8::from(end < data.len()),
            &data[start..end]
        );
    }
    sequences
}

pub fn kitty_place(placement: &Placement) -> String {
    let (rows, area) = (visible_rows(placement), placement.area);
    let (id, top, height) = (placement.bitmap.id, rows.start, rows.len());
    format!(
        "\x1b_Ga=p,i={id},y={top},h={height},c={},r={},C=1,q=2\x1b\\",
        area.width, area.height
    )
}

/// Takes a bitmap off the screen, and keeps its data.
pub fn kitty_hide(bitmap: &Bitmap) -> String {
    format!("\x1b_Ga=d,d=i,i={},q=2\x1b\\", bitmap.id)
}

pub fn kitty_forget(bitmap: &Bitmap) -> String {
    format!("\x1b_Ga=d,d=I,i={},q=2\x1b\\", bitmap.id)
}

/// Each row of cells as a picture of its own.
pub fn iterm_rows(bitmap: &Bitmap) -> Vec<String> {
    let height = usize::from(bitmap.cell.height);
    let columns = bitmap.cells.width;
    let mut sequences = Vec::new();
    for row in 0..usize::from(bitmap.cells.height) {
        let file = png(bitmap, row * height..(row + 1) * height).unwrap_or_default();
        let size = file.len();
        let data = STANDARD.encode(&file);
        sequences.push(format!("\x1b]1337;File=inline=1;size={size};width={columns};height=1;preserveAspectRatio=0:{data}\x07"));
    }
    sequences
}

pub fn sixel(placement: &Placement) -> String {
    let bitmap = &placement.bitmap;
    let (rows, width) = (visible_rows(placement), width(bitmap));
    // The second parameter leaves the pixels that are not set as they are.
    let mut sixel = format!("\x1bP0;1;0q\"1;1;{width};{}", rows.len());
    for (index, color) in bitmap.palette.as_chunks::<3>().0.iter().enumerate() {
        let [r, g, b] = color.map(|channel| (u16::from(channel) * 100 + 127) / 255);
        _ = write!(sixel, "#{index};2;{r};{g};{b}");
    }
    // For each colour, a column of six pixels a byte. It is empty while the band lacks the colour.
    let mut planes = vec![Vec::new(); 256];
    for top in rows.clone().step_by(6) {
        for (bit, row) in (top..rows.end.min(top + 6)).enumerate() {
            for column in (0..width).filter(|column| is_opaque(bitmap.pixels[row * width + column]))
            {
                let plane = &mut planes[usize::from(bitmap.indexes[row * width + column])];
                if plane.len() <= column {
                    plane.resize(column + 1, 0u8);
                }
                plane[column] |= 1 << bit;
            }
        }
        if top > rows.start {
            sixel.push('-');
        }
        for (index, plane) in planes
            .iter_mut()
            .enumerate()
            .filter(|(_, plane)| !plane.is_empty())
        {
            _ = write!(sixel, "#{index}");
            for run in plane.chunk_by(|one, next| one == next) {
                let character = char::from(b'?' + run[0]);
                match run.len() {
                    length @ ..4 => sixel.extend(std::iter::repeat_n(character, length)),
                    length => _ = write!(sixel, "!{length}{character}"),
                }
            }
            sixel.push('$');
            plane.clear();
        }
    }
    sixel + "\x1b\\"
}
