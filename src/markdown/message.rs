//! Warnings and errors about a document or its options.

use std::fmt;
use std::path::PathBuf;

/// How much a [`Message`] matters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Severity {
    /// Something was ignored.
    Warning,
    /// The result is probably not what its author meant.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

/// One warning or error. It displays as `file:line: severity: text`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Message {
    /// How much it matters.
    pub severity: Severity,
    /// The file, from [`Options::file`](super::Options::file).
    pub file: Option<PathBuf>,
    /// The line that it concerns, or 0 for a message about options.
    pub line: usize,
    /// What is wrong.
    pub text: String,
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let file = self.file.as_deref().unwrap_or("<no file>".as_ref());
        write!(
            f,
            "{}:{}: {}: {}",
            file.display(),
            self.line,
            self.severity,
            self.text
        )
    }
}
