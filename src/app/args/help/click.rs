//! Python's click.

use super::framework::Framework;
use super::notes;
use crate::app::args::manual::{Accepts, Answer, Entry, Takes, Values};

/// It shows the type of a value in the place of its name.
pub struct Click;

impl Framework for Click {
    fn has_written(&self, help: &str) -> bool {
        help.contains("Show this message and exit")
    }

    fn accepts(&self, _help: &str) -> Accepts {
        Accepts {
            options_as_values: Answer::Yes,
            ..Accepts::STRICT
        }
    }

    fn values(&self, placeholder: &str, _description: &str) -> Values {
        // The angle brackets are Typer's.
        if matches!(placeholder, "INTEGER" | "<int>") {
            Values::Integers
        } else if placeholder.contains('|') {
            Values::only(placeholder.trim_matches(['[', ']', '<', '>']).split('|'))
        } else {
            Values::Any
        }
    }

    fn correct(&self, option: &mut Entry) {
        // Square brackets around choices do not make the value optional.
        if notes::placeholder(option).contains('|') {
            notes::set_takes(option, Takes::Required);
        }
    }
}
