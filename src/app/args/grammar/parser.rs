//! The parser's place in the line, and its notes on what it has passed.

use std::ops::Range;

use super::script::{Kind, Script, Shell, Token};
use crate::app::problem::{self, Problem};

/// How deep constructs may lie in one another.
pub const MAX_NESTING: usize = 64;
/// Longest first.
const OPERATORS: [&str; 11] = [";;&", "&&", "||", "|&", ";;", ";&", "|", "&", ";", "(", ")"];

/// The state of one parse.
pub struct Parser<'a> {
    /// The line, up to the end of what is being parsed.
    pub text: &'a str,
    pub shell: Shell,
    pub at: usize,
    pub depth: usize,
    pub script: Script,
    /// The here-documents whose text starts on the next line.
    pub here_documents: Vec<HereDocument>,
}

/// A `<<` that waits for its text.
pub struct HereDocument {
    pub delimiter: String,
    pub strips_tabs: bool,
}

pub fn ends_a_word(c: char) -> bool {
    matches!(
        c,
        ' ' | '\t' | '\n' | '|' | '&' | ';' | '(' | ')' | '<' | '>'
    )
}

impl<'a> Parser<'a> {
    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    /// Runs `read` one level deeper.
    pub fn nested<T: Default>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        if self.depth >= MAX_NESTING {
            self.script.is_too_deep = true;
            self.at = self.text.len();
            return T::default();
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    /// The control operator that comes next.
    pub fn operator(&self) -> Option<&'static str> {
        let is_redirect = self.rest().starts_with("&>");
        OPERATORS
            .into_iter()
            .find(|operator| self.rest().starts_with(operator) && !is_redirect)
    }

    /// The next word as it is written, which is how a reserved word is recognised.
    pub fn bare_word(&self) -> &'a str {
        const LONGEST: usize = 64;
        let start = &self.rest()[..self.rest().floor_char_boundary(LONGEST)];
        start.split(ends_a_word).next().unwrap_or_default()
    }

    pub fn note(&mut self, span: Range<usize>, kind: Kind, meaning: Option<String>) {
        self.script.tokens.push(Token {
            span,
            kind,
            meaning,
            depth: self.depth,
        });
    }

    /// Passes `length` bytes, which are one token.
    pub fn take(&mut self, length: usize, kind: Kind, meaning: &str) -> Range<usize> {
        let span = self.at..self.at + length;
        self.at = span.end;
        self.note(span.clone(), kind, Some(meaning.to_owned()));
        span
    }

    /// Notes what bash would refuse. zsh and fish have forms that are not known here, so in their
    /// lines it is only a doubt.
    pub fn fail(&mut self, span: Range<usize>, message: impl Into<String>) {
        self.note_fault(Problem::new(problem::Kind::Syntax, span, message));
    }

    pub fn note_fault(&mut self, fault: Problem) {
        if self.shell == Shell::Bash {
            self.script.fault.get_or_insert(fault);
        } else {
            self.script.is_doubtful = true;
        }
    }

    pub fn fail_in_any_shell(&mut self, span: Range<usize>, message: impl Into<String>) {
        let fault = Problem::new(problem::Kind::Syntax, span, message);
        self.script.fault.get_or_insert(fault);
    }

    /// The span of what comes next, for an error about it.
    pub fn next_span(&self) -> Range<usize> {
        let one = self.peek().map_or(0, char::len_utf8);
        let length = self
            .operator()
            .map_or(self.bare_word().len(), str::len)
            .max(one);
        self.at..self.at + length
    }

    /// Passes spaces, continued lines and a comment.
    pub fn skip_blanks(&mut self) {
        loop {
            match self.peek() {
                Some(' ' | '\t') => self.at += 1,
                Some('\\') if self.rest().starts_with("\\\n") => {
                    self.take(1, Kind::Operator, "The command goes on in the next line.");
                    self.at += 1;
                }
                Some('#') => {
                    let length = self.rest().find('\n').unwrap_or(self.rest().len());
                    self.take(length, Kind::Comment, "A comment, which the shell ignores.");
                }
                _ => return,
            }
        }
    }

    /// Passes blanks and line ends, with the here-documents that start after them.
    pub fn skip_lines(&mut self) {
        self.skip_blanks();
        while self.peek() == Some('\n') {
            self.at += 1;
            for document in std::mem::take(&mut self.here_documents) {
                self.here_document(&document);
            }
            self.skip_blanks();
        }
    }

    fn here_document(&mut self, document: &HereDocument) {
        let start = self.at;
        for line in self.rest().split_inclusive('\n') {
            self.at += line.len();
            let line = if document.strips_tabs {
                line.trim_start_matches('\t')
            } else {
                line
            };
            if line.trim_end_matches('\n') == document.delimiter {
                break;
            }
        }
        let end = start + self.text[start..self.at].trim_end().len();
        if end > start {
            let meaning = format!(
                "The text of the here-document, up to {}.",
                document.delimiter
            );
            self.note(start..end, Kind::Redirect, Some(meaning));
        }
    }
}
