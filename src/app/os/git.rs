//! Finding repositories, and asking the `git` program about them without changing anything.

use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{LazyLock, Mutex, PoisonError};

use super::{owner, path_from};
use crate::files::cause;

/// Why git has no answer.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("this folder is not in a git work tree")]
    NoWorkTree,
    #[error("git is not installed")]
    NotInstalled,
    #[error("git refuses another user's repository; add it to safe.directory")]
    NotOwned,
    #[error("git does not know your address, so set user.email to tell your commits from others")]
    NoIdentity,
    #[error("git knows no commit by the name `{0}`")]
    UnknownBase(String),
    #[error("there is no origin/HEAD, main or master to compare the branch with")]
    NoUsualBase,
    #[error("the branch has no commit in common with `{0}`, or this clone lacks it")]
    Unrelated(String),
    #[error(
        "this partial clone lacks the files at the branch's start; `git diff {0}...` fetches them"
    )]
    LacksBase(String),
    #[error("cannot make a temporary folder for git: {0}")]
    NoScratch(String),
    #[error("git failed: {0}")]
    Failed(String),
}

/// The control folder of `top`, if `GIT_DIR` and `GIT_WORK_TREE` name both, as they do for dotfiles in
/// a bare repository. In a hook only the first is set.
fn named_control_folder(top: &Path) -> Option<&'static Path> {
    static NAMED: LazyLock<Option<(PathBuf, PathBuf)>> = LazyLock::new(|| {
        let top = dunce::canonicalize(std::env::var_os("GIT_WORK_TREE")?).ok()?;
        let control = dunce::canonicalize(std::env::var_os("GIT_DIR")?).ok()?;
        Some((top, control))
    });
    let (named_top, control) = NAMED.as_ref()?;
    if named_top == top {
        Some(control)
    } else {
        None
    }
}

/// Whether `folder` is the top of a work tree.
pub fn is_top(folder: &Path) -> bool {
    named_control_folder(folder).is_some() || folder.join(".git").exists() && !is_bare(folder)
}

/// Whether the `.git` in `folder` leads to a bare repository, as it does in a folder of work trees.
fn is_bare(folder: &Path) -> bool {
    static KNOWN: Mutex<BTreeMap<PathBuf, bool>> = Mutex::new(BTreeMap::new());
    // Only a new repository has no index either, so git is seldom asked, and once.
    if control_folder(folder).is_none_or(|control| control.join("index").exists()) {
        return false;
    }
    let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
    *known.entry(folder.to_owned()).or_insert_with(|| {
        let answer = output(folder, &["rev-parse", "--is-bare-repository"]);
        answer.is_ok_and(|answer| answer.starts_with(b"true"))
    })
}

/// The tops of all work trees of the repository at `folder` that are still there, in order.
pub fn work_trees(folder: &Path) -> Vec<PathBuf> {
    let list = output(folder, &["worktree", "list", "--porcelain"]).unwrap_or_default();
    let mut tops = Vec::new();
    for line in list.split(|&byte| byte == b'\n') {
        if let Some(path) = line.strip_prefix(b"worktree ") {
            tops.extend(dunce::canonicalize(path_from(path)));
        }
    }
    tops.retain(|top| is_top(top));
    tops.sort();
    tops
}

/// The name that its repository has for a linked work tree. The main one has none.
pub fn linked_name(top: &Path) -> Option<String> {
    let control = control_folder(top)?;
    if !control.join("commondir").exists() {
        return None;
    }
    Some(control.file_name()?.to_string_lossy().into_owned())
}

/// The top of the work tree that holds `folder`.
pub fn work_tree(folder: &Path) -> Option<&Path> {
    folder.ancestors().find(|top| is_top(top))
}

/// The folder that holds the index and `HEAD`. A linked work tree names it in its `.git` file.
pub fn control_folder(top: &Path) -> Option<PathBuf> {
    if let Some(named) = named_control_folder(top) {
        return Some(named.to_owned());
    }
    let pointer = std::fs::read_to_string(top.join(".git")).unwrap_or_default();
    dunce::canonicalize(top.join(pointer.strip_prefix("gitdir:").map_or(".git", str::trim))).ok()
}

/// The folder with what all work trees of a repository share, such as `info/exclude`.
pub fn common_folder(top: &Path) -> Option<PathBuf> {
    let control = control_folder(top)?;
    let pointer = std::fs::read_to_string(control.join("commondir")).unwrap_or_default();
    Some(control.join(pointer.trim()))
}

/// git, for the repository that holds `folder`.
pub fn command(folder: &Path) -> Command {
    let mut git = Command::new("git");
    // Looking must not write the index, which takes a lock, nor start a monitor hook.
    git.args(["--no-optional-locks", "--literal-pathspecs"]);
    git.args([
        "-c",
        "core.fsmonitor=false",
        "-c",
        "diff.autoRefreshIndex=false",
    ]);
    // In a hook these are set, and would lead to another repository.
    for name in ["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"] {
        git.env_remove(name);
    }
    if let Some(control) = named_control_folder(folder) {
        git.env("GIT_DIR", control).env("GIT_WORK_TREE", folder);
    }
    // A partial clone would fetch what it lacks.
    git.env("GIT_NO_LAZY_FETCH", "1")
        .env("GIT_ALLOW_PROTOCOL", "none");
    git.env("LC_ALL", "C").current_dir(folder);
    git
}

/// What git prints for these arguments.
pub fn output(folder: &Path, arguments: &[&str]) -> Result<Vec<u8>, Error> {
    run(command(folder).args(arguments), &[])
}

/// Like [`output`], for a command that fails silently when it finds nothing. That gives `None`.
pub fn lookup(folder: &Path, arguments: &[&str]) -> Result<Option<String>, Error> {
    match output(folder, arguments) {
        Err(Error::Failed(complaint)) if complaint.is_empty() => Ok(None),
        answer => Ok(Some(String::from_utf8_lossy(&answer?).into_owned())),
    }
}

/// What a command prints when it is given `input`.
pub fn run(git: &mut Command, input: &[u8]) -> Result<Vec<u8>, Error> {
    let has_folder = git.get_current_dir().is_some_and(Path::is_dir);
    let output = owner::output(git, input).map_err(|error| match error.kind() {
        ErrorKind::NotFound if has_folder => Error::NotInstalled,
        _ => Error::Failed(cause(&error)),
    })?;
    if output.status.success() {
        return Ok(output.stdout);
    }
    let complaint = String::from_utf8_lossy(&output.stderr);
    if complaint.contains("safe.directory") {
        return Err(Error::NotOwned);
    }
    let fatal = complaint
        .lines()
        .find_map(|line| line.strip_prefix("fatal: "));
    Err(Error::Failed(
        fatal
            .or(complaint.lines().next())
            .unwrap_or_default()
            .to_owned(),
    ))
}

/// A path in a work tree as git spells it, with `/` on every system.
pub fn path(relative: &Path) -> OsString {
    Vec::from_iter(relative).join(OsStr::new("/"))
}

/// Adds a path to a list for `-z --stdin`.
pub fn push_path(list: &mut Vec<u8>, relative: &Path) {
    list.extend(path(relative).as_encoded_bytes());
    list.push(0);
}

/// A name in git's quotes, for a patch or for a list such as `GIT_ALTERNATE_OBJECT_DIRECTORIES`,
/// where a colon or a semicolon would end it.
pub fn quoted(name: &OsStr) -> String {
    let mut quoted = String::from('"');
    for &byte in name.as_encoded_bytes() {
        if byte.is_ascii_alphanumeric() || b"/._- ".contains(&byte) {
            quoted.push(byte.into());
        } else {
            quoted += &format!("\\{byte:03o}");
        }
    }
    quoted + "\""
}

/// Does two things at once.
pub fn beside<A: Send, B>(one: impl FnOnce() -> A + Send, other: impl FnOnce() -> B) -> (A, B) {
    std::thread::scope(|scope| {
        let one = scope.spawn(one);
        let other = other();
        (
            one.join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            other,
        )
    })
}

/// The records of an output that was asked for with `-z`.
pub fn records(output: &[u8]) -> impl Iterator<Item = &[u8]> {
    output
        .split(|&byte| byte == 0)
        .filter(|record| !record.is_empty())
}

/// Whether an answer of `git check-attr` says that a file has the attribute.
pub fn is_attribute_set(answer: &[u8]) -> bool {
    !matches!(answer, b"unspecified" | b"unset")
}
