//! The one way to write a file: whole, or not at all.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::staged::{self, Readers, fill};
use super::stamp::Stamp;
use super::{Error, os};

/// Replaces the content of the file at `path`, or makes the file. All else about it stays: its
/// owner, group, permissions, access control list and extended attributes, and the links to it.
///
/// A new file is renamed over the old one. Where that would lose any of these, or the folder does
/// not allow it, the file is written in place behind a backup.
///
/// `final_check` runs when the slow part is done, just before the old content is replaced. It can
/// back that content up, or stop the write with an error. It runs again if the file changed meanwhile.
pub fn replace<E: From<Error>>(
    path: &Path,
    bytes: &[u8],
    final_check: impl Fn() -> Result<(), E>,
) -> Result<(), E> {
    let failed = |error| E::from(Error::Write(path.to_owned(), error));
    let target = link_target(path);
    let Ok(old) = fs::metadata(path) else {
        let staged = staged::create(folder_of(&target), Readers::Usual).map_err(failed)?;
        fill(staged.as_file(), bytes).map_err(failed)?;
        check_until_unchanged(path, &final_check)?;
        staged.persist(target).map_err(|e| failed(e.error))?;
        return Ok(());
    };
    if !old.is_file() {
        // A pipe or a device cannot be renamed over, and has no old content to lose.
        final_check()?;
        let mut file = File::options().write(true).open(path).map_err(failed)?;
        return file.write_all(bytes).map_err(failed);
    }
    // A rename needs only the folder's permission, so it would replace a read-only file.
    File::options().write(true).open(path).map_err(failed)?;
    let renamed = match stage_successor(&target, &old, bytes) {
        Ok(staged) => {
            check_until_unchanged(path, &final_check)?;
            os::take_place(staged, &target)
        }
        Err(error) => Err(error),
    };
    match renamed {
        Err(error) if forbids_renaming(&error) => write_in_place(path, bytes, &final_check),
        result => result.map_err(failed),
    }
}

/// A file with `bytes` that is ready to take the place of `target`.
fn stage_successor(target: &Path, old: &Metadata, bytes: &[u8]) -> io::Result<NamedTempFile> {
    // It starts private: whoever opened it before it has the old file's permissions could keep reading it.
    let staged = staged::create(folder_of(target), Readers::Owner)?;
    os::take_identity(&staged, target, old).map_err(|_| ErrorKind::Unsupported)?;
    fill(staged.as_file(), bytes)?;
    Ok(staged)
}

/// Runs `check` until the file has not changed during one run.
fn check_until_unchanged<E: From<Error>>(
    path: &Path,
    check: impl Fn() -> Result<(), E>,
) -> Result<(), E> {
    const MOST_CHECKS: usize = 10;
    for _ in 0..MOST_CHECKS {
        let before = Stamp::of(path);
        check()?;
        if Stamp::of(path) == before {
            return Ok(());
        }
    }
    let cause = io::Error::other("another program keeps changing it");
    Err(Error::Write(path.to_owned(), cause).into())
}

/// Whether an error is about the folder or the file's identity, as opposed to a full disk.
fn forbids_renaming(error: &io::Error) -> bool {
    matches!(
        error.kind(),
        ErrorKind::PermissionDenied
            | ErrorKind::ReadOnlyFilesystem
            | ErrorKind::ResourceBusy
            | ErrorKind::CrossesDevices
            | ErrorKind::Unsupported
    )
}

/// Overwrites a file, whose old content is safe in a backup until the new content is on disk.
fn write_in_place<E: From<Error>>(
    path: &Path,
    bytes: &[u8],
    final_check: impl Fn() -> Result<(), E>,
) -> Result<(), E> {
    let failed = |error| E::from(Error::Write(path.to_owned(), error));
    let old = fs::read(path).map_err(failed)?;
    let backup = back_up(&old, folder_of(path)).or_else(|_| back_up(&old, &std::env::temp_dir()));
    let backup = backup.map_err(failed)?;
    check_until_unchanged(path, final_check)?;
    let file = &mut File::options().write(true).open(path).map_err(failed)?;
    let Err(error) = overwrite(file, bytes) else {
        return Ok(());
    };
    if overwrite(file, &old).is_ok() {
        return Err(failed(error));
    }
    let mut backup = backup.into_temp_path();
    backup.disable_cleanup(true);
    Err(E::from(Error::HalfWritten {
        path: path.to_owned(),
        backup: backup.to_path_buf(),
        source: error,
    }))
}

/// Unlike a staged file, a backup that a killed run has left stays: it may be the only whole copy.
fn back_up(bytes: &[u8], folder: &Path) -> io::Result<NamedTempFile> {
    let backup = tempfile::Builder::new()
        .prefix(".aequo-backup-")
        .tempfile_in(folder)?;
    fill(backup.as_file(), bytes)?;
    Ok(backup)
}

/// The file is truncated only after the write, so that it keeps its space on a full disk.
fn overwrite(file: &mut File, bytes: &[u8]) -> io::Result<()> {
    file.rewind()?;
    file.write_all(bytes)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}

/// Writes a new file under the first of `name(1)`, `name(2)`, … that is free, and returns that name.
/// The file has the permissions of `like`, or else can be read by its owner alone.
pub fn create_numbered(
    name: impl Fn(u32) -> PathBuf,
    bytes: &[u8],
    like: Option<&Metadata>,
) -> Result<PathBuf, Error> {
    let mut file = stage_like(folder_of(&name(1)), bytes, like)
        .map_err(|error| Error::Write(name(1), error))?;
    let mut number = 1;
    loop {
        match file.persist_noclobber(name(number)) {
            Ok(_) => return Ok(name(number)),
            Err(taken) if taken.error.kind() == ErrorKind::AlreadyExists => file = taken.file,
            Err(failed) => return Err(Error::Write(name(number), failed.error)),
        }
        number += 1;
    }
}

fn stage_like(folder: &Path, bytes: &[u8], like: Option<&Metadata>) -> io::Result<NamedTempFile> {
    let staged = staged::create(folder, Readers::Owner)?;
    if let Some(like) = like {
        staged.as_file().set_permissions(like.permissions())?;
    }
    fill(staged.as_file(), bytes)?;
    Ok(staged)
}

/// The folder that holds `path`, which is `.` for a bare name.
pub fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// Where a chain of links ends, even if nothing is there yet.
pub fn link_target(path: &Path) -> PathBuf {
    link_chain(path).last().unwrap_or_default()
}

/// `path`, and each path that its links lead to in turn.
pub fn link_chain(path: &Path) -> impl Iterator<Item = PathBuf> {
    const LONGEST_CHAIN: usize = 40;
    std::iter::successors(Some(path.to_owned()), |link| {
        let target = fs::read_link(link).ok()?;
        Some(folder_of(link).join(target))
    })
    .take(LONGEST_CHAIN)
}

#[cfg(test)]
mod tests {
    use std::cell::{Cell, RefCell};

    use super::*;

    #[test]
    fn the_last_look_comes_after_the_slow_part_and_again_after_a_change() {
        for has_hard_link in [false, true] {
            let folder = tempfile::tempdir().unwrap();
            let path = folder.path().join("a.md");
            fs::write(&path, "old").unwrap();
            if has_hard_link {
                fs::hard_link(&path, folder.path().join("twin")).unwrap();
            }
            let files_before = folder.path().read_dir().unwrap().count();
            let seen = RefCell::new(Vec::new());
            let check = || {
                let files = folder.path().read_dir().unwrap().count();
                assert_eq!(files, files_before + 1, "no staged file or backup");
                seen.borrow_mut().push(fs::read_to_string(&path).unwrap());
                if seen.borrow().len() == 1 {
                    fs::write(&path, "theirs").unwrap();
                }
                Ok::<_, Error>(())
            };
            replace(&path, b"mine", check).unwrap();
            assert_eq!(seen.into_inner(), ["old", "theirs"]);
            assert_eq!(fs::read_to_string(&path).unwrap(), "mine");
        }
    }

    #[test]
    fn a_file_that_never_stands_still_is_not_written() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.md");
        let length = Cell::new(0);
        let check = || {
            length.set(length.get() + 1);
            fs::write(&path, "x".repeat(length.get())).unwrap();
            Ok::<_, Error>(())
        };
        let error = replace(&path, b"mine", check).unwrap_err();
        assert!(error.to_string().contains("keeps changing it"), "{error}");
        assert_eq!(fs::read_to_string(&path).unwrap(), "x".repeat(length.get()));
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }
}
