//! The machine on which programs and their manuals are looked up.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use super::cache::{Known, Subject, page_name};
use super::quirks;
use crate::app::args::grammar::Shell;
use crate::app::args::help::{self, AskError, Program};
use crate::app::args::manual::{Folders, Manual, aliases};
use crate::app::args::usage;
use crate::app::{os, typo};

/// This machine's programs and pages.
#[derive(Default)]
pub struct Machine {
    folders: Folders,
    /// The folder in which the answers to `--help` are kept.
    memory: Option<PathBuf>,
    /// The user's own programs. Only their `--help` describes them, as it is today.
    programs: Vec<Program>,
    bash: OnceLock<Option<Manual>>,
    zsh: OnceLock<Option<Manual>>,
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

    pub fn with_programs(self, programs: Vec<Program>) -> Self {
        Self { programs, ..self }
    }

    pub fn programs(&self) -> &[Program] {
        &self.programs
    }

    pub(super) fn own_program(&self, name: &str) -> Option<&Program> {
        self.programs.iter().find(|program| program.name == name)
    }

    pub fn has_pages(&self) -> bool {
        self.folders.has_pages()
    }

    pub fn look_up(&self, subject: &Subject) -> Known {
        match subject {
            Subject::Builtin(shell, name) => {
                self.builtin(*shell, name).unwrap_or(Known::Undescribed)
            }
            Subject::Program(path) if self.own_program(&path[0]).is_some() => Known::Undescribed,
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
        let is_local =
            program.contains('/') && !(program.starts_with('/') && program.contains("bin/"));
        if !is_local {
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
            let meant = if is_local {
                None
            } else {
                self.program_meant(program)
            };
            return Known::Missing { meant };
        };
        let manual = usage::manual::of_script(&file, path)
            .or_else(|| help::remembered(&file, path, self.memory.as_ref()?));
        match manual {
            Some(manual) => Known::Answer(Arc::new(manual)),
            None => Known::Undescribed,
        }
    }

    fn program_meant(&self, name: &str) -> Option<String> {
        let mut names: Vec<_> = self
            .folders
            .program_names()
            .iter()
            .map(String::as_str)
            .collect();
        names.extend(quirks::builtins());
        typo::meant(name, names).map(str::to_owned)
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
        let answer = match (self.own_program(&path[0]), self.folders.program(&path[0])) {
            (Some(program), _) => help_of(program, path),
            (None, Some(file)) => help::ask(&file, path, self.memory.as_deref()),
            (None, None) => Err(AskError::NotInstalled),
        };
        match answer {
            Ok(manual) => Known::Answer(Arc::new(manual)),
            Err(error) => Known::Unhelpful(error),
        }
    }
}

/// The help of one of the user's own programs. A script that has it in its opening comment is not run.
pub fn help_of(program: &Program, path: &[String]) -> Result<Manual, AskError> {
    let script = &program.script();
    if usage::manual::of_script(script, &path[..1]).is_none() {
        return program.ask(path);
    }
    usage::manual::of_script(script, path).ok_or(AskError::NoOptions)
}
