//! What each part of a command line means, and which parts are wrong.
//!
//! [`explain`] takes a text through four stages:
//!
//! 1. `args::grammar` **splits** it into commands and their words.
//! 2. `bind` finds each command's manuals, and **binds** its options, values and subcommands.
//! 3. `roles` gives its operands their **roles**, once all its words are known.
//! 4. `judge` **judges** the words that did not fit. Nothing else calls a word wrong.
//!
//! The result is an [`Explanation`]. No stage does I/O. They work from a [`ManualCache`], and say
//! which other manuals they want. [`explain_fully`] looks those up on a [`Machine`], until nothing is
//! wanted any more.

mod bind;
mod cache;
mod command;
pub mod complete;
mod doubt;
mod explanation;
mod judge;
mod machine;
mod meaning;
#[cfg(test)]
mod meaning_tests;
mod question;
mod quirks;
mod receiver;
pub mod report;
mod roles;
#[cfg(test)]
mod script_tests;
mod session;
#[cfg(test)]
pub mod tests;

use std::path::Path;

use bind::Binder;
pub use cache::{Known, ManualCache, Subject, base_name};
use command::Start;
use doubt::Doubt;
pub use explanation::{Explanation, Part, first_sentence};
use judge::Policy;
pub use machine::{Machine, help_of};
pub use session::Session;

use super::grammar::{self, Shell};
use crate::app::problem::Problem;

const LONGEST_LINE: usize = 64 << 10;
pub const LONGEST_SCRIPT: usize = 1 << 20;

/// Why a line is not explained.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("line {0} is longer than the limit of 64 KiB")]
    LineTooLong(usize),
    #[error("the script is longer than the limit of 1 MiB")]
    ScriptTooLong,
    #[error(
        "the line nests deeper than the limit of {} levels",
        grammar::MAX_NESTING
    )]
    TooDeep,
}

/// Which programs without a page may be run for their `--help`, beside the user's own.
#[derive(Clone)]
pub enum Asking {
    None,
    Only(String),
    All,
}

/// A text whose words are bound and have their roles, and that has yet to be judged.
struct Bound {
    explanation: Explanation,
    /// What the grammar has found wrong.
    faults: Vec<Problem>,
}

pub fn explain(line: &str, session: &Session, cache: &ManualCache) -> Result<Explanation, Refusal> {
    Ok(split_and_bind(line, session, cache)?.judge(line, session))
}

fn split_and_bind(line: &str, session: &Session, cache: &ManualCache) -> Result<Bound, Refusal> {
    if line.len() > LONGEST_SCRIPT {
        return Err(Refusal::ScriptTooLong);
    }
    if let Some(index) = line.lines().position(|line| line.len() > LONGEST_LINE) {
        return Err(Refusal::LineTooLong(index + 1));
    }
    let named_shell = grammar::interpreter(line).map(Shell::of_interpreter);
    let shell = named_shell.flatten().unwrap_or(session.shell());
    let mut start = Start::in_shell(shell);
    let mut script = grammar::parse(line, shell);
    let mut fault = script.fault.take();
    let mut lookalikes = std::mem::take(&mut script.lookalikes);
    if named_shell == Some(None) {
        // It is written for a shell whose grammar is not known here, such as ksh.
        start.add_doubt(Doubt::UnknownText);
        fault = None;
        lookalikes.clear();
    }

    let mut explanation = Binder::new(session, cache).bind(line, script, start);
    if explanation.is_too_deep {
        return Err(Refusal::TooDeep);
    }
    explanation.fault_start = fault.as_ref().map(|fault| fault.place.span.start);
    Ok(Bound {
        explanation,
        faults: fault.into_iter().chain(lookalikes).collect(),
    })
}

impl Bound {
    fn judge(self, line: &str, session: &Session) -> Explanation {
        let mut explanation = self.explanation;
        let policy = policy_for(line, session);
        if policy != Policy::Example {
            explanation.problems.extend(self.faults);
        }
        judge::judge(&mut explanation, policy);
        explanation.tidy(line);
        explanation
    }
}

/// Whether a text is a script that can be explained, by its first line or else by its file's name.
pub fn is_shell_script(start: &str, name: &Path) -> bool {
    match grammar::interpreter(start) {
        Some(program) => Shell::of_interpreter(program).is_some(),
        None => Shell::of_file_name(name).is_some(),
    }
}

/// Whether `text` has a first line that names its shell, or several lines.
pub fn is_script(text: &str) -> bool {
    text.starts_with("#!") || text.trim().contains('\n')
}

fn policy_for(text: &str, session: &Session) -> Policy {
    if session.is_of_examples() {
        Policy::Example
    } else if is_script(text) {
        Policy::Script
    } else {
        Policy::Line
    }
}

/// Explains `line`, after putting in the cache all that it needs.
pub fn explain_fully(
    line: &str,
    session: &Session,
    cache: &mut ManualCache,
    machine: &Machine,
    asking: &Asking,
) -> Result<Explanation, Refusal> {
    cache.lacks_pages = !machine.has_pages();
    loop {
        let bound = split_and_bind(line, session, cache)?;
        let mut to_ask = bound.explanation.unasked.clone();
        to_ask.retain(|path| asking.allows(&path[0]) || machine.own_program(&path[0]).is_some());
        to_ask.sort();
        to_ask.dedup();
        if !bound.explanation.wanted.is_empty() {
            for subject in bound.explanation.wanted {
                let known = machine.look_up(&subject);
                cache.put(subject, known);
            }
        } else if to_ask.is_empty() {
            return Ok(bound.judge(line, session));
        } else {
            for path in to_ask {
                let known = machine.ask(&path);
                cache.put(Subject::Program(path), known);
            }
        }
    }
}

impl Asking {
    fn allows(&self, program: &str) -> bool {
        match self {
            Self::None => false,
            Self::Only(name) => name == program,
            Self::All => true,
        }
    }
}
