//! The values of an option: the rest of its word, or the words after it.

use std::ops::Range;

use super::options::{OptionWord, runs_a_command, spellings};
use crate::app::args::explain::command::Value;
use crate::app::args::explain::explanation::Part;
use crate::app::args::explain::meaning::entry_for;
use crate::app::args::explain::question::About;
use crate::app::args::explain::quirks::Style;
use crate::app::args::explain::receiver::{ListedOption, Origin};
use crate::app::args::grammar::{Kind, Word};
use crate::app::args::manual::{Answer, Name, Takes, Values, values};

impl OptionWord<'_> {
    /// Adds the value that `word` holds from the byte `start` of its text on. Its option is the last
    /// part that is one.
    fn value(&mut self, word: &Word, start: usize, option: &str, found: Option<ListedOption>) {
        let span = word.boundary(start)..word.span.end;
        let text = &word.text[start..];
        let found = found.map(|found| entry_for(found, text));
        let mut part = Part {
            option: Some(option.to_owned()),
            role: found.and_then(|found| found.name.role()),
            ..self.receiver.part(span.clone(), Kind::Value)
        }
        .with_help(word.meaning_within(&span));
        let Some(option_part) = self
            .out
            .parts
            .iter()
            .rposition(|part| part.kind == Kind::Option)
        else {
            return;
        };
        if let Some(found) = found {
            let described = &mut self.out.parts[option_part];
            if described
                .manual
                .as_ref()
                .is_some_and(|(_, place)| *place != found.entry.place)
            {
                *described = self.receiver.described(described.span.clone(), found);
            }
            if let Some(meaning) = self.receiver.meaning_of_value(found, text) {
                described.lead_with(&meaning);
                part.lead_with(&meaning);
            }
            let listed = values::of_option(found.manual, found.entry, found.name);
            if listed != Values::Any && word.is_literal() {
                let owner = option.to_owned();
                self.out
                    .ask_at(self.receiver, span, text, About::Value { owner, listed });
            }
        }
        self.values.push(Value {
            option_part,
            part: self.out.parts.len(),
            option: spellings(option, found),
            text: word.literal_text().map(|whole| whole[start..].to_owned()),
        });
        self.out.parts.push(part);
    }

    pub(super) fn attached_value(
        &mut self,
        start: usize,
        option: &str,
        found: Option<ListedOption>,
    ) {
        let word = self.word();
        if word.boundary(start) < word.span.end {
            self.value(word, start, option, found);
        }
    }

    pub(super) fn separate_values(
        &mut self,
        name: &Name,
        found: Option<ListedOption>,
        span: Range<usize>,
    ) {
        // find's `-not expr` is followed by more of the expression, and `-exec` by a command.
        let is_expression = self.receiver.quirks.style == Style::Expression;
        if is_expression && (name.placeholder.starts_with("expr") || runs_a_command(&name.text)) {
            return;
        }
        let count = match name.takes {
            Takes::Required => 1,
            Takes::Two => 2,
            Takes::OptionalWord if self.is_before_optional_value() => 1,
            _ => return,
        };
        for number in 0..count {
            if let Some(word) = self
                .words
                .get(self.used)
                .filter(|word| self.may_be_value(word))
            {
                self.used += 1;
                self.value(word, 0, &name.text, found);
            } else if let Some(found) = found
                && number == 0
            {
                let about = About::NoValue {
                    name: name.clone(),
                    description: found.entry.text.clone(),
                };
                self.out
                    .ask_at(self.receiver, span.clone(), &name.text, about);
            }
        }
        // In a page, dots mostly say that the option may be repeated.
        let has_dots = found.is_some_and(|found| found.entry.title.contains("..."));
        if has_dots && self.receiver.origin == Origin::Help {
            self.list_of = Some(name.role().unwrap_or_default());
        }
    }

    fn may_be_value(&self, word: &Word) -> bool {
        self.receiver.accepts.options_as_values != Answer::No
            || self.receiver.find(&word.text).is_none()
    }

    /// Whether the next word is the value in `--color [WHEN]`. Frameworks take it so. Most other
    /// programs do not, but make takes the number in `-j 8`.
    pub(super) fn is_before_optional_value(&self) -> bool {
        let Some(next) = self.words.get(self.used) else {
            return false;
        };
        let mut manuals = self.receiver.manuals.iter();
        match self.receiver.origin {
            Origin::Help => {
                !next.text.starts_with('-')
                    && !manuals.any(|manual| manual.commands.contains(&next.text))
            }
            Origin::Page | Origin::Builtin => next.text.parse::<u64>().is_ok(),
        }
    }
}
