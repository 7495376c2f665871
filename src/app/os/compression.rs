//! Compressed files, such as rotated logs and manual pages.

use std::io::{self, BufRead, Read};

use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};

/// The bytes that each format starts with. pzstd starts with a frame that is skipped.
const SIGNATURES: [(&[u8], Compression); 5] = [
    (b"\x1f\x8b", Compression::Gzip),
    (b"BZh", Compression::Bzip2),
    (b"\xfd7zXZ\0", Compression::Xz),
    (b"\x28\xb5\x2f\xfd", Compression::Zstd),
    (b"\x50\x2a\x4d\x18", Compression::Zstd),
];

/// A file can ask for a dictionary of 4 GiB. `xz -9` needs 65 MiB.
const MOST_KIB_FOR_XZ: u32 = 256 << 10;

/// A format that can be unpacked.
#[derive(Clone, Copy)]
pub enum Compression {
    Gzip,
    Bzip2,
    Xz,
    Zstd,
}

impl Compression {
    pub fn of_extension(extension: &str) -> Option<Self> {
        match extension {
            "gz" => Some(Self::Gzip),
            "bz2" => Some(Self::Bzip2),
            "xz" => Some(Self::Xz),
            "zst" => Some(Self::Zstd),
            _ => None,
        }
    }

    /// The format of a file that starts with these bytes.
    pub fn of_start(start: &[u8]) -> Option<Self> {
        let mut signatures = SIGNATURES.into_iter();
        let (_, compression) = signatures.find(|(signature, _)| start.starts_with(signature))?;
        Some(compression)
    }

    /// Whether more bytes than these are needed to tell the format.
    pub fn needs_more_than(start: &[u8]) -> bool {
        SIGNATURES
            .iter()
            .any(|(signature, _)| signature.len() > start.len() && signature.starts_with(start))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Bzip2 => "bzip2",
            Self::Xz => "xz",
            Self::Zstd => "zstd",
        }
    }

    /// Reads all parts of `packed`, which may be several files that were joined.
    pub fn unpack<'a>(self, packed: Box<dyn BufRead + 'a>) -> Box<dyn Read + 'a> {
        match self {
            Self::Gzip => Box::new(flate2::bufread::MultiGzDecoder::new(packed)),
            Self::Bzip2 => Box::new(bzip2::bufread::MultiBzDecoder::new(packed)),
            Self::Xz => Box::new(lzma_rust2::XzReader::new_mem_limit(
                packed,
                true,
                MOST_KIB_FOR_XZ,
            )),
            Self::Zstd => Box::new(ZstdFrames {
                packed,
                frame: FrameDecoder::new(),
            }),
        }
    }
}

/// All frames of a zstd file. ruzstd's own reader stops after the first.
struct ZstdFrames<'a> {
    packed: Box<dyn BufRead + 'a>,
    frame: FrameDecoder,
}

impl ZstdFrames<'_> {
    fn start_frame(&mut self) -> io::Result<()> {
        match self.frame.reset(&mut self.packed) {
            Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame {
                length,
                ..
            })) => {
                let mut skipped = (&mut self.packed).take(length.into());
                if io::copy(&mut skipped, &mut io::sink())? < length.into() {
                    return Err(io::ErrorKind::UnexpectedEof.into());
                }
                Ok(())
            }
            started => started.map_err(io::Error::other),
        }
    }
}

impl Read for ZstdFrames<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.frame.can_collect() == 0 {
            if !self.frame.is_finished() {
                let one_block = BlockDecodingStrategy::UptoBlocks(1);
                let decoded = self.frame.decode_blocks(&mut self.packed, one_block);
                decoded.map_err(io::Error::other)?;
            } else if self.packed.fill_buf()?.is_empty() {
                return Ok(0);
            } else {
                self.start_frame()?;
            }
        }
        self.frame.read(buffer)
    }
}
