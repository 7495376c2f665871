//! The tokens of a file or a pipe of any length, in any encoding.

use std::io::{self, ErrorKind, Read};

use encoding_rs::{Decoder, Encoding, UTF_8};

use super::tokens::{Rest, Spelling, Token, Tokenizer};
use crate::files::text::{guess, starts_as_utf8, utf16};

const CHUNK: usize = 64 << 10;

/// Why the reading stopped early.
pub enum Stopped<E> {
    Read(io::Error),
    By(E),
}

/// Turns bytes into text. The encoding is chosen at the first chunk that tells anything about it.
#[derive(Default)]
struct Decoding(Option<Decoder>);

impl Decoding {
    fn push(&mut self, bytes: &[u8], rest: Rest, text: &mut String) {
        let tells_nothing = self.0.is_none() && bytes.is_ascii() && !bytes.contains(&0);
        if tells_nothing {
            return text.push_str(str::from_utf8(bytes).unwrap_or_default());
        }
        let decoder = self
            .0
            .get_or_insert_with(|| encoding_of_start(bytes).new_decoder());
        text.reserve(
            decoder
                .max_utf8_buffer_length(bytes.len())
                .unwrap_or_default(),
        );
        _ = decoder.decode_to_string(bytes, text, rest == Rest::Nothing);
    }
}

/// Calls `visit` with each token and its offset in the text as UTF-8.
pub fn read_tokens<E>(
    mut input: impl Read,
    spelling: Spelling,
    mut visit: impl FnMut(usize, &Token) -> Result<(), E>,
) -> Result<(), Stopped<E>> {
    let mut tokenizer = Tokenizer::new(spelling);
    let mut decoding = Decoding::default();
    let mut chunk = vec![0; CHUNK];
    let mut pending = String::new();
    let mut offset = 0;
    // A long token is looked at again only when the text has doubled, which keeps the time linear.
    let mut awaited = 0;
    loop {
        let length = match input.read(&mut chunk) {
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            result => result.map_err(Stopped::Read)?,
        };
        let rest = if length == 0 {
            Rest::Nothing
        } else {
            Rest::ToCome
        };
        decoding.push(&chunk[..length], rest, &mut pending);
        if pending.len() < awaited && rest == Rest::ToCome {
            continue;
        }
        let mut used = 0;
        while let Some(token) = tokenizer.next(&pending[used..], rest) {
            visit(offset + used, &token).map_err(Stopped::By)?;
            used += token.written.len();
        }
        if rest == Rest::Nothing {
            return Ok(());
        }
        pending.drain(..used);
        offset += used;
        awaited = 2 * pending.len();
    }
}

/// The encoding of a stream that starts with `bytes`, which may end inside a character.
fn encoding_of_start(bytes: &[u8]) -> &'static Encoding {
    let is_utf8 = starts_as_utf8(bytes);
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    marked
        .or_else(|| utf16(bytes))
        .unwrap_or_else(|| if is_utf8 { UTF_8 } else { guess(bytes) })
}
