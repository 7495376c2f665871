//! Splitting a line into words as a POSIX shell would, with the place of each word in the line.
//!
//! Nothing is expanded or run: what a shell would replace stays as typed, and is marked.

use std::ops::Range;

use super::quoting::{Piece, Quoting, closing_backquote};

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

/// Whether a character can be part of a shell variable's name.
pub fn is_in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// Where the brackets of a word have opened that are not closed yet.
#[derive(Default)]
struct Brackets {
    square: Option<usize>,
    curly: Option<usize>,
}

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

    /// Notes that the line has ended inside something that opened at `start`.
    fn leave_open(&mut self, start: usize, closer: Option<char>) {
        self.at = self.line.len();
        self.unfinished.get_or_insert(Unfinished { start, closer });
    }

    fn mark(&mut self, kind: ExpansionKind, start: usize) {
        self.word.expansions.push(Expansion {
            kind,
            span: start..self.at,
        });
    }

    fn word(&mut self) -> Word {
        let first = self.at;
        let mut quoting = Quoting::default();
        let mut brackets = Brackets::default();
        while let Some(piece) = quoting.next(self.line, &mut self.at) {
            match piece {
                Piece::Bare(c) if BLANKS.contains(&c) => break,
                Piece::Bare(c) => self.bare(c, first, &mut brackets),
                Piece::Substitution(sign) => self.substitution(sign),
                Piece::Quoted(c) => self.word.text.push(c),
                Piece::Decoded(text) => self.word.text.push_str(&text),
                Piece::Mark => {}
            }
        }
        if let Some(open) = quoting.open {
            self.leave_open(open.start, open.closer);
        }
        Word {
            span: first..self.at,
            ..std::mem::take(&mut self.word)
        }
    }

    /// Passes a character that no quote protects, in a word that starts at `first`.
    fn bare(&mut self, c: char, first: usize, brackets: &mut Brackets) {
        let start = self.at;
        self.at += c.len_utf8();
        self.word.text.push(c);
        match c {
            '*' | '?' => self.mark(ExpansionKind::Glob, start),
            '~' if start == first => self.mark(ExpansionKind::Home, start),
            '|' | '&' | ';' | '<' | '>' | '(' | ')' => self.mark(ExpansionKind::Operator, start),
            '[' => brackets.square = brackets.square.or(Some(start)),
            '{' => brackets.curly = Some(start),
            ']' if let Some(open) = brackets.square.take() => self.mark(ExpansionKind::Glob, open),
            '}' if let Some(open) = brackets.curly.take() => {
                let inner = &self.line[open..start];
                if inner.contains(',') || inner.contains("..") {
                    self.mark(ExpansionKind::Braces, open);
                }
            }
            _ => {}
        }
    }

    /// What starts with the `$` or backquote that comes next. It stays in the word as it was typed.
    fn substitution(&mut self, opener: char) {
        let start = self.at;
        self.at += 1;
        let kind = match (opener, self.rest().chars().next()) {
            ('`', _) => {
                match closing_backquote(self.rest()) {
                    Some(length) => self.at += length + 1,
                    None => self.leave_open(start, Some('`')),
                }
                Some(ExpansionKind::Command)
            }
            (_, Some('(')) => {
                self.at += 1;
                self.skip_nested(start, ')');
                Some(ExpansionKind::Command)
            }
            (_, Some('{')) => {
                self.at += 1;
                self.skip_nested(start, '}');
                Some(ExpansionKind::Variable)
            }
            (_, Some(c)) if c.is_ascii_digit() || "@*#?-$!".contains(c) => {
                self.at += 1;
                Some(ExpansionKind::Variable)
            }
            (_, Some(c)) if is_in_name(c) => {
                self.skip_while(is_in_name);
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
        let opener = if closer == ')' { '(' } else { '{' };
        let mut depth = 1;
        let mut quoting = Quoting::default();
        while let Some(piece) = quoting.next(self.line, &mut self.at) {
            if let Piece::Bare(c) | Piece::Substitution(c) = piece {
                self.at += c.len_utf8();
                if c == opener {
                    depth += 1;
                } else if c == closer {
                    depth -= 1;
                }
            }
            if depth == 0 {
                return;
            }
        }
        let open_quote = quoting.open.and_then(|open| open.closer);
        self.leave_open(start, open_quote.or(Some(closer)));
    }
}
