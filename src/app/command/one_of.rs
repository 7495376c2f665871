//! A flag whose value is one of a set of named choices.

use std::fmt::Display;
use std::str::FromStr;

use clap::builder::{PossibleValue, TypedValueParser};

use crate::UnknownName;
use crate::app::view::display;

/// Parses one of a set of choices, which the help and the completions list.
#[derive(Clone)]
pub struct OneOf<T: 'static>(pub &'static [T]);

impl<T: FromStr<Err = UnknownName> + Display + Clone + Send + Sync> TypedValueParser for OneOf<T> {
    type Value = T;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &std::ffi::OsStr,
    ) -> Result<T, clap::Error> {
        value.to_string_lossy().parse().map_err(|error| {
            let flag = arg.map(ToString::to_string).unwrap_or_default();
            let names: Vec<_> = self.0.iter().map(T::to_string).collect();
            let message = format!("{error}\n  {flag} takes {}\n", names.join(", "));
            clap::Error::raw(
                clap::error::ErrorKind::InvalidValue,
                display::safe_lines(&message),
            )
            .with_cmd(command)
        })
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(
            self.0
                .iter()
                .map(|choice| PossibleValue::new(choice.to_string())),
        ))
    }
}
