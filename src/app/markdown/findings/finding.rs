//! One thing that is wrong in a document.

use crate::choice::{DidYouMean, choices};

choices! {
    /// What kind of thing is wrong.
    pub enum Kind("kind of finding") {
        DeadLink = "dead_link",
        DeadAnchor = "dead_anchor",
        StaleDocs = "stale_docs",
        BadDiagram = "bad_diagram",
        UnknownOption = "unknown_option",
        UnknownSubcommand = "unknown_subcommand",
        MissingValue = "missing_value",
    }
}

/// A place in a file, counted from 1. The column counts characters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub line: usize,
    pub column: usize,
}

/// Something that is wrong, and where.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Finding {
    pub place: Place,
    pub kind: Kind,
    /// The target or the word that is at fault.
    pub text: String,
    pub message: String,
    /// What could stand in the place of `text`.
    pub suggestion: Option<String>,
}

impl Finding {
    /// The message, with the suggestion if there is one.
    pub fn sentence(&self) -> String {
        format!("{}{}", self.message, DidYouMean(self.suggestion.as_deref()))
    }
}
