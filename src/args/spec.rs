//! What a program expects of its command line, and the check against it.

use std::ffi::OsStr;
use std::fmt;
use std::ops::{RangeFrom, RangeInclusive};
use std::str::FromStr;

use super::rule::range;
use super::syntax::{Syntax, as_text};
use super::{Error, ErrorKind, Getopt, Key, Parsed, Role, Rule, SpecError, simple};

/// A dialect and the rules for a command line: ex_aequo's `SemanticClaParser`.
#[derive(Debug, Clone, Default)]
pub struct Spec {
    getopt: Option<Getopt>,
    required: Vec<String>,
    rules: Vec<(Key, Rule)>,
    needed: Option<Count>,
}

impl Spec {
    /// ex_aequo's dialect, with any keywords and any number of positionals.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads the line in the GNU dialect.
    #[must_use]
    pub fn gnu(self, options: Getopt) -> Self {
        Self {
            getopt: Some(options),
            ..self
        }
    }

    /// The keyword `name` must be there, and pass `rule`.
    #[must_use]
    pub fn required(mut self, name: &str, rule: Rule) -> Self {
        if !self.required.iter().any(|known| known == name) {
            self.required.push(name.to_owned());
        }
        self.optional(name, rule)
    }

    /// A keyword or a positional must pass `rule` if it is there. Several rules for one key are
    /// applied in turn, each to the result of the one before.
    #[must_use]
    pub fn optional(mut self, key: impl Into<Key>, rule: Rule) -> Self {
        self.rules.push((key.into(), rule));
        self
    }

    /// Limits the number of positionals.
    #[must_use]
    pub fn needed(self, count: impl Into<Count>) -> Self {
        Self {
            needed: Some(count.into()),
            ..self
        }
    }

    /// Parses and checks `words`, which do not include the program's name.
    ///
    /// As in ex_aequo, a key without its value in that dialect is reported alone: no rule is
    /// applied to a line that could not be read to its end.
    pub fn parse(&self, words: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Parsed {
        let (words, mut not_utf8) = as_text(words);
        let mut syntax = match &self.getopt {
            Some(getopt) => getopt.read(&words),
            None => simple::read(&words),
        };
        let lacks_value = syntax
            .errors
            .iter()
            .any(|error| error.kind == ErrorKind::MissingValue);
        syntax.errors.append(&mut not_utf8);
        if self.getopt.is_some() || !lacks_value {
            self.apply_rules(&mut syntax);
            self.check_required(&mut syntax);
            self.check_count(&mut syntax);
        }
        let Syntax {
            args,
            kwds,
            mut errors,
            roles,
        } = syntax;
        errors.sort_by_key(|error| error.word.unwrap_or(usize::MAX));
        Parsed {
            args: args.into_iter().map(|given| given.value).collect(),
            kwds: kwds
                .into_iter()
                .map(|(name, given)| (name, given.value))
                .collect(),
            errors,
            roles,
        }
    }

    fn apply_rules(&self, syntax: &mut Syntax) {
        for (key, rule) in &self.rules {
            let given = match key {
                Key::Name(name) => syntax.last_of(name),
                Key::Position(position) => syntax.args.get_mut(*position),
            };
            let Some(given) = given else { continue };
            match rule.apply(&given.value, key, Some(given.word)) {
                Ok(converted) => given.value = converted,
                Err(error) => syntax.errors.push(*error),
            }
        }
    }

    fn check_required(&self, syntax: &mut Syntax) {
        for name in &self.required {
            let key = Key::from(name.as_str());
            let reported = syntax
                .errors
                .iter()
                .any(|error| error.key.as_ref() == Some(&key));
            if syntax.last_of(name).is_some() || reported {
                continue;
            }
            let remedy = match self.getopt.as_ref().map(|getopt| getopt.spelling(name)) {
                None => format!("add `{name}: VALUE` before the positionals"),
                Some(Some(option)) => format!("add {option}"),
                Some(None) => "the spec has no such option".to_owned(),
            };
            let message = format!("{name} is required; {remedy}");
            syntax
                .errors
                .push(Error::new(ErrorKind::MissingRequiredKwd, None, message).about(key));
        }
    }

    fn check_count(&self, syntax: &mut Syntax) {
        let given = syntax.args.len();
        let Some(needed) = self
            .needed
            .clone()
            .filter(|needed| !needed.0.contains(&given))
        else {
            return;
        };
        let first_extra = syntax.args.get(*needed.0.end()).map(|given| given.word);
        let mut message = format!("expected {needed}, got {given}");
        if first_extra.is_some() && syntax.roles.contains(&Role::LateOption) {
            message.push_str("; options go before the first positional");
        }
        let kind = ErrorKind::IllegalNumberOfArgs { needed, given };
        syntax.errors.push(Error::new(kind, first_extra, message));
    }
}

/// How many positionals are needed. It converts from `2`, `0..=1` and `1..`, and parses from
/// `N`, `A..B` and `A..`, where both ends count.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Count(RangeInclusive<usize>);

impl Count {
    /// The fewest positionals allowed.
    pub fn min(&self) -> usize {
        *self.0.start()
    }

    /// The most positionals allowed, if there is a limit.
    pub fn max(&self) -> Option<usize> {
        Some(*self.0.end()).filter(|&max| max < usize::MAX)
    }
}

impl From<usize> for Count {
    fn from(exactly: usize) -> Self {
        Self(exactly..=exactly)
    }
}

impl From<RangeInclusive<usize>> for Count {
    fn from(range: RangeInclusive<usize>) -> Self {
        Self(range)
    }
}

impl From<RangeFrom<usize>> for Count {
    fn from(range: RangeFrom<usize>) -> Self {
        Self(range.start..=usize::MAX)
    }
}

impl FromStr for Count {
    type Err = SpecError;

    fn from_str(text: &str) -> Result<Self, SpecError> {
        range(text, 0, usize::MAX).map(Self)
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.min(), self.max()) {
            (_, Some(0)) => f.write_str("no positionals"),
            (1, None) => f.write_str("at least 1 positional"),
            (min, None) => write!(f, "at least {min} positionals"),
            (1, Some(1)) => f.write_str("1 positional"),
            (min, Some(max)) if min == max => write!(f, "{min} positionals"),
            (min, Some(max)) => write!(f, "{min} to {max} positionals"),
        }
    }
}
