//! The words of `test` and `[`.

use crate::app::args::explain::command::Command;
use crate::app::args::explain::explanation::Explanation;
use crate::app::args::explain::question::About;
use crate::app::args::grammar::conditions::{Brackets, ConditionWord, Expecting, is_comparison};
use crate::app::args::grammar::{Kind, Word};

/// Binds the first of `words`, which are the rest of a condition.
pub fn bind_condition_word(out: &mut Explanation, command: &mut Command, words: &[Word]) {
    let word = &words[0];
    let receiver = &command.receiver;
    let mut part = receiver.part(word.span.clone(), Kind::Argument);
    let mut later = &words[1..];
    if &*receiver.name == "[" {
        if later.is_empty() && word.text == "]" {
            return out.parts.push(part.with_help(Some("Ends the test.")));
        }
        if later.is_empty() && !word.text.contains("$@") {
            out.ask(receiver, word, About::UnendedTest);
        }
        later = later.split_last().map_or(later, |(_, before)| before);
    }

    // Unlike `[[`, `test` counts its words first. So in `[ -h = "$1" ]`, `-h` is compared.
    let is_compared = later.len() > 1 && is_comparison(&later[0].text);
    let starts_a_condition = command.expecting == Expecting::Condition;
    let role = if starts_a_condition && (is_compared || later.is_empty()) {
        command.expecting = Expecting::Comparison;
        ConditionWord::Operand
    } else {
        command.expecting.read(&word.text, Brackets::Single)
    };
    let is_unknown_operator = match role {
        ConditionWord::Operator(meaning) => {
            part.kind = Kind::Operator;
            if word.text.starts_with('-') {
                part.kind = Kind::Option;
                part.option = Some(word.text.clone());
            }
            return out.parts.push(part.with_help(Some(meaning)));
        }
        // An empty variable leaves no word, so a known operator may stand anywhere.
        ConditionWord::Stray => !is_operator(&word.text),
        ConditionWord::Operand => {
            starts_a_condition && matches!(later, [only] if !is_operator(&only.text))
        }
    };
    let name = word.text.strip_prefix('-').unwrap_or_default();
    let looks_like_one = !name.is_empty() && name.chars().all(|c| c.is_ascii_alphabetic());
    if is_unknown_operator && looks_like_one {
        out.ask(receiver, word, About::UnknownOperator);
    }
    out.parts.push(part.with_help(word.meaning()));
}

fn is_operator(word: &str) -> bool {
    crate::app::args::grammar::of_test_operator(word).is_some()
}
