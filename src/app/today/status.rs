//! How the day's files stand against `HEAD`, each in the repository that it belongs to.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::Stdio;

use crate::app::git;
use crate::app::platform::path_from;
use crate::files::write::folder_of;

/// How a file stands against `HEAD`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum State {
    New,
    Modified,
    Ignored,
    Clean,
}

/// The files of one work tree that are not clean, by their absolute paths.
type Changes = HashMap<PathBuf, State>;

/// The state of the files below one folder.
#[derive(Debug, Default)]
pub struct Status {
    root: PathBuf,
    /// By the top of the work tree.
    repositories: HashMap<PathBuf, Result<Changes, git::Error>>,
}

impl Status {
    /// Asks git about the repository of `root`, and about those below it that hold any of `files`.
    pub fn new<'a>(root: &Path, files: impl Iterator<Item = &'a Path>) -> Self {
        let folders: HashSet<_> = files.flat_map(|file| file.ancestors().skip(1)).collect();
        let folders = folders.into_iter().map(|folder| root.join(folder));
        let mut tops: BTreeSet<_> = folders.filter(|folder| git::is_top(folder)).collect();
        tops.extend(git::work_tree(root).map(Path::to_owned));
        let ask = |top: PathBuf| {
            let changes = changes(&top, if top.starts_with(root) { &top } else { root });
            (top, changes)
        };
        Self { root: root.to_owned(), repositories: tops.into_iter().map(ask).collect() }
    }

    /// Whether git has answered for any repository.
    pub fn is_known(&self) -> bool {
        self.repositories.values().any(Result::is_ok)
    }

    /// The state of a file below the root.
    pub fn state(&self, path: &Path) -> Result<State, git::Error> {
        let path = self.root.join(path);
        let nearest = path.ancestors().find_map(|top| Some((top, self.repositories.get(top)?)));
        let (top, changes) = nearest.ok_or(git::Error::NoWorkTree)?;
        let changes = changes.as_ref().map_err(Clone::clone)?;
        let unlisted =
            if path.starts_with(top.join(".git")) { State::Ignored } else { State::Clean };
        // git names a whole folder where that is ignored.
        Ok(path.ancestors().find_map(|path| changes.get(path).copied()).unwrap_or(unlisted))
    }
}

/// The changes in `folder`, which is `top` or lies below it.
fn changes(top: &Path, folder: &Path) -> Result<Changes, git::Error> {
    const STATUS: &str = "status --porcelain -z --no-renames --untracked-files=all \
        --ignored=matching --ignore-submodules=all -- .";
    let output = git::output(folder, &STATUS.split_whitespace().collect::<Vec<_>>())?;
    let mut changes = Changes::new();
    for (code, path) in git::records(&output).filter_map(|record| record.split_at_checked(3)) {
        let state = match code {
            [b'?' | b'A', ..] | [_, b'A', ..] => State::New,
            [b'!', ..] => State::Ignored,
            _ => State::Modified,
        };
        changes.insert(top.join(path_from(path)), state);
    }
    Ok(changes)
}

/// The first `limit` bytes of a file's diff against `HEAD`. A new file is compared with nothing.
pub fn diff(file: &Path, state: State, limit: u64) -> Option<Vec<u8>> {
    let mut diff = git::command(folder_of(file));
    diff.args(["diff", "--no-color", "--no-ext-diff", "--no-textconv"]);
    match state {
        State::New | State::Ignored => diff.args(["--no-index", "--", "/dev/null"]),
        State::Modified | State::Clean => diff.args(["HEAD", "--"]),
    };
    // Even after `--`, git takes a bare `-` for standard input.
    diff.arg(Path::new(".").join(file.file_name()?));
    let mut child = diff.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().ok()?;
    let mut bytes = Vec::new();
    let read = child.stdout.take()?.take(limit).read_to_end(&mut bytes);
    child.wait().and(read).ok()?;
    Some(bytes)
}
