//! One parallel walk over a tree, for the files that were last modified on a given day.

use std::cmp::Ordering;
use std::fs::Metadata;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::SystemTime;

use ignore::{WalkBuilder, WalkState};

use super::git;
use super::selector::Selector;
use crate::files::{Day, Error};

/// What to look for, and where.
#[derive(Debug, Clone)]
pub struct Scan {
    /// An absolute path without links, as [`root`] makes it.
    pub root: PathBuf,
    pub day: Day,
    /// Files that none of these selects are left out, unless there is none.
    pub globs: Vec<Selector>,
    /// Includes hidden and ignored files.
    pub all: bool,
}

/// A file that was found. Entries sort newest first.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Entry {
    /// Relative to the root.
    pub path: PathBuf,
    pub modified: SystemTime,
    pub size: u64,
}

impl Ord for Entry {
    fn cmp(&self, other: &Self) -> Ordering {
        (other.modified, self.path.as_os_str(), self.size).cmp(&(
            self.modified,
            other.path.as_os_str(),
            other.size,
        ))
    }
}

impl PartialOrd for Entry {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// What a walk comes across. Paths are relative to the root.
#[derive(Debug)]
pub enum Found {
    File(Entry),
    Unreadable(PathBuf),
}

/// `folder` as the root of a scan, if it is a folder that can be read.
pub fn root(folder: &Path) -> Result<PathBuf, Error> {
    let root = folder.read_dir().and_then(|_| dunce::canonicalize(folder));
    root.map_err(|error| Error::Read(folder.to_owned(), error))
}

impl Scan {
    /// The day's files, newest first, and the folders that could not be read.
    pub fn run(&self) -> (Vec<Entry>, Vec<PathBuf>) {
        let (sender, found) = mpsc::channel();
        self.walk(self.walker(&[PathBuf::new()]), &sender);
        let (mut entries, mut unreadable) = (Vec::new(), Vec::new());
        for found in found.try_iter() {
            match found {
                Found::File(entry) => entries.push(entry),
                Found::Unreadable(folder) => unreadable.push(folder),
            }
        }
        entries.sort_unstable();
        unreadable.sort_unstable();
        unreadable.dedup();
        (entries, unreadable)
    }

    /// The entry for a path that no ignore file excludes, if it belongs in the list.
    pub(super) fn entry(&self, path: &Path, stat: &Metadata) -> Option<Entry> {
        let modified =
            stat.modified().ok().filter(|&at| stat.is_file() && self.day.contains(at))?;
        self.selects(path).then(|| Entry { path: path.to_owned(), modified, size: stat.len() })
    }

    fn selects(&self, path: &Path) -> bool {
        self.globs.is_empty() || self.globs.iter().any(|glob| glob.selects(&self.root, path))
    }

    /// The absolute path of a file or folder below the root. The empty path is the root.
    pub(super) fn absolute(&self, path: &Path) -> PathBuf {
        if path.as_os_str().is_empty() { self.root.clone() } else { self.root.join(path) }
    }

    /// A walker over some folders below the root.
    pub(super) fn walker(&self, folders: &[PathBuf]) -> WalkBuilder {
        let mut walker = WalkBuilder::from_iter(folders.iter().map(|folder| self.absolute(folder)));
        // Inside a repository git's own rules hold, which stop at its top. Outside of one, a
        // `.gitignore` still says what its author does not care about.
        walker.standard_filters(!self.all).require_git(git::work_tree(&self.root).is_some());
        walker.current_dir(&self.root);
        walker
    }

    pub(super) fn walk(&self, walker: WalkBuilder, sender: &mpsc::Sender<Found>) {
        walker.build_parallel().run(|| {
            Box::new(|visited| match self.visit(visited).map(|found| sender.send(found)) {
                Some(Err(_)) => WalkState::Quit,
                _ => WalkState::Continue,
            })
        });
    }

    fn visit(&self, visited: Result<ignore::DirEntry, ignore::Error>) -> Option<Found> {
        let file = match visited {
            Ok(file) if file.file_type()?.is_file() => file,
            Ok(_) => return None,
            Err(error) => return self.unreadable(path_of(&error)?, &error),
        };
        let stat = match file.metadata() {
            Ok(stat) => stat,
            // Its folder may be listed but not entered.
            Err(error) => return self.unreadable(file.path().parent()?, &error),
        };
        // The day comes first because it turns down nearly every file, and cheaply.
        stat.modified().ok().filter(|&at| self.day.contains(at))?;
        self.entry(file.path().strip_prefix(&self.root).ok()?, &stat).map(Found::File)
    }

    fn unreadable(&self, folder: &Path, error: &ignore::Error) -> Option<Found> {
        // What has gone since it was listed is not unreadable.
        let gone =
            matches!(error.io_error()?.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory);
        let folder = folder.strip_prefix(&self.root).ok().filter(|_| !gone)?;
        Some(Found::Unreadable(folder.to_owned()))
    }
}

fn path_of(error: &ignore::Error) -> Option<&Path> {
    match error {
        ignore::Error::WithPath { path, .. } => Some(path),
        ignore::Error::WithDepth { err, .. } => path_of(err),
        _ => None,
    }
}
