//! Splitting a line into words as a POSIX shell would, with the place of each word in the line.
//!
//! Nothing is expanded or run: what a shell would replace stays as typed, and is marked.

use std::ops::Range;

/// A line, split into words.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Split {
    /// The words, with an unfinished last one as far as it goes.
    pub words: Vec<Word>,
    /// What a shell would still be waiting for.
    pub unfinished: Option<Unfinished>,
}

/// One word of a line.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Word {
    /// The word as a program receives it, without its quoting.
    pub text: String,
    /// Its bytes in the line, quotes included.
    pub span: Range<usize>,
    /// The parts that a shell would not pass on as they are.
    pub expansions: Vec<Expansion>,
}

/// A part of a line that a shell would act on.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Expansion {
    /// What the shell would do.
    pub kind: ExpansionKind,
    /// Its bytes in the line.
    pub span: Range<usize>,
}

/// The kinds of [`Expansion`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExpansionKind {
    /// `$NAME` or `${NAME}`.
    Variable,
    /// `$(command)`, `` `command` `` or `$((sum))`.
    Command,
    /// `*`, `?` or `[abc]`.
    Glob,
    /// `{a,b}` or `{1..3}`.
    Braces,
    /// A leading `~`.
    Home,
    /// One of `| & ; < > ( )`, which never reaches the program.
    Operator,
}

/// Something that was opened and not closed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unfinished {
    /// The byte at which it opens.
    pub start: usize,
    /// The character that would close it. A trailing backslash takes any.
    pub closer: Option<char>,
}

/// Splits `line`. Besides POSIX quoting, it reads `$'…'` and drops a `#` comment.
///
/// ```
/// let split = aequo::args::split(r#"a\ b "" 'it is"#);
/// let words: Vec<_> = split.words.iter().map(|word| word.text.as_str()).collect();
/// assert_eq!(words, ["a b", "", "it is"]);
/// assert_eq!(split.unfinished.and_then(|open| open.closer), Some('\''));
/// ```
pub fn split(line: &str) -> Split {
    let mut scanner = Scanner {
        line,
        at: 0,
        word: Word::default(),
        unfinished: None,
    };
    let mut words = Vec::new();
    loop {
        scanner.skip_blanks();
        if scanner.rest().is_empty() {
            return Split {
                words,
                unfinished: scanner.unfinished,
            };
        }
        words.push(scanner.word());
    }
}

const BLANKS: [char; 3] = [' ', '\t', '\n'];

/// The state of the splitting of one line.
struct Scanner<'a> {
    line: &'a str,
    at: usize,
    word: Word,
    unfinished: Option<Unfinished>,
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.line[self.at..]
    }

    fn next(&mut self) -> Option<char> {
        let c = self.rest().chars().next()?;
        self.at += c.len_utf8();
        Some(c)
    }

    fn skip_while(&mut self, skips: impl Fn(char) -> bool) {
        self.at = self.line.len() - self.rest().trim_start_matches(skips).len();
    }

    fn skip_blanks(&mut self) {
        loop {
            self.skip_while(|c| BLANKS.contains(&c));
            if self.rest().starts_with('#') {
                self.skip_while(|c| c != '\n');
            } else if self.rest().starts_with("\\\n") {
                self.at += 2;
            } else {
                return;
            }
        }
    }

    /// The next character of something that opened at `start`, which the line's end leaves open.
    fn inside(&mut self, start: usize, closer: Option<char>) -> Option<char> {
        let next = self.next();
        if next.is_none() {
            self.unfinished.get_or_insert(Unfinished { start, closer });
        }
        next
    }

    fn mark(&mut self, kind: ExpansionKind, start: usize) {
        self.word.expansions.push(Expansion {
            kind,
            span: start..self.at,
        });
    }

    fn word(&mut self) -> Word {
        let first = self.at;
        let (mut bracket, mut brace) = (None, None);
        while !self.rest().starts_with(BLANKS) {
            let start = self.at;
            let Some(c) = self.next() else { break };
            match c {
                '\\' => {
                    let escaped = self.inside(start, None);
                    self.word.text.extend(escaped.filter(|&c| c != '\n'));
                }
                '\'' => self.single_quoted(start),
                '"' => self.double_quoted(start),
                '$' if self.rest().starts_with('\'') => self.c_quoted(start),
                '$' | '`' => self.substitution(c, start),
                _ => self.word.text.push(c),
            }
            match c {
                '*' | '?' => self.mark(ExpansionKind::Glob, start),
                '~' if start == first => self.mark(ExpansionKind::Home, start),
                '|' | '&' | ';' | '<' | '>' | '(' | ')' => {
                    self.mark(ExpansionKind::Operator, start);
                }
                '[' => bracket = bracket.or(Some(start)),
                '{' => brace = Some(start),
                ']' if let Some(open) = bracket.take() => self.mark(ExpansionKind::Glob, open),
                '}' if let Some(open) = brace.take() => {
                    let inner = &self.line[open..start];
                    if inner.contains(',') || inner.contains("..") {
                        self.mark(ExpansionKind::Braces, open);
                    }
                }
                _ => {}
            }
        }
        Word {
            span: first..self.at,
            ..std::mem::take(&mut self.word)
        }
    }

    fn single_quoted(&mut self, start: usize) {
        while let Some(c) = self.inside(start, Some('\'')).filter(|&c| c != '\'') {
            self.word.text.push(c);
        }
    }

    fn double_quoted(&mut self, start: usize) {
        while let Some(c) = self.inside(start, Some('"')).filter(|&c| c != '"') {
            match c {
                '\\' if self.rest().starts_with(['$', '`', '"', '\\', '\n']) => {
                    let escaped = self.next();
                    self.word.text.extend(escaped.filter(|&c| c != '\n'));
                }
                '$' | '`' => self.substitution(c, self.at - 1),
                _ => self.word.text.push(c),
            }
        }
    }

    /// `$'…'`, whose numeric escapes are bytes, and may add up to one character.
    fn c_quoted(&mut self, start: usize) {
        self.at += 1;
        let mut bytes = Vec::new();
        let push = |bytes: &mut Vec<u8>, c: char| bytes.extend(c.encode_utf8(&mut [0; 4]).bytes());
        while let Some(c) = self.inside(start, Some('\'')).filter(|&c| c != '\'') {
            if c != '\\' {
                push(&mut bytes, c);
            } else if let Some(byte) = self.number("", 8, 3).or_else(|| self.number("x", 16, 2)) {
                bytes.push(byte as u8);
            } else if let Some(code) = self.number("u", 16, 4).or_else(|| self.number("U", 16, 8)) {
                push(
                    &mut bytes,
                    char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER),
                );
            } else if let Some(place) = self
                .rest()
                .get(..1)
                .and_then(|c| r#"abeEfnrtv\'"?"#.find(c))
            {
                bytes.push(b"\x07\x08\x1b\x1b\x0c\n\r\t\x0b\\'\"?"[place]);
                self.at += 1;
            } else {
                bytes.push(b'\\');
            }
        }
        self.word.text.push_str(&String::from_utf8_lossy(&bytes));
    }

    /// Takes `prefix` and up to `most` digits, if they come next.
    fn number(&mut self, prefix: &str, radix: u32, most: usize) -> Option<u32> {
        let digits = self.rest().strip_prefix(prefix)?;
        let count = digits
            .chars()
            .take(most)
            .take_while(|c| c.is_digit(radix))
            .count();
        let number = u32::from_str_radix(&digits[..count], radix).ok()?;
        self.at += prefix.len() + count;
        Some(number)
    }

    /// What starts with the `$` or backquote at `start`. It stays in the word as it was typed.
    fn substitution(&mut self, opener: char, start: usize) {
        let is_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let kind = match (opener, self.rest().chars().next()) {
            ('`', _) => {
                self.skip_nested(start, '`');
                Some(ExpansionKind::Command)
            }
            (_, Some(open @ ('(' | '{'))) => {
                self.at += 1;
                self.skip_nested(start, if open == '(' { ')' } else { '}' });
                Some(if open == '(' {
                    ExpansionKind::Command
                } else {
                    ExpansionKind::Variable
                })
            }
            (_, Some(c)) if c.is_ascii_digit() || "@*#?-$!".contains(c) => {
                self.at += 1;
                Some(ExpansionKind::Variable)
            }
            (_, Some(c)) if is_name(c) => {
                self.skip_while(is_name);
                Some(ExpansionKind::Variable)
            }
            _ => None,
        };
        self.word.text.push_str(&self.line[start..self.at]);
        if let Some(kind) = kind {
            self.mark(kind, start);
        }
    }

    /// Moves past `closer`, and past all that opens and closes before it.
    fn skip_nested(&mut self, start: usize, closer: char) {
        let mut closers = vec![closer];
        while let Some(&closer) = closers.last() {
            let Some(c) = self.inside(start, Some(closer)) else {
                return;
            };
            match (closer, c) {
                _ if c == closer => _ = closers.pop(),
                ('\'', _) => {}
                (_, '\\') => _ = self.next(),
                (')' | '}', '\'' | '"') => closers.push(c),
                (')', '(') => closers.push(')'),
                ('}', '{') => closers.push('}'),
                _ => {}
            }
        }
    }
}
