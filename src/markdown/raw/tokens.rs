//! A piece of HTML as tags and text, in one pass and whatever its errors.

use std::borrow::Cow;

use pulldown_cmark::{Event, Parser};

/// A tag, or the text between two tags.
#[derive(Debug, PartialEq, Eq)]
pub enum Token<'a> {
    /// Text with its entities still encoded.
    Text(&'a str),
    /// A start tag: its name in lower case, and the source of its attributes.
    Open(Cow<'a, str>, &'a str),
    Close(Cow<'a, str>),
}

/// The tokens of `html`, without comments, declarations and the content of scripts and styles.
pub fn tokens(mut html: &str) -> impl Iterator<Item = Token<'_>> {
    std::iter::from_fn(move || {
        loop {
            let text_length = match html.as_bytes() {
                [] => return None,
                [b'<', b'!' | b'?', ..] => {
                    let end = if html.starts_with("<!--") { "-->" } else { ">" };
                    html = html[2..].split_once(end).map_or("", |(_, rest)| rest);
                    continue;
                }
                [b'<', b'/', first, ..] | [b'<', first, ..] if first.is_ascii_alphabetic() => {
                    match tag(html) {
                        Some((token, rest)) => {
                            html = rest;
                            return Some(token);
                        }
                        // A tag that never ends: looking again from the next `<` would be quadratic.
                        None => html.len(),
                    }
                }
                [_, rest @ ..] => memchr::memchr(b'<', rest).map_or(html.len(), |at| at + 1),
            };
            let (text, rest) = html.split_at(text_length);
            html = rest;
            return Some(Token::Text(text));
        }
    })
}

fn tag(html: &str) -> Option<(Token<'_>, &str)> {
    let closes = html.starts_with("</");
    let html = &html[1 + usize::from(closes)..];
    let (name, rest) =
        html.split_at(html.find(|c: char| c.is_ascii_whitespace() || c == '/' || c == '>')?);
    let mut attributes = Attributes(rest);
    while attributes.next().is_some() {}
    let (source, rest) = (
        &rest[..rest.len() - attributes.0.len()],
        attributes.0.strip_prefix('>')?,
    );
    let has_capitals = name.bytes().any(|byte| byte.is_ascii_uppercase());
    let name: Cow<str> = if has_capitals {
        name.to_ascii_lowercase().into()
    } else {
        name.into()
    };
    if closes {
        return Some((Token::Close(name), rest));
    }
    let mut rest = rest;
    if name == "script" || name == "style" {
        rest = rest
            .match_indices("</")
            .find(|(at, _)| starts_with_name(&rest[at + 2..], &name))
            .map_or("", |(at, _)| &rest[at..]);
    }
    Some((Token::Open(name, source), rest))
}

/// Whether `text` starts with the tag name `name`, in any case.
pub fn starts_with_name(text: &str, name: &str) -> bool {
    text.get(..name.len())
        .is_some_and(|start| start.eq_ignore_ascii_case(name))
}

/// The offset in `html` of the `<` of a [`Token::Open`], whose `attributes` are a slice of `html`.
pub fn start_of_tag(html: &str, name: &str, attributes: &str) -> usize {
    offset_in(html, attributes) - name.len() - 1
}

/// The byte of `whole` at which its slice `part` starts.
pub fn offset_in(whole: &str, part: &str) -> usize {
    part.as_ptr().addr() - whole.as_ptr().addr()
}

/// Splits `text` before its first white space, or before the first of `ends`.
fn split_word<'a>(text: &'a str, ends: &[u8]) -> (&'a str, &'a str) {
    let end = text
        .bytes()
        .position(|byte| byte.is_ascii_whitespace() || ends.contains(&byte));
    text.split_at(end.unwrap_or(text.len()))
}

/// The names and the still encoded values of a tag's attributes. It stops before the `>`.
pub struct Attributes<'a>(pub &'a str);

impl<'a> Iterator for Attributes<'a> {
    type Item = (&'a str, &'a str);

    fn next(&mut self) -> Option<Self::Item> {
        self.0 = self
            .0
            .trim_start_matches(|c: char| c.is_ascii_whitespace() || c == '/');
        if self.0.is_empty() || self.0.starts_with('>') {
            return None;
        }
        let (name, rest) = split_word(self.0, b"=/>");
        let (value, after) = match rest
            .trim_ascii_start()
            .strip_prefix('=')
            .map(str::trim_ascii_start)
        {
            None => ("", rest),
            Some(rest) => match rest.chars().next() {
                Some(quote @ ('"' | '\'')) => rest[1..].split_once(quote).unwrap_or_default(),
                _ => split_word(rest, b">"),
            },
        };
        self.0 = after;
        Some((name, value))
    }
}

/// `text` with its character references decoded.
pub fn decode_entities(text: &str) -> Cow<'_, str> {
    const LONGEST: usize = 33;
    if !text.contains('&') {
        return text.into();
    }
    let mut pieces = text.split('&');
    let mut decoded = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let length = piece
            .bytes()
            .take(LONGEST)
            .position(|b| !b.is_ascii_alphanumeric() && b != b'#');
        match length.filter(|&length| piece[length..].starts_with(';')) {
            Some(length) => {
                // The Markdown parser has the table of names.
                for event in Parser::new(&format!("&{}", &piece[..=length])) {
                    if let Event::Text(text) = event {
                        decoded.push_str(&text);
                    }
                }
                decoded.push_str(&piece[length + 1..]);
            }
            None => decoded.extend(["&", piece]),
        }
    }
    decoded.into()
}
