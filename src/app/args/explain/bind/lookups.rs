//! The manuals that binding has asked for, and the programs that turned out to have none.

use std::collections::HashSet;
use std::sync::Arc;

use crate::app::args::explain::cache::{Known, ManualCache, Subject};
use crate::app::args::explain::command::Command;
use crate::app::args::explain::doubt::Doubt;
use crate::app::args::explain::explanation::{Explanation, Gap};
use crate::app::args::explain::quirks::Quirks;
use crate::app::args::grammar::Shell;

/// Reads the cache, and keeps a list of what it lacks.
pub struct Lookups<'a> {
    cache: &'a ManualCache,
    /// What the cache lacks, in the order in which it was first needed.
    wanted: Vec<Subject>,
    already_wanted: HashSet<Subject>,
    /// The programs and subcommands whose `--help` would tell more.
    unasked: Vec<Vec<String>>,
    gaps: Vec<Gap>,
    /// The programs that have a gap.
    undescribed: HashSet<Vec<String>>,
}

impl<'a> Lookups<'a> {
    pub fn new(cache: &'a ManualCache) -> Self {
        Self {
            cache,
            wanted: Vec::new(),
            already_wanted: HashSet::new(),
            unasked: Vec::new(),
            gaps: Vec::new(),
            undescribed: HashSet::new(),
        }
    }

    /// Whether the machine has no manual pages at all.
    pub fn lacks_pages(&self) -> bool {
        self.cache.lacks_pages
    }

    /// What is known of `subject`. `None` until it has been looked up.
    pub fn known(&mut self, subject: Subject) -> Option<Arc<Known>> {
        let known = self.cache.get(&subject);
        if known.is_none() && self.already_wanted.insert(subject.clone()) {
            self.wanted.push(subject);
        }
        known
    }

    /// Notes that the `--help` of a program or a subcommand would tell more.
    pub fn note_unasked(&mut self, path: Vec<String>) {
        self.unasked.push(path);
    }

    /// Adds the manuals of the programs whose options the command takes too.
    pub fn add_other_pages(&mut self, command: &mut Command, quirks: &Quirks) {
        for name in quirks.other_pages.iter() {
            let subject = match Quirks::of(name) {
                Some(other) if other.builtin_of.contains(&Shell::Bash) => {
                    Subject::Builtin(Shell::Bash, name.to_owned())
                }
                _ => Subject::Page {
                    name: name.to_owned(),
                    program: command.path[0].clone(),
                },
            };
            match self.known(subject).as_deref().and_then(Known::manual) {
                Some(manual) => command.receiver.manuals.push(Arc::clone(manual)),
                None => command.receiver.doubts.push(Doubt::OtherPageMissing),
            }
        }
    }

    /// Notes that nothing describes the program and the subcommands in `path`.
    pub fn note_gap(&mut self, path: &[String], known: &Known) {
        if !self.undescribed.insert(path.to_vec()) {
            return;
        }
        let name = path.join(" ");
        let lacks_all_pages = self.cache.lacks_pages && !name.contains('/');
        let message = match known {
            Known::Unreadable(error) => error.to_string(),
            Known::Unhelpful(error) => format!("`{name} --help` did not help: {error}."),
            Known::Missing { .. } | Known::Undescribed if lacks_all_pages => {
                "This machine has no manual pages installed.".to_owned()
            }
            _ => format!("{name} has no manual page."),
        };
        if known.can_be_asked() {
            self.unasked.push(path.to_vec());
        }
        self.gaps.push(Gap {
            path: path.to_vec(),
            message,
            is_installed: !matches!(known, Known::Missing { .. }),
            can_be_asked: known.can_be_asked(),
        });
    }

    /// Hands the lists over to the finished explanation.
    pub fn finish(self, explanation: &mut Explanation) {
        explanation.wanted = self.wanted;
        explanation.unasked = self.unasked;
        explanation.gaps = self.gaps;
    }
}
