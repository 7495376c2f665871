//! The frame that stands for an animated GIF. The first is often blank, as in a terminal's recording.

use gif::{Decoder, DisposalMethod, Frame};

use super::Pixels;

/// A frame shows enough once one pixel in this many differs from its neighbour.
const ENOUGH: usize = 50;
/// No more frames are looked at once they have had this many pixels together.
const MOST_PIXELS: usize = 100_000_000;

/// Fills `canvas`, which is transparent, with the first frame that shows enough, or else with the
/// one that shows most.
pub fn choose_frame(
    mut decoder: Decoder<&[u8]>,
    canvas: &mut Pixels,
) -> Result<(), gif::DecodingError> {
    let size = canvas.width * canvas.height;
    let mut best: Option<(usize, Vec<u8>)> = None;
    for _ in 0..=MOST_PIXELS / size {
        let frame = match decoder.read_next_frame() {
            Ok(Some(frame)) => frame,
            Err(error) if best.is_none() => return Err(error),
            Ok(None) | Err(_) => break,
        };
        let before = match frame.dispose {
            DisposalMethod::Previous => Some(canvas.samples.clone()),
            _ => None,
        };
        paint(frame, canvas, |pixel, new| {
            if new[3] > 0 {
                pixel.copy_from_slice(new);
            }
        });
        let (pixels, _) = canvas.samples.as_chunks::<4>();
        let edges = pixels.windows(2).filter(|pair| pair[0] != pair[1]).count();
        if edges * ENOUGH >= size {
            return Ok(());
        }
        if best.as_ref().is_none_or(|(most, _)| edges > *most) {
            best = Some((edges, canvas.samples.clone()));
        }
        if let Some(before) = before {
            canvas.samples = before;
        } else if frame.dispose == DisposalMethod::Background {
            paint(frame, canvas, |pixel, _| pixel.fill(0));
        }
    }
    if let Some((_, samples)) = best {
        canvas.samples = samples;
    }
    Ok(())
}

/// Calls `change` with each pixel of the canvas that a frame covers, and the frame's own.
fn paint(frame: &Frame, canvas: &mut Pixels, change: impl Fn(&mut [u8], &[u8])) {
    let rows = canvas
        .samples
        .chunks_mut(4 * canvas.width)
        .skip(frame.top.into());
    for (row, new_row) in rows.zip(frame.buffer.chunks(4 * usize::from(frame.width.max(1)))) {
        for (pixel, new) in row
            .chunks_mut(4)
            .skip(frame.left.into())
            .zip(new_row.chunks(4))
        {
            change(pixel, new);
        }
    }
}
