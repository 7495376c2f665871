//! What one use of an option does, if its entry in the manual covers several spellings or subcommands.

use std::sync::Arc;

use super::explanation::first_sentence;
use super::receiver::{ListedOption, Receiver};
use crate::app::args::manual::{has_word, values};

/// The `push and save` of a paragraph that starts with "When used with the push and save commands".
fn subcommands_in(paragraph: &str) -> Option<&str> {
    let condition = first_sentence(paragraph).strip_prefix("When used with ")?;
    let (names, _) = condition.split_once(" command")?;
    Some(names)
}

impl Receiver {
    /// The entry's text. If that starts with another spelling, a sentence on this one goes in front.
    pub fn meaning(&self, found: ListedOption) -> Option<Arc<str>> {
        let text = &found.entry.text;
        if text.is_empty() {
            return None;
        }
        if let Some(mode) = found.manual.mode_of(found.entry, found.name) {
            return Some(format!("One of its meanings, under \"{mode}\": {text}").into());
        }
        let sentence = own_sentence(found).or_else(|| self.paragraph_on_subcommand(text));
        Some(match sentence {
            Some(sentence) => format!("{sentence}\n\n{text}").into(),
            None => self
                .followed(text)
                .map_or_else(|| Arc::clone(text), Into::into),
        })
    }

    /// For an option that does something else with each subcommand, the paragraph on this one.
    fn paragraph_on_subcommand(&self, text: &str) -> Option<String> {
        let subcommand = self.name.rsplit(' ').next()?;
        let first = text.lines().next()?;
        subcommands_in(first)?;
        let mut conditional = 0;
        for paragraph in text.lines() {
            let Some(names) = subcommands_in(paragraph) else {
                continue;
            };
            if has_word(names, subcommand) {
                return Some(paragraph.to_owned()).filter(|paragraph| paragraph != first);
            }
            conditional += 1;
        }
        if conditional < 2 {
            return None;
        }
        Some("What it does depends on the subcommand.".to_owned())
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
        if other_text.is_empty() {
            return None;
        }
        Some(format!("{other_text}\n\nIt is the same as {other}."))
    }

    /// What the option does with `value`, if the manual lists its values.
    pub fn meaning_of_value(&self, found: ListedOption, value: &str) -> Option<String> {
        let text = values::text_on_value(found.manual, found.entry, value)?;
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
fn own_sentence(found: ListedOption) -> Option<String> {
    let ListedOption { entry, name, .. } = found;
    let positive = name
        .text
        .strip_prefix("--no-")
        .map(|rest| format!("--{rest}"));
    let has_opposite = entry
        .names
        .iter()
        .any(|other| Some(&other.text) == positive.as_ref());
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
    match sentences.find(|sentence| opens_with(sentence, &name.text)) {
        Some(sentence) if sentence == first => return None,
        Some(sentence) if has_opposite || sentence.starts_with("With ") => {
            return Some(sentence.to_owned());
        }
        _ => {}
    }
    if !has_opposite || has_word(first, &name.text) || is_negative(first) {
        return None;
    }
    Some(format!("The opposite of {}: {first}", positive?))
}

/// Whether a sentence starts with the option `name`, perhaps after "With", "The" or "Use".
fn opens_with(sentence: &str, name: &str) -> bool {
    let sentence = sentence
        .trim_start_matches("With ")
        .trim_start_matches("The ")
        .trim_start_matches("Use ");
    sentence.split([' ', ',']).next() == Some(name)
}

fn sign_of(text: &str) -> Option<char> {
    text.chars().next().filter(|c| "/+-".contains(*c))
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

/// Of the entries for one spelling, the one whose value starts with the same sign as `value`.
pub fn entry_for<'a>(found: ListedOption<'a>, value: &str) -> ListedOption<'a> {
    let Some(sign) = sign_of(value) else {
        return found;
    };
    let mut entries = found.manual.options(&found.name.text);
    match entries.find(|(_, name)| sign_of(&name.placeholder) == Some(sign)) {
        Some((entry, name)) => ListedOption {
            entry,
            name,
            ..found
        },
        None => found,
    }
}
