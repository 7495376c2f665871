//! The text of a pipe, in the pieces in which it arrives.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};

use encoding_rs::{Encoding, UTF_8};

use crate::files::lines::unix_line_ends;
use crate::files::text::{Text, has_only_stray_bytes, starts_as_utf8, with_stray_bytes};
use crate::files::{Error, MAX_TEXT_BYTES};

const CHUNK: usize = 64 << 10;
const CHUNKS_AHEAD: usize = 64;

/// Each piece is all that has arrived since the last, with `\n` line ends.
///
/// Only UTF-8 is passed on as it comes, with its stray bytes read as in a whole file. Another
/// encoding is told by the whole text, so it comes as one last piece.
pub struct Pieces {
    chunks: Receiver<io::Result<Vec<u8>>>,
    name: PathBuf,
    encoding: Option<&'static Encoding>,
    bytes: Vec<u8>,
    evidence: Evidence,
}

/// What the bytes so far say about the encoding.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Evidence {
    /// All that was passed on is ASCII.
    None,
    Utf8,
    Other,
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
            evidence: match encoding {
                None => Evidence::None,
                Some(encoding) if encoding == UTF_8 => Evidence::Utf8,
                Some(_) => Evidence::Other,
            },
        }
    }

    /// Whether the waiting bytes can be passed on as UTF-8.
    fn weigh_evidence(&mut self) -> bool {
        /// A stray byte is taken for one only if the UTF-8 that shows it up comes this soon.
        const LONGEST_DOUBT: usize = 256 << 10;
        if self.evidence == Evidence::Other {
            return false;
        }
        if self.bytes.contains(&0) {
            self.evidence = Evidence::Other;
            return false;
        }
        if self.evidence == Evidence::Utf8 || starts_as_utf8(&self.bytes) {
            return true;
        }
        if has_only_stray_bytes(&self.bytes) {
            self.evidence = Evidence::Utf8;
        } else if self.bytes.len() > LONGEST_DOUBT {
            self.evidence = Evidence::Other;
        }
        self.evidence == Evidence::Utf8
    }

    /// Takes the text that is whole. A character may be cut, and a return may get its line feed.
    fn take_ready(&mut self) -> String {
        if !self.weigh_evidence() {
            return String::new();
        }
        let mut length = 0;
        let mut position = 0;
        for chunk in self.bytes.utf8_chunks() {
            position += chunk.valid().len();
            // Only what follows shows whether invalid bytes are strays, or a character that was cut.
            if !chunk.valid().trim_end_matches('\r').is_empty() {
                length = position - usize::from(chunk.valid().ends_with('\r'));
            }
            position += chunk.invalid().len();
        }
        let text = with_stray_bytes(&self.bytes[..length]);
        if !text.is_ascii() {
            self.evidence = Evidence::Utf8;
        }
        self.bytes.drain(..length);
        unix_line_ends(&text).into_owned()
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
            let text = self.take_ready();
            if !text.is_empty() {
                return Ok(text);
            }
        }
        let rest = std::mem::take(&mut self.bytes);
        if self.evidence == Evidence::Utf8 {
            return Ok(unix_line_ends(&with_stray_bytes(&rest)).into_owned());
        }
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

#[cfg(test)]
mod tests {
    use super::*;

    /// What is passed on after each chunk, and then at the end.
    fn pieces(chunks: &[&[u8]]) -> Vec<String> {
        let mut pieces = Pieces::new(io::empty(), Path::new("-"), None);
        let mut texts = Vec::new();
        for chunk in chunks {
            pieces.bytes.extend(*chunk);
            texts.push(pieces.take_ready());
        }
        texts.push(pieces.read().unwrap());
        texts
    }

    #[test]
    fn a_stray_byte_neither_garbles_nor_holds_up_the_rest_of_utf8() {
        let after_utf8 = pieces(&["café\n".as_bytes(), b"Zo\xeb\n", "déjà\n".as_bytes()]);
        assert_eq!(after_utf8, ["café\n", "Zoë\n", "déjà\n", ""]);
        let before_utf8 = pieces(&[b"a\n", b"Zo\xeb\n", "déjà été\n".as_bytes(), b"b"]);
        assert_eq!(before_utf8, ["a\n", "", "Zoë\ndéjà été\n", "b", ""]);
    }

    #[test]
    fn one_letter_of_utf8_outweighs_one_stray_byte_but_not_a_short_chinese_text() {
        let western = pieces(&[b"a \xff b\n", "café\n".as_bytes(), b"c"]);
        assert_eq!(western, ["", "a ÿ b\ncafé\n", "c", ""]);
        // As UTF-8, these bytes have more valid characters than faults.
        let chinese = encoding_rs::GBK.encode("巴德吉斯省\n").0;
        assert_eq!(pieces(&[&chinese]), ["", "巴德吉斯省\n"]);
    }

    #[test]
    fn however_its_bytes_arrive_a_text_reads_as_it_does_whole() {
        let damaged = [
            "é é é é é\r\n".as_bytes(),
            b"\xe6\x97 \xff\r\n",
            "日本 ü ü ü ü ü ü\r".as_bytes(),
            b"\xe6",
        ];
        let russian =
            encoding_rs::WINDOWS_1251.encode("# A\n\nЭто обычный текст на русском языке.\n");
        for bytes in [damaged.concat(), russian.0.into_owned()] {
            let whole = Text::decode(bytes.clone(), Path::new("-"), None).unwrap();
            for length in 1..9 {
                let chunks = Vec::from_iter(bytes.chunks(length));
                assert_eq!(
                    pieces(&chunks).concat(),
                    whole.clone().into_unix(),
                    "{length}"
                );
            }
        }
    }
}
