//! What is known about programs, and the machine on which it is looked up.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use super::quirks;
use crate::app::args::grammar::Shell;
use crate::app::args::manual::{self, AskError, Folders, Manual, UnreadablePage, aliases};
use crate::app::os;
use crate::choice::closest;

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
    /// It was asked for its `--help`, in vain.
    Unhelpful(AskError),
    /// It is installed, and has no page.
    Undescribed,
    /// It is neither installed nor described. `closest` is the program with the most similar name.
    Missing {
        closest: Option<String>,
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

    /// Of two results for one subject, that with the higher rank has taken more to find.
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

    /// Takes in another cache. What a program has answered is never replaced by less.
    pub fn merge(&mut self, other: Self) {
        self.lacks_pages = other.lacks_pages;
        for (subject, known) in other.subjects {
            if self
                .subjects
                .get(&subject)
                .is_none_or(|own| own.rank() <= known.rank())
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

/// This machine's programs and pages.
#[derive(Default)]
pub struct Machine {
    folders: Folders,
    /// The folder in which the answers to `--help` are kept.
    memory: Option<PathBuf>,
    bash: OnceLock<Option<Manual>>,
    zsh: OnceLock<Option<Manual>>,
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

impl Machine {
    #[cfg(test)]
    pub fn new(folders: Folders) -> Self {
        Self {
            folders,
            ..Self::default()
        }
    }

    pub fn of_environment() -> Self {
        let memory = os::cache_folder().map(|folder| folder.join("help"));
        Self {
            folders: Folders::of_environment(),
            memory,
            ..Self::default()
        }
    }

    pub fn has_pages(&self) -> bool {
        self.folders.has_pages()
    }

    pub fn look_up(&self, subject: &Subject) -> Known {
        match subject {
            Subject::Builtin(shell, name) => {
                self.builtin(*shell, name).unwrap_or(Known::Undescribed)
            }
            Subject::Program(path) => self.program(path),
            Subject::Page { name, program } => {
                self.page(name, program).unwrap_or(Known::Undescribed)
            }
            Subject::Subcommands(path) => {
                let name = page_name(path);
                Known::Subcommands(
                    [
                        self.folders.names_after(&name, &path[0]),
                        aliases::of(&name),
                    ]
                    .concat(),
                )
            }
        }
    }

    fn page(&self, name: &str, program: &str) -> Option<Known> {
        Some(match self.folders.manual(name, program)? {
            Ok(manual) => Known::Page {
                manual: Arc::new(manual),
                is_installed: self.folders.program(name).is_some(),
            },
            Err(error) => Known::Unreadable(error),
        })
    }

    fn program(&self, path: &[String]) -> Known {
        let program = &path[0];
        let name = page_name(path);
        // `./test` is the user's own, and not the one that the manual describes.
        let is_own =
            program.contains('/') && !(program.starts_with('/') && program.contains("bin/"));
        if !is_own {
            let page = match self.page(&name, program) {
                None if path.len() > 1 => self.page(&name.replace('-', "_"), program),
                Some(Known::Page {
                    manual,
                    is_installed: false,
                }) if path.len() == 1 && manual.is_of_other_program() => None,
                page => page,
            };
            if let Some(page) = page {
                return page;
            }
        }
        let Some(file) = self.folders.program(program) else {
            return Known::Missing {
                closest: if is_own {
                    None
                } else {
                    self.closest_program(program)
                },
            };
        };
        match self
            .memory
            .as_ref()
            .and_then(|memory| manual::remembered(&file, path, memory))
        {
            Some(manual) => Known::Answer(Arc::new(manual)),
            None => Known::Undescribed,
        }
    }

    fn closest_program(&self, name: &str) -> Option<String> {
        let mut near: Vec<&str> = quirks::builtins();
        near.splice(..0, self.folders.program_names().iter().map(String::as_str));
        let edits = if name.len() > 5 { 2 } else { 1 };
        // Each edit brings in at most one letter that the name lacks.
        near.retain(|other| {
            other.len().abs_diff(name.len()) <= edits
                && other.chars().filter(|&c| !name.contains(c)).count() <= edits
        });
        // Of names that are equally near, one with the same letters is the likeliest.
        near.sort_by_key(|other| {
            other.len() != name.len() || !other.chars().all(|c| name.contains(c))
        });
        closest(name, near).filter(|found| strsim::osa_distance(name, found) <= edits)
    }

    fn builtin(&self, shell: Shell, name: &str) -> Option<Known> {
        let (kept, page) = match shell {
            Shell::Bash => (&self.bash, "bash"),
            Shell::Zsh => (&self.zsh, "zshbuiltins"),
            Shell::Fish => return self.fish_page(name),
        };
        let page = kept.get_or_init(|| self.folders.manual(page, shell.name())?.ok());
        match page
            .as_ref()
            .and_then(|page| page.item_under(name, "BUILTIN"))
        {
            Some(manual) => Some(Known::Page {
                manual: Arc::new(manual),
                is_installed: true,
            }),
            None if shell == Shell::Bash => self.page(name, name),
            None => None,
        }
    }

    fn fish_page(&self, name: &str) -> Option<Known> {
        let prefix = self.folders.program("fish")?.ancestors().nth(2)?.to_owned();
        let pages = Folders::new(Vec::new(), vec![prefix.join("share/fish/man")]);
        Some(Known::Page {
            manual: Arc::new(pages.manual(name, name)?.ok()?),
            is_installed: true,
        })
    }

    /// Runs the program at the start of `path` for its help.
    pub fn ask(&self, path: &[String]) -> Known {
        let program = self.folders.program(&path[0]).ok_or(AskError::NotInstalled);
        match program.and_then(|program| manual::ask(&program, path, self.memory.as_deref())) {
            Ok(manual) => Known::Answer(Arc::new(manual)),
            Err(error) => Known::Unhelpful(error),
        }
    }
}
