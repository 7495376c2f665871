//! What each part of a command line means, from bash's grammar and this machine's manuals.
//!
//! [`explain`] does no I/O. It works from a [`ManualCache`] of manuals, and says which others it wants.
//! [`explain_fully`] looks those up until nothing is wanted any more.

mod cache;
mod calls;
mod cluster;
pub mod complete;
mod explanation;
mod meaning;
#[cfg(test)]
mod meaning_tests;
mod mistakes;
mod operands;
mod options;
mod quirks;
mod receiver;
pub mod report;
mod session;
mod subcommands;
#[cfg(test)]
pub mod tests;
mod words;

use cache::Subject;
pub use cache::{Machine, ManualCache, base_name};
use calls::{Start, Walk};
use explanation::Gap;
pub use explanation::{Explanation, Part, first_sentence};
pub use session::Session;

use super::grammar;

const LONGEST_LINE: usize = 64 << 10;
const LONGEST_SCRIPT: usize = 1 << 20;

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

/// Which programs without a page may be run for their `--help`.
#[derive(Clone)]
pub enum Asking {
    None,
    Only(String),
    All,
}

pub fn explain(line: &str, session: &Session, cache: &ManualCache) -> Result<Explanation, Refusal> {
    if line.len() > LONGEST_SCRIPT {
        return Err(Refusal::ScriptTooLong);
    }
    if let Some(index) = line.lines().position(|line| line.len() > LONGEST_LINE) {
        return Err(Refusal::LineTooLong(index + 1));
    }
    let mut walk = Walk::new(session, cache);
    walk.script(line, Start::in_shell(session.shell()));
    let mut explanation = walk.out;
    if explanation.is_too_deep {
        return Err(Refusal::TooDeep);
    }
    explanation.tidy(line);
    Ok(explanation)
}

/// Explains `line`, after putting in the cache all that it needs.
pub fn explain_fully(
    line: &str,
    session: &Session,
    cache: &mut ManualCache,
    machine: &Machine,
    asking: &Asking,
) -> Result<Explanation, Refusal> {
    let is_allowed = |gap: &&Gap| match asking {
        Asking::None => false,
        Asking::Only(name) => *name == gap.path[0],
        Asking::All => true,
    };
    cache.lacks_pages = !machine.has_pages();
    loop {
        let explanation = explain(line, session, cache)?;
        let to_ask: Vec<_> = explanation
            .gaps
            .iter()
            .filter(|gap| gap.can_be_asked)
            .filter(is_allowed)
            .collect();
        if !explanation.wanted.is_empty() {
            for subject in explanation.wanted {
                let known = machine.look_up(&subject);
                cache.put(subject, known);
            }
        } else if to_ask.is_empty() {
            return Ok(explanation);
        } else {
            for gap in to_ask {
                cache.put(Subject::Program(gap.path.clone()), machine.ask(&gap.path));
            }
        }
    }
}
