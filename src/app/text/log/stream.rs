//! The tokens of a log of any length.

use std::io;

use super::source::Source;
use super::tokens::{Rest, Spelling, Token, Tokenizer};

/// Why the reading stopped early.
pub enum Stopped<E> {
    Read(io::Error),
    By(E),
}

/// Calls `visit` with each token and its offset in the text as UTF-8. If the source breaks off, what
/// came before is still visited.
pub fn read_tokens<E>(
    mut source: Source,
    spelling: Spelling,
    mut visit: impl FnMut(usize, &Token) -> Result<(), E>,
) -> Result<(), Stopped<E>> {
    let mut tokenizer = Tokenizer::new(spelling);
    let mut pending = String::new();
    let mut offset = 0;
    // A long token is looked at again only when the text has doubled, which keeps the time linear.
    let mut awaited = 0;
    loop {
        let result = source.read(&mut pending);
        let rest = *result.as_ref().unwrap_or(&Rest::Nothing);
        if rest == Rest::Nothing {
            source.finish(&mut pending);
        } else if pending.len() < awaited {
            continue;
        }
        let mut used = 0;
        while let Some(token) = tokenizer.next(&pending[used..], rest) {
            visit(offset + used, &token).map_err(Stopped::By)?;
            used += token.written.len();
        }
        if result.map_err(Stopped::Read)? == Rest::Nothing {
            return Ok(());
        }
        pending.drain(..used);
        offset += used;
        awaited = 2 * pending.len();
    }
}
