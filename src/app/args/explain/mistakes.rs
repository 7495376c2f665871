//! Options that are wrong, as far as that is certain.

use std::ops::Range;

use super::options::Reader;

use super::receiver::{Certainty, Found, Receiver};
use crate::app::args::grammar::Word;
use crate::app::args::manual::Name;
use crate::app::problem::{Kind, Problem, Repair};
use crate::choice::closest;

pub const DASHES: [char; 4] = ['–', '—', '−', '‑'];

impl Reader<'_> {
    fn may_judge(&self, name: &str) -> bool {
        let is_customary = matches!(
            name,
            "--help" | "--version" | "--usage" | "-h" | "-help" | "-?"
        );
        let is_mentioned = self
            .receiver
            .manuals
            .iter()
            .any(|manual| manual.mentions(name));
        let is_a_name = !name.contains(['$', '`', '*', '?', '{', '[']) || self.word().is_literal();
        is_a_name && !is_customary && !is_mentioned
    }

    pub fn unknown(&mut self, name: &str, span: Range<usize>) {
        /// In a shorter name, one letter is too often all that tells two real options apart.
        const SHORTEST_SLIP: usize = 6;
        if self.receiver.certainty == Certainty::None || !self.may_judge(name) {
            return;
        }
        let names = || self.receiver.all().map(|found| found.name.text.as_str());

        let is_slip = |known: &&str| {
            name.len() >= SHORTEST_SLIP
                && known.len().abs_diff(name.len()) <= 1
                && strsim::osa_distance(name, known) == 1
        };
        let slip = names().find(is_slip);
        let is_long_slip =
            slip.is_some_and(|slip| slip.starts_with("--") == name.starts_with("--"));
        if self.receiver.certainty == Certainty::OfSlips && !is_long_slip {
            return;
        }
        let typed = self.word().text.split('=').next().unwrap_or(name);
        let bare = typed.trim_start_matches('-');
        let with_other_dashes =
            names().find(|known| bare.len() > 1 && known.trim_start_matches('-') == bare);
        let in_other_case = names().find(|known| known.eq_ignore_ascii_case(name));
        let near = || {
            if name.len() <= 2 {
                return None;
            }
            let long_names = names().filter(|known| known.len() > 2);
            let near = closest(bare, long_names.map(|known| known.trim_start_matches('-')))?;
            names().find(|known| known.trim_start_matches('-') == near)
        };
        let suggestion = with_other_dashes
            .or(in_other_case)
            .or(slip)
            .or_else(near)
            .map(str::to_owned);
        let message = format!("{} has no option {name}", self.receiver.name);
        let repair = suggestion.as_deref().map(|meant| {
            let is_in_cluster = span.len() < name.len() && meant.len() == name.len();
            if with_other_dashes.is_some() {
                Repair::new(self.word().span.start, typed, meant)
            } else if is_in_cluster {
                Repair::new(span.start, &name[1..], &meant[1..])
            } else {
                Repair::new(span.start, name, meant)
            }
        });
        let problem = Problem::new(Kind::UnknownOption, span, message).about(name, suggestion);
        self.out.problems.push(Problem { repair, ..problem });
    }

    pub fn ambiguous(&mut self, name: &str, span: Range<usize>, several: &[Found]) {
        const MOST: usize = 6;
        let is_certain = self.receiver.certainty == Certainty::Full && name.starts_with("--");
        if is_certain && self.may_judge(name) {
            let names: Vec<_> = several
                .iter()
                .take(MOST)
                .map(|found| found.name.text.as_str())
                .collect();
            let more = if several.len() > MOST { ", …" } else { "" };
            let message = format!("{name} could be {}{more}", names.join(", "));
            let problem = Problem::new(Kind::AmbiguousOption, span, message);
            self.out.problems.push(problem);
        }
    }

    pub fn missing_value(&mut self, name: &Name, found: Option<Found>, span: Range<usize>) {
        const WITHOUT: [&str; 7] = [
            "with no ",
            "without a",
            "omitted",
            "no argument",
            "is optional",
            "not specified",
            "not given",
        ];
        let may_go_without =
            found.is_some_and(|found| WITHOUT.iter().any(|words| found.entry.text.contains(words)));
        let is_certain = self.receiver.certainty == Certainty::Full && !self.receiver.gets_more;
        // An option that only the synopsis lists may be misread.
        let is_described = found.is_some_and(|found| !found.entry.text.is_empty());
        if !is_certain || !is_described || may_go_without {
            return;
        }
        let mut message = format!("{} needs a value", name.text);
        if !name.placeholder.is_empty() {
            message += &format!(" ({})", name.placeholder);
        }
        let problem = Problem::new(Kind::MissingValue, span, message);
        self.out.problems.push(problem);
    }
}

/// A word that starts with one of the [`DASHES`] of a web page.
pub fn typographic_dash(receiver: &Receiver, word: &Word) -> Problem {
    let name = word.text.trim_start_matches(DASHES).trim_start_matches('-');
    let [short, long] = ["-", "--"].map(|dashes| format!("{dashes}{name}"));
    let is_long = name.len() > 1
        && (receiver.knows(&long) || !receiver.knows(&short) && word.text.starts_with('—'));
    let message = "this starts with a typographic dash, so it is no option";
    Problem::new(Kind::UnknownOption, word.span.clone(), message)
        .about(&word.text, Some(if is_long { long } else { short }))
        .repaired_by_suggestion()
}
