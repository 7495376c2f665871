//! What the judge says of a word, and the one place that works out how sure it is.

use crate::app::args::explain::doubt::{Certainty, Doubt};
use crate::app::args::explain::receiver::{Origin, Receiver};
use crate::app::problem::Problem;

/// The answer to one question.
pub enum Verdict {
    Right,
    Wrong(Box<Problem>),
    Unsure(Doubt),
}

/// The evidence that a word is wrong.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Evidence {
    /// Only that no manual lists it.
    Absence,
    /// It is a typo of a listed word, or breaks a rule that holds for every version of the program.
    Strong,
}

impl Evidence {
    pub fn of_typo<T>(meant: Option<T>) -> Self {
        meant.map_or(Self::Absence, |_meant| Self::Strong)
    }
}

/// What is in doubt about the word's receiver, whatever its manuals are like.
pub fn doubts_of_call(receiver: &Receiver) -> Vec<Doubt> {
    let mut doubts = receiver.doubts.clone();
    if receiver.origin == Origin::Help {
        // The help came from the very program that will run, so its version is not in doubt.
        doubts.retain(|doubt| !matches!(doubt, Doubt::ProjectVersion | Doubt::OtherSystem));
    }
    doubts
}

/// Like `doubts_of_call`, and what is in doubt about its list of options.
pub fn doubts_of_options(receiver: &Receiver) -> Vec<Doubt> {
    let mut doubts = doubts_of_call(receiver);
    if receiver.manuals.is_empty() {
        doubts.push(Doubt::NoManual);
    }
    if receiver.quirks.takes_unlisted_options {
        doubts.push(Doubt::TakesMore);
    }
    let omissions = receiver.manuals.iter().filter_map(|manual| manual.omission);
    doubts.extend(omissions.map(Doubt::Omitted));
    doubts
}

/// Calls a word wrong if the evidence outweighs the gravest of the doubts.
pub fn weigh(doubts: Vec<Doubt>, evidence: Evidence, problem: impl FnOnce() -> Problem) -> Verdict {
    let needed = match evidence {
        Evidence::Absence => Certainty::Full,
        Evidence::Strong => Certainty::OfTypos,
    };
    match Doubt::gravest(doubts) {
        Some(doubt) if doubt.certainty() < needed => Verdict::Unsure(doubt),
        _ => Verdict::Wrong(Box::new(problem())),
    }
}
