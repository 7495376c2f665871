//! Text as HTML. Nearly every byte of a document passes through here.

/// Appends `text` so that it stays text, between tags and in a double-quoted attribute.
pub fn escape(out: &mut String, text: &str, apostrophes_too: bool) {
    let mut rest = text;
    while let Some(at) = first_in(&SPECIAL, rest.as_bytes()) {
        out.push_str(&rest[..at]);
        out.push_str(match rest.as_bytes()[at] {
            b'&' => "&amp;",
            b'<' => "&lt;",
            b'>' => "&gt;",
            b'"' => "&quot;",
            _ if apostrophes_too => "&#39;",
            _ => "'",
        });
        rest = &rest[at + 1..];
    }
    out.push_str(rest);
}

const SPECIAL: [bool; 256] = byte_set(b"&<>\"'");

/// A table that is true at each of `bytes`. Looking a byte up beats comparing it five times.
const fn byte_set(mut bytes: &[u8]) -> [bool; 256] {
    let mut table = [false; 256];
    while let [first, rest @ ..] = bytes {
        table[*first as usize] = true;
        bytes = rest;
    }
    table
}

/// The place of the first byte that is in `set`. Whole words are passed over with one branch each.
#[inline]
fn first_in(set: &[bool; 256], bytes: &[u8]) -> Option<usize> {
    let is_in = |byte: &u8| set[usize::from(*byte)];
    let has_none = |word: &&[u8; 8]| !word.iter().fold(false, |any, byte| any | is_in(byte));
    let passed = 8 * bytes.as_chunks().0.iter().take_while(has_none).count();
    bytes[passed..].iter().position(is_in).map(|at| passed + at)
}
