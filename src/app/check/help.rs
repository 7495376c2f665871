//! What one `--help` says, and how far it can be taken at its word.

use crate::app::args::manual::synopsis::{Term, leaves};
use crate::app::args::manual::{Manual, manual_of};

/// The library that has written a help, which tells how the program reads its arguments.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Library {
    /// It takes the start of an option for the option.
    Argparse,
    Clap,
    Click,
    /// It takes a subcommand's options before the subcommand too, and lists aliases only in
    /// the subcommand's own help.
    Cobra,
    /// It takes the program's options after a subcommand too.
    Commander,
    /// It may do any of that.
    Unknown,
}

impl Library {
    fn of(text: &str) -> Self {
        let signs = [
            ("show this help message and exit", Self::Argparse),
            ("display help for command", Self::Commander),
            ("output usage information", Self::Commander),
            ("Show this message and exit", Self::Click),
            ("[flags]", Self::Cobra),
            (" help for ", Self::Cobra),
            ("Print help", Self::Clap),
            ("Prints help", Self::Clap),
        ];
        let found = signs.into_iter().find(|(sign, _)| text.contains(sign));
        found.map_or(Self::Unknown, |(_, library)| library)
    }

    pub fn takes_starts(self) -> bool {
        matches!(self, Self::Argparse | Self::Unknown)
    }

    pub fn takes_outer_options(self) -> bool {
        matches!(self, Self::Commander | Self::Unknown)
    }
}

/// The help of a program, or of one of its subcommands.
pub struct Help {
    pub text: String,
    pub manual: Manual,
    pub library: Library,
}

impl Help {
    /// `path` is the program's name and its subcommands.
    pub fn new(text: String, path: &[String]) -> Option<Self> {
        Some(Self {
            manual: manual_of(&text, path)?,
            library: Library::of(&text),
            text,
        })
    }

    /// Whether `word` stands anywhere in it. It may then be an alias, or be described in prose.
    pub fn mentions(&self, word: &str) -> bool {
        let is_in_name = |c: char| c.is_alphanumeric() || c == '-' || c == '_';
        self.text.match_indices(word).any(|(at, _)| {
            !self.text[..at].ends_with(is_in_name)
                && !self.text[at + word.len()..].starts_with(is_in_name)
        })
    }

    /// Whether it gives `word` as another name, as in `[aliases: ls, list]`, `Aliases:⏎  ls, list`
    /// or `ALIASES⏎  tool ls`.
    pub fn has_alias(&self, word: &str) -> bool {
        let after_colons = self.text.split("lias").skip(1);
        let after_colons =
            after_colons.filter_map(|after| after.trim_start_matches("es").strip_prefix(':'));
        let after_headings = self.text.split("ALIASES\n").skip(1);
        after_colons.chain(after_headings).any(|after| {
            let list = after.trim_start().split([']', ')', '\n']).next();
            let mut aliases = list.unwrap_or_default().split([',', ' ']);
            aliases.any(|alias| alias == word)
        })
    }

    /// Whether it may pass options that it does not list to a subcommand: to one that it takes by
    /// default, or to one that argparse shows as a mere choice, as in `{check,upload}`.
    pub fn may_pass_options_on(&self) -> bool {
        let is_default = |command: &String| {
            let ways = ["by default ", "default: ", "defaults to "];
            ways.iter()
                .any(|way| self.mentions(&format!("{way}{command}")))
        };
        let lines = self.text.lines();
        let section = lines.skip_while(|line| *line != "positional arguments:");
        let operands: Vec<_> = section
            .skip(1)
            .take_while(|line| !line.is_empty())
            .collect();
        let is_mere_choice =
            matches!(operands[..], [only] if only.starts_with("  {") && only.ends_with('}'));
        is_mere_choice || self.manual.commands.iter().any(is_default)
    }

    /// Whether some list in it has an item `word`, under whatever heading.
    pub fn lists(&self, word: &str) -> bool {
        let items = self
            .text
            .lines()
            .filter(|line| line.starts_with([' ', '\t']));
        let mut rests = items.filter_map(|item| item.trim_start().strip_prefix(word));
        rests.any(|rest| {
            rest.is_empty() || rest.starts_with(['\t', ',', ':']) || rest.starts_with("  ")
        })
    }

    /// Whether it shows a way to call the program without a subcommand, as cobra's does for a
    /// program that may take operands.
    pub fn runs_without_subcommand(&self) -> bool {
        let is_usage = |line: &&str| line.trim_end().ends_with("[flags]");
        self.text
            .lines()
            .filter(is_usage)
            .any(|line| !line.contains("command"))
    }

    /// Whether the words after an operand may be meant for another program.
    pub fn passes_words_on(&self) -> bool {
        let is_for_another = |term: &&Term| match term {
            Term::Operand(name) | Term::Literal(name) => names_a_command(name),
            _ => false,
        };
        self.manual
            .usages
            .iter()
            .any(|usage| leaves(usage).iter().any(is_for_another))
    }

    /// Whether it says that it leaves options out.
    pub fn is_partial(&self) -> bool {
        const SIGNS: [&str; 6] = [
            "--help-all",
            "--help all",
            "--full-help",
            "--all-help",
            "--long-help",
            "--longhelp",
        ];
        self.manual.entries.is_empty() || SIGNS.iter().any(|sign| self.text.contains(sign))
    }
}

/// Whether a placeholder stands for a command, or for its arguments.
pub fn names_a_command(placeholder: &str) -> bool {
    const NAMES: [&str; 8] = [
        "arg",
        "args",
        "argument",
        "arguments",
        "cmd",
        "command",
        "program",
        "script",
    ];
    let placeholder = placeholder.to_lowercase();
    let mut words = placeholder.split(|c: char| !c.is_alphabetic());
    words.any(|word| NAMES.contains(&word))
}
