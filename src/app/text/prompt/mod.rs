//! Checks a shell prompt for a wrong width and for colour that leaks, and repairs it.
//!
//! The shell must know how wide its prompt is. It counts every character, except those between
//! `\[` and `\]` in bash, or `%{` and `%}` in zsh.

mod check;
mod misspelt;
mod pieces;
#[cfg(test)]
mod tests;
mod value;
mod variables;

use std::ops::Range;

use check::Check;
use misspelt::Misspelt;
pub use pieces::Shell;
use pieces::{Cutter, Piece, contains_any};
use value::{Edit, Value};

use crate::app::problem::{Kind, Problem, Repair};

/// The longest text that is taken for a prompt.
pub const LONGEST: usize = 16 << 10;

/// How often a repair is checked again, when it has only made way for another.
const MOST_ROUNDS: usize = 6;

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
    if text.len() > LONGEST {
        return false;
    }
    if text.lines().count() > 4 {
        return value::is_assignment(text) && value::is_only_assignments(text);
    }
    looks_like_bash(text) || looks_like_zsh(text) || value::is_assignment(text)
}

fn looks_like_bash(text: &str) -> bool {
    if contains_any(text, &[r"\[\", r"\[$", r"\u@", r"\$ "]) {
        return true;
    }
    for escape in [r"\w", r"\W", r"\h"] {
        // A letter after the escape makes it part of a path, as in `C:\Windows\help`.
        let mut afters = text.split(escape).skip(1);
        if afters.any(|after| !after.starts_with(char::is_alphanumeric)) {
            return true;
        }
    }
    false
}

fn looks_like_zsh(text: &str) -> bool {
    contains_any(text, &["%n", "%m", "%~", "%#", "%1~", "%f", "%c"])
        && contains_any(text, &["%F{", "%K{", "%{", "%B", "%~", "%#"])
}

/// Whether the `fixed` text of a prompt may still have problems.
#[derive(PartialEq, Eq)]
enum Progress {
    Done,
    Halfway,
}

impl Prompt {
    /// `text` is the prompt itself, or lines that set it.
    pub fn new(text: &str, shell: Shell) -> Self {
        let (mut prompt, mut progress) = Self::check(text, shell);
        for _ in 0..MOST_ROUNDS {
            if progress == Progress::Done || prompt.fixed.len() > 2 * LONGEST {
                break;
            }
            let (next, next_progress) = Self::check(&prompt.fixed, shell);
            prompt.fixed = next.fixed;
            progress = next_progress;
        }
        for problem in &mut prompt.problems {
            // The edits depend on each other, so one repair makes all of them.
            problem.repair = Some(Repair::new(0, text, &prompt.fixed));
        }
        prompt
    }

    fn check(text: &str, shell: Shell) -> (Self, Progress) {
        let variables = value::variables(text, shell);
        let value = Value::of(text, shell, &variables);
        let mut pieces = Cutter::pieces(&value.text, shell);
        let misspelt = Misspelt::of(&value.text, &pieces, shell);
        let Check {
            mut problems,
            mut notes,
            edits,
            ..
        } = Check::of(&value.text, &pieces, shell);
        if value.has_others {
            notes.push("Only the first prompt that is set here is judged.".to_owned());
        }
        let (edits, progress) = if misspelt.edits.is_empty() {
            (without_seams(&edits, &value), Progress::Done)
        } else {
            (misspelt.edits, Progress::Halfway)
        };
        let (fixed, progress) = match value.with_variables_opened(&edits) {
            Some(opened) => (opened, Progress::Halfway),
            None => (value.edited(&edits), progress),
        };

        problems.extend(misspelt.problems);
        for bytes in value.unread_variables() {
            let message =
                "Between single quotes, bash prints the backslashes of this variable as text.";
            problems.push(Problem::new(Kind::UnreadEscape, bytes.clone(), message));
        }
        for problem in &mut problems {
            problem.place.span = value.source_of(&problem.place.span);
        }
        problems.sort_by_key(|problem| problem.place.span.start);
        // All escapes of one variable are written in the same place.
        problems.dedup();
        for piece in &mut pieces {
            piece.span = value.source_of(&piece.span);
        }
        let prompt = Self {
            pieces,
            problems,
            notes,
            fixed,
        };
        (prompt, progress)
    }

    /// What the terminal gets for each piece.
    pub fn sent(&self) -> impl Iterator<Item = (&Range<usize>, &str)> {
        self.pieces
            .iter()
            .map(|piece| (&piece.span, piece.sent.as_str()))
    }
}

/// `edits` without the brackets that would close and open again between two escapes of one
/// variable. One pair around the variable's name does as well.
fn without_seams(edits: &[Edit], value: &Value) -> Vec<Edit> {
    let mut kept = Vec::new();
    for edit in edits {
        if let (Some(Edit::After(end, _)), Edit::Before(start, _)) = (kept.last(), edit)
            && end == start
            && value.is_in_variable(*start)
        {
            kept.pop();
        } else {
            kept.push(edit.clone());
        }
    }
    kept
}
