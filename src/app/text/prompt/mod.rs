//! What makes a shell miscount a prompt or leak its colour, and the text that does neither.
//!
//! The shell must know how wide its prompt is. It counts every character, except those between
//! `\[` and `\]` in bash, or `%{` and `%}` in zsh.

mod check;
mod pieces;
#[cfg(test)]
mod tests;
mod value;

use std::ops::Range;

use check::Check;
pub use pieces::Shell;
use pieces::{Cutter, Piece};
use value::Value;

use crate::app::problem::{Problem, Repair};

/// The longest text that is taken for a prompt.
pub const LONGEST: usize = 16 << 10;

/// A prompt that has been checked.
pub struct Prompt {
    pieces: Vec<Piece>,
    pub problems: Vec<Problem>,
    /// Sentences on what cannot be judged.
    pub notes: Vec<String>,
    /// A text that looks the same and has no problem.
    pub fixed: String,
}

/// Whether a pasted text is a prompt, as opposed to a log, some other string or one colour.
pub fn is_prompt(text: &str) -> bool {
    let has = |marks: &[&str]| marks.iter().any(|mark| text.contains(mark));
    // `C:\Windows\help` is none.
    let has_escape = |escape: &str| {
        let mut afters = text.split(escape).skip(1);
        afters.any(|after| !after.starts_with(char::is_alphanumeric))
    };
    let is_bash =
        has(&[r"\[\", r"\[$", r"\u@", r"\$ "]) || [r"\w", r"\W", r"\h"].into_iter().any(has_escape);
    let is_zsh = has(&["%n", "%m", "%~", "%#", "%1~", "%f", "%c"])
        && has(&["%F{", "%K{", "%{", "%B", "%~", "%#"]);
    let is_short = text.len() <= LONGEST && text.lines().count() <= 4;
    is_short && (is_bash || is_zsh || value::is_assignment(text))
}

impl Prompt {
    /// `text` is the prompt itself, or a line that sets it.
    pub fn new(text: &str, shell: Shell) -> Self {
        let value = Value::of(text);
        let mut pieces = Cutter::pieces(&value.text, shell);
        let Check {
            mut problems,
            mut notes,
            edits,
            ..
        } = Check::of(&value.text, &pieces, shell);
        if value.has_others {
            notes.push("Only the first prompt that is set here is judged.".to_owned());
        }
        for piece in &mut pieces {
            piece.span = value.source_of(&piece.span);
        }
        let fixed = value.edited(&edits);
        for problem in &mut problems {
            // The edits depend on each other, so one repair makes all of them.
            problem.repair = Some(Repair::new(0, text, &fixed));
            problem.place.span = value.source_of(&problem.place.span);
        }
        Self {
            pieces,
            problems,
            notes,
            fixed,
        }
    }

    /// What the terminal gets for each piece.
    pub fn sent(&self) -> impl Iterator<Item = (&Range<usize>, &str)> {
        self.pieces
            .iter()
            .map(|piece| (&piece.span, piece.sent.as_str()))
    }
}
