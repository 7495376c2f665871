//! What some words mean under a usage: the value of each parameter, and all that is wrong.
//!
//! The library reads the words and applies the rules. The generated parser takes the same steps in
//! the same order, so that it finds the same errors.

use std::collections::HashMap;
use std::ffi::OsStr;
use std::ops::Range;

use super::model::{Page, Subcommand, Usage};
use super::parameter::{Parameter, Shape, alternatives};
use crate::args::syntax::{GivenValue, Syntax, as_text};
use crate::args::{Count, Error, ErrorKind, Key, Role, Value};
use crate::choice::{DidYouMean, closest};

/// The value of a variable of the environment.
pub type Environment<'a> = &'a dyn Fn(&str) -> Option<String>;

/// One call of a script.
pub struct Call<'a> {
    pub usage: &'a Usage,
    pub subcommand: Option<&'a Subcommand>,
    /// The word that names it.
    pub word_of_subcommand: Option<usize>,
    /// The options and operands of the top, and then those of the subcommand.
    pub bindings: Vec<Binding<'a>>,
    /// The operands as they were given, without the subcommand.
    pub operands: Vec<String>,
    /// The help, if it was asked for. Then there are no errors.
    pub help: Option<&'a str>,
    pub errors: Vec<Error>,
    /// The part that each word played, as far as they were read.
    pub roles: Vec<Role>,
}

/// A parameter with its value.
pub struct Binding<'a> {
    pub parameter: &'a Parameter,
    /// A list has any number of them, and any other parameter one at most.
    pub values: Vec<Value>,
    pub origin: Origin,
}

/// Where a value comes from.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Origin {
    /// These runs of words.
    Line(Vec<Range<usize>>),
    Environment,
    Default,
    NotGiven,
}

/// What the line holds for one parameter.
#[derive(Default)]
struct Given {
    values: Vec<Value>,
    words: Vec<Range<usize>>,
}

/// A call whose words are being read.
struct CallParser<'a, 'e> {
    call: Call<'a>,
    environment: Environment<'e>,
    /// By the name of each option.
    options: HashMap<&'a str, Given>,
    operands: Vec<GivenValue>,
    /// Whether the subcommand is unknown, so that the other words cannot be checked.
    is_lost: bool,
}

/// The environment of this process.
pub fn own_environment(name: &str) -> Option<String> {
    Some(std::env::var_os(name)?.to_string_lossy().into_owned())
}

impl<'a> Call<'a> {
    pub fn new(usage: &'a Usage, words: &[impl AsRef<OsStr>], environment: Environment) -> Self {
        let (words, not_utf8) = as_text(words);
        let mut parser = CallParser {
            call: Self {
                usage,
                subcommand: None,
                word_of_subcommand: None,
                bindings: Vec::new(),
                operands: Vec::new(),
                help: None,
                errors: not_utf8,
                roles: Vec::new(),
            },
            environment,
            options: HashMap::new(),
            operands: Vec::new(),
            is_lost: false,
        };
        parser.read_words(&words);
        if !parser.is_lost {
            parser.bind_all();
        }
        if parser.call.help.is_some() {
            parser.call.errors.clear();
        }
        parser.call
    }

    pub fn is_ok(&self) -> bool {
        self.errors.is_empty()
    }

    /// An error as the script's user reads it.
    pub fn sentence(&self, error: &Error) -> String {
        let suggestion = DidYouMean(error.suggestion.as_deref());
        format!("{}: {}{suggestion}", self.usage.name, error.message)
    }
}

impl<'a> CallParser<'a, '_> {
    fn read_words(&mut self, words: &[String]) {
        let usage = self.call.usage;
        let mut getopt = usage.getopt(None);
        let mut syntax = Syntax::default();
        while syntax.roles.len() < words.len() && !self.is_lost && self.call.help.is_none() {
            let first = syntax.roles.len();
            let had_subcommand = self.call.subcommand.is_some();
            getopt.read_next(words, &mut syntax);
            let dashes = if words[first].starts_with("--") {
                "--"
            } else {
                "-"
            };
            for (name, found) in syntax.kwds.drain(..) {
                self.take_option(&format!("{dashes}{name}"), found, first);
            }
            for error in syntax.errors.drain(..) {
                self.call.errors.push(reworded(error, dashes));
            }
            for found in syntax.args.drain(..) {
                self.take_operand(found);
            }
            if self.call.subcommand.is_some() != had_subcommand {
                getopt = usage.getopt(self.call.subcommand);
            }
        }
        self.call.roles = syntax.roles;
    }

    fn take_option(&mut self, spelling: &str, found: GivenValue, first_word: usize) {
        let Call {
            usage, subcommand, ..
        } = self.call;
        let mut options = usage
            .pages_for(subcommand)
            .into_iter()
            .flat_map(|page| &page.options);
        let Some(option) = options.find(|option| option.is_spelt(spelling)) else {
            // `--help` is the only option that the parser knows and that sets no variable.
            self.call.help = Some(usage.help_for(subcommand));
            return;
        };
        let mut given = self
            .options
            .remove(option.name.as_str())
            .unwrap_or_default();
        let words = first_word..found.word + 1;
        match option.shape {
            Shape::Flag => {
                let is_on = option.negation.as_deref() != Some(spelling);
                given = Given::of(Value::Bool(is_on), words);
            }
            Shape::Single => given = Given::of(found.value, words),
            Shape::Count => given.push(found.value, words),
            Shape::List => given.push(self.checked(option, found.value, Some(found.word)), words),
        }
        self.options.insert(&option.name, given);
    }

    fn take_operand(&mut self, found: GivenValue) {
        let usage = self.call.usage;
        let is_at_subcommand = !usage.subcommands.is_empty()
            && self.call.word_of_subcommand.is_none()
            && self.operands.len() == usage.top.operands.len();
        let word = found.value.to_string();
        if !is_at_subcommand {
            self.call.operands.push(word);
            return self.operands.push(found);
        }
        self.call.word_of_subcommand = Some(found.word);
        self.call.subcommand = usage.subcommand(&word);
        if self.call.subcommand.is_none() {
            let names = usage.subcommand_names();
            let message = format!("unknown command '{word}'; use {}", alternatives(&names));
            let kind = ErrorKind::Custom("unknown_command".to_owned());
            let mut error = Error::new(kind, Some(found.word), message);
            error.suggestion = closest(&word, names);
            error.value = Some(found.value);
            self.call.errors.push(error);
            self.is_lost = true;
        }
    }

    fn bind_all(&mut self) {
        let Call {
            usage, subcommand, ..
        } = self.call;
        let operands = std::mem::take(&mut self.operands);
        let mut rest = &operands[..];
        for page in usage.pages_for(subcommand) {
            for option in &page.options {
                let given = self.options.remove(option.name.as_str());
                self.bind(option, given.unwrap_or_default());
            }
            rest = self.bind_operands(page, rest);
        }
        if subcommand.is_none() && !usage.subcommands.is_empty() {
            let kind = ErrorKind::Custom("missing_command".to_owned());
            self.call
                .errors
                .push(Error::new(kind, None, usage.missing_subcommand()));
        }
        if let Some(extra) = rest.first() {
            let message = format!("unexpected operand '{}'", extra.value);
            let mut error = Error::new(self.wrong_count(), Some(extra.word), message);
            error.value = Some(extra.value.clone());
            self.call.errors.push(error);
        }
    }

    /// Shares out the words among the operands of a page, and returns those that are left.
    fn bind_operands<'w>(
        &mut self,
        page: &'a Page,
        mut words: &'w [GivenValue],
    ) -> &'w [GivenValue] {
        for (operand, reserved) in page.operands_with_reserve() {
            let spare = words.len().saturating_sub(reserved);
            let least = usize::from(operand.is_required).min(words.len());
            let most = if operand.shape == Shape::List {
                spare
            } else {
                spare.min(1)
            };
            let (taken, rest) = words.split_at(most.max(least));
            words = rest;
            let mut given = Given::default();
            for GivenValue { value, word } in taken {
                let value = match operand.shape {
                    Shape::List => self.checked(operand, value.clone(), Some(*word)),
                    _ => value.clone(),
                };
                given.push(value, *word..word + 1);
            }
            self.bind(operand, given);
        }
        words
    }

    /// Takes the value of the line, or else that of the environment, or else the default.
    fn bind(&mut self, parameter: &'a Parameter, given: Given) {
        let inherited = parameter.env.as_deref().and_then(self.environment);
        let (values, origin) = if let Some(last) = given.words.last() {
            let values = match parameter.shape {
                Shape::Flag | Shape::List => given.values,
                Shape::Count => vec![Value::Int(given.values.len() as i64)],
                Shape::Single => {
                    vec![self.checked(parameter, given.values[0].clone(), Some(last.end - 1))]
                }
            };
            (values, Origin::Line(given.words))
        } else if let Some(text) = inherited.filter(|text| !text.is_empty()) {
            (
                vec![self.checked(parameter, Value::Text(text), None)],
                Origin::Environment,
            )
        } else if let Some(text) = parameter.fallback() {
            let origin = if parameter.default.is_some() {
                Origin::Default
            } else {
                Origin::NotGiven
            };
            (vec![self.checked(parameter, text.into(), None)], origin)
        } else {
            if parameter.is_required {
                self.report_missing(parameter);
            }
            (Vec::new(), Origin::NotGiven)
        };
        self.call.bindings.push(Binding {
            parameter,
            values,
            origin,
        });
    }

    /// The value as its rule converts it. One that fails is reported, and stays text.
    fn checked(&mut self, parameter: &Parameter, value: Value, word: Option<usize>) -> Value {
        let key = Key::from(parameter.name.as_str());
        let mut result = value.clone();
        for check in &parameter.checks {
            match check.rule().apply(&value, &key, word) {
                Ok(converted) => result = converted,
                Err(mut error) => {
                    error.message = format!("{}'{value}'", parameter.refusal(check));
                    if error.kind == ErrorKind::NotOneOf {
                        let values = parameter.possible_values().unwrap_or_default();
                        error.suggestion = closest(&value.to_string(), values);
                    }
                    self.call.errors.push(*error);
                }
            }
        }
        result
    }

    fn report_missing(&mut self, parameter: &Parameter) {
        let kind = if parameter.is_operand() {
            self.wrong_count()
        } else {
            ErrorKind::MissingRequiredKwd
        };
        let error = Error::new(kind, None, parameter.missing());
        self.call.errors.push(error.about(parameter.name.as_str()));
    }

    fn wrong_count(&self) -> ErrorKind {
        let pages = self.call.usage.pages_for(self.call.subcommand);
        let operands = pages.iter().flat_map(|page| &page.operands);
        let least = operands
            .clone()
            .filter(|operand| operand.is_required)
            .count();
        let needed = if pages.iter().any(|page| page.has_repeated_operand()) {
            Count::from(least..)
        } else {
            Count::from(least..=operands.count())
        };
        let given = self.call.operands.len();
        ErrorKind::IllegalNumberOfArgs { needed, given }
    }
}

impl Given {
    fn of(value: Value, words: Range<usize>) -> Self {
        Self {
            values: vec![value],
            words: vec![words],
        }
    }

    fn push(&mut self, value: Value, words: Range<usize>) {
        self.values.push(value);
        // A cluster such as `-vv` is one word.
        if self.words.last() != Some(&words) {
            self.words.push(words);
        }
    }
}

/// An error of the library's parser, in the words that the generated parser has for it.
fn reworded(mut error: Error, dashes: &str) -> Error {
    let Some(Key::Name(name)) = &error.key else {
        return error;
    };
    match error.kind {
        ErrorKind::MissingValue => error.message = format!("{dashes}{name} needs a value"),
        ErrorKind::UnexpectedValue => error.message = format!("{dashes}{name} takes no value"),
        _ => {}
    }
    error
}
