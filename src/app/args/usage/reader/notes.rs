//! The notes in a description, such as `[default: 4]`.

use std::ops::Range;

use super::passage::Passage;
use crate::app::args::usage::parameter::{Check, Parameter, Shape};
use crate::app::args::usage::source::Line;
use crate::app::problem::Problem;
use crate::app::typo;
use crate::args::rule::range;
use crate::args::{Key, Value};
use crate::choice::{choices, closest};

choices! {
    /// The word that starts a note.
    enum Keyword("note") {
        Required = "required",
        Default = "default",
        PossibleValues = "possible values",
        Env = "env",
        Rule = "rule",
    }
}

/// One note, without its brackets.
struct Note<'a> {
    keyword: Keyword,
    value: &'a str,
    written: Line<'a>,
}

/// Gives a parameter its description, and all that the notes in it say.
pub fn read(description: &[Line], parameter: &mut Parameter) -> Result<(), Box<Problem>> {
    let passage = Passage::of(description);
    parameter.description = passage.text.clone();
    match parameter.shape {
        Shape::Flag => parameter.checks.push(Check::Boolean),
        Shape::Count => parameter.checks.push(Check::Integer(0..=i64::MAX)),
        Shape::Single | Shape::List => {}
    }
    let notes = notes_in(&passage)?;
    for (index, note) in notes.iter().enumerate() {
        if notes[..index]
            .iter()
            .any(|other| other.keyword == note.keyword)
        {
            return Err(note.fault(format!("there are two notes `{}`", note.keyword)));
        }
        note.apply(parameter)?;
    }
    for note in &notes {
        note.check_against_rules(parameter)?;
    }
    // The list is checked first, since it is about the word as it was typed.
    parameter
        .checks
        .sort_by_key(|check| !matches!(check, Check::OneOf(_)));
    Ok(())
}

/// The bytes of each note in a description.
pub fn places(description: &[Line]) -> Vec<Range<usize>> {
    let passage = Passage::of(description);
    let notes = notes_in(&passage).unwrap_or_default();
    notes.iter().map(|note| note.written.bytes()).collect()
}

fn notes_in<'a>(passage: &'a Passage) -> Result<Vec<Note<'a>>, Box<Problem>> {
    let mut notes = Vec::new();
    let mut done = 0;
    for (open, _) in passage.text.match_indices('[') {
        if open >= done
            && let Some((keyword, value)) = note_at(passage, open)?
        {
            done = value.end;
            notes.push(Note {
                keyword,
                written: passage.written(open..value.end + 1),
                value: passage.text[value].trim(),
            });
        }
    }
    Ok(notes)
}

/// The keyword and the bytes of the value, unless the bracket at `open` starts prose.
fn note_at(
    passage: &Passage,
    open: usize,
) -> Result<Option<(Keyword, Range<usize>)>, Box<Problem>> {
    let inside = &passage.text[open + 1..];
    let rest = inside.trim_start_matches(|c: char| c.is_alphanumeric() || " -_".contains(c));
    let word = &inside[..inside.len() - rest.len()];
    let end_of_word = open + 1 + word.len();
    let written = passage.written(open..end_of_word);
    if word == Keyword::Required.name() && rest.starts_with(']') {
        return Ok(Some((Keyword::Required, end_of_word..end_of_word)));
    }
    let Some(value) = rest.strip_prefix(':') else {
        if word == Keyword::Required.name() && rest.is_empty() {
            return Err(written.fault("this note has no `]`").into());
        }
        return Ok(None);
    };
    let names = Keyword::ALL.iter().map(|keyword| keyword.name());
    let Some(&keyword) = Keyword::ALL.iter().find(|keyword| keyword.name() == word) else {
        // `[host:port]` and `[see also: sync]` are prose.
        let is_one_word = !word.is_empty() && !word.contains(' ') && value.starts_with(' ');
        let lower = word.trim().to_lowercase();
        let is_misspelt = names
            .clone()
            .any(|name| name == lower || typo::is_typo(&lower, name));
        if !is_one_word && !is_misspelt {
            return Ok(None);
        }
        let meant = closest(word, names);
        let message = match meant {
            Some(_) => format!("`{word}` is not a note"),
            None => format!("`{word}` is not a note; use default, possible values, env or rule"),
        };
        let fault = passage.written(open + 1..end_of_word).fault(message);
        return Err(fault.about(word, meant).repaired_by_suggestion().into());
    };
    match closing_bracket(value) {
        Some(length) => Ok(Some((keyword, end_of_word + 1..end_of_word + 1 + length))),
        None => Err(written.fault("this note has no `]`").into()),
    }
}

/// The first `]` that no `[` in the text has opened.
fn closing_bracket(text: &str) -> Option<usize> {
    let mut depth = 0;
    for (at, character) in text.char_indices() {
        match character {
            '[' => depth += 1,
            ']' if depth == 0 => return Some(at),
            ']' => depth -= 1,
            _ => {}
        }
    }
    None
}

impl Note<'_> {
    fn fault(&self, message: impl Into<String>) -> Box<Problem> {
        self.written.fault(message).into()
    }

    fn apply(&self, parameter: &mut Parameter) -> Result<(), Box<Problem>> {
        match self.keyword {
            Keyword::Required if self.value.is_empty() => parameter.is_required = true,
            Keyword::Required => return Err(self.fault("write [required], without a value")),
            Keyword::Default => parameter.default = Some(self.value.to_owned()),
            Keyword::Env => parameter.env = Some(self.variable()?),
            Keyword::PossibleValues | Keyword::Rule if !parameter.takes_a_value() => {
                let title = parameter.title();
                return Err(self.fault(format!("{title} takes no value; write `{title} <value>`")));
            }
            Keyword::PossibleValues => parameter.checks.push(self.possible_values()?),
            Keyword::Rule => parameter.checks.push(self.rule()?),
        }
        Ok(())
    }

    fn variable(&self) -> Result<String, Box<Problem>> {
        let name = self.value;
        let has_plain_letters = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        if !name.starts_with(|c: char| c.is_ascii_alphabetic()) || !has_plain_letters {
            return Err(self.fault(format!(
                "`{name}` is not a valid name for a variable; write it like DEPLOY_ENV"
            )));
        }
        if name.starts_with("opt_") || name.starts_with("arg_") || name == "subcommand" {
            return Err(self.fault(format!("{name} is a name that the parser sets itself")));
        }
        Ok(name.to_owned())
    }

    fn possible_values(&self) -> Result<Check, Box<Problem>> {
        let mut values: Vec<_> = self.value.split(',').map(str::trim).collect();
        let check = Check::OneOf(values.iter().map(|&value| value.to_owned()).collect());
        values.sort_unstable();
        if values.contains(&"") || values.windows(2).any(|pair| pair[0] == pair[1]) {
            return Err(self.fault("list each value once, with commas between them"));
        }
        Ok(check)
    }

    fn rule(&self) -> Result<Check, Box<Problem>> {
        match self.value {
            "int" => Ok(Check::ANY_INTEGER),
            "path" => Ok(Check::Path),
            bounds if bounds.contains("..") => match range(bounds, i64::MIN, i64::MAX) {
                Ok(range) => Ok(Check::Integer(range)),
                Err(error) => Err(self.fault(error.to_string())),
            },
            other => Err(self.fault(format!(
                "`{other}` is not a rule; use int, path or a range such as 1..16"
            ))),
        }
    }

    /// Refuses a default that fails the parameter's checks. A flag's default becomes `true` or `false`.
    fn check_against_rules(&self, parameter: &mut Parameter) -> Result<(), Box<Problem>> {
        if self.keyword != Keyword::Default {
            return Ok(());
        }
        let key = Key::from(parameter.name.as_str());
        // A path need not exist where the help is read.
        for check in parameter
            .checks
            .iter()
            .filter(|check| **check != Check::Path)
        {
            let Ok(value) = check.rule().apply(&Value::from(self.value), &key, None) else {
                let wanted = check.wanted();
                return Err(self.fault(format!(
                    "the default must be {wanted}, not `{}`",
                    self.value
                )));
            };
            if !parameter.takes_a_value() {
                parameter.default = Some(value.to_string());
            }
        }
        Ok(())
    }
}
