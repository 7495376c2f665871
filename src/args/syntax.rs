//! What a dialect finds in the words, before any rule is applied.

use std::collections::BTreeMap;

use super::{Error, Role, Value};

/// A value, and the index of the word that holds it.
pub(super) struct Found {
    pub value: Value,
    pub word: usize,
}

/// What a dialect has made of the words, before any rule is applied.
#[derive(Default)]
pub(super) struct Syntax {
    pub args: Vec<Found>,
    pub kwds: BTreeMap<String, Found>,
    pub errors: Vec<Error>,
    /// One for each word read so far, so its length is the index of the next.
    pub roles: Vec<Role>,
}

impl Syntax {
    pub fn keyword(&mut self, name: &str, value: Value, word: usize) {
        self.kwds.insert(name.to_owned(), Found { value, word });
    }

    /// Takes the next word as a positional in the given role.
    pub fn positional(&mut self, text: &str, role: Role) {
        self.args.push(Found {
            value: text.into(),
            word: self.roles.len(),
        });
        self.roles.push(role);
    }

    /// Takes all the remaining words as positionals.
    pub fn positionals(&mut self, words: &[String], looks_like_option: impl Fn(&str) -> bool) {
        for word in &words[self.roles.len()..] {
            let role = if looks_like_option(word) {
                Role::LateOption
            } else {
                Role::Positional
            };
            self.positional(word, role);
        }
    }

    /// Takes the next word as the separator, and all after it as positionals.
    pub fn separator(&mut self, words: &[String]) {
        self.roles.push(Role::Separator);
        self.positionals(words, |_| false);
    }
}
