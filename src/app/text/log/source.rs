//! The text of a log, from a file or a pipe of any length: in any encoding, compressed or recorded.

use std::io::{self, BufRead, BufReader, Cursor, ErrorKind, Read};
use std::sync::LazyLock;

use regex::bytes::Regex;

use super::cast::{self, Cast};
use super::decoding::Decoding;
use super::terminal::{Origin, Terminal};
use super::tokens::Rest;
use crate::app::os::compression::Compression;

pub const CHUNK: usize = 64 << 10;

/// A log that is being read.
pub struct Source<'a> {
    input: Box<dyn Read + 'a>,
    compression: Option<Compression>,
    decoding: Decoding,
    chunk: Vec<u8>,
    /// What was read to look for a recording's header.
    start: String,
    cast: Option<Cast>,
}

impl<'a> Source<'a> {
    /// Reads as much as it takes to tell what `input` is.
    pub fn open(input: impl Read + 'a) -> io::Result<Self> {
        Self::open_boxed(Box::new(input))
    }

    /// With one type of input, this is compiled once.
    fn open_boxed(input: Box<dyn Read + 'a>) -> io::Result<Self> {
        let mut input = BufReader::with_capacity(CHUNK, input);
        let first_bytes = read_signature(&mut input)?;
        let compression = Compression::of_start(&first_bytes);
        let input = Box::new(Cursor::new(first_bytes).chain(input));
        let mut source = Self {
            input: match compression {
                Some(compression) => compression.unpack(input),
                None => input,
            },
            compression,
            decoding: Decoding::default(),
            chunk: vec![0; CHUNK],
            start: String::new(),
            cast: None,
        };
        let mut start = String::new();
        while start.len() < CHUNK
            && cast::may_have_more_header(&start)
            && source.decode(&mut start)? == Rest::ToCome
        {}
        if cast::is_version_1(&start) {
            while start.len() <= cast::LONGEST_VALUE && source.decode(&mut start)? == Rest::ToCome {
            }
            source.cast = Some(Cast::of_version_1(&start, &mut source.start)?);
            return Ok(source);
        }
        source.cast = Cast::starting(&start)?;
        if source.cast.is_none() {
            source.start = start;
        }
        Ok(source)
    }

    /// The terminal that it was written for. What is `known` goes before what it says itself.
    pub fn terminal(&self, known: Terminal) -> Terminal {
        match &self.cast {
            Some(cast) => Terminal {
                size: known.size.or(cast.size),
                origin: Origin::Recording,
            },
            None => known,
        }
    }

    /// Whether text can be added to its file while it is read.
    pub fn may_grow(&self) -> bool {
        self.compression.is_none() && self.cast.is_none()
    }

    /// Adds the next piece to `text`. After the end, another call looks for more.
    pub fn read(&mut self, text: &mut String) -> io::Result<Rest> {
        if !self.start.is_empty() {
            text.push_str(&std::mem::take(&mut self.start));
            return Ok(Rest::ToCome);
        }
        let Some(mut cast) = self.cast.take() else {
            return self.decode(text);
        };
        // What has come is played before more is waited for.
        let length = text.len();
        cast.play(text)?;
        let mut rest = Rest::ToCome;
        if text.len() == length {
            rest = self.decode(&mut cast.unread)?;
        }
        if rest == Rest::Nothing {
            cast.unread.push('\n');
            cast.play(text)?;
        }
        self.cast = Some(cast);
        Ok(rest)
    }

    /// Adds what is left once no more can come.
    pub fn finish(&mut self, text: &mut String) {
        self.decoding.finish(text);
    }

    fn decode(&mut self, text: &mut String) -> io::Result<Rest> {
        let length = match self.input.read(&mut self.chunk) {
            Ok(0) => return Ok(Rest::Nothing),
            Ok(length) => length,
            Err(error) if error.kind() == ErrorKind::Interrupted => 0,
            Err(error) if let Some(compression) = self.compression => {
                let name = compression.name();
                let message = format!("it is compressed with {name}, and damaged ({error})");
                return Err(io::Error::other(message));
            }
            Err(error) => return Err(error),
        };
        self.decoding.push(&self.chunk[..length], text);
        Ok(Rest::ToCome)
    }
}

/// The first bytes, which are enough to tell a compression. A pipe may give them one by one.
fn read_signature(input: &mut impl BufRead) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    while Compression::needs_more_than(&bytes) {
        let more = input.fill_buf()?;
        let length = more.len();
        if length == 0 {
            break;
        }
        bytes.extend(more);
        input.consume(length);
    }
    Ok(bytes)
}

/// The first bytes of a file as text, unless they have to be unpacked or played first.
pub fn start_as_text(start: &[u8]) -> Option<String> {
    let mut text = String::new();
    Decoding::default().push(start, &mut text);
    let is_recording = cast::is_version_1(&text) || !matches!(Cast::starting(&text), Ok(None));
    if is_recording || Compression::of_start(start).is_some() {
        return None;
    }
    Some(text)
}

/// Whether `bytes` hold a real escape sequence, or the overstrike of a manual page.
pub fn is_terminal_output(bytes: &[u8]) -> bool {
    static SIGNS: LazyLock<Option<Regex>> =
        LazyLock::new(|| Regex::new(r"(?-u)\x1b\x00?[\[\]_(k]|\w\x08\w\w\x08\w").ok());
    memchr::memchr2(0x1b, 0x08, bytes).is_some()
        && SIGNS.as_ref().is_some_and(|signs| signs.is_match(bytes))
}
