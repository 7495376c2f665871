//! A command line that can be run without a shell, because it only calls the user's own program.

use std::path::Path;
use std::process::Command;

use super::grammar::{self, Kind, Shell};
use super::help::{AskError, Program, name_of};
use crate::app::os::capture::{Capture, NotStarted, Surroundings};
use crate::app::text::log::terminal::Size;

/// Why a line is not run.
#[derive(Debug, thiserror::Error)]
pub enum NotRunnable {
    #[error("`{0}` needs a shell")]
    NeedsShell(String),
    #[error("it calls `{0}`, which no --program names")]
    OtherProgram(String),
    #[error("it is not a whole command")]
    Incomplete,
}

/// Why an allowed call did not start.
#[derive(Debug, thiserror::Error)]
pub enum StartError {
    #[error("cannot run `{0}`: {1}")]
    Missing(String, AskError),
    #[error(transparent)]
    Failed(#[from] NotStarted),
}

/// One call of a program that `--program` names.
pub struct Invocation {
    pub program: Program,
    /// The word by which the line calls it.
    pub written_name: String,
    /// Without their quotes.
    arguments: Vec<String>,
}

impl Invocation {
    pub fn of_line(line: &str, programs: &[Program]) -> Result<Self, NotRunnable> {
        let script = grammar::parse(line, Shell::Bash);
        let mut tokens: Vec<_> = script.tokens.iter().collect();
        // A comment does nothing, and neither does the backslash that joins two lines.
        tokens
            .retain(|token| token.kind != Kind::Comment && line[token.span.clone()].trim() != "\\");
        let words = script.calls.iter().flat_map(|call| &call.words);
        let expansions = words.flat_map(|word| &word.expansions);
        let mut for_the_shell = tokens
            .iter()
            .map(|token| &token.span)
            .chain(expansions.map(|expansion| &expansion.span));
        if let Some(span) = for_the_shell.next() {
            return Err(NotRunnable::NeedsShell(line[span.clone()].to_owned()));
        }
        let ([call], None) = (&script.calls[..], &script.fault) else {
            return Err(NotRunnable::Incomplete);
        };
        let words: Vec<_> = call.words.iter().map(|word| word.text.clone()).collect();
        for program in programs {
            // The words before its name may only be those that start it, as `python3 -m` does.
            let mut starters = words
                .iter()
                .take_while(|word| program.is_started_with(word));
            if let Some(place) = starters.position(|word| name_of(word) == program.name) {
                return Ok(Self {
                    program: program.clone(),
                    written_name: words[place].clone(),
                    arguments: words[place + 1..].to_vec(),
                });
            }
        }
        let name = words.first().ok_or(NotRunnable::Incomplete)?;
        Err(NotRunnable::OtherProgram(name.clone()))
    }

    /// Starts the file that `--program` names, even if the line has another path for it. It gets a
    /// terminal that is `columns` wide, and runs in `folder` or else in the current one.
    pub fn start(
        &self,
        folder: Option<&Path>,
        columns: u16,
        surroundings: Surroundings,
    ) -> Result<Capture, StartError> {
        let words = self.program.words_from_anywhere();
        let words = words.map_err(|cause| StartError::Missing(self.program.command(), cause))?;
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]).args(&self.arguments);
        if let Some(folder) = folder {
            command.current_dir(folder).env("PWD", folder);
        }
        let rows = Size::USUAL.rows;
        Ok(Capture::start_command(
            command,
            (columns, rows),
            surroundings,
        )?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn arguments(line: &str) -> Result<Vec<String>, String> {
        let programs = ["python3 -m tool", "target/foo"].map(|text| text.parse().unwrap());
        let invocation = Invocation::of_line(line, &programs);
        Ok(invocation.map_err(|error| error.to_string())?.arguments)
    }

    #[test]
    fn quotes_go_and_a_comment_is_no_argument() {
        let words = arguments("./foo 'a | b' \"c\\\"\" \\\n  d\\ d '' # e").unwrap();
        assert_eq!(words, ["a | b", "c\"", "d d", ""]);
        assert_eq!(arguments("python3 -m tool foo").unwrap(), ["foo"]);
    }

    #[test]
    fn whatever_a_shell_would_do_to_a_line_keeps_it_from_running() {
        #[rustfmt::skip]
        let lines = [
            "foo | foo", "foo; foo", "foo &", "foo >a", "foo <a", "A=1 foo", "(foo)", "! foo", "time foo",
            "foo $a", "foo \"$a\"", "foo `a`", "foo *.md", "foo a?", "foo [ab]", "foo ~/a", "foo {a,b}",
            "foo {1..3}", "foo <(a)", "foo $((1))", "foo\nfoo", "foo 'a", "", "sudo foo", "python3 -c foo",
            "sh foo",
        ];
        for line in lines {
            assert!(arguments(line).is_err(), "{line}");
        }
    }
}
