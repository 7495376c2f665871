//! What has been looked up about programs.

use std::collections::HashMap;
use std::sync::Arc;

use crate::app::args::grammar::Shell;
use crate::app::args::help::AskError;
use crate::app::args::manual::{Manual, UnreadablePage};

/// Something to look up.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Subject {
    Builtin(Shell, String),
    /// A program as it was written, and its subcommands: `["git", "commit"]`.
    Program(Vec<String>),
    /// A page that describes more options of a program.
    Page {
        name: String,
        program: String,
    },
    /// The subcommands of such a path that its page may not list: pages, programs and aliases.
    Subcommands(Vec<String>),
}

/// The result of looking a subject up.
pub enum Known {
    Page {
        manual: Arc<Manual>,
        is_installed: bool,
    },
    /// What its `--help` has printed.
    Answer(Arc<Manual>),
    Unreadable(UnreadablePage),
    /// Its `--help` was run, and gave no manual.
    Unhelpful(AskError),
    /// It is installed, and has no page.
    Undescribed,
    /// It is neither installed nor described. Its name may be a typo of `meant`.
    Missing {
        meant: Option<String>,
    },
    Subcommands(Vec<String>),
}

impl Known {
    pub fn manual(&self) -> Option<&Arc<Manual>> {
        match self {
            Self::Page { manual, .. } | Self::Answer(manual) => Some(manual),
            _ => None,
        }
    }

    /// Whether its `--help` is still to be tried.
    pub fn can_be_asked(&self) -> bool {
        matches!(self, Self::Undescribed | Self::Unreadable(_))
    }

    /// How much a result tells. Of two results for one subject, the one with the higher rank is kept.
    fn rank(&self) -> u8 {
        match self {
            Self::Answer(_) => 3,
            Self::Page { .. } => 2,
            Self::Unhelpful(_) => 1,
            _ => 0,
        }
    }
}

/// The subjects that have been looked up. Explaining a line reads this, and does no I/O.
#[derive(Default, Clone)]
pub struct ManualCache {
    subjects: HashMap<Subject, Arc<Known>>,
    /// Whether the machine has turned out to have no pages at all.
    pub lacks_pages: bool,
}

impl ManualCache {
    pub fn get(&self, subject: &Subject) -> Option<Arc<Known>> {
        self.subjects.get(subject).cloned()
    }

    pub fn put(&mut self, subject: Subject, known: Known) {
        self.subjects.insert(subject, Arc::new(known));
    }

    pub fn manuals(&self) -> impl Iterator<Item = &Arc<Manual>> {
        self.subjects.values().filter_map(|known| known.manual())
    }

    /// Merges another cache into this one. A result is never replaced by one of a lower rank.
    pub fn merge(&mut self, other: Self) {
        self.lacks_pages = other.lacks_pages;
        for (subject, known) in other.subjects {
            if self
                .subjects
                .get(&subject)
                .is_none_or(|cached| cached.rank() <= known.rank())
            {
                self.subjects.insert(subject, known);
            }
        }
    }

    /// Forgets what was not found, since it may have been installed by now.
    pub fn forget_gaps(&mut self) {
        self.subjects.retain(|_, known| known.manual().is_some());
    }

    /// Forgets a program and its subcommands.
    pub fn forget(&mut self, program: &str) {
        self.subjects
            .retain(|subject, _| !matches!(subject, Subject::Program(path) if path[0] == program));
    }
}

pub fn base_name(program: &str) -> &str {
    program
        .rsplit('/')
        .next()
        .filter(|name| !name.is_empty())
        .unwrap_or(program)
}

/// `git-commit` for `["/usr/bin/git", "commit"]`.
pub fn page_name(path: &[String]) -> String {
    let words = [base_name(&path[0])]
        .into_iter()
        .chain(path[1..].iter().map(String::as_str));
    words.collect::<Vec<_>>().join("-")
}
