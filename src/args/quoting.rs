//! The one scanner of a shell's quotes and backslashes.
//!
//! It tells which characters of a word are protected. What an unprotected character or a
//! substitution means is left to its caller: [`split`](super::split()), or the program's full grammar.

/// The next piece of a word.
pub(crate) enum Piece {
    /// A character that is not quoted. The scanner stays before it, since it may end the word.
    Bare(char),
    /// A `$` or a backquote that the shell acts on. The scanner stays before it too.
    Substitution(char),
    /// A character in quotes or after a backslash.
    Quoted(char),
    /// A whole `$'…'`, with its escapes replaced.
    Decoded(String),
    /// A quote, or a backslash with its line end. The word gets nothing from it.
    Mark,
}

/// A quote or a backslash that the text's end has left open.
#[derive(Clone, Copy)]
pub(crate) struct Open {
    pub start: usize,
    /// The quote that would close it. `None` for a backslash.
    pub closer: Option<char>,
}

/// Which quote is open at the scanner's place in a word.
#[derive(Default)]
pub(crate) struct Quoting {
    /// Whether `\'` and `\\` are escapes inside single quotes, as they are in fish.
    pub escapes_in_single_quotes: bool,
    pub open: Option<Open>,
}

impl Quoting {
    /// Reads the piece at the byte `at` of `text`, and moves `at` past it.
    pub fn next(&mut self, text: &str, at: &mut usize) -> Option<Piece> {
        let rest = &text[*at..];
        let mut characters = rest.chars();
        let first = characters.next()?;
        let second = characters.next();
        let quote = self.open.and_then(|open| open.closer);
        let (length, piece) = match (quote, first, second) {
            (Some(quote), ..) if first == quote => {
                self.open = None;
                (1, Piece::Mark)
            }
            (_, '\\', Some(escaped)) if self.is_escape(quote, escaped) => match escaped {
                '\n' => (2, Piece::Mark),
                _ => (1 + escaped.len_utf8(), Piece::Quoted(escaped)),
            },
            (None, '\\', None) => (1, self.opened(*at, None)),
            (None, '\'' | '"', _) => (1, self.opened(*at, Some(first))),
            (None, '$', Some('"')) => (2, self.opened(*at, Some('"'))),
            (None, '$', Some('\'')) => {
                let (length, decoded) = decode(&rest[2..]);
                if length.is_none() {
                    self.opened(*at, Some('\''));
                }
                let length = length.map_or(rest.len(), |length| 2 + length);
                (length, Piece::Decoded(decoded))
            }
            (None | Some('"'), '$' | '`', _) => (0, Piece::Substitution(first)),
            (None, ..) => (0, Piece::Bare(first)),
            (Some(_), ..) => (first.len_utf8(), Piece::Quoted(first)),
        };
        *at += length;
        Some(piece)
    }

    fn opened(&mut self, start: usize, closer: Option<char>) -> Piece {
        self.open = Some(Open { start, closer });
        Piece::Mark
    }

    fn is_escape(&self, quote: Option<char>, escaped: char) -> bool {
        match quote {
            None => true,
            Some('"') => "$`\"\\\n".contains(escaped),
            Some(_) => self.escapes_in_single_quotes && "'\\".contains(escaped),
        }
    }
}

/// The place of the first backquote in `text` that no backslash protects.
pub(crate) fn closing_backquote(text: &str) -> Option<usize> {
    let mut bytes = text.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'`' => return Some(at),
            _ => {}
        }
    }
    None
}

/// Reads what follows `$'`. Returns its length with the closing quote, if it has one, and its text.
/// The numeric escapes are bytes, and several may add up to one character.
fn decode(text: &str) -> (Option<usize>, String) {
    let mut bytes = Vec::new();
    let mut rest = text;
    let mut length = None;
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        match c {
            '\'' => {
                length = Some(text.len() - rest.len());
                break;
            }
            '\\' => decode_escape(&mut rest, &mut bytes),
            _ => bytes.extend(c.encode_utf8(&mut [0; 4]).bytes()),
        }
    }
    (length, String::from_utf8_lossy(&bytes).into_owned())
}

/// Takes what follows a backslash from `rest`.
fn decode_escape(rest: &mut &str, bytes: &mut Vec<u8>) {
    const LETTERS: &str = r#"abeEfnrtv\'"?"#;
    const MEANINGS: &[u8] = b"\x07\x08\x1b\x1b\x0c\n\r\t\x0b\\'\"?";
    if let Some(byte) = number(rest, "", 8, 3).or_else(|| number(rest, "x", 16, 2)) {
        bytes.push(byte as u8);
    } else if let Some(code) = number(rest, "u", 16, 4).or_else(|| number(rest, "U", 16, 8)) {
        let c = char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
        bytes.extend(c.encode_utf8(&mut [0; 4]).bytes());
    } else if let Some(place) = rest.get(..1).and_then(|letter| LETTERS.find(letter)) {
        bytes.push(MEANINGS[place]);
        *rest = &rest[1..];
    } else {
        bytes.push(b'\\');
    }
}

/// Takes `prefix` and up to `most` digits from `rest`, if they come next.
fn number(rest: &mut &str, prefix: &str, radix: u32, most: usize) -> Option<u32> {
    let digits = rest.strip_prefix(prefix)?;
    let leading = digits.chars().take(most).take_while(|c| c.is_digit(radix));
    let count = leading.count();
    let number = u32::from_str_radix(&digits[..count], radix).ok()?;
    *rest = &digits[count..];
    Some(number)
}
