//! How much a check has looked at, and what it has left out.

use std::ops::AddAssign;

use crate::app::view::display::count;

/// The counts of one document, or of many.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    /// The local links that were judged.
    pub links: usize,
    /// The calls of the user's programs that were held against their help.
    pub calls: usize,
    /// The marked examples that were held against their output.
    pub examples: usize,
    pub web_addresses: usize,
    /// The links that only a site, a template or GitHub can resolve.
    pub unsure_links: usize,
    /// The command lines of a check that knows no program.
    pub command_lines: usize,
    /// The words of calls that the help does not explain.
    pub open_words: usize,
    pub examples_not_run: usize,
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.links += other.links;
        self.calls += other.calls;
        self.examples += other.examples;
        self.web_addresses += other.web_addresses;
        self.unsure_links += other.unsure_links;
        self.command_lines += other.command_lines;
        self.open_words += other.open_words;
        self.examples_not_run += other.examples_not_run;
    }
}

impl Tally {
    /// What was not checked, as a list for a sentence. What the user can change comes first.
    pub fn unchecked(&self) -> Option<String> {
        let mut parts = Vec::new();
        for (number, noun, reason) in [
            (self.command_lines, "command line", " (no --program)"),
            (self.examples_not_run, "example", " (not run)"),
            (self.open_words, "word", " that the help does not explain"),
            (self.unsure_links, "link", " that the files cannot confirm"),
        ] {
            if number > 0 {
                parts.push(count(number, noun) + reason);
            }
        }
        match self.web_addresses {
            0 => {}
            1 => parts.push("1 web address".to_owned()),
            number => parts.push(format!("{number} web addresses")),
        }
        if parts.is_empty() {
            return None;
        }
        Some(parts.join(", "))
    }
}
