//! What `.gitattributes` and the names of files say about them.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::repository::Scratch;
use crate::app::os::git::{self, Error};
use crate::app::os::path_from;

/// git's answer for each of the `paths`: `set`, `unset`, `unspecified` or a value.
fn values(
    scratch: &Scratch,
    attribute: &str,
    paths: &[&Path],
) -> Result<HashMap<PathBuf, Vec<u8>>, Error> {
    if paths.is_empty() {
        return Ok(HashMap::new());
    }
    let mut list = Vec::new();
    for path in paths {
        git::push_path(&mut list, path);
    }
    let mut git = scratch.writing(&["check-attr", "-z", "--stdin", attribute]);
    let output = git::run(&mut git, &list)?;
    let fields: Vec<_> = output.split(|&byte| byte == 0).collect();
    let answers = fields.chunks_exact(3);
    Ok(answers
        .map(|answer| (path_from(answer[0]), answer[2].to_vec()))
        .collect())
}

/// Those of the `paths` whose stored form a program makes.
pub fn filtered(scratch: &Scratch, paths: &[&Path]) -> Result<HashSet<PathBuf>, Error> {
    let mut values = values(scratch, "filter", paths)?;
    values.retain(|_, value| git::is_attribute_set(value));
    Ok(values.into_keys().collect())
}

/// Those of the `paths` that a program has written: lock files, and what is marked as on GitHub.
pub fn generated(scratch: &Scratch, paths: &[&Path]) -> Result<HashSet<PathBuf>, Error> {
    let mut values = values(scratch, "linguist-generated", paths)?;
    values.retain(|path, value| match &value[..] {
        b"unspecified" => is_lock_file(path),
        b"unset" | b"false" => false,
        _ => true,
    });
    Ok(values.into_keys().collect())
}

fn is_lock_file(path: &Path) -> bool {
    const ENDINGS: [&str; 8] = [
        ".lock",
        ".lockb",
        ".lockfile",
        ".lock.hcl",
        ".lock.json",
        "-lock.json",
        "-lock.yaml",
        "-shrinkwrap.json",
    ];
    const NAMES: [&str; 3] = ["go.sum", "go.work.sum", "Package.resolved"];
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    NAMES.contains(&&*name) || ENDINGS.iter().any(|ending| name.ends_with(ending))
}
