//! A word such as `-xzf`, in which each letter is an option.

use std::ops::Range;

use super::options::{OptionWord, spellings};
use crate::app::args::explain::explanation::Part;
use crate::app::args::explain::question::About;
use crate::app::args::explain::receiver::ListedOption;
use crate::app::args::grammar::Kind;
use crate::app::args::manual::{Name, Takes};

impl OptionWord<'_> {
    /// The letters of the word from the byte `first` on. From 0 on it is `tar xzf`, in which each
    /// letter that takes a value takes the next word.
    pub fn cluster(&mut self, first: usize) {
        let word = self.word();
        let receiver = self.receiver;
        let mut respellings = Vec::new();
        let mut has_failed = false;
        let mut letters = first;
        let mut previous = (String::new(), None);
        for (at, letter) in word.text.char_indices().skip(first) {
            let end = at + letter.len_utf8();
            let span = self.span(if at == first { 0..end } else { at..end });
            let spelling = format!("-{letter}");
            let found = receiver.find(&spelling);
            let guessed = Name {
                takes: if receiver.quirks.valued_letters.contains(letter) {
                    Takes::Required
                } else {
                    Takes::Nothing
                },
                text: spelling.clone(),
                placeholder: String::new(),
            };
            let name = match found {
                // The table says that it takes a value. Only a described item of the page knows better.
                Some(found)
                    if guessed.needs_value()
                        && found.name.takes == Takes::Nothing
                        && found.entry.body.is_empty() =>
                {
                    &guessed
                }
                Some(found) => found.name,
                None => &guessed,
            };
            if found.is_none() && self.read_rest(at, first) {
                return;
            }
            if found.is_none() && !letter.is_alphabetic() && at > first {
                // What follows is a number or an expansion, as in `-n$COUNT`.
                self.attached_value(at, &previous.0, previous.1);
                return;
            }
            self.out.parts.push(match found {
                Some(found) => receiver.described(span.clone(), found),
                // ar's page describes its letters without a dash.
                None if first == 0
                    && let Some(part) = receiver.dashless(span.clone(), &spelling[1..]) =>
                {
                    part
                }
                None => Part {
                    option: Some(spelling.clone()),
                    ..receiver.part(span.clone(), Kind::Option)
                },
            });
            if found.is_none() && !has_failed {
                has_failed = true;
                self.ask_about(&spelling, span.clone(), About::UnlistedOption);
            }
            self.seen.extend(spellings(&spelling, found));
            letters += 1;
            previous = (spelling.clone(), found);
            let rest = &word.text[end..];
            let is_attached = first > 0 && self.is_value(rest, name.takes);
            let takes_next = name.needs_value()
                || name.takes == Takes::OptionalWord && self.is_before_optional_value();
            let next = if takes_next && !is_attached {
                self.words.get(self.used)
            } else {
                None
            };
            let value_start = if is_attached {
                Some(span.end)
            } else {
                next.map(|word| word.span.start)
            };
            let (replaced, long) = respelt(found, &spelling, span.clone(), value_start);
            respellings.push((
                replaced,
                if at == first {
                    long
                } else {
                    format!(" {long}")
                },
            ));
            has_failed |= first == 0 && next.is_some() && !rest.is_empty();
            if is_attached {
                self.attached_value(end, &spelling, found);
                break;
            }
            self.separate_values(name, found, span);
        }
        // Quotes among the letters would not survive.
        let is_bare = word.boundary(letters) == word.span.start + letters
            && (letters < word.text.len() || word.span.len() == letters);
        if is_bare && !has_failed && !word.text.starts_with('+') {
            self.out.respellings.extend(respellings);
        }
    }

    /// Whether the rest of the word is the value of the letter before it, and not more letters.
    fn is_value(&self, rest: &str, takes: Takes) -> bool {
        if rest.is_empty() {
            return false;
        }
        match takes {
            Takes::Nothing => false,
            Takes::Unclear => {
                let next_letter = &rest[..rest.ceil_char_boundary(1)];
                !self.receiver.knows(&format!("-{rest}"))
                    && !self.receiver.knows(&format!("-{next_letter}"))
            }
            Takes::Optional | Takes::OptionalWord | Takes::Required | Takes::Two => true,
        }
    }

    /// Reads the end of a cluster as one option, if it is one, as `np` is in `wget -mnp`.
    fn read_rest(&mut self, at: usize, first: usize) -> bool {
        let text = &self.word().text;
        let found = match self.receiver.find(&format!("-{}", &text[at..])) {
            Some(found) if at > first && !found.name.needs_value() => found,
            _ => return false,
        };
        let part = self.receiver.described(self.span(at..text.len()), found);
        self.out.parts.push(part);
        true
    }

    /// Whether a letter that is not an option comes before any that takes the rest as its value.
    pub(super) fn fails_as_cluster(&self) -> bool {
        let letters = self.word().text.chars().skip(1);
        let mut options = letters.map(|letter| self.receiver.find_letter(letter));
        let first_to_decide =
            options.find(|found| found.is_none_or(|found| found.name.takes != Takes::Nothing));
        matches!(first_to_decide, Some(None))
    }

    /// For a program whose options are words after one dash: whether this word is a cluster anyway,
    /// like `-vv`, or a letter with its value, like `-O3` and `-lm`.
    pub(super) fn is_cluster_among_words(&self) -> bool {
        let text = &self.word().text;
        let Some(first) = text.get(..2).and_then(|letter| self.receiver.find(letter)) else {
            return false;
        };
        if first.name.takes == Takes::Nothing {
            let mut options = text
                .chars()
                .skip(1)
                .map(|letter| self.receiver.find_letter(letter));
            return options.all(|found| found.is_some_and(|found| !found.name.needs_value()));
        }
        let is_shown_attached = first.entry.title.split(", ").any(|title| {
            title
                .strip_prefix(&text[..2])
                .is_some_and(|rest| !rest.is_empty() && !rest.starts_with(' '))
        });
        is_shown_attached
            || !text[1..]
                .chars()
                .all(|c| c.is_ascii_lowercase() || c == '_' || c == '-')
    }
}

/// What to replace, and with what, to spell a short option long. Its value starts at `value_start`.
fn respelt(
    found: Option<ListedOption>,
    short: &str,
    span: Range<usize>,
    value_start: Option<usize>,
) -> (Range<usize>, String) {
    let Some(ListedOption { entry, .. }) = found else {
        return (span, short.to_owned());
    };
    let mut long_names = entry
        .names
        .iter()
        .filter(|name| name.text.starts_with("--"));
    let fitting = match value_start {
        Some(_) => long_names.find(|name| name.takes != Takes::Nothing),
        None => long_names.find(|name| !name.needs_value()),
    };
    let Some(long) = fitting else {
        return (span, short.to_owned());
    };
    let takes_equals = matches!(long.takes, Takes::Optional | Takes::OptionalWord)
        || ["=", "[="]
            .iter()
            .any(|sign| entry.title.contains(&format!("{}{sign}", long.text)));
    match value_start {
        Some(start) => (
            span.start..start,
            format!("{}{}", long.text, if takes_equals { '=' } else { ' ' }),
        ),
        None => (span, long.text.clone()),
    }
}
