//! Finding a program and its page on this machine.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::OnceLock;

use super::entries::Manual;
use super::page::Error;
use super::source::{ENDINGS, paragraphs, source, with_ending};
use super::{roots, toolchains};
use crate::app::os;

/// The sections that describe commands.
const SECTIONS: [&str; 3] = ["1", "8", "6"];

/// A page that is there, and why it gives no manual.
#[derive(Debug, thiserror::Error)]
#[error("The page {} cannot be read: {source}.", .file.display())]
pub struct UnreadablePage {
    file: PathBuf,
    source: Error,
}

/// Where programs and their pages are looked for.
#[derive(Default)]
pub struct Folders {
    programs: Vec<PathBuf>,
    /// Finding them reads the configuration of `man`, so it waits for the first page.
    roots: OnceLock<Vec<PathBuf>>,
    /// Whether a toolchain's own pages are looked for beside its programs.
    searches_toolchains: bool,
    program_names: OnceLock<BTreeSet<String>>,
    /// The file of each page, by its name.
    page_names: OnceLock<BTreeMap<String, PathBuf>>,
}

impl Folders {
    pub fn new(programs: Vec<PathBuf>, roots: Vec<PathBuf>) -> Self {
        Self {
            programs,
            roots: roots.into(),
            ..Self::default()
        }
    }

    /// The folders that `PATH` names, and those that `man` searches. This looks at no file yet.
    pub fn of_environment() -> Self {
        Self {
            programs: os::program::search_path(),
            searches_toolchains: true,
            ..Self::default()
        }
    }

    fn roots(&self) -> &[PathBuf] {
        self.roots
            .get_or_init(|| roots::of_environment(&self.programs))
    }

    /// The file that a shell would run for `name`.
    pub fn program(&self, name: &str) -> Option<PathBuf> {
        if name.contains(std::path::is_separator) {
            let at_home = name
                .strip_prefix("~/")
                .and_then(|below| Some(std::env::home_dir()?.join(below)));
            return os::program::at(&at_home.unwrap_or(name.into()));
        }

        // sudo finds programs there that its user's PATH lacks.
        let for_root = ["/usr/sbin", "/sbin"].map(PathBuf::from);
        os::program::find(name, self.programs.iter().chain(&for_root))
    }

    pub fn program_names(&self) -> &BTreeSet<String> {
        self.program_names.get_or_init(|| {
            let files = self
                .programs
                .iter()
                .flat_map(|folder| folder.read_dir().into_iter().flatten());
            files
                .filter_map(|entry| entry.ok()?.file_name().into_string().ok())
                .collect()
        })
    }

    /// Whether this machine has any pages for commands.
    pub fn has_pages(&self) -> bool {
        let mut folders = self
            .roots()
            .iter()
            .filter_map(|root| root.join("man1").read_dir().ok());
        folders.any(|mut entries| entries.next().is_some())
    }

    /// Each folder that has pages for commands, with their number. Cargo's and npm's are among them.
    pub fn page_counts(&self) -> Vec<(PathBuf, usize)> {
        let roots = [
            self.roots(),
            &self.own_roots("cargo"),
            &self.own_roots("npm"),
        ]
        .concat();
        let mut counts: Vec<(PathBuf, usize)> = Vec::new();
        for root in roots {
            let pages = pages_in(std::slice::from_ref(&root)).len();
            let root = dunce::canonicalize(&root).unwrap_or(root);
            if pages > 0 && counts.iter().all(|(known, _)| *known != root) {
                counts.push((root, pages));
            }
        }
        counts
    }

    /// The folders with the pages of the toolchain that `program` belongs to.
    fn own_roots(&self, program: &str) -> Vec<PathBuf> {
        match self.program(program) {
            Some(file) if self.searches_toolchains => toolchains::roots(&file),
            _ => Vec::new(),
        }
    }

    /// The manual of `name`, if it has a page. `program` is the one that the page belongs to, such
    /// as `git` for `git-commit`.
    pub fn manual(&self, name: &str, program: &str) -> Option<Result<Manual, UnreadablePage>> {
        let file = self.page(name, program)?;
        let root = file.ancestors().nth(2).unwrap_or(&file);
        let page = source(root, &file, &mut 0).and_then(|source| paragraphs(&source));
        Some(match page {
            Ok(page) => Ok(Manual::new(page, name)),
            Err(source) => Err(UnreadablePage { file, source }),
        })
    }

    /// A name such as `config.7` gives its section.
    fn page(&self, name: &str, program: &str) -> Option<PathBuf> {
        let own_roots = self.own_roots(program);
        let (name, sections) = match name.strip_suffix(".7") {
            Some(name) => (name, &["7"][..]),
            None => (name, &SECTIONS[..]),
        };
        for roots in [&own_roots, self.roots()] {
            for section in sections {
                let file = format!("man{section}/{name}.{section}");
                if let Some(found) = roots.iter().find_map(|root| with_ending(&root.join(&file))) {
                    return Some(found);
                }
            }
        }
        // Only a listing finds a section with a suffix, such as `1ssl`.
        self.page_names().get(name).cloned()
    }

    fn page_names(&self) -> &BTreeMap<String, PathBuf> {
        self.page_names.get_or_init(|| pages_in(self.roots()))
    }

    /// Each `NAME` for which there is a page or a program `PREFIX-NAME`.
    pub fn names_after(&self, prefix: &str, program: &str) -> Vec<String> {
        let own_pages = pages_in(&self.own_roots(program));
        let pages = own_pages.keys().chain(self.page_names().keys());
        let prefix = format!("{prefix}-");
        let names = pages.chain(self.program_names());
        names
            .filter_map(|name| Some(name.strip_prefix(&prefix)?.to_owned()))
            .collect()
    }
}

/// The pages of commands below `roots`. Of two with one name, the first counts.
fn pages_in(roots: &[PathBuf]) -> BTreeMap<String, PathBuf> {
    let mut pages = BTreeMap::new();
    for section in SECTIONS {
        let folders = roots
            .iter()
            .filter_map(|root| root.join(format!("man{section}")).read_dir().ok());
        for entry in folders.flatten().flatten() {
            let Ok(file) = entry.file_name().into_string() else {
                continue;
            };
            let mut compressions = ENDINGS.iter().filter(|ending| !ending.is_empty());
            let plain = compressions
                .find_map(|ending| file.strip_suffix(ending))
                .unwrap_or(&file);
            if let Some((name, suffix)) = plain.rsplit_once('.')
                && suffix.starts_with(section)
            {
                pages.entry(name.to_owned()).or_insert_with(|| entry.path());
            }
        }
    }
    pages
}
