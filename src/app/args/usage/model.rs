//! What a help text says: the script's name, its parameters and its subcommands.

use super::parameter::{Parameter, Shape, alternatives};
use crate::args::Getopt;

/// All that a help text says about a script's arguments.
#[derive(Debug)]
pub struct Usage {
    /// The first word of the usage line.
    pub name: String,
    /// What holds whichever subcommand is given. Its operands stand before the subcommand.
    pub top: Page,
    pub subcommands: Vec<Subcommand>,
    pub lists: Lists,
}

/// One entry of the section `Commands:`.
#[derive(Debug)]
pub struct Subcommand {
    pub name: String,
    pub description: String,
    /// Its text is empty if the subcommand has no help of its own.
    pub page: Page,
}

/// The help of the script, or that of one subcommand.
#[derive(Debug, Default)]
pub struct Page {
    /// As it was written, and as `--help` prints it.
    pub text: String,
    /// The usage line, without the word `Usage:`.
    pub synopsis: String,
    /// The prose before the first heading.
    pub about: String,
    /// The sections that list no parameters, such as `Examples:`.
    pub epilogue: String,
    pub options: Vec<Parameter>,
    pub operands: Vec<Parameter>,
    /// The spellings of `--help` that the page lists.
    pub help_spellings: Vec<String>,
}

/// How a shell holds a list of words.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Lists {
    Arrays,
    /// One string, for `eval "set -- $list"`.
    QuotedWords,
}

impl Usage {
    pub fn subcommand(&self, name: &str) -> Option<&Subcommand> {
        self.subcommands
            .iter()
            .find(|subcommand| subcommand.name == name)
    }

    pub fn subcommand_names(&self) -> Vec<&str> {
        let subcommands = self.subcommands.iter();
        subcommands
            .map(|subcommand| subcommand.name.as_str())
            .collect()
    }

    /// The page of the top, and then that of each subcommand.
    pub fn pages(&self) -> impl Iterator<Item = &Page> {
        let others = self.subcommands.iter().map(|subcommand| &subcommand.page);
        [&self.top].into_iter().chain(others)
    }

    /// The pages that hold after a subcommand, or before any.
    pub fn pages_for<'a>(&'a self, subcommand: Option<&'a Subcommand>) -> Vec<&'a Page> {
        let page = subcommand.map(|subcommand| &subcommand.page);
        [&self.top].into_iter().chain(page).collect()
    }

    /// What `--help` prints there.
    pub fn help_for<'a>(&'a self, subcommand: Option<&'a Subcommand>) -> &'a str {
        match subcommand {
            Some(subcommand) if !subcommand.page.text.is_empty() => &subcommand.page.text,
            _ => &self.top.text,
        }
    }

    /// The options that ask for the help there.
    pub fn help_spellings<'a>(&'a self, subcommand: Option<&'a Subcommand>) -> Vec<&'a str> {
        let pages = self.pages_for(subcommand);
        let mut options = pages.iter().flat_map(|page| &page.options);
        let mut spellings = vec!["--help"];
        if !options.any(|option| option.is_spelt("-h")) {
            spellings.insert(0, "-h");
        }
        for spelling in pages.iter().flat_map(|page| &page.help_spellings) {
            if !spellings.contains(&spelling.as_str()) {
                spellings.push(spelling);
            }
        }
        spellings
    }

    /// The library's parser for the options that hold there.
    pub fn getopt(&self, subcommand: Option<&Subcommand>) -> Getopt {
        let mut flags = self.help_spellings(subcommand);
        let mut with_values = Vec::new();
        for page in self.pages_for(subcommand) {
            for option in &page.options {
                if option.takes_a_value() {
                    with_values.extend(option.all_spellings());
                } else {
                    flags.extend(option.all_spellings());
                }
            }
        }
        Getopt::exact(&flags, &with_values)
    }

    /// The most variables that one call sets.
    pub fn most_variables(&self) -> usize {
        let pages = self.subcommands.iter().map(|subcommand| &subcommand.page);
        let of_subcommand = pages.map(|page| 1 + page.parameters().count()).max();
        self.top.parameters().count() + of_subcommand.unwrap_or(0)
    }

    /// What is valid, but most likely not what the author meant.
    pub fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        for parameter in self.pages().flat_map(Page::parameters) {
            if let Some(doubt) = parameter.doubt() {
                warnings.push(format!("{} has no default: {doubt}", parameter.title()));
            }
        }
        warnings
    }

    /// The error for a line without a subcommand.
    pub fn missing_subcommand(&self) -> String {
        format!(
            "a command is required: {}",
            alternatives(&self.subcommand_names())
        )
    }

    /// The line that follows the errors.
    pub fn advice(&self) -> String {
        format!("Try '{} --help'.", self.name)
    }
}

impl Page {
    pub fn parameters(&self) -> impl Iterator<Item = &Parameter> {
        self.options.iter().chain(&self.operands)
    }

    pub fn has_repeated_operand(&self) -> bool {
        self.operands
            .iter()
            .any(|operand| operand.shape == Shape::List)
    }

    /// Each operand, and how many words it must leave for the required ones after it.
    pub fn operands_with_reserve(&self) -> impl Iterator<Item = (&Parameter, usize)> {
        let mut reserved = self
            .operands
            .iter()
            .filter(|operand| operand.is_required)
            .count();
        self.operands.iter().map(move |operand| {
            reserved -= usize::from(operand.is_required);
            (operand, reserved)
        })
    }

    /// The first paragraph of its prose, in one line.
    pub fn summary(&self) -> String {
        let first = self.about.split("\n\n").next().unwrap_or_default();
        first.split_whitespace().collect::<Vec<_>>().join(" ")
    }
}
