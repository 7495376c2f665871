//! Commander, for Node.js.

use super::framework::Framework;
use super::notes;
use crate::app::args::manual::{Accepts, Answer, Values};

/// It takes the program's options out of the whole line first, wherever they stand.
pub struct Commander;

impl Framework for Commander {
    fn has_written(&self, help: &str) -> bool {
        help.contains("display help for command") || help.contains("output usage information")
    }

    fn accepts(&self, _help: &str) -> Accepts {
        Accepts {
            outer_options: Answer::Yes,
            options_as_values: Answer::Yes,
            ..Accepts::STRICT
        }
    }

    fn values(&self, _placeholder: &str, description: &str) -> Values {
        notes::after(description, "(choices: ").map_or(Values::Any, notes::quoted_values)
    }
}
