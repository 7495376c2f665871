//! Bytes that arrive piece by piece, as text.

use encoding_rs::{Decoder, Encoding, UTF_8};

use crate::files::text::{guess, starts_as_utf8, utf16};

/// With fewer non-ASCII bytes than this, a guessed encoding is still in doubt.
const FEW: usize = 16;

/// Turns bytes into text. The encoding is chosen at the first piece that tells anything about it.
#[derive(Default)]
pub struct Decoding {
    decoder: Option<Decoder>,
    /// How many bytes speak for an encoding that is only guessed.
    evidence: Option<usize>,
}

impl Decoding {
    pub fn push(&mut self, bytes: &[u8], text: &mut String) {
        if self.decoder.is_none() && bytes.is_ascii() && !bytes.contains(&0) {
            return text.push_str(str::from_utf8(bytes).unwrap_or_default());
        }
        let is_in_doubt = self.evidence.is_some_and(|count| count < FEW);
        if self.decoder.is_none() {
            self.choose(bytes);
        } else if is_in_doubt && is_mostly_utf8(bytes) {
            *self = Self::default();
            self.decoder = Some(UTF_8.new_decoder());
        }
        if let Some(count) = &mut self.evidence {
            *count += bytes.iter().filter(|byte| !byte.is_ascii()).count();
        }
        if let Some(decoder) = &mut self.decoder {
            text.reserve(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or(0));
            _ = decoder.decode_to_string(bytes, text, false);
        }
    }

    /// Adds a replacement character if the input has ended in the middle of a character.
    pub fn finish(&mut self, text: &mut String) {
        if let Some(mut decoder) = self.decoder.take() {
            text.reserve(decoder.max_utf8_buffer_length(0).unwrap_or(0));
            _ = decoder.decode_to_string(&[], text, true);
        }
    }

    fn choose(&mut self, start: &[u8]) {
        let marked = Encoding::for_bom(start).map(|(encoding, _)| encoding);
        let encoding = match marked.or_else(|| utf16(start)) {
            Some(encoding) => encoding,
            None if starts_as_utf8(start) || is_mostly_utf8(start) => UTF_8,
            None => {
                self.evidence = Some(0);
                guess(start)
            }
        };
        self.decoder = Some(encoding.new_decoder());
    }
}

/// Whether more of the bytes beyond ASCII are valid UTF-8 than are not.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let mut valid = 0;
    let mut invalid = 0;
    for chunk in bytes.utf8_chunks() {
        valid += chunk
            .valid()
            .bytes()
            .filter(|byte| !byte.is_ascii())
            .count();
        invalid += chunk.invalid().len();
    }
    valid > invalid
}
