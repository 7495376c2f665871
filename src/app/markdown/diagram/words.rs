//! The words of a drawing, beside those that it should have.

use std::collections::BTreeMap;

use super::boxes::unshielded;

/// How often each word occurs. The texts are shielded, so a label's punctuation is a part of its
/// words, and the layout's words brackets are not.
#[derive(Default)]
pub struct Words(BTreeMap<String, usize>);

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !is_in_word(c))
        .filter(|word| !word.is_empty())
}

fn is_in_word(c: char) -> bool {
    let is_shielded = unshielded(c) != c && unshielded(c) != ' ';
    // These signs make up the cardinalities, or are syntax that must not show.
    c.is_alphanumeric() || is_shielded || ".*\"|{};=".contains(c)
}

fn readable(word: &str) -> String {
    word.chars().map(unshielded).collect()
}

impl Words {
    pub fn of<'a>(texts: impl IntoIterator<Item = &'a String>) -> Self {
        let mut all = Self::default();
        for word in texts.into_iter().flat_map(|text| words(text)) {
            *all.0.entry(readable(word)).or_default() += 1;
        }
        all
    }

    fn count(&self, word: &str) -> usize {
        self.0.get(word).copied().unwrap_or(0)
    }

    /// Those of its words that `other` has fewer of.
    pub fn missing_from(&self, other: &Self) -> Vec<&str> {
        let missing = self
            .0
            .iter()
            .filter(|(word, count)| other.count(word) < **count);
        missing.map(|(word, _)| word.as_str()).collect()
    }

    /// One of its words that `other` does not have at all.
    pub fn unknown_to(&self, other: &Self) -> Option<&str> {
        let mut words = self.0.keys();
        words
            .find(|word| other.count(word) == 0)
            .map(String::as_str)
    }

    pub fn has_any_of(&self, words: &[&str]) -> bool {
        words.iter().any(|word| self.count(word) > 0)
    }
}
