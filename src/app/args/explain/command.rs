//! One command of a line, while its words are bound.

use std::sync::Arc;

use super::cache::page_name;
use super::doubt::Doubt;
use super::explanation::Part;
use super::quirks::Quirks;
use super::receiver::{Origin, Receiver};
use crate::app::args::grammar::conditions::Expecting;
use crate::app::args::grammar::{Kind, Shell, Word};
use crate::app::args::manual::{Accepts, Manual};

/// How a command is started.
#[derive(Clone, Copy)]
pub struct Start {
    pub depth: usize,
    /// The shell that runs it. `None` if another program does, which has no builtins or aliases.
    pub shell: Option<Shell>,
    /// Whether it gets more words than the line shows, as it does from xargs.
    pub gets_more: bool,
    /// What is in doubt for this command and for all that it starts.
    pub doubt: Option<Doubt>,
}

/// What a command makes of its next word.
#[derive(Clone, PartialEq, Eq)]
pub enum Next {
    Anything,
    /// The options have ended.
    Operand,
    /// Its first operand is a line for a shell.
    Script,
    /// It is passed on to the program with this name, whose options are unknown.
    PassedOn(String),
}

/// One operand of a command.
pub struct Operand {
    /// Its place among the parts, unless an alias holds it.
    pub part: Option<usize>,
    pub text: String,
    pub is_literal: bool,
    pub follows: Follows,
}

/// What stands before an operand, which may make it a value instead.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Follows {
    /// An option that is not listed, or one that takes any number of values.
    OpenOption,
    /// The manual names no value for it, but some pages never do.
    Flag,
    Other,
}

/// The value of an option. It is kept so that `roles` can explain it once the whole command is known.
pub struct Value {
    /// The places of the option and of the value among the parts.
    pub option_part: usize,
    pub part: usize,
    /// Each spelling of the option.
    pub option: Vec<String>,
    /// `None` if the shell expands some of it.
    pub text: Option<String>,
}

/// One command, with the words that have been bound so far.
pub struct Command {
    pub receiver: Receiver,
    /// The program as it was written, and its subcommands so far.
    pub path: Vec<String>,
    /// The quirks of its subcommand if that has any, or else the program's.
    pub quirks: &'static Quirks,
    pub start: Start,
    pub next: Next,
    /// The manuals whose synopsis may fit, the most specific first, each with the number of words
    /// of `path` that its name stands for.
    pub synopses: Vec<(Arc<Manual>, usize)>,
    pub operands: Vec<Operand>,
    /// How many operands stand before `--`, if that has come.
    pub before_dashes: Option<usize>,
    /// Each spelling of the options so far.
    pub options: Vec<String>,
    pub values: Vec<Value>,
    /// Whether the last option takes any number of values.
    pub is_in_values: bool,
    /// Whether the signal that it sends has been named.
    pub has_signal: bool,
    /// How far the condition of `test` has come.
    pub expecting: Expecting,
}

impl Start {
    pub fn in_shell(shell: Shell) -> Self {
        Self {
            depth: 0,
            shell: Some(shell),
            gets_more: false,
            doubt: None,
        }
    }

    pub fn add_doubt(&mut self, doubt: Doubt) {
        self.doubt = Doubt::gravest(self.doubt.into_iter().chain([doubt]));
    }
}

impl Command {
    /// The command that `word` starts, before anything is known of it. `number` tells it from the others.
    pub fn new(word: &Word, quirks: &'static Quirks, start: Start, number: usize) -> Self {
        let path = vec![word.text.clone()];
        let receiver = Receiver {
            command: number,
            name: page_name(&path).into(),
            quirks,
            origin: Origin::Page,
            is_own: false,
            manuals: Vec::new(),
            outer: Vec::new(),
            accepts: Accepts::OF_PAGE,
            depth: start.depth + 1,
            doubts: start.doubt.into_iter().collect(),
            gets_more: start.gets_more,
        };
        Self {
            receiver,
            path,
            quirks,
            start,
            next: Next::Anything,
            synopses: Vec::new(),
            operands: Vec::new(),
            before_dashes: None,
            options: Vec::new(),
            values: Vec::new(),
            is_in_values: false,
            has_signal: false,
            expecting: Expecting::default(),
        }
    }

    /// How a command is started that stands in one of this command's words.
    pub fn inner_start(&self) -> Start {
        Start {
            depth: self.receiver.depth + 1,
            shell: None,
            gets_more: false,
            doubt: self.start.doubt,
        }
    }

    /// Whether an option keeps it from running its operand, as in `command -v ls` and `chrt -p 1`.
    pub fn runs_nothing(&self) -> bool {
        self.quirks.idle_options.has_any_of(&self.options)
    }

    /// Whether an option has given what the first operand would, as grep's `-e` does.
    pub fn lacks_first_operand(&self) -> bool {
        self.quirks.instead_of_first.has_any_of(&self.options)
    }

    /// What its next word follows, if `last` is the part before that word.
    pub fn follows(&self, last: Option<&Part>) -> Follows {
        if self.is_in_values {
            return Follows::OpenOption;
        }
        let Some(last) = last.filter(|last| last.kind == Kind::Option) else {
            return Follows::Other;
        };
        if last.option.as_deref().is_none_or(|option| option == "--") {
            Follows::Other
        } else if last.title.is_none() {
            Follows::OpenOption
        } else {
            Follows::Flag
        }
    }
}
