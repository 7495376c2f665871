//! The small languages in a command's words, read into plain words.
//!
//! Each language's `read` either understands a text fully, or returns `None`. A guess could be wrong.

mod amounts;
mod date;
#[cfg(test)]
mod judge;
mod lists;
mod mode;
mod printf;
mod regex;
mod regex_words;
mod revision;
mod sed;
pub mod signal;
mod sort_key;
mod words;

use amounts::{Event, Unit};
use regex::Flavor;

use crate::choice::choices;

/// A longer text is a program, and its reading would help nobody.
const LONGEST: usize = 400;

choices! {
    /// A language that an operand or a value is written in.
    pub enum Language("language") {
        BasicRegex = "basic-regex",
        ExtendedRegex = "extended-regex",
        Sed = "sed",
        Mode = "mode",
        Umask = "umask",
        Permissions = "permissions",
        Date = "date",
        Printf = "printf",
        Fields = "fields",
        Characters = "characters",
        Bytes = "bytes",
        SortKey = "sort-key",
        Size = "size",
        DaysModified = "days-modified",
        DaysRead = "days-read",
        DaysChanged = "days-changed",
        MinutesModified = "minutes-modified",
        MinutesRead = "minutes-read",
        MinutesChanged = "minutes-changed",
        Signal = "signal",
        Revision = "revision",
        Awk = "awk",
        Jq = "jq",
        Perl = "perl",
        Python = "python",
    }
}

fn has_any(options: &[String], names: &[&str]) -> bool {
    options
        .iter()
        .any(|option| names.contains(&option.as_str()))
}

impl Language {
    /// What `text` says. `options` are those of its command, which may choose a dialect.
    pub fn read(self, text: &str, options: &[String]) -> Option<String> {
        match self {
            Self::Awk => Some("A program in the awk language, which awk runs on its input.".into()),
            Self::Jq => {
                Some("A filter in the jq language, which jq applies to each JSON input.".into())
            }
            Self::Perl => Some("A program in Perl.".into()),
            Self::Python => Some("A program in Python.".into()),
            _ => self.read_in_full(text, options),
        }
    }

    /// The reading of a language that is put into words piece by piece.
    fn read_in_full(self, text: &str, options: &[String]) -> Option<String> {
        if text.len() > LONGEST {
            return None;
        }
        match self {
            Self::Awk | Self::Jq | Self::Perl | Self::Python => None,
            Self::BasicRegex if has_any(options, &["-F", "--fixed-strings"]) => {
                regex_words::read(text, Flavor::Fixed)
            }
            Self::BasicRegex if has_any(options, &["-P", "--perl-regexp"]) => {
                regex_words::read(text, Flavor::Perl)
            }
            Self::BasicRegex if !has_any(options, &["-E", "--extended-regexp"]) => {
                regex_words::read(text, Flavor::Basic)
            }
            Self::BasicRegex | Self::ExtendedRegex => regex_words::read(text, Flavor::Extended),
            // With these, a line is something else.
            Self::Sed if has_any(options, &["-z", "--null-data", "--posix"]) => None,
            Self::Sed if has_any(options, &["-E", "-r", "--regexp-extended"]) => {
                sed::read(text, Flavor::Extended)
            }
            Self::Sed => sed::read(text, Flavor::Basic),
            Self::Mode => mode::read(text),
            Self::Umask => mode::read_umask(text),
            Self::Permissions => mode::read_test(text),
            Self::Date => date::read(text),
            Self::Printf => printf::read(text),
            Self::Fields | Self::Characters | Self::Bytes => {
                let verb = if has_any(options, &["--complement"]) {
                    "Leaves out"
                } else {
                    "Selects"
                };
                Some(format!(
                    "{verb} {}.",
                    lists::read(text, self.name().trim_end_matches('s'))?
                ))
            }
            Self::SortKey => sort_key::read(text),
            Self::Size => amounts::read_size(text),
            Self::DaysModified | Self::DaysRead | Self::DaysChanged
                if has_any(options, &["-daystart"]) =>
            {
                None
            }
            Self::DaysModified => amounts::read_age(text, Event::Modified, Unit::Day),
            Self::DaysRead => amounts::read_age(text, Event::Read, Unit::Day),
            Self::DaysChanged => amounts::read_age(text, Event::Changed, Unit::Day),
            Self::MinutesModified => amounts::read_age(text, Event::Modified, Unit::Minute),
            Self::MinutesRead => amounts::read_age(text, Event::Read, Unit::Minute),
            Self::MinutesChanged => amounts::read_age(text, Event::Changed, Unit::Minute),
            Self::Signal => Some(format!("The {}.", signal::read(text)?)),
            Self::Revision => revision::read(text),
        }
    }
}
