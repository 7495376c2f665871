//! The text of a pipe, in the pieces in which it arrives.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};

use encoding_rs::{Encoding, UTF_8};

use crate::files::lines::unix_line_ends;
use crate::files::text::Text;
use crate::files::{Error, MAX_TEXT_BYTES};

const CHUNK: usize = 64 << 10;
const CHUNKS_AHEAD: usize = 64;

/// Each piece is all that has arrived since the last, with `\n` line ends.
///
/// Only UTF-8 is passed on as it comes. Another encoding is told by the whole text, so from the
/// first byte that is no UTF-8 on, all is one last piece.
pub struct Pieces {
    chunks: Receiver<io::Result<Vec<u8>>>,
    name: PathBuf,
    encoding: Option<&'static Encoding>,
    bytes: Vec<u8>,
    is_utf8: bool,
}

impl Pieces {
    /// `name` is what errors call the input.
    pub fn new(
        mut input: impl Read + Send + 'static,
        name: &Path,
        encoding: Option<&'static Encoding>,
    ) -> Self {
        let (sender, chunks) = mpsc::sync_channel(CHUNKS_AHEAD);
        std::thread::spawn(move || {
            let mut buffer = vec![0; CHUNK];
            loop {
                let chunk = match input.read(&mut buffer) {
                    Ok(0) => return,
                    Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                    read => read.map(|length| buffer[..length].to_vec()),
                };
                let has_failed = chunk.is_err();
                if sender.send(chunk).is_err() || has_failed {
                    return;
                }
            }
        });
        Self {
            chunks,
            name: name.to_owned(),
            encoding,
            bytes: Vec::new(),
            is_utf8: encoding.is_none_or(|encoding| encoding == UTF_8),
        }
    }

    /// Takes the text that is whole. A character may be cut, and a return may get its line feed.
    fn take_utf8(&mut self) -> String {
        let length = match str::from_utf8(&self.bytes) {
            _ if self.bytes.contains(&0) => None,
            Ok(text) => Some(text.len()),
            Err(error) => error.error_len().is_none().then_some(error.valid_up_to()),
        };
        let Some(length) = length else {
            self.is_utf8 = false;
            return String::new();
        };
        let length = length - usize::from(self.bytes[..length].ends_with(b"\r"));
        let text = unix_line_ends(&String::from_utf8_lossy(&self.bytes[..length])).into_owned();
        self.bytes.drain(..length);
        text
    }

    fn read(&mut self) -> Result<String, Error> {
        while let Ok(first) = self.chunks.recv() {
            let waiting = self.chunks.try_iter().take(CHUNKS_AHEAD);
            for chunk in std::iter::once(first).chain(waiting) {
                self.bytes
                    .extend(chunk.map_err(|error| Error::Read(self.name.clone(), error))?);
            }
            if self.bytes.len() > MAX_TEXT_BYTES {
                return Err(Error::TooLarge(self.name.clone()));
            }
            let text = if self.is_utf8 {
                self.take_utf8()
            } else {
                String::new()
            };
            if !text.is_empty() {
                return Ok(text);
            }
        }
        let rest = std::mem::take(&mut self.bytes);
        Ok(Text::decode(rest, &self.name, self.encoding)?.into_unix())
    }
}

impl Iterator for Pieces {
    type Item = Result<String, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        match self.read() {
            Ok(text) if text.is_empty() => None,
            read => Some(read),
        }
    }
}
