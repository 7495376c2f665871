//! What one use of an option does, where its entry in the manual speaks of more than that.

use std::sync::Arc;

use super::explanation::first_sentence;
use super::receiver::{Found, Receiver};
use crate::app::args::manual::has_word;

/// The `push and save` of a paragraph that starts with "When used with the push and save commands".
fn subcommands_in(paragraph: &str) -> Option<&str> {
    let condition = first_sentence(paragraph).strip_prefix("When used with ")?;
    let (names, _) = condition.split_once(" command")?;
    Some(names)
}

impl Receiver {
    /// The entry's text, behind a sentence on this spelling if its start is about another.
    pub fn meaning(&self, found: Found) -> Option<Arc<str>> {
        let text = &found.entry.text;
        if text.is_empty() {
            return None;
        }
        if let Some(mode) = found.manual.mode_of(found.entry, found.name) {
            return Some(format!("One of its meanings, under \"{mode}\": {text}").into());
        }
        let own = own_sentence(found).or_else(|| self.paragraph_on_subcommand(text));
        Some(match own {
            Some(sentence) => format!("{sentence}\n\n{text}").into(),
            None => self
                .followed(text)
                .map_or_else(|| Arc::clone(text), Into::into),
        })
    }

    /// For an option that does something else with each subcommand, the paragraph on this one.
    fn paragraph_on_subcommand(&self, text: &str) -> Option<String> {
        let subcommand = self.name.rsplit(' ').next()?;
        let is_conditional = |line: &&str| subcommands_in(line).is_some();
        let is_own =
            |line: &&str| subcommands_in(line).is_some_and(|names| has_word(names, subcommand));
        let first = text.lines().next().filter(is_conditional)?;
        let mut conditional = text.lines().filter(is_conditional);
        let has_several = conditional.clone().count() > 1;
        match conditional.find(is_own) {
            Some(own) if own == first => None,
            Some(own) => Some(own.to_owned()),
            None if has_several => Some("What it does depends on the subcommand.".to_owned()),
            None => None,
        }
    }

    /// For a text such as "Same as -e.", the text of that option.
    fn followed(&self, text: &str) -> Option<String> {
        const PHRASES: [&str; 9] = [
            "same as ",
            "the same as ",
            "equivalent to ",
            "synonym for ",
            "a synonym for ",
            "alias for ",
            "an alias for ",
            "synonym of ",
            "",
        ];
        let start = text.get(..text.len().min(60))?.to_lowercase();
        let phrase = PHRASES
            .into_iter()
            .find(|phrase| start.starts_with(&format!("{phrase}-")))?;
        let other = text.get(phrase.len()..)?.trim_end_matches('.');
        let other_text = &self.find(other)?.entry.text;
        (!other_text.is_empty()).then(|| format!("{other_text}\n\nIt is the same as {other}."))
    }

    /// What the option does with `value`, if the manual lists its values.
    pub fn meaning_of_value(&self, found: Found, value: &str) -> Option<String> {
        let text = found.manual.text_on_value(found.entry, value)?;
        let text = self.followed(&text).unwrap_or(text);
        let text = text.lines().next().unwrap_or_default();
        // "File is of type c:" becomes "File is of type d: directory".
        let lead = found.entry.text.lines().next().unwrap_or_default();
        let placeholder = format!(" {}:", found.name.placeholder);
        Some(match lead.strip_suffix(&placeholder) {
            Some(lead) if !lead.contains(". ") => format!("{lead} {value}: {text}"),
            _ => format!("{value}: {text}"),
        })
    }
}

/// The sentence for one of several names that share an entry and do different things.
fn own_sentence(found: Found) -> Option<String> {
    let Found { entry, name, .. } = found;
    let positive = name
        .text
        .strip_prefix("--no-")
        .map(|rest| format!("--{rest}"));
    let has_name = |wanted: &str| entry.names.iter().any(|name| name.text == wanted);
    let has_opposite = positive.as_deref().is_some_and(has_name);
    let long_names = entry
        .names
        .iter()
        .filter(|name| name.text.starts_with("--"))
        .count();
    let first = first_sentence(&entry.text);
    if name.is_short() || long_names < 2 {
        return None;
    }
    let mut sentences = entry
        .text
        .lines()
        .flat_map(|line| line.split_inclusive(". "))
        .map(str::trim);
    let opens_with_name = |sentence: &&str| {
        let sentence = sentence
            .trim_start_matches("With ")
            .trim_start_matches("The ")
            .trim_start_matches("Use ");
        sentence.split([' ', ',']).next() == Some(&name.text)
    };
    match sentences.find(opens_with_name) {
        Some(own) if own == first => None,
        Some(own) if has_opposite || own.starts_with("With ") => Some(own.to_owned()),
        _ if has_opposite && !has_word(first, &name.text) && !is_negative(first) => {
            Some(format!("The opposite of {}: {first}", positive?))
        }
        _ => None,
    }
}

/// Whether a sentence describes the `--no-` form already, or both forms.
fn is_negative(sentence: &str) -> bool {
    let sentence = sentence.to_lowercase();
    [
        "do not", "don't", "don’t", "disable", "bypass", "(or not)", "whether",
    ]
    .iter()
    .any(|words| sentence.contains(words))
}

/// Of the entries for one spelling, that whose value starts with the same sign as `value`.
pub fn entry_for<'a>(found: Found<'a>, value: &str) -> Found<'a> {
    let sign = |text: &str| text.chars().next().filter(|c| "/+-".contains(*c));
    let mut entries = found.manual.options(&found.name.text);
    match entries.find(|(_, name)| {
        sign(&name.placeholder).is_some() && sign(&name.placeholder) == sign(value)
    }) {
        Some((entry, name)) => Found {
            entry,
            name,
            ..found
        },
        None => found,
    }
}
