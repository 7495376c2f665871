//! What a command line turned out to hold.

use std::collections::BTreeMap;
use std::fmt;

use super::Error;

/// The result of parsing. With errors, it still holds all that could be read.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Parsed {
    /// The positionals, in order.
    pub args: Vec<Value>,
    /// The flags and keywords. If one is repeated, its last value counts.
    pub kwds: BTreeMap<String, Value>,
    /// Everything that is wrong, in reading order.
    pub errors: Vec<Error>,
    /// The part that each word played.
    pub roles: Vec<Role>,
}

impl Parsed {
    /// Whether the line was accepted.
    pub fn is_ok(&self) -> bool {
        self.errors.is_empty()
    }
}

/// The part that a word plays in a command line.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// `:verbose`, `-abc` or `--all`.
    Flag,
    /// `level:`, `-c` or `--color`: its value is the next word.
    Key,
    /// `-cred` or `--color=red`, whose value starts at this byte.
    KeyAndValue(usize),
    /// The value of the key before it.
    Value,
    /// `:` or `--`: all that follows is positional.
    Separator,
    /// An argument without a name.
    Positional,
    /// A positional that looks like a flag or a key, but came after the options had ended.
    LateOption,
    /// A word that the dialect cannot read.
    Invalid,
}

/// The value of a keyword or a positional: text, unless a rule converted it.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A word as it was given.
    Text(String),
    /// A flag, which is `true`, or the result of [`Rule::bool`](super::Rule::bool).
    Bool(bool),
    /// A whole number.
    Int(i64),
    /// A finite number.
    Float(f64),
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => f.write_str(text),
            Self::Bool(value) => write!(f, "{value}"),
            Self::Int(value) => write!(f, "{value}"),
            Self::Float(value) => write!(f, "{value:?}"),
        }
    }
}

/// What a rule is attached to.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Key {
    /// A flag or a keyword.
    Name(String),
    /// A positional, counted from 0.
    Position(usize),
}

impl From<&str> for Key {
    fn from(name: &str) -> Self {
        Self::Name(name.to_owned())
    }
}

impl From<usize> for Key {
    fn from(position: usize) -> Self {
        Self::Position(position)
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => f.write_str(name),
            Self::Position(position) => write!(f, "positional {position}"),
        }
    }
}
