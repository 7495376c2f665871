//! PNG, JPEG, GIF and WebP files, within limits.

use std::io::{self, Cursor};
use std::path::Path;

use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::animation::choose_frame;
use super::exif::Orientation;
use crate::app::os::guard;
use crate::files::cause;

const LARGEST_FILE: u64 = 32 << 20;
const MOST_PIXELS: u64 = 30_000_000;

/// Why a file gives no picture.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("{}", cause(.0))]
    Unreadable(#[from] io::Error),
    #[error("not a regular file")]
    NoFile,
    #[error("larger than the limit of 32 MiB")]
    FileTooLarge,
    #[error("{width}×{height} pixels, and the limit is 30 million")]
    TooManyPixels { width: u32, height: u32 },
    #[error("not a PNG, JPEG, GIF or WebP file")]
    UnknownFormat,
    /// With the decoder's own error, if it gave one.
    #[error("the file is damaged")]
    Damaged(#[source] Option<Box<dyn std::error::Error + Send + Sync>>),
}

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
    fn new(width: u32, height: u32, channels: usize, extent: Extent) -> Result<Self, Error> {
        if width == 0 || height == 0 || u64::from(width) * u64::from(height) > MOST_PIXELS {
            return Err(Error::TooManyPixels { width, height });
        }
        let (width, height) = (width as usize, height as usize);
        let length = if extent == Extent::Whole {
            width * height * channels
        } else {
            0
        };
        Ok(Self {
            width,
            height,
            samples: vec![0; length],
        })
    }
}

/// Whether a file's name is that of a picture that can be decoded.
pub fn is_picture(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    ["png", "jpg", "jpeg", "gif", "webp"]
        .iter()
        .any(|known| extension.eq_ignore_ascii_case(known))
}

/// The width and the height in pixels.
pub fn size_of(path: &Path) -> Result<(usize, usize), Error> {
    read(path, Extent::Header).map(|pixels| (pixels.width, pixels.height))
}

pub fn decode(path: &Path) -> Result<Pixels, Error> {
    read(path, Extent::Whole)
}

fn damaged(error: impl std::error::Error + Send + Sync + 'static) -> Error {
    Error::Damaged(Some(Box::new(error)))
}

fn read(path: &Path, extent: Extent) -> Result<Pixels, Error> {
    let stat = path.metadata()?;
    // Opening a pipe would block.
    if !stat.is_file() {
        return Err(Error::NoFile);
    }
    if stat.len() > LARGEST_FILE {
        return Err(Error::FileTooLarge);
    }
    let bytes = std::fs::read(path)?;
    let decoded = guard::quietly(|| match bytes[..] {
        [0x89, b'P', b'N', b'G', ..] => png(&bytes, extent),
        [0xff, 0xd8, ..] => jpeg(&bytes, extent),
        [b'G', b'I', b'F', ..] => gif(&bytes, extent),
        [b'R', b'I', b'F', b'F', ..] => webp(&bytes, extent),
        _ => Err(Error::UnknownFormat),
    });
    decoded.map_err(|_| Error::Damaged(None))?
}

fn png(bytes: &[u8], extent: Extent) -> Result<Pixels, Error> {
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
    let header = Pixels::new(width, height, 0, Extent::Header)?;
    if extent == Extent::Header {
        return Ok(header);
    }
    let mut reader = decoder.read_info().map_err(damaged)?;
    let mut pixels = Pixels::new(
        width,
        height,
        reader.output_color_type().0.samples(),
        extent,
    )?;
    reader.next_frame(&mut pixels.samples).map_err(damaged)?;
    Ok(pixels)
}

fn jpeg(bytes: &[u8], extent: Extent) -> Result<Pixels, Error> {
    let options = DecoderOptions::default().jpeg_set_out_colorspace(ColorSpace::RGB);
    let options = options.set_max_width(1 << 16).set_max_height(1 << 16);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(bytes), options);
    decoder.decode_headers().map_err(damaged)?;
    let info = decoder.info().ok_or(Error::Damaged(None))?;
    let mut pixels = Pixels::new(info.width.into(), info.height.into(), 0, Extent::Header)?;
    if extent == Extent::Whole {
        pixels.samples = decoder.decode().map_err(damaged)?;
    }
    Ok(upright(pixels, decoder.exif().map(Vec::as_slice)))
}

fn upright(pixels: Pixels, exif: Option<&[u8]>) -> Pixels {
    match exif.and_then(Orientation::of) {
        Some(orientation) => orientation.upright(&pixels),
        None => pixels,
    }
}

fn gif(bytes: &[u8], extent: Extent) -> Result<Pixels, Error> {
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let decoder = options.read_info(bytes).map_err(damaged)?;
    let mut pixels = Pixels::new(decoder.width().into(), decoder.height().into(), 4, extent)?;
    if extent == Extent::Whole {
        choose_frame(decoder, &mut pixels).map_err(damaged)?;
    }
    Ok(pixels)
}

fn webp(bytes: &[u8], extent: Extent) -> Result<Pixels, Error> {
    let mut decoder = image_webp::WebPDecoder::new(Cursor::new(bytes)).map_err(damaged)?;
    let (width, height) = decoder.dimensions();
    let mut pixels = Pixels::new(
        width,
        height,
        if decoder.has_alpha() { 4 } else { 3 },
        extent,
    )?;
    if extent == Extent::Whole {
        decoder.read_image(&mut pixels.samples).map_err(damaged)?;
    }
    let exif = decoder.exif_metadata().ok().flatten();
    Ok(upright(pixels, exif.as_deref()))
}
