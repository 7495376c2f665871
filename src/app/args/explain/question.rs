//! What binding leaves to the judge.

use std::ops::Range;
use std::sync::Arc;

use super::receiver::Receiver;
use crate::app::args::manual::{Manual, Name, Values};

/// A word that did not fit the manuals, or that has yet to be checked against them.
pub struct Question {
    pub span: Range<usize>,
    /// The word, or the option in it, without quotes. A letter of a cluster has its dash.
    pub text: String,
    pub about: About,
    /// Who gets the word, and what was in doubt when it came.
    pub receiver: Receiver,
}

/// What there is to ask of a word.
pub enum About {
    /// It names no program of this machine.
    MissingProgram {
        meant: Option<String>,
    },
    UnlistedSubcommand {
        parent: Arc<Manual>,
        /// The subcommands that exist as pages, programs or aliases.
        others: Vec<String>,
    },
    UnlistedOption,
    /// It is the start of each of these options.
    AmbiguousOption(Vec<String>),
    /// It starts with a dash from a web page.
    TypographicDash,
    /// It is an option that lacks its value.
    NoValue {
        name: Name,
        description: Arc<str>,
    },
    /// It is an option that has a value, and is listed without one.
    ValueForFlag,
    /// It is a value of the option or the builtin `owner`, for which some are listed.
    Value {
        owner: String,
        listed: Values,
    },
    /// It is find's `-exec`, and nothing ends its command.
    UnendedCommand,
    /// It is the last word of a `[`, and no `]`.
    UnendedTest,
    /// It stands where `test` expects an operator, and is not one.
    UnknownOperator,
}
