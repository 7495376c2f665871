//! The shell that a line comes from, with what the user has defined in it.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use crate::app::args::grammar::Shell;
use crate::app::args::help::Program;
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
    // The user's own programs.
    #[arg(skip)]
    programs: Vec<Program>,
    #[arg(skip)]
    is_of_examples: bool,
}

impl Session {
    pub fn of(shell: Shell) -> Self {
        Self {
            shell: Some(shell),
            ..Self::default()
        }
    }

    /// The session of a document's examples. Only the calls of `programs` are judged in it.
    pub fn of_examples(shell: Shell, programs: &[Program]) -> Self {
        Self {
            is_of_examples: true,
            ..Self::of(shell).with_programs(programs)
        }
    }

    pub fn with_programs(self, programs: &[Program]) -> Self {
        Self {
            programs: programs.to_vec(),
            ..self
        }
    }

    pub fn is_of_examples(&self) -> bool {
        self.is_of_examples
    }

    /// The session of a script. Unless a shell was named, the name of its file tells which it is.
    pub fn for_file(&self, path: &Path) -> Self {
        Self {
            shell: self.shell.or(Shell::of_file_name(path)),
            ..self.clone()
        }
    }

    pub fn programs(&self) -> &[Program] {
        &self.programs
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
