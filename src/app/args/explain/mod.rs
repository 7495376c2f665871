//! What each part of a command line means, from bash's grammar and this machine's manuals.
//!
//! [`explain`] does no I/O. It works from a [`ManualCache`] of manuals, and says which others it wants.
//! [`explain_fully`] looks those up until nothing is wanted any more.

pub mod cache;
mod calls;
pub mod complete;
mod explanation;
mod options;
pub mod quirks;
pub mod report;
#[cfg(test)]
pub mod tests;

use cache::Subject;
pub use cache::{Machine, ManualCache, base_name};
use calls::{Start, Walk};
pub use explanation::{Explanation, Mistake, Part, Problem, first_sentence};

use super::grammar;

const LONGEST_LINE: usize = 64 << 10;

/// Why a line is not explained.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("the line is longer than the limit of 64 KiB")]
    TooLong,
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

pub fn explain(line: &str, cache: &ManualCache) -> Result<Explanation, Refusal> {
    if line.len() > LONGEST_LINE {
        return Err(Refusal::TooLong);
    }
    let mut walk = Walk::new(cache);
    walk.script(line, Start::default());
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
    cache: &mut ManualCache,
    machine: &Machine,
    asking: &Asking,
) -> Result<Explanation, Refusal> {
    loop {
        let explanation = explain(line, cache)?;
        let is_allowed = |program: &String| match asking {
            Asking::None => false,
            Asking::Only(name) => name == program,
            Asking::All => true,
        };
        let to_ask = explanation
            .gaps
            .iter()
            .find(|gap| gap.can_be_asked && is_allowed(&gap.path[0]));
        if !explanation.wanted.is_empty() {
            for subject in explanation.wanted {
                let known = machine.look_up(&subject);
                cache.put(subject, known);
            }
        } else if let Some(gap) = to_ask {
            cache.put(Subject::Program(gap.path.clone()), machine.ask(&gap.path));
        } else {
            return Ok(explanation);
        }
    }
}
