//! The shell that a line comes from, with what the user has defined in it.

use std::collections::{HashMap, HashSet};

use crate::app::args::grammar::Shell;
use crate::app::command::OneOf;

// The flags that describe the user's shell, which `explain` and the explorer share.
#[derive(clap::Args, Clone, Default)]
pub struct Session {
    /// The shell that the line is written for [default: bash]
    #[arg(long, value_name = "NAME", value_parser = OneOf(Shell::ALL))]
    shell: Option<Shell>,
    /// An alias of that shell; may be given several times
    #[arg(long = "alias", value_name = "NAME=TEXT", allow_hyphen_values = true)]
    aliases: Vec<String>,
    /// A function of that shell; may be given several times
    #[arg(long = "function", value_name = "NAME", allow_hyphen_values = true)]
    functions: Vec<String>,
}

impl Session {
    #[cfg(test)]
    pub fn of(shell: Shell) -> Self {
        Self {
            shell: Some(shell),
            ..Self::default()
        }
    }

    pub fn shell(&self) -> Shell {
        self.shell.unwrap_or(Shell::Bash)
    }

    pub fn aliases(&self) -> HashMap<&str, &str> {
        self.aliases
            .iter()
            .filter_map(|alias| alias.split_once('='))
            .collect()
    }

    pub fn functions(&self) -> HashSet<&str> {
        self.functions.iter().map(String::as_str).collect()
    }
}
