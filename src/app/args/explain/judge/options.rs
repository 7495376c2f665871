//! Options that no manual lists.

use super::verdict::{Evidence, Verdict, doubts_of_options, weigh};
use crate::app::args::explain::doubt::Doubt;
use crate::app::args::explain::question::Question;
use crate::app::args::explain::receiver::Receiver;
use crate::app::problem::{Kind, Problem, Repair};
use crate::app::typo;
use crate::choice::closest;

/// `subcommand` is the last receiver of the option's command.
pub fn unlisted(question: &Question, subcommand: Option<&Receiver>) -> Verdict {
    let Question { text, receiver, .. } = question;
    if is_excused(text, receiver) {
        return Verdict::Right;
    }
    let mut doubts = doubts_of_options(receiver);
    if let Some(subcommand) = subcommand
        && subcommand.name != receiver.name
        && receiver.accepts.inner_options.is_possible()
    {
        if subcommand.knows(text) || is_excused(text, subcommand) {
            return Verdict::Right;
        }
        doubts.extend(doubts_of_options(subcommand));
    }
    if doubts.contains(&Doubt::NoManual) {
        return Verdict::Unsure(Doubt::NoManual);
    }
    // `-name` and `--name` are told apart on purpose by some programs, and not at all by others.
    let same_dashes = names(receiver).filter(|name| dashes(name) == dashes(text));
    let meant = typo::meant(bare(text), same_dashes.map(bare));
    weigh(doubts, Evidence::of_typo(meant), || {
        unknown(question, meant)
    })
}

/// Whether an option is customary, or stands somewhere in the prose.
fn is_excused(option: &str, receiver: &Receiver) -> bool {
    receiver.accepts.unlisted.contains(&option)
        || receiver
            .usable_manuals()
            .any(|manual| manual.mentions.contains(option))
}

fn names(receiver: &Receiver) -> impl Iterator<Item = &str> {
    receiver.all().map(|found| found.name.text.as_str())
}

fn bare(option: &str) -> &str {
    option.trim_start_matches('-')
}

fn dashes(option: &str) -> usize {
    option.len() - bare(option).len()
}

fn unknown(question: &Question, meant: Option<&str>) -> Problem {
    let Question {
        text,
        span,
        receiver,
        ..
    } = question;
    let mut message = format!("{} has no option {text}", receiver.name);
    let is_misplaced = receiver
        .outer
        .iter()
        .any(|outer| outer.option(text).is_some());
    if is_misplaced {
        message += ": it goes before the subcommand";
        return Problem::new(Kind::UnknownOption, span.clone(), message).about(text, None);
    }
    let suggestion = suggestion(text, receiver, meant).map(str::to_owned);
    let is_in_cluster = span.len() < text.len();
    let repair = suggestion.as_deref().map(|suggestion| {
        if is_in_cluster {
            Repair::new(span.start, bare(text), bare(suggestion))
        } else {
            Repair::new(span.start, text, suggestion)
        }
    });
    let problem = Problem::new(Kind::UnknownOption, span.clone(), message).about(text, suggestion);
    Problem { repair, ..problem }
}

/// The option that a wrong one was most likely meant as.
fn suggestion<'a>(option: &str, receiver: &'a Receiver, meant: Option<&str>) -> Option<&'a str> {
    let in_other_case = names(receiver).find(|name| name.eq_ignore_ascii_case(option));
    if bare(option).chars().count() == 1 {
        return in_other_case;
    }
    let whole = names(receiver).find(|name| name.starts_with(option));
    let likely = spelling_of(bare(option), receiver).or(in_other_case);
    if let Some(likely) = likely
        .or(meant.and_then(|meant| spelling_of(meant, receiver)))
        .or(whole)
    {
        return Some(likely);
    }
    // `--no-cache` is not a typo of a listed `--cache`: it means the opposite.
    let positive = bare(option).trim_start_matches("no-");
    if names(receiver).any(|name| bare(name).trim_start_matches("no-") == positive) {
        return None;
    }
    let words = names(receiver).map(bare).filter(|name| name.len() > 1);
    spelling_of(&closest(bare(option), words)?, receiver)
}

/// The option with this name, with as many dashes as the manual gives it.
fn spelling_of<'a>(bare_name: &str, receiver: &'a Receiver) -> Option<&'a str> {
    names(receiver).find(|name| bare(name) == bare_name)
}

pub fn ambiguous(question: &Question, names: &[String]) -> Verdict {
    const MOST: usize = 6;
    let Question { text, receiver, .. } = question;
    if is_excused(text, receiver) {
        return Verdict::Right;
    }
    weigh(doubts_of_options(receiver), Evidence::Absence, || {
        let shown = names[..names.len().min(MOST)].join(", ");
        let more = if names.len() > MOST { ", …" } else { "" };
        let message = format!("{text} could be {shown}{more}");
        Problem::new(Kind::AmbiguousOption, question.span.clone(), message).about(text, None)
    })
}

/// No program reads such a dash as the start of an option, so this verdict is certain.
pub fn typographic_dash(question: &Question) -> Verdict {
    let Question { text, receiver, .. } = question;
    let name = text.trim_start_matches(|c: char| !c.is_alphanumeric());
    let [short, long] = ["-", "--"].map(|dashes| format!("{dashes}{name}"));
    let is_long = name.len() > 1
        && (receiver.knows(&long) || !receiver.knows(&short) && text.starts_with('—'));
    let message = "this starts with a typographic dash, so it is not an option";
    let problem = Problem::new(Kind::UnknownOption, question.span.clone(), message)
        .about(text, Some(if is_long { long } else { short }))
        .repaired_by_suggestion();
    Verdict::Wrong(Box::new(problem))
}
