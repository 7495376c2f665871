//! The last stage: which words are wrong.
//!
//! This is the one judge of a command line, for `explain`, for the pane and for `check`. It takes the
//! [`Question`]s that binding has left, and gives each a [`Verdict`]. How sure it can be is worked out
//! once, in `verdict`, from the doubts that came with the question. Where it is not sure, it keeps the
//! reason, and the user is told that the word was not checked.
//!
//! What differs between its users is the [`Policy`].

mod commands;
mod options;
mod values;
mod verdict;

use std::collections::HashSet;

use verdict::Verdict;

use super::doubt::Doubt;
use super::explanation::{Explanation, Gap, Unchecked};
use super::question::{About, Question};
use crate::choice::DidYouMean;

/// What kind of text is judged, which decides how cautious the judge is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Policy {
    /// A line that is to run here and now.
    Line,
    /// A script may run on another machine, so a program that this one lacks is only a note.
    Script,
    /// In a document's example, only the user's own programs are judged, and a word such as `FILE`
    /// stands for any word.
    Example,
}

/// Answers the questions in `explanation`, by adding its problems and its notes.
pub fn judge(explanation: &mut Explanation, policy: Policy) {
    let mut missing_programs = HashSet::new();
    for question in std::mem::take(&mut explanation.questions) {
        if policy == Policy::Example && is_left_alone_in_example(&question) {
            continue;
        }
        match (verdict_on(&question, explanation, policy), &question.about) {
            (Verdict::Right, _) => {}
            (Verdict::Wrong(problem), _) => explanation.problems.push(*problem),
            (Verdict::Unsure(_), About::MissingProgram { meant }) => {
                if missing_programs.insert(question.text.clone()) {
                    let meant = if policy == Policy::Line {
                        meant.as_deref()
                    } else {
                        None
                    };
                    explanation
                        .gaps
                        .push(missing_program(&question.text, meant));
                }
            }
            // A note already says that there is no manual.
            (Verdict::Unsure(_), _) if question.receiver.manuals.is_empty() => {}
            (Verdict::Unsure(Doubt::StillLookingUp), _) => {}
            (Verdict::Unsure(doubt), _) => explanation.unchecked.push(Unchecked {
                span: question.span.clone(),
                message: format!(
                    "{} {} was not checked: {doubt}.",
                    question.receiver.name, question.text
                ),
            }),
        }
    }
}

fn verdict_on(question: &Question, explanation: &Explanation, policy: Policy) -> Verdict {
    match &question.about {
        About::MissingProgram { .. } if policy == Policy::Script => Verdict::Unsure(Doubt::Remote),
        About::MissingProgram { meant } => commands::missing_program(question, meant.as_deref()),
        About::UnlistedSubcommand { parent, others } => {
            commands::unlisted_subcommand(question, parent, others)
        }
        About::UnendedCommand => commands::unended_command(question),
        About::UnendedTest => commands::unended_test(question),
        About::UnknownOperator => commands::unknown_operator(question),
        About::UnlistedOption => {
            let subcommand = explanation.subcommands.get(&question.receiver.command);
            options::unlisted(question, subcommand)
        }
        About::AmbiguousOption(names) => options::ambiguous(question, names),
        About::TypographicDash => options::typographic_dash(question),
        About::NoValue { name, description } => values::missing(question, name, description),
        About::ValueForFlag => values::for_a_flag(question),
        About::Value { owner, listed } => values::unlisted(question, owner, listed),
    }
}

fn is_left_alone_in_example(question: &Question) -> bool {
    let text = &question.text;
    let is_in_capitals = text.contains(char::is_uppercase) && !text.contains(char::is_lowercase);
    let is_placeholder =
        is_in_capitals && !text.starts_with('-') || text.contains(['…']) || text.contains("...");
    !question.receiver.is_own || is_placeholder
}

fn missing_program(name: &str, meant: Option<&str>) -> Gap {
    let ending = match meant {
        Some(_) => DidYouMean(meant).to_string(),
        None => ".".to_owned(),
    };
    Gap {
        path: vec![name.to_owned()],
        message: format!("{name} is not installed here, or is a function{ending}"),
        is_installed: false,
        can_be_asked: false,
    }
}
