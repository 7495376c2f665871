//! The generated parser in its place in a script.

use std::ops::Range;

use super::model::Usage;
use super::parser;
use super::source::{BEGIN, END, Source, numbered};
use crate::app::problem::{Problem, Repair};
use crate::files::lines::{lines, unix_line_ends};

/// How a script's parser compares with its help.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum State {
    UpToDate,
    /// The edit that adds the parser after the opening comment.
    Missing(Repair),
    /// The edit that replaces it.
    OutOfDate(Repair),
}

impl State {
    /// The state of a shell script, or what is wrong with its markers.
    pub fn of(source: &Source, usage: &Usage) -> Result<Self, Box<Problem>> {
        let text = source.text;
        let first_end = lines(text).map(|(_, end)| end).find(|end| !end.is_empty());
        let line_end = first_end.unwrap_or("\n");
        let Some(bytes) = between_markers(text)? else {
            let start = source.comment.as_ref().map_or(0, |comment| comment.end);
            let is_on_new_line = text[..start].ends_with(['\n', '\r']);
            let before = if is_on_new_line { "" } else { "\n" };
            let block = format!("{before}{}", marked(usage)).replace('\n', line_end);
            return Ok(Self::Missing(Repair::new(start, "", &block)));
        };
        let old = &text[bytes.clone()];
        let code = parser::generate(usage);
        if unix_line_ends(old) == code {
            return Ok(Self::UpToDate);
        }
        let new = code.replace('\n', line_end);
        Ok(Self::OutOfDate(Repair::new(bytes.start, old, &new)))
    }

    pub fn edit(&self) -> Option<&Repair> {
        match self {
            Self::UpToDate => None,
            Self::Missing(edit) | Self::OutOfDate(edit) => Some(edit),
        }
    }
}

/// The usage in a script, and the state of its parser.
pub fn examine(source: &Source) -> Result<(Usage, State), Vec<Problem>> {
    let usage = Usage::read(source)?;
    let state = State::of(source, &usage).map_err(|fault| vec![*fault])?;
    Ok((usage, state))
}

/// Whether a script has a generated parser, or calls ours.
pub fn is_parsed_by_its_help(source: &Source) -> bool {
    source.calls_our_parser() || !matches!(between_markers(source.text), Ok(None))
}

/// The parser with the lines around it.
pub fn marked(usage: &Usage) -> String {
    format!("{BEGIN}\n{}{END}\n", parser::generate(usage))
}

/// A script that has the help as its opening comment, the parser, and a body that prints each variable.
pub fn new_script(source: &Source, usage: &Usage) -> String {
    let first_line = match source.text.lines().next() {
        Some(line) if line.starts_with("#!") && source.is_shell_script() => line,
        _ => "#!/bin/sh",
    };
    let mut script = format!("{first_line}\n");
    let help: Vec<_> = source.help.iter().map(|line| line.text).collect();
    for line in help.join("\n").trim_matches('\n').lines() {
        let gap = if line.is_empty() { "" } else { " " };
        script += &format!("#{gap}{line}\n");
    }
    format!(
        "{script}{}\nset -eu\n\n{}",
        marked(usage),
        parser::sample_body(usage)
    )
}

fn between_markers(text: &str) -> Result<Option<Range<usize>>, Box<Problem>> {
    let expected = [BEGIN, END];
    let markers: Vec<_> = numbered(text)
        .filter(|(line, _)| expected.contains(&line.text.trim()))
        .collect();
    for (index, (line, _)) in markers.iter().enumerate() {
        if expected.get(index) != Some(&line.text.trim()) {
            let message = format!("a script has one line `{BEGIN}`, and after it one line `{END}`");
            return Err(line.fault(message).into());
        }
    }
    match markers[..] {
        [] => Ok(None),
        [(_, start), (end, _)] => Ok(Some(start..end.start)),
        [(begin, _), ..] => Err(begin.fault(format!("no line `{END}` follows")).into()),
    }
}
