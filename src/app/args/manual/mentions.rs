//! What a page's prose says of an option that has no entry of its own.

use std::ops::Range;

use super::entries::Manual;
use super::page::{Paragraph, Role};

/// How many paragraphs are kept for each word.
const MOST_PLACES: usize = 8;

/// A sentence that has an option in it.
pub struct Mention {
    /// The paragraph that it stands in.
    pub place: usize,
    pub sentence: String,
    /// Whether it says what the option does, as `With -n, only list them.` does.
    pub is_description: bool,
}

impl Mention {
    /// The sentence, behind a warning if it may be about something else.
    pub fn help(self) -> String {
        if self.is_description {
            self.sentence
        } else {
            format!("The manual only mentions it: {}", self.sentence)
        }
    }
}

impl Manual {
    pub(super) fn note_mentions(&mut self, part: Range<usize>) {
        for place in part {
            let is_usable = is_prose(&self.page[place]) && !self.is_foreign(place);
            for word in dashed_words(&self.page[place].marked) {
                let places = self.mentions.entry(word.to_owned()).or_default();
                if is_usable && places.len() < MOST_PLACES && places.last() != Some(&place) {
                    places.push(place);
                }
            }
        }
    }

    /// Whether `word` stands anywhere in the page.
    pub fn mentions(&self, word: &str) -> bool {
        self.mentions.contains_key(word)
    }

    /// The first sentence that describes `word`, or else the first that has it.
    pub fn mention(&self, word: &str) -> Option<Mention> {
        let mut in_passing = None;
        for &place in self.mentions.get(word)? {
            let text = self.text_of(place..place + 1);
            for sentence in text.split_inclusive(". ").map(str::trim) {
                if !has_word(sentence, word) {
                    continue;
                }
                let mention = Mention {
                    place,
                    sentence: sentence.to_owned(),
                    is_description: describes(sentence, word, &self.name),
                };
                if mention.is_description {
                    return Some(mention);
                }
                if sentence.ends_with('.') {
                    in_passing.get_or_insert(mention);
                }
            }
        }
        in_passing
    }

    /// The first sentence in `part` that has a placeholder such as `session-name`. One that is a plain
    /// word would be found in any sense.
    pub(super) fn mention_of_value(
        &self,
        placeholder: &str,
        part: Range<usize>,
    ) -> Option<Mention> {
        if !placeholder.contains(['-', '_']) {
            return None;
        }
        let has_it = |text: &str| has_word(text, placeholder);
        let place = part
            .into_iter()
            .find(|&place| is_prose(&self.page[place]) && has_it(&self.page[place].marked))?;
        let text = self.text_of(place..place + 1);
        let sentence = text
            .split_inclusive(". ")
            .find(|sentence| has_it(sentence))?;
        Some(Mention {
            place,
            sentence: sentence.trim().to_owned(),
            is_description: false,
        })
    }
}

/// Whether `option` is the subject of a sentence, or its condition.
fn describes(sentence: &str, option: &str, program: &str) -> bool {
    const FILLERS: [&str; 9] = [
        "a", "an", "argument", "each", "flag", "of", "option", "optional", "the",
    ];
    const CONDITIONS: [&str; 6] = ["given", "if", "use", "using", "when", "with"];
    const DENIALS: [&str; 4] = ["cannot", "unless", "without", "incompatible"];
    let mut before = Vec::new();
    let mut rest = words(sentence);
    for word in rest.by_ref() {
        if word == option {
            break;
        }
        if is_dashed(word) {
            return false;
        }
        before.push(word.to_lowercase());
    }
    before.retain(|word| !FILLERS.contains(&word.as_str()));
    let after: Vec<_> = rest.take(3).collect();
    let is_whole = sentence.ends_with('.');
    match &before[..] {
        [] => after.len() > 1,
        [only] if only == program => is_whole,
        [.., last] => {
            let is_denied = before.iter().any(|word| DENIALS.contains(&word.as_str()))
                || after.windows(2).any(|pair| pair == ["is", "not"]);
            is_whole && CONDITIONS.contains(&last.as_str()) && !is_denied
        }
    }
}

fn is_prose(paragraph: &Paragraph) -> bool {
    paragraph.role == Role::Text
        && !["[-", "[ -"]
            .iter()
            .any(|usage| paragraph.marked.contains(usage))
}

/// Whether `text` has `word` as a whole word.
pub fn has_word(text: &str, word: &str) -> bool {
    words(text).any(|own| own == word)
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '-' && c != '_');
    words.filter(|word| !word.is_empty())
}

fn is_dashed(word: &str) -> bool {
    word.len() > 1 && word.starts_with('-')
}

fn dashed_words(text: &str) -> impl Iterator<Item = &str> {
    words(text).filter(|word| is_dashed(word))
}
