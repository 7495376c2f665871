//! The program or the subcommand that receives words, and the options that it has.

use std::ops::Range;
use std::sync::Arc;

use super::doubt::Doubt;
use super::explanation::Part;
use super::quirks::Quirks;
use crate::app::args::grammar::Kind;
use crate::app::args::manual::{Accepts, Entry, Manual, Name};

/// The program or the subcommand that receives words.
#[derive(Clone)]
pub struct Receiver {
    /// The number of its command in the text.
    pub command: usize,
    pub name: Arc<str>,
    /// Those of the program.
    pub quirks: &'static Quirks,
    pub origin: Origin,
    /// Whether `--program` names it.
    pub is_own: bool,
    /// The manuals that describe its options, the most specific first.
    pub manuals: Vec<Arc<Manual>>,
    /// Those of the program and of the subcommands before this one.
    pub outer: Vec<Arc<Manual>>,
    pub accepts: Accepts,
    /// The depth of its options.
    pub depth: usize,
    /// What the words so far have put in doubt.
    pub doubts: Vec<Doubt>,
    /// Whether it gets more words than the line shows, as it does from xargs.
    pub gets_more: bool,
}

/// Where a program's manual comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Page,
    /// The shell's page.
    Builtin,
    /// Its `--help`.
    Help,
}

/// One spelling of an option, with the entry and the manual that describe it.
#[derive(Clone, Copy)]
pub struct ListedOption<'a> {
    pub manual: &'a Arc<Manual>,
    pub entry: &'a Entry,
    pub name: &'a Name,
}

impl Receiver {
    pub fn part(&self, span: Range<usize>, kind: Kind) -> Part {
        let manual = self
            .manuals
            .first()
            .map(|manual| (Arc::clone(manual), manual.start));
        Part {
            command: Some(Arc::clone(&self.name)),
            manual,
            ..Part::new(span, kind, self.depth)
        }
    }

    /// The manuals whose options may stand here.
    pub fn usable_manuals(&self) -> impl Iterator<Item = &Arc<Manual>> {
        let outer = if self.accepts.outer_options.is_possible() {
            &self.outer[..]
        } else {
            &[]
        };
        self.manuals.iter().chain(outer)
    }

    /// The option with this spelling. An entry with a description wins over one without.
    pub fn find(&self, spelling: &str) -> Option<ListedOption<'_>> {
        let found = self.usable_manuals().filter_map(|manual| {
            let (entry, name) = manual.option(spelling)?;
            Some(ListedOption {
                manual,
                entry,
                name,
            })
        });
        found.min_by_key(|found| found.entry.text.is_empty())
    }

    pub fn all(&self) -> impl Iterator<Item = ListedOption<'_>> {
        self.usable_manuals().flat_map(|manual| {
            manual.spellings().map(move |(entry, name)| ListedOption {
                manual,
                entry,
                name,
            })
        })
    }

    /// Whether `word` is an option, or a cluster of options, that the manuals have.
    pub fn knows(&self, word: &str) -> bool {
        let name = word.split('=').next().unwrap_or(word);
        let mut letters = word.chars().skip(1);
        self.find(name).is_some() || letters.all(|letter| self.find_letter(letter).is_some())
    }

    /// The short option with this letter.
    pub fn find_letter(&self, letter: char) -> Option<ListedOption<'_>> {
        self.find(&format!("-{letter}"))
    }

    /// Whether `word` has two dashes, for a program that has more such options than `--help` and its like.
    pub fn may_be_long_option(&self, word: &str) -> bool {
        let mut names = self.all().map(|found| found.name.text.as_str());
        word.starts_with("--")
            && names.any(|name| name.starts_with("--") && !self.accepts.unlisted.contains(&name))
    }

    pub fn described(&self, span: Range<usize>, found: ListedOption) -> Part {
        Part {
            option: Some(found.name.text.clone()),
            title: Some(found.entry.title.clone()),
            help: self.meaning(found),
            manual: Some((Arc::clone(found.manual), found.entry.place)),
            ..self.part(span, Kind::Option)
        }
    }

    /// The part for an option that a page describes under its bare `name`, such as `if` or `u`.
    pub fn dashless(&self, span: Range<usize>, name: &str) -> Option<Part> {
        let item = self.manuals.first()?.item(name)?;
        let part = Part {
            option: Some(name.to_owned()),
            title: Some(item.synopsis()),
            manual: Some((Arc::clone(&self.manuals[0]), item.start)),
            ..self.part(span, Kind::Option)
        };
        Some(part.with_help(item.summary.as_deref()))
    }
}
