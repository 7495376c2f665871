//! What is known about programs, and the machine on which it is looked up.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use super::quirks;
use crate::app::args::manual::{self, AskError, Folders, Manual};
use crate::choice::closest;

/// Something that may have a manual.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Subject {
    Builtin(String),
    /// A program as it was written, and its subcommands: `["git", "commit"]`.
    Program(Vec<String>),
}

/// The result of looking a subject up.
#[derive(Default)]
pub struct Known {
    pub is_installed: bool,
    /// Whether it has a page, even one that cannot be read.
    pub has_page: bool,
    pub manual: Option<Arc<Manual>>,
    /// Why there is no manual, if there is more to it than a missing page.
    pub obstacle: Option<String>,
    /// For a program that is not there, the one with the most similar name.
    pub closest: Option<String>,
    pub was_asked: bool,
}

/// The subjects that have been looked up. Explaining a line reads this, and does no I/O.
#[derive(Default, Clone)]
pub struct ManualCache(HashMap<Subject, Arc<Known>>);

impl ManualCache {
    pub fn get(&self, subject: &Subject) -> Option<Arc<Known>> {
        self.0.get(subject).cloned()
    }

    pub fn put(&mut self, subject: Subject, known: Known) {
        self.0.insert(subject, Arc::new(known));
    }

    /// Takes in another cache. What a program has answered is never replaced by less.
    pub fn merge(&mut self, other: Self) {
        for (subject, known) in other.0 {
            let has_more = self.0.get(&subject).is_some_and(|own| {
                own.was_asked && !known.was_asked || own.manual.is_some() && known.manual.is_none()
            });
            if !has_more {
                self.0.insert(subject, known);
            }
        }
    }

    /// Forgets what was not found, since it may have been installed by now.
    pub fn forget_gaps(&mut self) {
        self.0.retain(|_, known| known.manual.is_some());
    }

    /// Forgets a program and its subcommands.
    pub fn forget(&mut self, program: &str) {
        self.0
            .retain(|subject, _| !matches!(subject, Subject::Program(path) if path[0] == program));
    }
}

/// This machine's programs and pages.
#[derive(Default)]
pub struct Machine {
    folders: Folders,
    bash: OnceLock<Option<Manual>>,
}

pub fn base_name(program: &str) -> &str {
    program
        .rsplit('/')
        .next()
        .filter(|name| !name.is_empty())
        .unwrap_or(program)
}

impl Machine {
    pub fn new(folders: Folders) -> Self {
        Self {
            folders,
            bash: OnceLock::new(),
        }
    }

    pub fn look_up(&self, subject: &Subject) -> Known {
        match subject {
            Subject::Builtin(name) => self.builtin(name),
            Subject::Program(path) if path.len() == 1 => self.program(&path[0]),
            Subject::Program(path) => {
                let words = [base_name(&path[0])]
                    .into_iter()
                    .chain(path[1..].iter().map(String::as_str));
                let name = words.collect::<Vec<_>>().join("-");
                let known =
                    [name.clone(), name.replace('-', "_")].map(|spelling| self.page(&spelling));
                let found = known.into_iter().find(|known| known.has_page);
                Known {
                    is_installed: self.folders.program(&name).is_some(),
                    ..found.unwrap_or_default()
                }
            }
        }
    }

    fn page(&self, name: &str) -> Known {
        match self.folders.manual(name) {
            Some(Ok(manual)) => Known {
                has_page: true,
                manual: Some(Arc::new(manual)),
                ..Known::default()
            },
            Some(Err(obstacle)) => Known {
                has_page: true,
                obstacle: Some(obstacle.to_string()),
                ..Known::default()
            },
            None => Known::default(),
        }
    }

    fn program(&self, name: &str) -> Known {
        // `./test` is the user's own, and not the one that the manual describes.
        let is_own = name.contains('/') && !(name.starts_with('/') && name.contains("bin/"));
        let mut known = if is_own {
            Known::default()
        } else {
            self.page(base_name(name))
        };
        known.is_installed = self.folders.program(name).is_some();
        if !known.has_page && !is_own {
            if !self.folders.has_pages() {
                known.obstacle = Some("This machine has no manual pages installed.".to_owned());
            }
            if !known.is_installed {
                known.closest = self.closest_program(name);
            }
        }
        known
    }

    fn closest_program(&self, name: &str) -> Option<String> {
        let installed = self.folders.program_names().iter().map(String::as_str);
        let mut near: Vec<_> = installed
            .chain(quirks::builtins().map(|builtin| builtin as &str))
            .collect();
        near.retain(|other| other.len().abs_diff(name.len()) <= 2);
        // Of names that are equally near, one with the same letters is the likeliest.
        near.sort_by_key(|other| {
            other.len() != name.len() || !other.chars().all(|c| name.contains(c))
        });
        let edits = if name.len() > 5 { 2 } else { 1 };
        closest(name, near).filter(|found| strsim::osa_distance(name, found) <= edits)
    }

    fn builtin(&self, name: &str) -> Known {
        let bash = self.bash.get_or_init(|| self.folders.manual("bash")?.ok());
        let own = bash
            .as_ref()
            .and_then(|bash| bash.item(name, Some("BUILTIN")));
        let known = match own {
            Some(manual) => Known {
                manual: Some(Arc::new(manual)),
                ..Known::default()
            },
            None => self.page(name),
        };
        Known {
            is_installed: true,
            ..known
        }
    }

    /// Runs the program at the start of `path` for its help.
    pub fn ask(&self, path: &[String]) -> Known {
        let program = self.folders.program(&path[0]).ok_or(AskError::NotInstalled);
        let answer = program.and_then(|program| manual::ask(&program, &path[1..]));
        let obstacle =
            |cause: &AskError| format!("`{} --help` did not help: {cause}.", path.join(" "));
        Known {
            is_installed: true,
            obstacle: answer.as_ref().err().map(obstacle),
            manual: answer.ok().map(Arc::new),
            was_asked: true,
            ..Known::default()
        }
    }
}
