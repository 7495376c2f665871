//! The one decoder: text as people save it, and the way back to the same bytes.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{EncoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Error, MAX_TEXT_BYTES, lines};

/// A decoded file that remembers how it was stored.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Text {
    /// The characters, with the file's own line ends and without its byte-order mark.
    pub content: String,
    path: PathBuf,
    charset: Charset,
    bom: bool,
    /// Whether encoding `content` gives the file's bytes back.
    faithful: bool,
}

/// An encoding: one that browsers know, or UTF-32.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Charset {
    Web(&'static Encoding),
    Utf32 { big_endian: bool },
}

impl Text {
    /// Reads a file. `encoding` replaces the guess for one without a byte-order mark.
    pub fn read(path: &Path, encoding: Option<&'static Encoding>) -> Result<Self, Error> {
        let (file, size) = open(path)?;
        match read_on_all_cores(&file, size) {
            Some(bytes) => Self::decode(bytes, path, encoding),
            None => Self::read_from(file, size, path, encoding),
        }
    }

    /// Reads a stream that errors will call `path`, and that is expected to hold `size` bytes.
    pub fn read_from(
        reader: impl Read,
        size: usize,
        path: &Path,
        encoding: Option<&'static Encoding>,
    ) -> Result<Self, Error> {
        let mut bytes = Vec::with_capacity(size + 1);
        let read = reader
            .take(MAX_TEXT_BYTES as u64 + 1)
            .read_to_end(&mut bytes);
        if read.map_err(|error| Error::Read(path.to_owned(), error))? > MAX_TEXT_BYTES {
            return Err(Error::TooLarge(path.to_owned()));
        }
        Self::decode(bytes, path, encoding)
    }

    pub fn decode(
        mut bytes: Vec<u8>,
        path: &Path,
        encoding: Option<&'static Encoding>,
    ) -> Result<Self, Error> {
        let marked = byte_order_mark(&bytes);
        bytes.drain(..marked.map_or(0, |(_, length)| length));
        let known = marked.map(|(charset, _)| charset);
        let known = known.or_else(|| encoding.or_else(|| utf16(&bytes)).map(Charset::Web));
        if known.is_none() && memchr::memchr(0, &bytes).is_some() {
            return Err(Error::Binary(path.to_owned()));
        }
        let mut text = Self {
            content: String::new(),
            path: path.to_owned(),
            charset: Charset::Web(UTF_8),
            bom: marked.is_some(),
            faithful: true,
        };
        if known.is_none_or(|charset| charset == Charset::Web(UTF_8)) {
            match String::from_utf8(bytes) {
                Ok(content) => return Ok(Self { content, ..text }),
                Err(error) => bytes = error.into_bytes(),
            }
        }
        text.charset = known.unwrap_or_else(|| Charset::Web(guess(&bytes)));
        text.content = text.charset.decode(&bytes);
        if looks_binary(&text.content) {
            return Err(Error::Binary(path.to_owned()));
        }
        text.faithful = text
            .charset
            .encode(&text.content)
            .is_ok_and(|again| again == bytes);
        Ok(text)
    }

    /// `content` as bytes, stored the way this file was.
    pub fn encode(&self, content: &str) -> Result<Vec<u8>, Error> {
        let name = self.charset.name();
        if !self.faithful {
            return Err(Error::Damaged(self.path.clone(), name));
        }
        let bom = if self.bom { "\u{feff}" } else { "" };
        let encoded = self.charset.encode(&[bom, content].concat());
        encoded.map_err(|c| Error::Unencodable(self.path.clone(), name, c))
    }

    /// The characters, with every line end as `\n`.
    pub fn into_unix(self) -> String {
        lines::without_returns(self.content)
    }
}

/// Opens a file that is within the limit, and tells its size.
pub fn open(path: &Path) -> Result<(File, usize), Error> {
    let failed = |error| Error::Read(path.to_owned(), error);
    let file = File::open(path).map_err(failed)?;
    let size = usize::try_from(file.metadata().map_err(failed)?.len())
        .ok()
        .filter(|&size| size <= MAX_TEXT_BYTES);
    Ok((file, size.ok_or_else(|| Error::TooLarge(path.to_owned()))?))
}

/// The bytes of a large file. `None` if it is small, cannot be read, or no longer has `size` bytes.
///
/// Most of a read's time goes to getting fresh memory, which each core can do for itself.
fn read_on_all_cores(file: &File, size: usize) -> Option<Vec<u8>> {
    use std::sync::atomic::{AtomicBool, Ordering};

    const LEAST_SHARE: usize = 1 << 20;
    if size < 2 * LEAST_SHARE {
        return None;
    }
    let mut bytes = vec![0; size];
    let failed = AtomicBool::new(false);
    crate::cores::share_out(&mut bytes, LEAST_SHARE, |start, share| {
        if super::os::read_exact_at(file, share, start).is_err() {
            failed.store(true, Ordering::Relaxed);
        }
    });
    let is_at_end = super::os::read_exact_at(file, &mut [0], size).is_err();
    (is_at_end && !failed.into_inner()).then_some(bytes)
}

fn byte_order_mark(bytes: &[u8]) -> Option<(Charset, usize)> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] => Some((Charset::Utf32 { big_endian: false }, 4)),
        [0, 0, 0xfe, 0xff, ..] => Some((Charset::Utf32 { big_endian: true }, 4)),
        _ => Encoding::for_bom(bytes).map(|(encoding, length)| (Charset::Web(encoding), length)),
    }
}

/// Recognises UTF-16 without a byte-order mark by the zero bytes in its spaces, line ends and Latin letters.
pub(crate) fn utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(4096)];
    let (pairs, odd) = sample.as_chunks::<2>();
    let [first, second] = [0, 1].map(|half| pairs.iter().filter(|pair| pair[half] == 0).count());
    let encoding = if second > first { UTF_16LE } else { UTF_16BE };
    let is_lopsided = first.max(second) > 4 * first.min(second) + pairs.len() / 32;
    let is_mostly_latin = first.max(second) * 2 > pairs.len();
    let has_line = pairs.contains(if second > first { b"\n\0" } else { b"\0\n" });
    let is_utf16 = is_lopsided && (is_mostly_latin || has_line && !is_readable_utf8(sample));
    (odd.is_empty() && is_utf16).then_some(encoding)
}

/// UTF-16 in a script other than Latin is not readable as UTF-8, but text with a stray zero byte is.
fn is_readable_utf8(bytes: &[u8]) -> bool {
    starts_as_utf8(bytes) && !bytes.iter().any(|&byte| byte != 0 && is_rare_control(byte))
}

/// Whether `bytes` are UTF-8 that may end inside a character.
pub(crate) fn starts_as_utf8(bytes: &[u8]) -> bool {
    str::from_utf8(bytes)
        .err()
        .is_none_or(|error| error.error_len().is_none())
}

fn is_rare_control(byte: u8) -> bool {
    byte < b' ' && !b"\t\n\r\x0c\x1a\x1b".contains(&byte)
}

/// How many bytes a guess is based on. The detector is slow.
const SAMPLE: usize = 128 << 10;

/// The encoding of bytes that are not valid UTF-8.
pub(crate) fn guess(bytes: &[u8]) -> &'static Encoding {
    // ASCII says nothing about the encoding, so each line is sampled from near its first other byte.
    let mut sample = Vec::new();
    for line in bytes.split_inclusive(|&byte| byte == b'\n') {
        if line.is_ascii() {
            continue;
        }
        let start = Encoding::ascii_valid_up_to(line).saturating_sub(80);
        sample.extend(line[start..].iter().take(SAMPLE - sample.len()));
        if sample.len() == SAMPLE {
            break;
        }
    }

    if has_only_stray_bytes(&sample) {
        return UTF_8;
    }
    likeliest_code_page(&sample)
}

fn likeliest_code_page(bytes: &[u8]) -> &'static Encoding {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, sample.len() < SAMPLE);
    detector.guess(None, Utf8Detection::Deny)
}

/// UTF-8 with a stray byte or a cut-off end is still UTF-8.
pub(crate) fn has_only_stray_bytes(bytes: &[u8]) -> bool {
    let mut valid = 0;
    let mut broken = 0;
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        broken += usize::from(!chunk.invalid().is_empty());
    }
    // Other encodings form valid characters by chance: Chinese in GBK often, and Western text in
    // Windows-1252 almost never.
    if valid >= 4 * broken {
        return true;
    }
    valid >= broken && likeliest_code_page(bytes) == WINDOWS_1252
}

/// UTF-8 into which an older tool has put a byte here and there. Those are most likely
/// Windows-1252, unless they are a character that the file's end has cut off.
pub(crate) fn with_stray_bytes(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    let mut chunks = bytes.utf8_chunks().peekable();
    while let Some(chunk) = chunks.next() {
        let encoding = if chunks.peek().is_some() {
            WINDOWS_1252
        } else {
            UTF_8
        };
        text.extend([
            chunk.valid(),
            &encoding.decode_without_bom_handling(chunk.invalid()).0,
        ]);
    }
    text
}

/// Any bytes decode in some code page. Real text has next to no control characters there.
fn looks_binary(content: &str) -> bool {
    let sample = &content[..content.floor_char_boundary(8192)];
    let controls = sample.bytes().filter(|&byte| is_rare_control(byte));
    content.contains('\0') || controls.count() * 20 > sample.len()
}

impl Charset {
    fn name(self) -> &'static str {
        match self {
            Self::Web(encoding) => encoding.name(),
            Self::Utf32 { .. } => "UTF-32",
        }
    }

    fn decode(self, bytes: &[u8]) -> String {
        match self {
            Self::Web(encoding) if encoding == UTF_8 => with_stray_bytes(bytes),
            Self::Web(encoding) => encoding.decode_without_bom_handling(bytes).0.into_owned(),
            Self::Utf32 { big_endian } => {
                let number = if big_endian {
                    u32::from_be_bytes
                } else {
                    u32::from_le_bytes
                };
                let (units, _) = bytes.as_chunks::<4>();
                let characters = units.iter().map(|&unit| char::from_u32(number(unit)));
                characters
                    .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
                    .collect()
            }
        }
    }

    /// The bytes of `text`, or the first character that this encoding cannot store.
    fn encode(self, text: &str) -> Result<Vec<u8>, char> {
        match self {
            Self::Utf32 { big_endian } => {
                let bytes = if big_endian {
                    u32::to_be_bytes
                } else {
                    u32::to_le_bytes
                };
                Ok(text.chars().map(u32::from).flat_map(bytes).collect())
            }
            // encoding_rs follows the web, which never writes UTF-16.
            Self::Web(encoding) if encoding == UTF_16LE || encoding == UTF_16BE => {
                let bytes = if encoding == UTF_16BE {
                    u16::to_be_bytes
                } else {
                    u16::to_le_bytes
                };
                Ok(text.encode_utf16().flat_map(bytes).collect())
            }
            Self::Web(encoding) => {
                let mut encoder = encoding.new_encoder();
                let room = encoder.max_buffer_length_from_utf8_without_replacement(text.len());
                let mut bytes = Vec::with_capacity(room.unwrap_or_default());
                match encoder
                    .encode_from_utf8_to_vec_without_replacement(text, &mut bytes, true)
                    .0
                {
                    EncoderResult::Unmappable(c) => Err(c),
                    EncoderResult::InputEmpty | EncoderResult::OutputFull => Ok(bytes),
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decode(bytes: &[u8]) -> Result<Text, Error> {
        Text::decode(bytes.to_vec(), Path::new("a.md"), None)
    }

    #[test]
    fn each_encoding_is_recognised_and_written_back_unchanged() {
        let western = "# Café\n\nA naïve résumé — “quoted”, 5 €.\n";
        let russian = "# Заголовок\n\nЭто обычный текст на русском языке.\n";
        let japanese = "# 見出し\n\nこれは日本語の文章です。\n";
        let marked = format!("\u{feff}{western}");
        let cases = [
            (western, marked.as_str(), Charset::Web(UTF_8)),
            (western, &marked, Charset::Web(UTF_16LE)),
            (western, &marked, Charset::Utf32 { big_endian: false }),
            (western, western, Charset::Web(UTF_16BE)),
            (japanese, japanese, Charset::Web(UTF_16LE)),
            (russian, russian, Charset::Web(UTF_16BE)),
            (western, western, Charset::Web(WINDOWS_1252)),
            (russian, russian, Charset::Web(encoding_rs::WINDOWS_1251)),
            (japanese, japanese, Charset::Web(encoding_rs::SHIFT_JIS)),
        ];
        for (expected, stored, charset) in cases {
            let bytes = charset.encode(stored).unwrap();
            let text = decode(&bytes).unwrap();
            assert_eq!(text.content, expected, "{}", charset.name());
            assert_eq!(text.encode(expected).unwrap(), bytes, "{}", charset.name());
        }
    }

    #[test]
    fn a_large_file_is_read_whole_even_if_its_size_has_changed() {
        let content: String = (0..500_000).map(|number| format!("{number}é\n")).collect();
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("large.txt");
        std::fs::write(&path, &content).unwrap();
        assert!(Text::read(&path, None).unwrap().content == content);

        let (file, size) = open(&path).unwrap();
        assert!(read_on_all_cores(&file, size - 1).is_none());
        assert!(read_on_all_cores(&file, size + 1).is_none());
        assert!(Text::read_from(file, size, &path, None).unwrap().content == content);
    }

    #[test]
    fn a_stray_byte_in_utf8_is_read_as_windows_1252() {
        let bytes = ["déjà vu, naïve café: Zo".as_bytes(), b"\xeb\n"].concat();
        assert_eq!(
            decode(&bytes).unwrap().content,
            "déjà vu, naïve café: Zoë\n"
        );
    }

    #[test]
    fn binary_data_is_refused_by_name() {
        let png = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x10\0\0\0\x10\x08\x06\0\0\0\x1f";
        assert_eq!(
            decode(png).unwrap_err().to_string(),
            "a.md: this is a binary file, not text"
        );
        assert!(matches!(
            decode(b"some text\0with a zero\n"),
            Err(Error::Binary(_))
        ));
    }

    #[test]
    fn a_zero_byte_at_the_end_of_a_short_line_makes_no_utf16() {
        for bytes in [&b"caf\xc3\xa9 au lait\nmore\0\n"[..], b"done\n\0"] {
            assert!(starts_as_utf8(bytes) && utf16(bytes).is_none());
            assert!(matches!(decode(bytes), Err(Error::Binary(_))));
        }
    }

    #[test]
    fn what_cannot_be_written_back_is_refused() {
        let latin = decode(b"caf\xe9 cr\xe8me\n").unwrap();
        assert!(matches!(
            latin.encode("→"),
            Err(Error::Unencodable(_, _, '→'))
        ));
        let cut = decode(&"éééééé".as_bytes()[..11]).unwrap();
        assert_eq!(cut.content, "ééééé\u{fffd}");
        assert!(matches!(cut.encode("e"), Err(Error::Damaged(..))));
    }
}
