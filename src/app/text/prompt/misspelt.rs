//! What the shell or the terminal does not read as it was meant. Until that is repaired, the width
//! of the prompt is not settled.

use std::ops::Range;

use super::pieces::{Piece, Role, Shell};
use super::value::Edit;
use crate::app::problem::{self, Problem};
use crate::app::text::log::tokens::{Kind, Rest, Spelling, Tokenizer};

/// bash's escapes, each with what zsh has in its place. `\$` is also a way to quote, and is left.
#[rustfmt::skip]
const IN_ZSH: [(&str, &str); 11] = [
    (r"\u", "%n"), (r"\h", "%m"), (r"\H", "%M"), (r"\w", "%~"), (r"\W", "%1~"), (r"\t", "%*"),
    (r"\A", "%T"), (r"\j", "%j"), (r"\n", "\n"), (r"\[", "%{"), (r"\]", "%}"),
];

/// The problems of this kind in a prompt's value, and the edits that repair them.
#[derive(Default)]
pub struct Misspelt {
    pub problems: Vec<Problem>,
    pub edits: Vec<Edit>,
}

impl Misspelt {
    pub fn of(text: &str, pieces: &[Piece], shell: Shell) -> Self {
        let mut misspelt = Self::default();
        for Piece { span, role, sent } in pieces {
            match role {
                Role::Invisible => misspelt.check_end(sent, span, &text[span.start..], shell),
                Role::Visible if shell == Shell::Zsh => misspelt.check_dialect(text, span.start),
                _ => {}
            }
        }
        misspelt
    }

    /// Checks that a sequence has its end. `rest` is the value from the sequence on.
    fn check_end(&mut self, sent: &str, span: &Range<usize>, rest: &str, shell: Shell) {
        let token = Tokenizer::new(Spelling::Raw).next(sent, Rest::Nothing);
        if token.is_none_or(|token| token.kind != Kind::Broken) {
            return;
        }
        // A title may go on behind its bracket, or end in a variable.
        let ends = [
            r"\a", r"\007", "\x07", r"\e\", r"\033\", "\x1b\\", "${", "$(",
        ];
        let may_end_later = ends.iter().any(|end| rest.contains(end));
        let (end, name) = if sent.starts_with("\x1b[") && sent.ends_with(char::is_numeric) {
            ("m", "m")
        } else if sent.starts_with("\x1b]") && !may_end_later {
            (if shell == Shell::Bash { r"\a" } else { "\x07" }, r"\a")
        } else {
            return;
        };
        let message = format!("This escape lacks its {name}, so it swallows what follows.");
        let kind = problem::Kind::BrokenSequence;
        self.problems
            .push(Problem::new(kind, span.clone(), message));
        self.edits.push(Edit::After(span.end, end.to_owned()));
    }

    /// Reports an escape of bash at `start`, in a prompt for zsh.
    fn check_dialect(&mut self, text: &str, start: usize) {
        let rest = &text[start..];
        let Some((written, right)) = IN_ZSH.iter().find(|(escape, _)| rest.starts_with(escape))
        else {
            return;
        };
        let span = start..start + written.len();
        let name = if *right == "\n" { "a line end" } else { right };
        let message = format!("zsh prints bash's {written} as text; write {name}.");
        let kind = problem::Kind::UnreadEscape;
        self.problems
            .push(Problem::new(kind, span.clone(), message));
        self.edits.push(Edit::Before(start, (*right).to_owned()));
        self.edits.push(Edit::Delete(span));
    }
}
