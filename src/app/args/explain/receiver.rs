//! The program or the subcommand that receives words, and the options that it has.

use std::ops::Range;
use std::sync::Arc;

use super::explanation::Part;
use super::quirks::Quirks;
use crate::app::args::grammar::Kind;
use crate::app::args::manual::{Entry, Manual, Name};

/// The program or the subcommand that receives words.
pub struct Receiver {
    pub name: Arc<str>,
    pub quirks: &'static Quirks,
    /// The manuals that describe its options, the most specific first.
    pub manuals: Vec<Arc<Manual>>,
    /// The depth of its options.
    pub depth: usize,
    pub certainty: Certainty,
    /// Whether it gets more words than the line shows, as it does from xargs.
    pub gets_more: bool,
}

/// What follows from an option that the manuals lack.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// Nothing: the program may be another than the one that they describe.
    None,
    /// It is wrong if it is one slip away from an option that they have.
    OfSlips,
    /// It is wrong.
    Full,
}

/// An option of a manual.
#[derive(Clone, Copy)]
pub struct Found<'a> {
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

    /// The option of this spelling. One that a manual only lists gives way to one that another describes.
    pub fn find(&self, spelling: &str) -> Option<Found<'_>> {
        let found = self.manuals.iter().filter_map(|manual| {
            let (entry, name) = manual.option(spelling)?;
            Some(Found {
                manual,
                entry,
                name,
            })
        });
        found.min_by_key(|found| found.entry.text.is_empty())
    }

    pub fn all(&self) -> impl Iterator<Item = Found<'_>> {
        self.manuals.iter().flat_map(|manual| {
            manual.spellings().map(move |(entry, name)| Found {
                manual,
                entry,
                name,
            })
        })
    }

    /// Whether `word` is an option, or a cluster of options, that the manuals have.
    pub fn knows(&self, word: &str) -> bool {
        let is_letter = |c| self.find(&format!("-{c}")).is_some();
        self.find(word.split('=').next().unwrap_or(word)).is_some()
            || word.chars().skip(1).all(is_letter)
    }

    pub fn described(&self, span: Range<usize>, found: Found) -> Part {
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
