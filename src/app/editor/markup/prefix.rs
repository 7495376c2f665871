//! What stands before the text of a line: indentation, and the marks of quotes and list items.

use std::ops::Range;

/// The start of one line.
pub struct Prefix {
    /// The outermost first.
    pub marks: Vec<Mark>,
    /// The byte at which the line's own text starts.
    pub length: usize,
}

/// A `>` or the marker of a list item.
pub struct Mark {
    pub kind: Kind,
    /// Its bytes in the line, with the space after it.
    pub span: Range<usize>,
}

/// What a [`Mark`] starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Quote,
    Bullet,
    Number(u32),
}

impl Prefix {
    pub fn of(line: &str) -> Self {
        let mut marks = Vec::new();
        let mut length = 0;
        loop {
            let rest = line[length..].trim_start_matches([' ', '\t']);
            length = line.len() - rest.len();
            let Some((kind, width)) = mark_at_start(rest) else {
                return Self { marks, length };
            };
            let span = length..length + width;
            length = span.end;
            marks.push(Mark { kind, span });
        }
    }

    pub fn quote_depth(&self) -> usize {
        let quotes = self.marks.iter().filter(|mark| mark.kind == Kind::Quote);
        quotes.count()
    }

    /// The marker of the outermost list item that starts in the line.
    pub fn item(&self) -> Option<&Mark> {
        self.marks.iter().find(|mark| mark.kind != Kind::Quote)
    }
}

impl Mark {
    /// The bytes of an item's number in `line`.
    pub fn digits(&self, line: &str) -> Range<usize> {
        let digits = line[self.span.clone()].bytes();
        self.span.start..self.span.start + digits.take_while(u8::is_ascii_digit).count()
    }
}

/// The mark that `text` starts with, and its width.
fn mark_at_start(text: &str) -> Option<(Kind, usize)> {
    const MOST_DIGITS: usize = 9;
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    if (1..=MOST_DIGITS).contains(&digits)
        && let [b'.' | b')', b' ' | b'\t', ..] = text.as_bytes()[digits..]
    {
        let number = text[..digits].parse().ok()?;
        return Some((Kind::Number(number), digits + 2));
    }
    match text.as_bytes() {
        [b'>', b' ', ..] => Some((Kind::Quote, 2)),
        [b'>', ..] => Some((Kind::Quote, 1)),
        [b'-' | b'*' | b'+', b' ' | b'\t', ..] => Some((Kind::Bullet, 2)),
        _ => None,
    }
}
