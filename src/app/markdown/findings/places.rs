//! The files that links lead to. Each folder is listed once, and each document read once.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::anchors::Anchors;
use super::survey::Survey;
use crate::app::os::git::work_tree;
use crate::choice::closest;
use crate::files::text::Text;
use crate::path::basename_without_ext;

/// In a folder with more names than this, only another letter case is suggested.
const MOST_COMPARED: usize = 500;

/// The files that show that the documents below them are the source of a web site.
#[rustfmt::skip]
const SITE_FILES: [&str; 20] = [
    ".vitepress", ".vuepress", "_config.yml", "_quarto.yml", "astro.config.mjs", "astro.config.ts",
    "book.toml", "conf.py", "docs.json", "docusaurus.config.js", "docusaurus.config.mjs",
    "docusaurus.config.ts", "hugo.toml", "hugo.yaml", "mint.json", "mkdocs.yaml", "mkdocs.yml",
    "next.config.js", "next.config.mjs", "zensical.toml",
];

/// Answers that any thread may be the first to ask for.
struct Memo<T>(Mutex<HashMap<PathBuf, Arc<OnceLock<Arc<T>>>>>);

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T> Memo<T> {
    fn get(&self, path: &Path, work_out: impl FnOnce() -> T) -> Arc<T> {
        let mut all = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let slot = Arc::clone(all.entry(path.to_owned()).or_default());
        drop(all);
        Arc::clone(slot.get_or_init(|| Arc::new(work_out())))
    }
}

/// The names in a folder, sorted. There are none if it cannot be listed.
type Names = Option<Vec<OsString>>;

/// What is known of the disk during one check.
pub struct Places {
    /// What a leading slash stands for outside a repository.
    root: PathBuf,
    folders: Memo<Names>,
    anchors: Memo<Option<Anchors>>,
    homes: Memo<Home>,
}

/// What the documents of one folder have in common.
pub struct Home {
    /// The top of their repository, if they are in one.
    pub repository: Option<PathBuf>,
    /// What a leading slash stands for.
    pub top: PathBuf,
    /// Whether a site generator or rustdoc reads them, and gives links their meaning.
    pub is_site: bool,
}

/// What a path leads to.
pub enum Lookup {
    Found(PathBuf),
    /// The name that is not there, and the closest one that is.
    Missing {
        name: String,
        closest: Option<String>,
    },
    /// It goes through a folder that cannot be listed, or that is empty as a submodule may be.
    Unknown,
}

impl Places {
    pub fn new(root: PathBuf) -> Self {
        Self {
            root,
            folders: Memo::default(),
            anchors: Memo::default(),
            homes: Memo::default(),
        }
    }

    fn names(&self, folder: &Path) -> Arc<Names> {
        self.folders.get(folder, || {
            let entries = folder.read_dir().ok()?.flatten();
            let mut names: Vec<_> = entries.map(|entry| entry.file_name()).collect();
            names.sort();
            Some(names)
        })
    }

    fn has(&self, folder: &Path, name: &OsStr) -> bool {
        let names = self.names(folder);
        names.as_deref().is_some_and(|names| {
            names
                .binary_search_by(|own| own.as_os_str().cmp(name))
                .is_ok()
        })
    }

    /// `folder` is an absolute path.
    pub fn home(&self, folder: &Path) -> Arc<Home> {
        self.homes.get(folder, || {
            let repository = work_tree(folder);
            let top = repository.unwrap_or(if folder.starts_with(&self.root) {
                &self.root
            } else {
                folder
            });
            let has = |folder: &Path, name: &str| self.has(folder, name.as_ref());
            let starts_site = |above: &Path| {
                let is_crate_source = above.ends_with("src")
                    && above
                        .parent()
                        .is_some_and(|package| has(package, "Cargo.toml"));
                is_crate_source || SITE_FILES.iter().any(|name| has(above, name))
            };
            let mut above = folder
                .ancestors()
                .take_while(|above| repository.is_none_or(|top| above.starts_with(top)));
            // The documents at the top are read on GitHub, whatever else the repository makes.
            let is_at_top = folder == top && (repository.is_some() || !has(folder, "index.md"));
            Home {
                is_site: !is_at_top && above.any(starts_site),
                repository: repository.map(Path::to_owned),
                top: top.to_owned(),
            }
        })
    }

    /// Follows `path` from `folder`, name by name, as a server does that minds the letter case.
    pub fn look_up(&self, folder: &Path, path: &Path) -> Lookup {
        let mut place = folder.to_owned();
        for component in without_detours(path) {
            let Component::Normal(name) = component else {
                place.pop();
                continue;
            };
            if !self.has(&place, name) {
                return self.missing(&place, &name.to_string_lossy());
            }
            place.push(name);
        }
        Lookup::Found(place)
    }

    fn missing(&self, folder: &Path, name: &str) -> Lookup {
        let names = self.names(folder);
        let names = match &*names {
            Some(names) if !names.is_empty() => &names[..],
            _ if folder.is_file() => &[],
            _ => return Lookup::Unknown,
        };
        let names = || names.iter().map(|own| own.to_string_lossy());
        let in_other_case = names().find(|own| unicase::eq(&**own, name));
        // The disk may keep an accent apart from its letter.
        if in_other_case.is_none() && folder.join(name).exists() {
            return Lookup::Found(folder.join(name));
        }
        let with_extension = || names().find(|own| own.strip_suffix(".md") == Some(name));
        let near = || closest_file(name, names().take(MOST_COMPARED));
        Lookup::Missing {
            name: name.to_owned(),
            closest: in_other_case
                .or_else(with_extension)
                .map(String::from)
                .or_else(near),
        }
    }

    /// There are none for a document that cannot be read, or that includes others.
    pub fn anchors(&self, document: &Path) -> Arc<Option<Anchors>> {
        self.anchors.get(document, || {
            if !document.is_file() {
                return None;
            }
            let text = Text::read(document, None).ok()?.into_unix();
            if includes_others(&text) {
                return None;
            }
            Survey::new(&text).ok().map(|survey| survey.anchors)
        })
    }
}

/// The most similar name. Extensions are left out, since they would make any two short names similar.
fn closest_file<'a>(
    name: &str,
    names: impl Iterator<Item = Cow<'a, str>> + Clone,
) -> Option<String> {
    let stem = |name: &str| basename_without_ext(name).to_string_lossy().into_owned();
    let near = closest(&stem(name), names.clone().map(|own| stem(&own)))?;
    closest(name, names.filter(|own| stem(own) == near))
}

/// Whether a site generator adds text or tabs to a document, which may have anchors.
pub fn includes_others(text: &str) -> bool {
    let signs = [
        "{{#include",
        "{% include",
        "{%include",
        "--8<--",
        "<!--@include",
        ".mdx'",
        ".mdx\"",
        "\n=== \"",
    ];
    // mkdocstrings fills in a line such as `::: package.module`.
    let is_directive = |line: &str| line.starts_with("::: ") && line.trim_end().len() > 4;
    signs.iter().any(|sign| text.contains(sign)) || text.lines().any(is_directive)
}

/// The components of `a/../b` as a browser sees them: only `b`. Those that go up come first.
pub fn without_detours(path: &Path) -> Vec<Component<'_>> {
    let mut kept = Vec::new();
    for component in path.components() {
        match component {
            Component::ParentDir if matches!(kept.last(), Some(Component::Normal(_))) => {
                _ = kept.pop();
            }
            Component::ParentDir | Component::Normal(_) => kept.push(component),
            Component::CurDir | Component::RootDir | Component::Prefix(_) => {}
        }
    }
    kept
}
