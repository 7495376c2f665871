//! The documents that some paths stand for.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use crate::files::Error;
use crate::path::is_markdown;

/// Each file, and the Markdown files in each folder that git does not ignore. Hidden folders such
/// as `.github` count.
pub fn of(paths: &[PathBuf]) -> Vec<Result<PathBuf, Error>> {
    let mut documents = Vec::new();
    for path in paths {
        if path.is_dir() {
            documents.extend(in_folder(path));
        } else {
            documents.push(Ok(path.clone()));
        }
    }
    let mut seen = HashSet::new();
    documents.retain(|document| match document {
        Ok(path) => seen.insert(std::path::absolute(path).unwrap_or_else(|_| path.clone())),
        Err(_) => true,
    });
    documents
}

fn in_folder(folder: &Path) -> Vec<Result<PathBuf, Error>> {
    let walk = ignore::WalkBuilder::new(folder)
        .hidden(false)
        .ignore(false)
        .require_git(
            crate::app::os::git::work_tree(&dunce::canonicalize(folder).unwrap_or_default())
                .is_some(),
        )
        .filter_entry(|entry| entry.file_name() != ".git")
        .sort_by_file_name(Ord::cmp)
        .build();
    let mut documents = Vec::new();
    for entry in walk {
        match entry {
            Ok(entry) if is_markdown(entry.path()) && entry.path().is_file() => {
                let path = entry.path();
                documents.push(Ok(path.strip_prefix(".").unwrap_or(path).to_owned()));
            }
            Ok(_) => {}
            Err(error) => documents.extend(unreadable(error, folder).map(Err)),
        }
    }
    documents
}

/// A bad line in an ignore file is no reason to fail.
fn unreadable(error: ignore::Error, folder: &Path) -> Option<Error> {
    match error {
        ignore::Error::WithPath { path, err } => unreadable(*err, &path),
        ignore::Error::WithDepth { err, .. } => unreadable(*err, folder),
        ignore::Error::Io(cause) => Some(Error::Read(folder.to_owned(), cause.kind().into())),
        _ => None,
    }
}
