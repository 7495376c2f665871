//! Rules that convert a value or refuse it.

use std::fmt;
use std::num::IntErrorKind;
use std::ops::RangeInclusive;
use std::path::Path;
use std::str::FromStr;
use std::sync::Arc;

use regex::Regex;

use super::{Error, ErrorKind, Key, SpecError, Value};

/// A constraint on one value. It parses from the forms that the command line takes: `int`,
/// `float`, `bool`, `path`, `A..B`, `a|b|c` and `/regex/`.
#[derive(Debug, Clone, Default)]
pub struct Rule(pub(crate) Check);

/// What a rule asks of a value.
#[derive(Debug, Clone, Default)]
pub(crate) enum Check {
    #[default]
    Any,
    Int,
    IntRange(RangeInclusive<i64>),
    Float,
    Bool,
    OneOf(Vec<String>),
    Matching(Regex),
    ExistingPath,
    Custom(Custom),
}

/// A function of the caller's that converts a value or refuses it.
type Convert = dyn Fn(&Value, &Key) -> Result<Value, Refusal> + Send + Sync;

/// A [`Convert`] that can be cloned and printed.
#[derive(Clone)]
pub(crate) struct Custom(Arc<Convert>);

impl fmt::Debug for Custom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("<closure>")
    }
}

/// A rule's reason to refuse a value.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Refusal {
    kind: ErrorKind,
    message: String,
}

impl Refusal {
    /// A refusal that is reported as [`ErrorKind::Custom`] with the name `kind`.
    pub fn new(kind: impl Into<String>, message: impl Into<String>) -> Self {
        Self {
            kind: ErrorKind::Custom(kind.into()),
            message: message.into(),
        }
    }
}

impl Rule {
    /// Accepts every value, and a flag, unchanged.
    pub fn any() -> Self {
        Self(Check::Any)
    }

    /// Converts to a 64-bit integer.
    pub fn int() -> Self {
        Self(Check::Int)
    }

    /// Converts to an integer within `range`.
    pub fn int_range(range: RangeInclusive<i64>) -> Self {
        Self(Check::IntRange(range))
    }

    /// Converts to a finite number.
    pub fn float() -> Self {
        Self(Check::Float)
    }

    /// Converts `true`, `yes`, `on`, `1` and their opposites, in any case. A flag is true.
    pub fn bool() -> Self {
        Self(Check::Bool)
    }

    /// Accepts exactly these words.
    pub fn one_of(choices: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self(Check::OneOf(choices.into_iter().map(Into::into).collect()))
    }

    /// Accepts a value in which `regex` finds a match. Anchor it to judge the whole value.
    pub fn matching(regex: Regex) -> Self {
        Self(Check::Matching(regex))
    }

    /// Accepts the name of a file or folder that exists.
    pub fn existing_path() -> Self {
        Self(Check::ExistingPath)
    }

    /// Leaves the decision to a closure.
    ///
    /// ```
    /// use aequo::args::{Refusal, Rule, Spec};
    ///
    /// let never = Rule::custom(|value, _| Err(Refusal::new("so_bad", format!("not {value}"))));
    /// let parsed = Spec::new().optional("value", never).parse(["value:", "this"]);
    /// assert_eq!(parsed.errors[0].kind.name(), "so_bad");
    /// assert_eq!(parsed.errors[0].message, "not this");
    /// ```
    pub fn custom(
        convert: impl Fn(&Value, &Key) -> Result<Value, Refusal> + Send + Sync + 'static,
    ) -> Self {
        Self(Check::Custom(Custom(Arc::new(convert))))
    }

    /// Converts the value that word number `word` gave to `key`.
    pub(crate) fn apply(
        &self,
        value: &Value,
        key: &Key,
        word: Option<usize>,
    ) -> Result<Value, Box<Error>> {
        self.convert(value, key)
            .map_err(|Refusal { kind, message }| {
                let error = Error::new(kind, word, message).about(key.clone());
                Box::new(Error {
                    value: Some(value.clone()),
                    ..error
                })
            })
    }

    fn convert(&self, value: &Value, key: &Key) -> Result<Value, Refusal> {
        let text = value.to_string();
        // A flag has no text for a choice, a pattern or a path to fit.
        let is_flag = matches!(value, Value::Bool(_));
        let (kind, wanted) = match &self.0 {
            Check::Any => return Ok(value.clone()),
            Check::Custom(Custom(convert)) => return convert(value, key),
            Check::Int => match text.parse() {
                Ok(number) => return Ok(Value::Int(number)),
                Err(error) if overflows(&text, &error) => (
                    ErrorKind::BadConstraintInt,
                    integer_in(&(i64::MIN..=i64::MAX)),
                ),
                Err(_) => (ErrorKind::BadConstraintInt, "an integer".to_owned()),
            },
            Check::IntRange(range) => match text.parse() {
                Ok(number) if range.contains(&number) => return Ok(Value::Int(number)),
                Err(error) if !overflows(&text, &error) => {
                    (ErrorKind::BadConstraintIntRange, integer_in(range))
                }
                _ => (ErrorKind::NotInIntRange(range.clone()), integer_in(range)),
            },
            Check::Float => match text.parse::<f64>() {
                Ok(number) if number.is_finite() => return Ok(Value::Float(number)),
                _ => (ErrorKind::BadConstraintFloat, "a finite number".to_owned()),
            },
            Check::Bool => match text.to_lowercase().as_str() {
                "true" | "yes" | "on" | "1" => return Ok(Value::Bool(true)),
                "false" | "no" | "off" | "0" => return Ok(Value::Bool(false)),
                _ => (ErrorKind::BadConstraintBool, "true or false".to_owned()),
            },
            Check::OneOf(choices) if !is_flag && choices.contains(&text) => {
                return Ok(value.clone());
            }
            Check::OneOf(choices) => (
                ErrorKind::NotOneOf,
                format!("one of {}", choices.join(", ")),
            ),
            Check::Matching(regex) if !is_flag && regex.is_match(&text) => return Ok(value.clone()),
            Check::Matching(regex) => (ErrorKind::NoMatch, format!("a match for /{regex}/")),
            Check::ExistingPath if !is_flag && Path::new(&text).exists() => {
                return Ok(value.clone());
            }
            Check::ExistingPath => (ErrorKind::NoSuchPath, "a path that exists".to_owned()),
        };
        let given = if is_flag {
            "a bare flag".to_owned()
        } else {
            format!("`{text}`")
        };
        Err(Refusal {
            kind,
            message: format!("{key} must be {wanted}, not {given}"),
        })
    }
}

fn integer_in(range: &RangeInclusive<i64>) -> String {
    format!("an integer from {} to {}", range.start(), range.end())
}

/// Whether `text` is an integer that is only too large to parse.
fn overflows(text: &str, error: &std::num::ParseIntError) -> bool {
    matches!(
        error.kind(),
        IntErrorKind::PosOverflow | IntErrorKind::NegOverflow
    ) && text.bytes().skip(1).all(|b| b.is_ascii_digit())
}

impl FromStr for Rule {
    type Err = SpecError;

    fn from_str(text: &str) -> Result<Self, SpecError> {
        if let Some(pattern) = text
            .strip_prefix('/')
            .and_then(|rest| rest.strip_suffix('/'))
        {
            return Regex::new(pattern).map(Self::matching).map_err(|error| {
                // The last line is the cause. Those above it draw the pattern again.
                let error = error.to_string();
                let cause = error
                    .lines()
                    .last()
                    .unwrap_or_default()
                    .trim_start_matches("error: ");
                SpecError::BadRegex(pattern.to_owned(), cause.to_owned())
            });
        }
        if text.contains('|') {
            return Ok(Self::one_of(text.split('|')));
        }
        if text.contains("..") {
            return range(text, i64::MIN, i64::MAX).map(Self::int_range);
        }
        match text {
            "int" => Ok(Self::int()),
            "float" => Ok(Self::float()),
            "bool" => Ok(Self::bool()),
            "path" => Ok(Self::existing_path()),
            _ => Err(SpecError::UnknownRule(text.to_owned())),
        }
    }
}

/// Reads `N` or `A..B`, both ends included. An end that is left out is `min` or `max`.
pub(crate) fn range<T>(text: &str, min: T, max: T) -> Result<RangeInclusive<T>, SpecError>
where
    T: FromStr + Copy + Ord + TryInto<i128>,
{
    let bound = |text: &str| {
        text.parse()
            .map_err(|_| SpecError::BadBound(text.to_owned(), wide(min), wide(max)))
    };
    let Some((start, end)) = text.split_once("..") else {
        return bound(text).map(|only| only..=only);
    };
    let start = if start.is_empty() { min } else { bound(start)? };
    let end = if end.is_empty() { max } else { bound(end)? };
    if start <= end {
        Ok(start..=end)
    } else {
        Err(SpecError::ReversedRange(wide(start), wide(end)))
    }
}

/// A bound of any integer type, for a message.
fn wide(number: impl TryInto<i128>) -> i128 {
    number.try_into().unwrap_or(i128::MAX)
}
