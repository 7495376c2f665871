//! What a page's prose says of an option that has no entry of its own.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use super::page::{Paragraph, Role, joined_text};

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

/// Where a page's prose has each word that starts with a dash.
pub struct Mentions {
    page: Arc<[Paragraph]>,
    program: String,
    /// For each word, the first few paragraphs of prose that have it.
    places: HashMap<String, Vec<usize>>,
}

impl Mentions {
    pub(super) fn new(page: Arc<[Paragraph]>, program: &str) -> Self {
        Self {
            page,
            program: program.to_owned(),
            places: HashMap::new(),
        }
    }

    /// Notes that a paragraph's words exist, without using it to describe them.
    pub(super) fn note_words(&mut self, place: usize) {
        for word in dashed_words(&self.page[place].marked) {
            self.places.entry(word.to_owned()).or_default();
        }
    }

    /// Notes a paragraph's words. If it is prose, it may also describe them.
    pub(super) fn note_paragraph(&mut self, place: usize) {
        if !is_prose(&self.page[place]) {
            return self.note_words(place);
        }
        for word in dashed_words(&self.page[place].marked) {
            let places = self.places.entry(word.to_owned()).or_default();
            if places.len() < MOST_PLACES && places.last() != Some(&place) {
                places.push(place);
            }
        }
    }

    /// Whether `word` stands anywhere in the page.
    pub fn contains(&self, word: &str) -> bool {
        self.places.contains_key(word)
    }

    /// The first sentence that describes `word`, or else the first that has it.
    pub fn find(&self, word: &str) -> Option<Mention> {
        let mut in_passing = None;
        for &place in self.places.get(word)? {
            let text = joined_text(&self.page[place..=place]);
            for sentence in text.split_inclusive(". ").map(str::trim) {
                if !has_word(sentence, word) {
                    continue;
                }
                let mention = Mention {
                    place,
                    sentence: sentence.to_owned(),
                    is_description: describes(sentence, word, &self.program),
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
    pub(super) fn find_placeholder(
        &self,
        placeholder: &str,
        part: Range<usize>,
    ) -> Option<Mention> {
        if !placeholder.contains(['-', '_']) {
            return None;
        }
        let place = part.into_iter().find(|&place| {
            is_prose(&self.page[place]) && has_word(&self.page[place].marked, placeholder)
        })?;
        let text = joined_text(&self.page[place..=place]);
        let mut sentences = text.split_inclusive(". ");
        let sentence = sentences.find(|sentence| has_word(sentence, placeholder))?;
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
    words(text).any(|other| other == word)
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
