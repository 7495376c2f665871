//! What a dialect finds in the words, before any rule is applied.

use std::ffi::OsStr;

use super::{Error, ErrorKind, Role, Value};

/// The words as text, and an error for each word that is not valid UTF-8.
pub(crate) fn as_text(
    words: impl IntoIterator<Item = impl AsRef<OsStr>>,
) -> (Vec<String>, Vec<Error>) {
    let mut texts = Vec::new();
    let mut errors = Vec::new();
    for (at, word) in words.into_iter().enumerate() {
        let word = word.as_ref();
        if word.to_str().is_none() {
            let message = format!("word {} is not valid UTF-8: {word:?}", at + 1);
            errors.push(Error::new(ErrorKind::NotUtf8, Some(at), message));
        }
        texts.push(word.to_string_lossy().into_owned());
    }
    (texts, errors)
}

/// A value, and the index of the word that holds it.
pub(crate) struct GivenValue {
    pub value: Value,
    pub word: usize,
}

/// What a dialect has made of the words, before any rule is applied.
#[derive(Default)]
pub(crate) struct Syntax {
    pub args: Vec<GivenValue>,
    /// In reading order, each as often as it was given.
    pub kwds: Vec<(String, GivenValue)>,
    pub errors: Vec<Error>,
    /// One for each word read so far, so its length is the index of the next.
    pub roles: Vec<Role>,
}

impl Syntax {
    pub fn keyword(&mut self, name: &str, value: Value, word: usize) {
        self.kwds
            .push((name.to_owned(), GivenValue { value, word }));
    }

    /// The last value of a keyword, which is the one that counts.
    pub fn last_of(&mut self, name: &str) -> Option<&mut GivenValue> {
        let (_, given) = self.kwds.iter_mut().rfind(|(key, _)| key == name)?;
        Some(given)
    }

    /// Takes the next word as a positional in the given role.
    pub fn positional(&mut self, text: &str, role: Role) {
        self.args.push(GivenValue {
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
