//! Programs, subcommands, and the commands that have a syntax of their own.

use super::verdict::{Evidence, Verdict, doubts_of_call, weigh};
use crate::app::args::explain::doubt::Doubt;
use crate::app::args::explain::question::Question;
use crate::app::args::explain::receiver::Origin;
use crate::app::args::grammar::conditions::comparison_meant;
use crate::app::args::manual::{Answer, Manual, Omission};
use crate::app::problem::{Kind, Problem, Repair};
use crate::app::typo;
use crate::choice::closest;

pub fn missing_program(question: &Question, meant: Option<&str>) -> Verdict {
    let name = &question.text;
    weigh(
        doubts_of_call(&question.receiver),
        Evidence::Absence,
        || {
            let message = format!("there is no program `{name}` on this machine");
            Problem::new(Kind::UnknownCommand, question.span.clone(), message)
                .about(name, meant.map(str::to_owned))
                .repaired_by_suggestion()
        },
    )
}

pub fn unlisted_subcommand(question: &Question, parent: &Manual, others: &[String]) -> Verdict {
    let Question { text, receiver, .. } = question;
    let names = parent.commands.iter().chain(others).map(String::as_str);
    let is_closed = parent.accepts.other_subcommands == Answer::No;
    let takes_starts =
        receiver.quirks.takes_prefixes || receiver.origin == Origin::Help && !is_closed;
    let is_cut_short = takes_starts && names.clone().any(|name| name.starts_with(text));
    if others.contains(text) || is_cut_short || receiver.accepts.unlisted.contains(&&**text) {
        return Verdict::Right;
    }

    let mut doubts = doubts_of_call(receiver);
    let mut meant = typo::meant(text, names);
    if !is_closed || parent.omission == Some(Omission::DefaultSubcommand) {
        doubts.push(Doubt::UnlistedSubcommand);
        // A word of the page may be an alias that only its prose names.
        if meant.is_some() && parent.has_word(text) {
            meant = None;
        }
    }
    weigh(doubts, Evidence::of_typo(meant), || {
        let suggestion = meant.map(str::to_owned);
        let message = format!("{} has no subcommand {text}", receiver.name);
        Problem::new(Kind::UnknownSubcommand, question.span.clone(), message)
            .about(text, suggestion.or_else(|| closest(text, &parent.commands)))
            .repaired_by_suggestion()
    })
}

pub fn unended_command(question: &Question) -> Verdict {
    let Question { text, span, .. } = question;
    weigh(doubts_of_call(&question.receiver), Evidence::Strong, || {
        let message = format!("{text} needs a command that ends with \\; or {{}} +");
        Problem::new(Kind::MissingValue, span.clone(), message).about(text, None)
    })
}

/// Every shell's `test` has the same syntax.
fn doubts_of_test(question: &Question) -> Vec<Doubt> {
    let mut doubts = doubts_of_call(&question.receiver);
    doubts.retain(|doubt| *doubt != Doubt::OtherShell);
    doubts
}

pub fn unended_test(question: &Question) -> Verdict {
    let Question { text, span, .. } = question;
    weigh(doubts_of_test(question), Evidence::Strong, || {
        if !text.ends_with(']') {
            return Problem::new(
                Kind::MissingValue,
                span.clone(),
                "[ needs a ] as its last word",
            );
        }
        let message = "[ needs a space before its ]";
        Problem {
            repair: Some(Repair::new(span.end - 1, "]", " ]")),
            ..Problem::new(Kind::MissingValue, span.clone(), message)
        }
    })
}

pub fn unknown_operator(question: &Question) -> Verdict {
    let Question { text, span, .. } = question;
    weigh(doubts_of_test(question), Evidence::Strong, || {
        let message = format!("{} has no operator {text}", question.receiver.name);
        Problem::new(Kind::UnknownOption, span.clone(), message)
            .about(text, comparison_meant(text))
            .repaired_by_suggestion()
    })
}
