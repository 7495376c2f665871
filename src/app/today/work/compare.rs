//! Having git compare chosen versions of chosen files, and no others.
//!
//! The old versions become a tree and the new ones an index, both in a scratch repository. So the
//! cost follows the number of changed files, and renames are found among untracked files too.

use std::collections::{BTreeMap, HashSet};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::change::Remark;
use super::question::Whitespace;
use super::records::{Blob, Fields, Record};
use super::repository::Scratch;
use super::{attributes, filters};
use crate::app::os::git::{self, Error};

/// Two versions of a file, which may turn out to be equal.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Pair {
    pub old: Option<Blob>,
    pub new: Option<Blob>,
}

/// By their paths from the top.
pub type Pairs = BTreeMap<PathBuf, Pair>;

/// What a patch says about a binary file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Patch {
    /// Only that it differs.
    ToRead,
    /// Its content.
    ToApply,
}

impl From<&Record> for Pair {
    fn from(record: &Record) -> Self {
        Self {
            old: record.old.clone(),
            new: record.new.clone(),
        }
    }
}

/// The two versions of each of these files, none of which is renamed.
pub fn pairs_of(records: &[Record]) -> Pairs {
    records
        .iter()
        .map(|record| (record.path.clone(), record.into()))
        .collect()
}

fn push_entry(list: &mut Vec<u8>, mode: &str, id: &str, path: &Path) {
    list.extend(format!("{mode} {id}\t").bytes());
    git::push_path(list, path);
}

/// Fills the index with the new versions, and returns the tree of the old ones.
fn stage(scratch: &Scratch, pairs: &Pairs) -> Result<String, Error> {
    let (mut old_entries, mut new_entries, mut stored) = (Vec::new(), Vec::new(), Vec::new());
    let unused_id = scratch.repository.unused_id();
    for (path, Pair { old, new }) in pairs {
        for text in old.iter().chain(new).filter_map(|blob| blob.text.as_ref()) {
            scratch.store(text)?;
        }
        if let Some(old) = old {
            push_entry(&mut old_entries, &old.mode, &old.id, path);
        }
        match new {
            // The entry's times match no file, so git reads the disk. Its id only tells git whether
            // the file had CRLF before, which decides how line ends are converted.
            Some(new) if new.is_on_disk_only() => {
                let id = old.as_ref().map_or(&unused_id, |old| &old.id);
                push_entry(&mut new_entries, &new.mode, id, path);
            }
            Some(new) => {
                push_entry(&mut new_entries, &new.mode, &new.id, path);
                git::push_path(&mut stored, path);
            }
            None => {}
        }
    }
    scratch.clear_index();
    update_index(scratch, &["--index-info"], &old_entries)?;
    let tree = git::run(&mut scratch.writing(&["write-tree", "--missing-ok"]), &[])?;
    scratch.clear_index();
    update_index(scratch, &["--index-info"], &new_entries)?;
    update_index(scratch, &["--assume-unchanged", "--stdin"], &stored)?;
    Ok(String::from_utf8_lossy(&tree).trim().to_owned())
}

fn update_index(scratch: &Scratch, options: &[&str], entries: &[u8]) -> Result<(), Error> {
    if !entries.is_empty() {
        git::run(
            scratch.writing(&["update-index", "-z"]).args(options),
            entries,
        )?;
    }
    Ok(())
}

fn diff(scratch: &Scratch, pairs: &Pairs, options: &[OsString]) -> Result<Vec<u8>, Error> {
    if pairs.is_empty() {
        return Ok(Vec::new());
    }
    let tree = stage(scratch, pairs)?;
    // This leaves out the files that have only been touched. The index that it refreshes is ours.
    let start = [
        "-c",
        "diff.autoRefreshIndex=true",
        "diff",
        "--ignore-submodules=dirty",
        "-M",
    ];
    git::run(
        scratch.reading(&start).args(options).args([&tree, "--"]),
        &[],
    )
}

/// Takes out the files whose filter keeps them from being compared, and returns those that differ.
/// An added one stays, since its lines can be counted, and is added to `unshown`.
fn set_filtered_aside(
    scratch: &Scratch,
    pairs: &mut Pairs,
    unshown: &mut Vec<PathBuf>,
) -> Result<Vec<Record>, Error> {
    let mut list = Vec::new();
    for (path, pair) in &*pairs {
        if pair.new.as_ref().is_some_and(Blob::is_on_disk_only)
            && !scratch.repository.top.join(path).is_symlink()
        {
            list.push(path.as_path());
        }
    }
    let mut records = Vec::new();
    for path in attributes::filtered(scratch, &list)? {
        let Some(Pair { old, new }) = pairs.get(&path).cloned() else {
            continue;
        };
        if old
            .as_ref()
            .is_some_and(|old| filters::points_to(scratch, old, &path))
        {
            pairs.remove(&path);
            continue;
        }
        let id = filters::plain_id(scratch, &path);
        let is_stored_plain = pairs
            .values()
            .any(|pair| pair.old.as_ref().map(|old| &old.id) == id.as_ref() && id.is_some());
        if !is_stored_plain && old.is_some() {
            pairs.remove(&path);
            records.push(Record {
                remark: Some(Remark::Filtered),
                ..Record::new(&path, old, new)
            });
        } else if !is_stored_plain {
            unshown.push(path);
        }
    }
    Ok(records)
}

/// Takes out the files of which a partial clone lacks a version.
fn set_missing_aside(scratch: &Scratch, pairs: &mut Pairs) -> Result<Vec<Record>, Error> {
    let ids: Vec<_> = pairs.values().flat_map(stored_ids).collect();
    let answers = git::run(
        &mut scratch.reading(&["cat-file", "--batch-check"]),
        ids.join("\n").as_bytes(),
    )?;
    let answers = String::from_utf8_lossy(&answers);
    let missing: HashSet<_> = answers
        .lines()
        .filter_map(|line| line.strip_suffix(" missing"))
        .collect();
    let lacking = pairs.extract_if(.., |_, pair| {
        stored_ids(pair)
            .iter()
            .any(|id| missing.contains(id.as_str()))
    });
    let mut records = Vec::new();
    for (path, pair) in lacking {
        records.push(Record {
            remark: Some(Remark::Missing),
            ..Record::new(&path, pair.old, pair.new)
        });
    }
    Ok(records)
}

/// The ids of a pair's versions that are expected among the repository's objects.
fn stored_ids(pair: &Pair) -> Vec<String> {
    let blobs = pair.old.iter().chain(&pair.new);
    let stored =
        blobs.filter(|blob| !blob.is_on_disk_only() && !blob.is_submodule() && blob.text.is_none());
    stored.map(|blob| blob.id.clone()).collect()
}

fn whitespace_option(whitespace: Whitespace) -> Option<OsString> {
    match whitespace {
        Whitespace::Ignored => Some("-w".into()),
        Whitespace::Counts => None,
    }
}

/// The pairs that differ.
pub fn records(
    scratch: &Scratch,
    mut pairs: Pairs,
    whitespace: Whitespace,
) -> Result<Vec<Record>, Error> {
    let mut options = Vec::from(["--raw", "--numstat", "--no-abbrev", "-z"].map(OsString::from));
    options.extend(whitespace_option(whitespace));
    let mut unshown = Vec::new();
    let mut aside = set_filtered_aside(scratch, &mut pairs, &mut unshown)?;
    let output = diff(scratch, &pairs, &options).or_else(|_| {
        aside.extend(set_missing_aside(scratch, &mut pairs)?);
        diff(scratch, &pairs, &options)
    })?;
    let mut records = Fields::new(&output).records();
    // These differ in nothing but white space.
    records.retain(|record| record.is_counted || whitespace == Whitespace::Counts);
    for record in &mut records {
        if unshown.contains(&record.path) {
            record.remark = Some(Remark::Filtered);
        }
        if let Some(pair) = pairs.get(record.from.as_ref().unwrap_or(&record.path)) {
            record.old.clone_from(&pair.old);
        }
        // To find renames git hashes files, but it does not store them.
        let is_submodule = record.new.as_ref().is_some_and(Blob::is_submodule);
        if !is_submodule && let Some(pair) = pairs.get(&record.path) {
            let mode = record.new.take().map(|blob| blob.mode).unwrap_or_default();
            record.new = pair.new.clone().map(|blob| Blob { mode, ..blob });
        }
    }
    records.extend(aside);
    Ok(records)
}

/// A patch whose paths are relative to the root.
pub fn patch(
    scratch: &Scratch,
    pairs: &Pairs,
    purpose: Patch,
    whitespace: Whitespace,
) -> Result<Vec<u8>, Error> {
    let (scope, place) = (scratch.repository.scope(), scratch.repository.place());
    diff(
        scratch,
        pairs,
        &patch_options(scope, place, purpose, whitespace),
    )
}

/// `scope` and `place` are those of the [repository](super::repository::Repository).
fn patch_options(
    scope: &Path,
    place: &Path,
    purpose: Patch,
    whitespace: Whitespace,
) -> Vec<OsString> {
    let mut options = vec!["--no-color".into()];
    options.extend(whitespace_option(whitespace));
    if purpose == Patch::ToApply {
        options.push("--binary".into());
    }
    if scope != Path::new(".") {
        options.push(with_folder("--relative=", scope));
    }
    if !place.as_os_str().is_empty() {
        // The lines that name a rename take no prefix.
        options.extend([
            with_folder("--src-prefix=a/", place),
            with_folder("--dst-prefix=b/", place),
        ]);
        options.push("--no-renames".into());
    }
    options
}

fn with_folder(option: &str, folder: &Path) -> OsString {
    OsString::from_iter([option.into(), git::path(folder), "/".into()])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn git_gets_the_folders_of_a_patch_with_slashes_on_every_system() {
        let folder = Path::new("src").join("app");
        let options = |scope, place| {
            patch_options(scope, place, Patch::ToRead, Whitespace::Counts).join(" ".as_ref())
        };
        assert_eq!(
            options(&folder, Path::new("")),
            "--no-color --relative=src/app/"
        );
        assert_eq!(
            options(Path::new("."), &folder),
            "--no-color --src-prefix=a/src/app/ --dst-prefix=b/src/app/ --no-renames"
        );
    }
}
