//! Values that are missing, that are too many, or that are not among those listed.

use super::verdict::{Evidence, Verdict, doubts_of_call, doubts_of_options, weigh};
use crate::app::args::explain::question::Question;
use crate::app::args::explain::receiver::{Origin, Receiver};
use crate::app::args::manual::{Answer, Name, Values};
use crate::app::args::usage::Check;
use crate::app::problem::{Kind, Problem};
use crate::app::typo;
use crate::choice::closest;

pub fn missing(question: &Question, name: &Name, description: &str) -> Verdict {
    let receiver = &question.receiver;
    if receiver.gets_more {
        return Verdict::Right;
    }
    let doubts = match receiver.accepts.missing_values {
        Answer::No => doubts_of_call(receiver),
        Answer::Maybe if !may_go_without(description) => doubts_of_options(receiver),
        Answer::Maybe | Answer::Yes => return Verdict::Right,
    };
    weigh(doubts, Evidence::Absence, || {
        let mut message = format!("{} needs a value", name.text);
        if !name.placeholder.is_empty() {
            message += &format!(" ({})", name.placeholder);
        }
        Problem::new(Kind::MissingValue, question.span.clone(), message).about(&name.text, None)
    })
}

/// The phrases with which a page says that a value may be left out, although it lists the option
/// with one. Beside each stands a line that needs it, which a test holds to the installed page.
const OPTIONAL_VALUES: [(&str, &str); 6] = [
    ("with no ", "set -o"),
    ("without a", "git replace --list"),
    ("omitted", "ssh-copy-id -i"),
    ("no argument", "journalctl --lines"),
    ("not specified", "git tag --points-at"),
    ("not given", "dpkg-buildflags --export"),
];

/// Whether an option's text allows for a value that is left out. An option without a text stands
/// only in the synopsis, which may have been misread.
fn may_go_without(description: &str) -> bool {
    let mut phrases = OPTIONAL_VALUES.iter().map(|(phrase, _)| phrase);
    description.is_empty() || phrases.any(|phrase| description.contains(phrase))
}

pub fn for_a_flag(question: &Question) -> Verdict {
    let Question { text, receiver, .. } = question;
    if receiver.accepts.values_for_flags.is_possible() {
        return Verdict::Right;
    }
    weigh(doubts_of_call(receiver), Evidence::Absence, || {
        let message = format!("{text} takes no value");
        Problem::new(Kind::BadValue, question.span.clone(), message).about(text, None)
    })
}

pub fn unlisted(question: &Question, owner: &str, listed: &Values) -> Verdict {
    let receiver = &question.receiver;
    // In `-f=json`, most frameworks drop the sign. Some split a value at its commas.
    let mut values = question.text.trim_start_matches('=').split(',');
    let Some(value) = values.find(|value| !may_be_among(value, listed, receiver)) else {
        return Verdict::Right;
    };
    let (names, meant) = match listed {
        Values::Any | Values::Integers | Values::Between(_) => (&[][..], None),
        Values::Only(names) | Values::AtLeast(names) => (
            &names[..],
            typo::meant(value, names.iter().map(String::as_str)),
        ),
    };
    let is_open = matches!(listed, Values::AtLeast(_));
    // `ext3` is not a typo of `ext4`.
    if is_open && (meant.is_none() || value.contains(|c: char| c.is_ascii_digit())) {
        return Verdict::Right;
    }
    // A page may name more values in its prose.
    let mut pages = receiver.manuals.iter();
    if receiver.origin != Origin::Help && pages.any(|page| page.has_word(value)) {
        return Verdict::Right;
    }
    weigh(doubts_of_call(receiver), Evidence::of_typo(meant), || {
        let message = match listed {
            Values::Integers => format!("{owner} takes a whole number, not {value}"),
            Values::Between(range) => {
                let wanted = Check::Integer(range.clone()).wanted();
                format!("{owner} takes {wanted}, not {value}")
            }
            Values::Only(names) if names.len() <= 6 => {
                format!("{owner} takes {}, not {value}", names.join(" or "))
            }
            _ => format!("{value} is not a value of {owner}"),
        };
        let suggestion = meant.map(str::to_owned).or_else(|| closest(value, names));
        Problem::new(Kind::BadValue, question.span.clone(), message)
            .about(value, suggestion)
            .repaired_by_suggestion()
    })
}

fn may_be_among(value: &str, listed: &Values, receiver: &Receiver) -> bool {
    // xargs and find fill in their braces, and a quoted variable may be meant for a later shell.
    if value.is_empty() || value.contains(['$', '{']) {
        return true;
    }
    match listed {
        Values::Any => true,
        // `0x10` and `1_000` are numbers too.
        Values::Integers => {
            let digits = value.trim_start_matches(['-', '+', ' ']);
            digits.starts_with(|c: char| c.is_ascii_digit()) && !digits.contains('.')
        }
        Values::Between(range) => value.parse().is_ok_and(|number| range.contains(&number)),
        // A help does not tell whether case matters. GNU's programs take the start of a value.
        Values::Only(names) | Values::AtLeast(names) => names.iter().any(|name| {
            let takes_starts = receiver.origin == Origin::Page;
            name.eq_ignore_ascii_case(value) || takes_starts && name.starts_with(value)
        }),
    }
}

#[cfg(test)]
mod tests {
    use super::OPTIONAL_VALUES;
    use crate::app::args::explain::{Asking, Machine, ManualCache, Session, explain_fully};
    use crate::app::args::manual::{Folders, Takes};

    #[test]
    #[ignore = "needs the manuals of bash, dpkg-dev, git, OpenSSH and systemd"]
    fn each_phrase_has_an_installed_page_that_needs_it() {
        let machine = Machine::new(Folders::new(Vec::new(), vec!["/usr/share/man".into()]));
        for (phrase, line) in OPTIONAL_VALUES {
            let mut cache = ManualCache::default();
            let explained = explain_fully(
                line,
                &Session::default(),
                &mut cache,
                &machine,
                &Asking::None,
            );
            let explanation = explained.unwrap();
            assert_eq!(explanation.problems, [], "{line}");

            // Only the phrase stands between this line and a problem.
            let part = explanation.parts.last().unwrap();
            let (manual, _) = part.manual.as_ref().unwrap();
            let (entry, name) = manual.option(part.option.as_ref().unwrap()).unwrap();
            assert_eq!(
                (manual.omission, name.takes),
                (None, Takes::Required),
                "{line}"
            );
            let mut found = OPTIONAL_VALUES.map(|(sign, _)| sign).to_vec();
            found.retain(|sign| entry.text.contains(sign));
            assert_eq!(found, [phrase], "{line}");
        }
    }
}
