//! PNG, JPEG, GIF and WebP files, within limits. Of an animation, the first frame is shown.

use std::fmt::Display;
use std::io::Cursor;
use std::path::Path;

use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use crate::app::os::guard;
use crate::files::cause;

const LARGEST_FILE: u64 = 32 << 20;
const MOST_PIXELS: u64 = 30_000_000;

/// A decoded picture.
pub struct Pixels {
    pub width: usize,
    pub height: usize,
    /// Grey, grey and alpha, RGB or RGBA, row by row.
    pub samples: Vec<u8>,
}

/// How much of a file is decoded.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    Header,
    Whole,
}

impl Pixels {
    pub fn rgba(&self, index: usize) -> [u8; 4] {
        let channels = self.samples.len() / (self.width * self.height);
        match self.samples[index * channels..][..channels] {
            [grey] => [grey, grey, grey, 255],
            [grey, alpha] => [grey, grey, grey, alpha],
            [r, g, b] => [r, g, b, 255],
            [r, g, b, alpha] => [r, g, b, alpha],
            _ => [0; 4],
        }
    }

    /// Room for `channels` samples a pixel, unless only the header is wanted.
    fn new(width: u32, height: u32, channels: usize, extent: Extent) -> Result<Self, String> {
        if width == 0 || height == 0 || u64::from(width) * u64::from(height) > MOST_PIXELS {
            return Err(format!("{width}×{height} pixels, and the limit is 30 million"));
        }
        let (width, height) = (width as usize, height as usize);
        let length = if extent == Extent::Whole { width * height * channels } else { 0 };
        Ok(Self { width, height, samples: vec![0; length] })
    }
}

/// Whether a file's name is that of a picture that can be decoded.
pub fn is_picture(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    ["png", "jpg", "jpeg", "gif", "webp"].iter().any(|known| extension.eq_ignore_ascii_case(known))
}

/// The width and the height in pixels. The error is the cause in a few words.
pub fn size_of(path: &Path) -> Result<(usize, usize), String> {
    read(path, Extent::Header).map(|pixels| (pixels.width, pixels.height))
}

pub fn decode(path: &Path) -> Result<Pixels, String> {
    read(path, Extent::Whole)
}

fn damaged(_error: impl Display) -> String {
    "the file is damaged".to_owned()
}

fn read(path: &Path, extent: Extent) -> Result<Pixels, String> {
    let stat = path.metadata().map_err(|error| cause(&error))?;
    // Opening a pipe would block.
    if !stat.is_file() {
        return Err("not a regular file".to_owned());
    }
    if stat.len() > LARGEST_FILE {
        return Err("larger than the limit of 32 MiB".to_owned());
    }
    let bytes = std::fs::read(path).map_err(|error| cause(&error))?;
    let decoded = guard::quietly(|| match bytes[..] {
        [0x89, b'P', b'N', b'G', ..] => png(&bytes, extent),
        [0xff, 0xd8, ..] => jpeg(&bytes, extent),
        [b'G', b'I', b'F', ..] => gif(&bytes, extent),
        [b'R', b'I', b'F', b'F', ..] => webp(&bytes, extent),
        _ => Err("not a PNG, JPEG, GIF or WebP file".to_owned()),
    });
    decoded.map_err(|_| damaged(""))?
}

fn png(bytes: &[u8], extent: Extent) -> Result<Pixels, String> {
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
    let header = Pixels::new(width, height, 0, Extent::Header)?;
    if extent == Extent::Header {
        return Ok(header);
    }
    let mut reader = decoder.read_info().map_err(damaged)?;
    let mut pixels = Pixels::new(width, height, reader.output_color_type().0.samples(), extent)?;
    reader.next_frame(&mut pixels.samples).map_err(damaged)?;
    Ok(pixels)
}

fn jpeg(bytes: &[u8], extent: Extent) -> Result<Pixels, String> {
    let options = DecoderOptions::default().jpeg_set_out_colorspace(ColorSpace::RGB);
    let options = options.set_max_width(1 << 16).set_max_height(1 << 16);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(bytes), options);
    decoder.decode_headers().map_err(damaged)?;
    let info = decoder.info().ok_or_else(|| damaged(""))?;
    let mut pixels = Pixels::new(info.width.into(), info.height.into(), 0, Extent::Header)?;
    if extent == Extent::Whole {
        pixels.samples = decoder.decode().map_err(damaged)?;
    }
    Ok(pixels)
}

fn gif(bytes: &[u8], extent: Extent) -> Result<Pixels, String> {
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let mut decoder = options.read_info(bytes).map_err(damaged)?;
    let frame = decoder.next_frame_info().map_err(damaged)?.ok_or_else(|| damaged(""))?;
    let mut pixels = Pixels::new(frame.width.into(), frame.height.into(), 4, extent)?;
    if extent == Extent::Whole {
        decoder.read_into_buffer(&mut pixels.samples).map_err(damaged)?;
    }
    Ok(pixels)
}

fn webp(bytes: &[u8], extent: Extent) -> Result<Pixels, String> {
    let mut decoder = image_webp::WebPDecoder::new(Cursor::new(bytes)).map_err(damaged)?;
    let (width, height) = decoder.dimensions();
    let mut pixels = Pixels::new(width, height, if decoder.has_alpha() { 4 } else { 3 }, extent)?;
    if extent == Extent::Whole {
        decoder.read_image(&mut pixels.samples).map_err(damaged)?;
    }
    Ok(pixels)
}
