//! One option or operand, and what its notes ask of its value.

use std::ops::RangeInclusive;

use crate::args::Rule;

/// An option or an operand.
#[derive(Debug, Clone)]
pub struct Parameter {
    /// Its key in JSON: an operand's name, or an option's long name or else its letter.
    pub name: String,
    /// Such as `-e` and `--env`. An operand has none.
    pub spellings: Vec<String>,
    /// The spelling that turns a flag off.
    pub negation: Option<String>,
    pub shape: Shape,
    /// An operand, or an option's value, as it is written: `<name>` or `NAME`.
    pub placeholder: String,
    /// In one line, with its notes.
    pub description: String,
    pub is_required: bool,
    pub default: Option<String>,
    /// The variable of the environment that stands in for it.
    pub env: Option<String>,
    pub checks: Vec<Check>,
}

/// What a parameter's value is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Flag,
    /// How often a flag was given.
    Count,
    /// The last word that was given for it.
    Single,
    List,
}

/// Something that a value must be.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Check {
    OneOf(Vec<String>),
    Integer(RangeInclusive<i64>),
    Path,
    /// For a flag's default, or its value in the environment.
    Boolean,
}

impl Parameter {
    /// An optional one without names or notes.
    pub fn new(name: &str, shape: Shape) -> Self {
        Self {
            name: name.to_owned(),
            spellings: Vec::new(),
            negation: None,
            shape,
            placeholder: String::new(),
            description: String::new(),
            is_required: false,
            default: None,
            env: None,
            checks: Vec::new(),
        }
    }

    pub fn is_operand(&self) -> bool {
        self.spellings.is_empty()
    }

    pub fn takes_a_value(&self) -> bool {
        matches!(self.shape, Shape::Single | Shape::List)
    }

    pub fn all_spellings(&self) -> impl Iterator<Item = &str> {
        let spellings = self.spellings.iter().chain(&self.negation);
        spellings.map(String::as_str)
    }

    pub fn is_spelt(&self, spelling: &str) -> bool {
        self.all_spellings().any(|known| known == spelling)
    }

    /// Its name in a shell, such as `opt_dry_run`.
    pub fn variable(&self) -> String {
        let prefix = if self.is_operand() { "arg" } else { "opt" };
        if self.name.len() == 1 {
            return format!("{prefix}_{}", self.name);
        }
        format!("{prefix}_{}", self.name.to_lowercase().replace('-', "_"))
    }

    /// What the help calls it, such as `--env` or `<app>`.
    pub fn title(&self) -> &str {
        let long = self.spellings.iter().find(|known| known.starts_with("--"));
        long.or(self.spellings.first()).unwrap_or(&self.placeholder)
    }

    /// What an error calls it. The value at fault may be that of the environment.
    fn label(&self) -> String {
        match &self.env {
            Some(env) => format!("{} (or {env})", self.title()),
            None => self.title().to_owned(),
        }
    }

    /// The error for a required parameter that has no value.
    pub fn missing(&self) -> String {
        format!("{} is required", self.label())
    }

    /// The error for a value that fails a check, up to that value.
    pub fn refusal(&self, check: &Check) -> String {
        format!("{} must be {}, not ", self.label(), check.wanted())
    }

    /// What it is if neither the line nor the environment gives it a value.
    pub fn fallback(&self) -> Option<&str> {
        if self.default.is_some() || self.is_required {
            return self.default.as_deref();
        }
        match self.shape {
            Shape::Flag => Some("false"),
            Shape::Count => Some("0"),
            Shape::Single | Shape::List => None,
        }
    }

    /// A warning, if its description names a default that it does not get.
    pub fn doubt(&self) -> Option<&'static str> {
        let names_default = self.description.to_lowercase().contains("(default");
        let lacks_default = self.takes_a_value() && self.default.is_none();
        (names_default && lacks_default).then_some("write [default: …] in square brackets")
    }

    /// The only values that it may have, if its notes list them.
    pub fn possible_values(&self) -> Option<&[String]> {
        self.checks.iter().find_map(|check| match check {
            Check::OneOf(values) => Some(&values[..]),
            _ => None,
        })
    }
}

impl Check {
    pub const ANY_INTEGER: Self = Self::Integer(i64::MIN..=i64::MAX);

    pub fn rule(&self) -> Rule {
        match self {
            Self::OneOf(values) => Rule::one_of(values),
            Self::Integer(_) if *self == Self::ANY_INTEGER => Rule::int(),
            Self::Integer(range) => Rule::int_range(range.clone()),
            Self::Path => Rule::existing_path(),
            Self::Boolean => Rule::bool(),
        }
    }

    /// What it asks for, in words.
    pub fn wanted(&self) -> String {
        match self {
            Self::OneOf(values) => alternatives(values),
            Self::Integer(range) => match (*range.start(), *range.end()) {
                (i64::MIN, i64::MAX) => "an integer".to_owned(),
                (least, i64::MAX) => format!("an integer of at least {least}"),
                (i64::MIN, most) => format!("an integer of at most {most}"),
                (least, most) => format!("an integer from {least} to {most}"),
            },
            Self::Path => "a path that exists".to_owned(),
            Self::Boolean => "true or false".to_owned(),
        }
    }
}

/// `a, b or c`.
pub fn alternatives(words: &[impl AsRef<str>]) -> String {
    let words: Vec<_> = words.iter().map(AsRef::as_ref).collect();
    match words.split_last() {
        Some((last, others @ [_, ..])) => format!("{} or {last}", others.join(", ")),
        _ => words.concat(),
    }
}
