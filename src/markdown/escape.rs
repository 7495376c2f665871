//! Text as HTML. Nearly every byte of a document passes through here.

/// Which quotes are written as entities.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quotes {
    Double,
    Both,
}

/// Appends `text` so that it stays text, between tags and in a double-quoted attribute.
pub fn escape(out: &mut String, text: &str, quotes: Quotes) {
    // `<` and `>` differ in one bit.
    let apostrophe = if quotes == Quotes::Both { b'\'' } else { b'"' };
    let is_special =
        |byte| (byte | 2 == b'>') | (byte == b'&') | (byte == b'"') | (byte == apostrophe);
    let mut rest = text;
    while let Some(at) = position(rest.as_bytes(), is_special) {
        out.push_str(&rest[..at]);
        out.push_str(match rest.as_bytes()[at] {
            b'&' => "&amp;",
            b'<' => "&lt;",
            b'>' => "&gt;",
            b'"' => "&quot;",
            _ => "&#39;",
        });
        rest = &rest[at + 1..];
    }
    out.push_str(rest);
}

/// `bytes.iter().position(test)`, sixteen bytes at a time. The compiler makes vector instructions
/// of `test` if that has no branches, so write it with `|` and `&`.
#[inline]
pub fn position(bytes: &[u8], test: impl Fn(u8) -> bool) -> Option<usize> {
    let in_chunk = |start: usize, chunk: &[u8; 16]| {
        let hits = u128::from_le_bytes(chunk.map(|byte| if test(byte) { 0xff } else { 0 }));
        (hits != 0).then(|| start + hits.trailing_zeros() as usize / 8)
    };
    let Some(last) = bytes.last_chunk() else {
        return short_position(bytes, test);
    };
    let mut chunks = bytes.as_chunks().0.iter().enumerate();
    chunks
        .find_map(|(index, chunk)| in_chunk(16 * index, chunk))
        .or_else(|| in_chunk(bytes.len() - 16, last))
}

/// Like `position`, for fewer than sixteen bytes. Most hold no hit, which a test of both halves shows.
#[inline]
fn short_position(bytes: &[u8], test: impl Fn(u8) -> bool) -> Option<usize> {
    let hits = |half: &[u8; 8]| u64::from_le_bytes(half.map(|byte| u8::from(test(byte))));
    if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk())
        && hits(first) | hits(last) == 0
    {
        return None;
    }
    bytes.iter().position(|&byte| test(byte))
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_first_hit_is_found_at_any_place_in_any_length() {
        for (length, place) in
            (0..50).flat_map(|length| (0..=length).map(move |place| (length, place)))
        {
            let bytes: Vec<_> = (0..length).map(|at| u8::from(at >= place)).collect();
            assert_eq!(
                super::position(&bytes, |byte| byte == 1),
                (place < length).then_some(place)
            );
            let alone: Vec<_> = (0..length).map(|at| u8::from(at == place)).collect();
            assert_eq!(
                super::position(&alone, |byte| byte == 1),
                (place < length).then_some(place)
            );
        }
    }
}
