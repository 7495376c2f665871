//! Line ends: `\n`, `\r\n` and `\r`, mixed in any way.

use std::borrow::Cow;

/// Each line of `text`, and its end: `\n`, `\r\n`, `\r`, or nothing for an unfinished last line.
pub fn lines(mut text: &str) -> impl Iterator<Item = (&str, &str)> {
    std::iter::from_fn(move || {
        if text.is_empty() {
            return None;
        }
        let length = memchr::memchr2(b'\n', b'\r', text.as_bytes()).unwrap_or(text.len());
        let (line, rest) = text.split_at(length);
        let (end, after) = rest.split_at(if rest.starts_with("\r\n") {
            2
        } else {
            rest.len().min(1)
        });
        text = after;
        Some((line, end))
    })
}

/// `text` with every line end as `\n`.
pub fn unix_line_ends(text: &str) -> Cow<'_, str> {
    let has_returns = memchr::memchr(b'\r', text.as_bytes()).is_some();
    if has_returns {
        without_returns(text.to_owned()).into()
    } else {
        text.into()
    }
}

/// [`unix_line_ends`] in place, because allocating a second copy of a long text is slow.
pub fn without_returns(text: String) -> String {
    let Some(first) = memchr::memchr(b'\r', text.as_bytes()) else {
        return text;
    };
    let mut bytes = text.into_bytes();
    let mut read = first;
    let mut written = first;
    while read < bytes.len() {
        match bytes.get(read + 1) {
            Some(b'\n') => read += 1,
            _ => bytes[read] = b'\n',
        }
        let end = memchr::memchr(b'\r', &bytes[read..]).map_or(bytes.len(), |at| read + at);
        bytes.copy_within(read..end, written);
        written += end - read;
        read = end;
    }
    bytes.truncate(written);
    String::from_utf8(bytes).expect("only ASCII bytes were changed")
}
