//! Where the help stands in a file: in a script's opening comment, or in all of a plain text.

use std::ops::Range;

use super::model::Lists;
use crate::app::args::grammar::interpreter;
use crate::app::problem::{Kind, Place, Problem};
use crate::files::lines::lines;

/// The lines around a script's parser.
pub const BEGIN: &str = "# begin @parser";
pub const END: &str = "# end @parser";

/// A text, and the help in it.
pub struct Source<'a> {
    pub text: &'a str,
    /// The lines of the help. In a script, they are without their `# `.
    pub help: Vec<Line<'a>>,
    /// The bytes of a script's opening comment, which are none if it lacks one. A plain help has `None`.
    pub comment: Option<Range<usize>>,
}

/// A line without its end, or a piece of one, that knows its place in the file.
#[derive(Debug, Clone, Copy)]
pub struct Line<'a> {
    pub text: &'a str,
    /// Its first byte in the file.
    pub start: usize,
    /// Counted from 1.
    pub number: usize,
}

impl<'a> Source<'a> {
    pub fn of(text: &'a str) -> Self {
        let has_interpreter = text.starts_with("#!");
        let mut rest = numbered(text).skip(has_interpreter.into()).peekable();
        let after_first_line = rest.peek().map_or(text.len(), |(line, _)| line.start);
        let mut help = Vec::new();
        let mut comment: Option<Range<usize>> = None;
        for (line, next) in rest.skip_while(|(line, _)| line.is_blank()) {
            if !line.text.starts_with('#') || line.text.trim_end() == BEGIN {
                break;
            }
            comment.get_or_insert(line.start..next).end = next;
            let mark = if line.text.starts_with("# ") { 2 } else { 1 };
            let content = line.piece(mark..line.text.len());
            if !content.is_for_shellcheck() {
                help.push(content);
            }
        }
        if has_interpreter || help.iter().any(|line| line.after_usage().is_some()) {
            let comment = comment.or(Some(after_first_line..after_first_line));
            return Self {
                text,
                help,
                comment,
            };
        }
        Self {
            text,
            help: numbered(text).map(|(line, _)| line).collect(),
            comment: None,
        }
    }

    pub fn is_script(&self) -> bool {
        self.comment.is_some()
    }

    pub fn has_usage_line(&self) -> bool {
        self.help.iter().any(|line| line.after_usage().is_some())
    }

    /// The first usage line in any comment of a script.
    pub fn usage_line_in_comments(&self) -> Option<Line<'a>> {
        let lines = numbered(self.text).map(|(line, _)| line);
        let comments = lines.filter(|line| line.text.starts_with('#'));
        let mut contents = comments.map(|line| line.piece(1..line.text.len()));
        contents.find(|content| content.after_usage().is_some())
    }

    /// Whether the text is written around a help. A script without `#!` may have a usage line in
    /// a here-document, and that makes it no plain help.
    pub fn is_a_help(&self) -> bool {
        let mut before = self
            .help
            .iter()
            .take_while(|line| line.after_usage().is_none());
        self.has_usage_line() && (self.is_script() || !before.any(|line| line.text.contains("<<")))
    }

    /// Whether a byte is in a script's help, behind the `#` of its line.
    pub fn is_in_comment(&self, byte: usize) -> bool {
        let mut lines = self.help.iter();
        self.is_script() && lines.any(|line| (line.start..=line.bytes().end).contains(&byte))
    }

    pub fn lists(&self) -> Lists {
        match interpreter(self.text) {
            Some("bash" | "zsh") => Lists::Arrays,
            _ => Lists::QuotedWords,
        }
    }

    /// Whether it is a script in which a generated parser can stand.
    pub fn is_shell_script(&self) -> bool {
        const SHELLS: [&str; 8] = ["sh", "ash", "dash", "bash", "zsh", "ksh", "mksh", "yash"];
        self.is_script() && interpreter(self.text).is_none_or(|name| SHELLS.contains(&name))
    }

    /// Whether the script leaves its arguments to `aequo-tui args --usage`.
    pub fn calls_our_parser(&self) -> bool {
        self.is_script() && self.text.contains("aequo-tui args --usage")
    }
}

/// Each line of a text, and the byte at which the next one starts.
pub fn numbered(text: &str) -> impl Iterator<Item = (Line<'_>, usize)> {
    let mut next = 0;
    lines(text).zip(1..).map(move |((text, end), number)| {
        let start = next;
        next += text.len() + end.len();
        (
            Line {
                text,
                start,
                number,
            },
            next,
        )
    })
}

impl Line<'_> {
    pub fn piece(self, bytes: Range<usize>) -> Self {
        Self {
            start: self.start + bytes.start,
            text: &self.text[bytes],
            number: self.number,
        }
    }

    /// Its bytes in the file.
    pub fn bytes(self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    pub fn trimmed(self) -> Self {
        let start = self.text.len() - self.text.trim_start().len();
        self.piece(start..start + self.text.trim().len())
    }

    pub fn is_blank(self) -> bool {
        self.text.trim().is_empty()
    }

    /// Whether it is a directive such as `shellcheck disable=SC2034`, which is not part of a help.
    fn is_for_shellcheck(self) -> bool {
        let mut words = self.text.split_whitespace();
        words.next() == Some("shellcheck") && words.next().is_some_and(|word| word.contains('='))
    }

    /// The column at which a byte stands, counted from 0.
    pub fn column_of(self, byte: usize) -> usize {
        let mut column = 0;
        for character in self.text[..byte].chars() {
            column += if character == '\t' { 8 - column % 8 } else { 1 };
        }
        column
    }

    pub fn indent(self) -> usize {
        self.column_of(self.trimmed().start - self.start)
    }

    /// The rest of a line that starts with `Usage:`.
    pub fn after_usage(self) -> Option<Self> {
        const HEADING: &str = "usage:";
        let line = self.trimmed();
        let is_usage = line
            .text
            .get(..HEADING.len())?
            .eq_ignore_ascii_case(HEADING);
        if !is_usage {
            return None;
        }
        Some(line.piece(HEADING.len()..line.text.len()).trimmed())
    }

    /// A mistake in the help, at this piece.
    pub fn fault(self, message: impl Into<String>) -> Problem {
        let place = Place {
            span: self.bytes(),
            line: self.number,
            column: 0,
        };
        Problem::new(Kind::Syntax, place, message)
    }
}
