//! What can be wrong with a command line, and with the spec that it is checked against.

use std::ops::RangeInclusive;

use super::{Count, Key, Value};

/// One thing that is wrong with a command line.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Error {
    /// The kind of error.
    pub kind: ErrorKind,
    /// The error in words, with what would be right.
    pub message: String,
    /// The keyword or positional that it concerns.
    pub key: Option<Key>,
    /// The value that was refused.
    pub value: Option<Value>,
    /// The index of the wrong word. `None` if the error is that something is missing.
    pub word: Option<usize>,
    /// The option that a misspelt one is closest to.
    pub(crate) suggestion: Option<String>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, word: Option<usize>, message: String) -> Self {
        Self {
            kind,
            message,
            key: None,
            value: None,
            word,
            suggestion: None,
        }
    }

    /// The message is ex_aequo's, word for word: scripts match on it.
    pub(super) fn missing_value(name: &str, word: usize) -> Self {
        let message = format!("Missing value for keyword arg {name}!");
        Self::new(ErrorKind::MissingValue, Some(word), message).about(name)
    }

    pub(crate) fn about(self, key: impl Into<Key>) -> Self {
        Self {
            key: Some(key.into()),
            ..self
        }
    }
}

/// The kinds of [`Error`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A key has no value after it.
    MissingValue,
    /// A required keyword is absent.
    MissingRequiredKwd,
    /// There are too few or too many positionals.
    #[non_exhaustive]
    IllegalNumberOfArgs {
        /// How many are needed.
        needed: Count,
        /// How many there are.
        given: usize,
    },
    /// The value is not an integer, or does not fit in 64 bits.
    BadConstraintInt,
    /// The value for a range rule is not an integer.
    BadConstraintIntRange,
    /// The value is an integer outside this range.
    NotInIntRange(RangeInclusive<i64>),
    /// The value is not a finite number.
    BadConstraintFloat,
    /// The value is not a word for true or false.
    BadConstraintBool,
    /// The value is not one of the choices.
    NotOneOf,
    /// The value does not match the regular expression.
    NoMatch,
    /// The value names nothing on disk.
    NoSuchPath,
    /// A flag or key has no name.
    EmptyKey,
    /// The word is not valid UTF-8.
    NotUtf8,
    /// The option is not in the spec.
    UnknownOption,
    /// The prefix fits several long options.
    AmbiguousOption,
    /// A flag was given a value with `=`.
    UnexpectedValue,
    /// A [custom rule](super::Rule::custom) refused the value, under this name.
    Custom(String),
}

impl ErrorKind {
    /// The kind's name in reports. Where ex_aequo has the kind, it has this name.
    pub fn name(&self) -> &str {
        match self {
            Self::MissingValue => "missing_value",
            Self::MissingRequiredKwd => "missing_required_kwd",
            Self::IllegalNumberOfArgs { .. } => "illegal_number_of_args",
            Self::BadConstraintInt => "bad_constraint_int",
            Self::BadConstraintIntRange => "bad_constraint_int_range",
            Self::NotInIntRange(_) => "not_in_int_range",
            Self::BadConstraintFloat => "bad_constraint_float",
            Self::BadConstraintBool => "bad_constraint_bool",
            Self::NotOneOf => "not_one_of",
            Self::NoMatch => "no_match",
            Self::NoSuchPath => "no_such_path",
            Self::EmptyKey => "empty_key",
            Self::NotUtf8 => "not_utf8",
            Self::UnknownOption => "unknown_option",
            Self::AmbiguousOption => "ambiguous_option",
            Self::UnexpectedValue => "unexpected_value",
            Self::Custom(name) => name,
        }
    }
}

/// Why a rule, a count or a list of options cannot be used.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SpecError {
    /// The rule has none of the known forms.
    #[error("`{0}` is not a rule; use int, float, bool, path, A..B, a|b|c or /regex/")]
    UnknownRule(String),
    /// The range starts above its end.
    #[error("the range {0}..{1} is reversed; write {1}..{0}")]
    ReversedRange(i128, i128),
    /// A bound is not a whole number, or is too large.
    #[error("`{0}` is not a whole number from {1} to {2}")]
    BadBound(String, i128, i128),
    /// The regular expression does not compile.
    #[error("/{0}/ is not a regular expression: {1}")]
    BadRegex(String, String),
    /// An option in a getopt spec has no name, or too many colons.
    #[error(
        "`{0}` is not an option; write a name, then : if it needs a value, or :: if the value is optional"
    )]
    BadOption(String),
}
