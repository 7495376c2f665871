//! What there is to know about one framework for command lines.

use crate::app::args::manual::{Accepts, Entry, Omission, Values};

/// A framework that parses a program's arguments and writes its help, such as argparse or clap.
pub trait Framework {
    /// Whether `help` has a phrase that only this framework prints.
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

    /// Adds what the framework's own notation says about an option, such as its aliases.
    fn correct(&self, _option: &mut Entry) {}

    /// Why the program may have options that this help does not list.
    fn omission(&self, _help: &str) -> Option<Omission> {
        None
    }
}
