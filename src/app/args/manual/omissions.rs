//! Whether a manual lists all options of its program.

use std::ops::Range;

use super::entries::Manual;

/// The phrases with which a page leaves options to another page, each with a page that needs it and
/// an option that only the other page has. A test holds each row to its installed page.
///
/// A phrase that serves one program belongs in `assets/programs.txt`, as the trait `more`.
pub(super) const DEFERRALS: [Deferral; 2] = [
    Deferral {
        phrase: "options applicable to",
        #[cfg(test)]
        needed_by: ("git-stash", "--name-only"),
    },
    Deferral {
        phrase: "same options as",
        #[cfg(test)]
        needed_by: ("ps2pdf", "-dBATCH"),
    },
];

/// A way for a page to say that its program takes the options of another.
pub(super) struct Deferral {
    pub phrase: &'static str,
    #[cfg(test)]
    pub needed_by: (&'static str, &'static str),
}

/// Why a program may have options that its manual lacks.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Omission {
    /// It has no list of options, or many stand only in its synopsis.
    NoList,
    /// It says that the program takes the options of another.
    Defers,
    /// It is a short help, and points to a longer one.
    ShortHelp,
    /// The program hands options to a subcommand that need not be named, or that has no help.
    DefaultSubcommand,
}

impl Manual {
    /// Whether the prose leaves options to another page. In a list's item, the same words are about
    /// that item alone.
    pub(super) fn defers(&self, part: Range<usize>) -> bool {
        for place in part {
            let text = &self.page[place].marked;
            let has_phrase = text.contains("options")
                && DEFERRALS.iter().any(|known| text.contains(known.phrase));
            if has_phrase && !self.entries.iter().any(|entry| entry.body.contains(&place)) {
                return true;
            }
        }
        false
    }
}
