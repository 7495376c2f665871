//! The pieces that readings are made of.

/// `a`, `a and b`, or `a, b and c`, with another word in the place of "and" if need be.
pub fn listed(items: &[impl AsRef<str>], conjunction: &str) -> String {
    let items: Vec<_> = items.iter().map(AsRef::as_ref).collect();
    match &items[..] {
        [] => String::new(),
        [one] => (*one).to_owned(),
        [most @ .., last] => format!("{} {conjunction} {last}", most.join(", ")),
    }
}

/// A text as it stands, or its name where it could not be seen.
pub fn quoted(text: &str) -> String {
    match text {
        " " => "a space".to_owned(),
        "\t" => "a tab".to_owned(),
        "\n" => "a line end".to_owned(),
        "\r" => "a carriage return".to_owned(),
        "`" => "a backtick".to_owned(),
        _ => format!("`{text}`"),
    }
}

/// A text in pieces, with each tab and line end named on its own.
pub fn spelt(text: &str) -> Vec<String> {
    const UNSEEN: [char; 3] = ['\t', '\n', '\r'];
    let mut pieces = Vec::new();
    for piece in text.split_inclusive(UNSEEN) {
        let (seen, unseen) = piece.split_at(piece.trim_end_matches(UNSEEN).len());
        pieces.extend(
            [seen, unseen]
                .into_iter()
                .filter(|part| !part.is_empty())
                .map(quoted),
        );
    }
    pieces
}

/// `text` with a capital and a full stop.
pub fn sentence(text: &str) -> String {
    let (first, rest) = text.split_at(text.ceil_char_boundary(1));
    format!("{}{rest}.", first.to_uppercase())
}

/// `1st`, `2nd`, `11th`.
pub fn ordinal(number: u64) -> String {
    let ending = match (number % 10, number % 100) {
        (_, 11..=13) => "th",
        (1, _) => "st",
        (2, _) => "nd",
        (3, _) => "rd",
        _ => "th",
    };
    format!("{number}{ending}")
}

/// The number that `text` is, if it is digits alone.
pub fn number(text: &str) -> Option<u64> {
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        text.parse::<u32>().ok().map(u64::from)
    } else {
        None
    }
}

/// Takes the digits that `text` starts with.
pub fn take_number(text: &mut &str) -> Option<u64> {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
    let value = number(&text[..text.len() - rest.len()])?;
    *text = rest;
    Some(value)
}

/// Takes `prefix`, if `text` starts with it.
pub fn take(text: &mut &str, prefix: &str) -> bool {
    let Some(rest) = text.strip_prefix(prefix) else {
        return false;
    };
    *text = rest;
    true
}

pub fn take_char(text: &mut &str) -> Option<char> {
    let first = text.chars().next()?;
    *text = &text[first.len_utf8()..];
    Some(first)
}
