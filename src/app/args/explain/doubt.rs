//! The reasons why a word may be right although no manual lists it.

use std::fmt;

use crate::app::args::manual::Omission;

/// A reason not to trust a manual fully. Binding collects these, and only the judge weighs them.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Doubt {
    NoManual,
    /// A manual has yet to be looked up.
    StillLookingUp,
    /// It runs on another machine, or in a container.
    Remote,
    /// The shell replaces some of the text, or it has syntax that we do not read.
    UnknownText,
    /// A function of the user's has the program's name.
    UserFunction,
    /// It is a builtin of zsh or fish, whose pages are not read well enough.
    OtherShell,
    /// An earlier command has sourced a file, or has named the program.
    MayBeDefined,
    /// The subcommand's own page or help is not at hand.
    SubcommandNotRead,
    /// Its program's page describes the subcommand in passing.
    SubcommandHasNoPage,
    /// It may be a subcommand that the manual does not list, or another name for one.
    UnlistedSubcommand,
    /// A page with more of its options is not installed.
    OtherPageMissing,
    /// The word may be meant for something that the program runs.
    MayBePassedOn,
    /// The word may be the value of the option before it.
    MayBeValue,
    /// It runs from a project's own environment, as it does after `npx`.
    ProjectVersion,
    /// The script asks which system it runs on.
    OtherSystem,
    /// `assets/programs.txt` says that its page leaves options out.
    TakesMore,
    Omitted(Omission),
}

/// What can be concluded if the manuals lack a word.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// Nothing: they may describe another program than the one that gets the word.
    None,
    /// It is wrong if it is a typo of a word that they have.
    OfTypos,
    /// It is wrong.
    Full,
}

impl Doubt {
    /// How much certainty it leaves.
    pub fn certainty(self) -> Certainty {
        match self {
            Self::NoManual
            | Self::StillLookingUp
            | Self::Remote
            | Self::UnknownText
            | Self::UserFunction
            | Self::OtherShell
            | Self::MayBeDefined
            | Self::SubcommandNotRead => Certainty::None,
            Self::SubcommandHasNoPage
            | Self::UnlistedSubcommand
            | Self::OtherPageMissing
            | Self::MayBePassedOn
            | Self::MayBeValue
            | Self::ProjectVersion
            | Self::OtherSystem
            | Self::TakesMore
            | Self::Omitted(_) => Certainty::OfTypos,
        }
    }

    /// The doubt that leaves the least certainty. If several tie, it is the first of them.
    pub fn gravest(doubts: impl IntoIterator<Item = Self>) -> Option<Self> {
        doubts.into_iter().min_by_key(|doubt| doubt.certainty())
    }
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoManual => "the program has no manual here",
            Self::StillLookingUp => "its manual has not been read yet",
            Self::Remote => "the command may run on another machine",
            Self::UnknownText => "some of the text around it is not understood",
            Self::UserFunction => "your function may take other words than the program",
            Self::OtherShell => "only the builtins of bash are checked",
            Self::MayBeDefined => "an earlier command may define it or test for it",
            Self::SubcommandNotRead => "the subcommand's own manual was not read",
            Self::SubcommandHasNoPage => "the subcommand has no manual of its own",
            Self::UnlistedSubcommand => "the program may have subcommands that it does not list",
            Self::OtherPageMissing => "a page with more options is not installed",
            Self::MayBePassedOn => "it may be meant for something that the program runs",
            Self::MayBeValue => "it may be the value of the option before it",
            Self::ProjectVersion => "the project may have another version of the program",
            Self::OtherSystem => "the script may use it on another system",
            Self::TakesMore | Self::Omitted(Omission::NoList) => {
                "the manual does not list all options"
            }
            Self::Omitted(Omission::ShortHelp) => "the program has a longer help than this one",
            Self::Omitted(Omission::DefaultSubcommand) => "it may be meant for a subcommand",
        })
    }
}
