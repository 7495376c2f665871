//! The documents that some paths stand for.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use crate::app::markdown::findings::is_foreign;
use crate::app::os::selector::{Selector, names_it_or_a_folder};
use crate::app::os::{git, path_from};
use crate::files::Error;
use crate::path::is_markdown;

/// What is found at some paths.
#[derive(Default)]
pub struct Documents {
    /// As the user would write them.
    pub files: Vec<PathBuf>,
    /// The folders that were searched.
    pub folders: Vec<PathBuf>,
    pub errors: Vec<Error>,
}

/// Each file, and the Markdown files in each folder that git does not ignore. Hidden folders such
/// as `.github` count. An `excluded` glob may start at the current folder, or at the one searched.
pub fn of(paths: &[PathBuf], excluded: &[Selector]) -> Documents {
    let current = dunce::canonicalize(".").unwrap_or_default();
    let mut documents = Documents::default();
    for start in paths {
        let root = dunce::canonicalize(start).unwrap_or_default();
        let mut found = Documents::default();
        if start.is_dir() {
            found = in_folder(start, &root);
        } else {
            found.files.push(start.clone());
        }
        if !excluded.is_empty() {
            let exclusion = Exclusion {
                globs: excluded,
                current: &current,
                start,
                root: &root,
            };
            found.files.retain(|path| !exclusion.covers(path));
            found.folders.retain(|path| !exclusion.covers(path));
            found
                .errors
                .retain(|error| !matches!(error, Error::Read(path, _) if exclusion.covers(path)));
        }
        let files = found.files.iter().map(|path| shown(path).to_owned());
        documents.files.extend(files);
        documents.folders.extend(found.folders);
        documents.errors.extend(found.errors);
    }
    let mut seen = HashSet::new();
    documents.files.retain(|path| {
        let absolute = std::path::absolute(path).unwrap_or_else(|_| path.clone());
        seen.insert(absolute)
    });
    documents
}

/// The `--exclude` globs, for the paths that are found from one start.
struct Exclusion<'a> {
    globs: &'a [Selector],
    /// The current folder, as an absolute path.
    current: &'a Path,
    /// The start as the user wrote it, and as an absolute path.
    start: &'a Path,
    root: &'a Path,
}

impl Exclusion<'_> {
    fn covers(&self, path: &Path) -> bool {
        let from_current = path.strip_prefix(self.current).unwrap_or(shown(path));
        if names_it_or_a_folder(self.globs, self.current, from_current) {
            return true;
        }
        let from_start = path.strip_prefix(self.start).unwrap_or(path);
        self.start.is_dir() && names_it_or_a_folder(self.globs, self.root, from_start)
    }
}

fn shown(path: &Path) -> &Path {
    path.strip_prefix(".").unwrap_or(path)
}

/// `root` is the absolute path of `folder`.
fn in_folder(folder: &Path, root: &Path) -> Documents {
    if git::work_tree(root).is_none() {
        return walk(ignore::WalkBuilder::new(folder).require_git(false), folder);
    }
    let (tracked, mut documents) = git::beside(
        || tracked_despite_rules(folder),
        || walk(&mut ignore::WalkBuilder::new(folder), folder),
    );
    documents.files.extend(tracked);
    documents.files.sort();
    documents
}

fn walk(builder: &mut ignore::WalkBuilder, folder: &Path) -> Documents {
    builder.hidden(false).ignore(false);
    builder.filter_entry(|entry| !is_foreign(entry.file_name()));
    let mut documents = Documents::default();
    for entry in builder.sort_by_file_name(Ord::cmp).build() {
        match entry {
            Ok(entry) if entry.file_type().is_some_and(|kind| kind.is_dir()) => {
                documents.folders.push(entry.into_path());
            }
            Ok(entry) if is_markdown(entry.path()) && entry.path().is_file() => {
                documents.files.push(entry.into_path());
            }
            Ok(_) => {}
            Err(error) => documents.errors.extend(unreadable(error, folder)),
        }
    }
    documents
}

/// The documents that git tracks although an ignore rule matches them.
fn tracked_despite_rules(folder: &Path) -> Vec<PathBuf> {
    let question = [
        "ls-files",
        "-z",
        "--cached",
        "--ignored",
        "--exclude-standard",
    ];
    let answer = git::output(folder, &question).unwrap_or_default();
    let paths = git::records(&answer).map(|name| folder.join(path_from(name)));
    paths
        .filter(|path| is_markdown(path) && !path.iter().any(is_foreign) && path.is_file())
        .collect()
}

/// The error to report, if any. A bad line in an ignore file is not reported.
fn unreadable(error: ignore::Error, folder: &Path) -> Option<Error> {
    match error {
        ignore::Error::WithPath { path, err } => unreadable(*err, &path),
        ignore::Error::WithDepth { err, .. } => unreadable(*err, folder),
        ignore::Error::Io(cause) => Some(Error::Read(folder.to_owned(), cause.kind().into())),
        _ => None,
    }
}
