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

    fn correct(&self, option: &mut Entry) {
        let placeholder = notes::placeholder(option);
        match placeholder.as_str() {
            // The angle brackets are Typer's.
            "<bool>" => notes::set_takes(option, Takes::Nothing),
            "INTEGER" | "<int>" => option.values = Values::Integers,
            // Square brackets around choices do not make the value optional.
            _ if placeholder.contains('|') => {
                notes::set_takes(option, Takes::Required);
                let list = placeholder.trim_matches(['[', ']', '<', '>']);
                option.values = Values::only(list.split('|'));
            }
            _ => {}
        }
    }
}
