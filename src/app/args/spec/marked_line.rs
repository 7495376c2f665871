//! A typed line with what a parser has made of it, whichever spec that parser had.

use std::ops::Range;

use crate::app::problem::{Kind, Level, Problem, Repair};
use crate::args::{Error, Expansion, ExpansionKind, Role, Split, Unfinished, Word};
use crate::choice::DidYouMean;

/// The words of a line, the part that each plays, and the notes on them.
#[derive(Default)]
pub struct MarkedLine {
    pub split: Split,
    /// How many words stand before the arguments, such as the program's name.
    skipped: usize,
    /// Those of the arguments.
    roles: Vec<Role>,
    /// The errors, and warnings of what a shell would change. In reading order.
    pub notes: Vec<Problem>,
}

impl MarkedLine {
    /// The parser has seen all words but the first `skipped`.
    pub fn new(
        line: &str,
        split: Split,
        skipped: usize,
        roles: Vec<Role>,
        errors: &[Error],
    ) -> Self {
        let arguments = &split.words[skipped..];
        let mut notes: Vec<_> = errors
            .iter()
            .map(|error| problem_of(error, line, arguments))
            .collect();
        if let Some(open) = split.unfinished {
            notes.push(warning(open.start..open.start + 1, still_open(open)));
        }
        for (word, role) in arguments.iter().zip(&roles) {
            if *role == Role::LateOption {
                let text = format!(
                    "{} is a positional here: it comes after the first one",
                    word.text
                );
                notes.push(warning(word.span.clone(), text));
            }
            for expansion in &word.expansions {
                notes.push(warning(
                    expansion.span.clone(),
                    what_a_shell_does(expansion, word, line),
                ));
            }
        }
        notes.sort_by_key(|note| note.place.span.start);
        Self {
            split,
            skipped,
            roles,
            notes,
        }
    }

    /// The argument that holds a byte of the line, and its role.
    pub fn argument_at(&self, byte: usize) -> Option<(&Word, Role)> {
        let words = &self.split.words;
        let index = words.partition_point(|word| word.span.end <= byte);
        let word = words.get(index).filter(|word| word.span.start <= byte)?;
        Some((word, *self.roles.get(index.checked_sub(self.skipped)?)?))
    }

    pub fn errors(&self) -> impl Iterator<Item = &Problem> {
        self.notes.iter().filter(|note| note.level == Level::Error)
    }
}

pub fn still_open(open: Unfinished) -> String {
    match open.closer {
        Some(closer) => format!("still open: a shell would wait for the closing {closer}"),
        None => "a backslash at the end: a shell would wait for the next line".to_owned(),
    }
}

fn warning(span: Range<usize>, text: String) -> Problem {
    Problem::new(Kind::BadArgument, span, text).at_level(Level::Warning)
}

fn problem_of(error: &Error, line: &str, arguments: &[Word]) -> Problem {
    let Some(word) = error.word.map(|index| &arguments[index]) else {
        let after_the_line = line.len()..line.len() + 1;
        return Problem::new(Kind::BadArgument, after_the_line, &error.message);
    };
    let mut problem = Problem::new(Kind::BadArgument, word.span.clone(), &error.message);
    if let Some(meant) = &error.suggestion {
        // Outside its exact mode, the library's message has its suggestion in it.
        if !error
            .message
            .ends_with(&DidYouMean(Some(meant)).to_string())
        {
            problem.suggestion = Some(meant.clone());
        }
        // A refused value ends its word, and an option's name starts it.
        let (offset, wrong) = match error.value.as_ref().map(ToString::to_string) {
            Some(value) => (word.span.len().saturating_sub(value.len()), value),
            None => (
                0,
                word.text.split('=').next().unwrap_or_default().to_owned(),
            ),
        };
        problem.repair = Some(Repair::new(word.span.start + offset, &wrong, meant));
        problem.fit_repair_to(line);
    }
    problem
}

fn what_a_shell_does(expansion: &Expansion, word: &Word, line: &str) -> String {
    let deed = match expansion.kind {
        ExpansionKind::Variable => "put a variable's value in place of",
        ExpansionKind::Command => "run, and put the output in place of,",
        ExpansionKind::Glob => "look for file names that match",
        ExpansionKind::Braces => "make several words of",
        ExpansionKind::Home => "put a home folder in place of",
        ExpansionKind::Operator => "not pass on the operator",
    };
    let span = if expansion.kind == ExpansionKind::Glob {
        &word.span
    } else {
        &expansion.span
    };
    let subject = &line[span.clone()];
    format!(
        "a shell would {deed} {}",
        &subject[..subject.floor_char_boundary(80)]
    )
}
