//! What git knows about the files of a tree. Without git, it knows nothing.

use std::collections::HashMap;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// How a file stands against `HEAD`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum State {
    New,
    Modified,
    Ignored,
    Clean,
}

/// The state of each file below one folder.
#[derive(Debug, Default)]
pub struct Status(HashMap<PathBuf, State>);

impl Status {
    /// Asks git about `root`. `None` if it is in no work tree, or there is no git.
    pub fn of(root: &Path) -> Option<Self> {
        let inside = root.strip_prefix(work_tree(root)?).ok()?;
        let mut status = git(root);
        status.args(["status", "--porcelain", "-z", "--no-renames", "--untracked-files=all"]);
        let output = status.args(["--ignored=matching", "--", "."]).output().ok()?;
        let records = output.status.success().then(|| output.stdout.split(|&byte| byte == 0))?;
        let state = |record: &[u8]| {
            let (code, path) = record.split_at_checked(3)?;
            let state = match code {
                [b'?' | b'A', ..] | [_, b'A', ..] => State::New,
                [b'!', ..] => State::Ignored,
                _ => State::Modified,
            };
            // An ignored folder above the root stands for the root itself.
            Some((path_from(path).strip_prefix(inside).unwrap_or(Path::new("")).to_owned(), state))
        };
        Some(Self(records.filter_map(state).collect()))
    }

    /// git names a whole folder where it is ignored, or is a repository of its own.
    pub fn state(&self, path: &Path) -> State {
        let unlisted = if path.starts_with(".git") { State::Ignored } else { State::Clean };
        path.ancestors().find_map(|path| self.0.get(path).copied()).unwrap_or(unlisted)
    }
}

/// The top of the work tree that holds `folder`.
pub fn work_tree(folder: &Path) -> Option<&Path> {
    folder.ancestors().find(|top| top.join(".git").exists())
}

/// The folder that holds the index and `HEAD`. A linked work tree names it in its `.git` file.
pub fn control_folder(folder: &Path) -> Option<PathBuf> {
    let top = work_tree(folder)?;
    let pointer = std::fs::read_to_string(top.join(".git")).unwrap_or_default();
    dunce::canonicalize(top.join(pointer.strip_prefix("gitdir:").map_or(".git", str::trim))).ok()
}

/// The first `limit` bytes of a file's diff against `HEAD`. A new file is compared with nothing.
pub fn diff(root: &Path, path: &Path, state: State, limit: u64) -> Option<Vec<u8>> {
    let mut diff = git(root);
    diff.args(["diff", "--no-color", "--no-ext-diff", "--no-textconv"]);
    match state {
        State::New | State::Ignored => diff.args(["--no-index", "--", "/dev/null"]),
        State::Modified | State::Clean => diff.args(["HEAD", "--"]),
    };
    // Even after `--`, git takes a bare `-` for standard input.
    let mut child = diff.arg(Path::new(".").join(path)).stdout(Stdio::piped()).spawn().ok()?;
    let mut bytes = Vec::new();
    let read = child.stdout.take()?.take(limit).read_to_end(&mut bytes);
    child.wait().and(read).ok().map(|_| bytes)
}

fn git(folder: &Path) -> Command {
    let mut git = Command::new("git");
    // Looking must not write the index, which would wake the watcher, nor start a monitor hook.
    git.args(["--no-optional-locks", "--literal-pathspecs", "-c", "core.fsmonitor=false"]);
    git.current_dir(folder).stdin(Stdio::null()).stderr(Stdio::null());
    git
}

fn path_from(bytes: &[u8]) -> PathBuf {
    #[cfg(unix)]
    return <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into();
    #[cfg(not(unix))]
    return String::from_utf8_lossy(bytes).into_owned().into();
}
