//! What there is to know about one framework for command lines.

use crate::app::args::manual::{Accepts, Entry, Omission, Values};

/// A library that parses a program's arguments and writes its help.
pub trait Framework {
    fn has_written(&self, help: &str) -> bool;

    /// What its programs accept beyond the words that their help lists.
    fn accepts(&self, help: &str) -> Accepts;

    /// Rewrites the lines into the usual layout: `Usage:`, then lists with an indented item a line.
    /// `path` has the program's name and its subcommands.
    fn rewrite(&self, lines: Vec<String>, _path: &[&str]) -> Vec<String> {
        lines
    }

    /// The values that an option or an operand may have, by its placeholder and its description.
    fn values(&self, _placeholder: &str, _description: &str) -> Values {
        Values::Any
    }

    /// Takes in what else its own notation says of an option, such as its other names.
    fn correct(&self, _option: &mut Entry) {}

    /// Why the program may have options that this help does not list.
    fn omission(&self, _help: &str) -> Option<Omission> {
        None
    }
}
