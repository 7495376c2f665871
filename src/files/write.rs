//! The one way to write a file: whole, or not at all.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::{Error, os};

/// Replaces the content of the file at `path`, or makes the file. All else about it stays: its
/// owner, group, permissions, access control list and extended attributes, and the links to it.
///
/// A new file is renamed over the old one. Where that would lose any of these, or the folder does
/// not allow it, the file is written in place behind a backup.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let failed = |error| Error::Write(path.to_owned(), error);
    let target = link_target(path);
    let Ok(old) = fs::metadata(path) else {
        return create(&target, bytes).map_err(failed);
    };
    // A rename asks only the folder, and would get round a read-only file.
    let mut file = File::options().write(true).open(path).map_err(failed)?;
    if !old.is_file() {
        // A pipe or a device cannot be renamed over, and has no old content to lose.
        return file.write_all(bytes).map_err(failed);
    }
    // Windows replaces no file that is open.
    drop(file);
    let renamed = stage(&target).and_then(|staged| {
        os::take_identity(&staged, &target, &old).map_err(|_| ErrorKind::Unsupported)?;
        fill(staged.as_file(), bytes)?;
        os::take_place(staged, &target)
    });
    match renamed {
        Err(error) if forbids_renaming(&error) => write_in_place(path, bytes),
        result => result.map_err(failed),
    }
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
fn write_in_place(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let failed = |error| Error::Write(path.to_owned(), error);
    let file = &mut File::options().write(true).open(path).map_err(failed)?;
    let old = fs::read(path).map_err(failed)?;
    let backup = back_up(&old, folder_of(path)).or_else(|_| back_up(&old, &std::env::temp_dir()));
    let backup = backup.map_err(failed)?;
    let Err(error) = overwrite(file, bytes) else {
        return Ok(());
    };
    if overwrite(file, &old).is_ok() {
        return Err(failed(error));
    }
    let mut backup = backup.into_temp_path();
    backup.disable_cleanup(true);
    Err(Error::HalfWritten {
        path: path.to_owned(),
        backup: backup.to_path_buf(),
        source: error,
    })
}

fn back_up(bytes: &[u8], folder: &Path) -> io::Result<NamedTempFile> {
    let backup = tempfile::Builder::new()
        .prefix(".aequo-backup-")
        .tempfile_in(folder)?;
    fill(backup.as_file(), bytes)?;
    Ok(backup)
}

/// The file is cut only afterwards, so that it keeps its room on a full disk.
fn overwrite(file: &mut File, bytes: &[u8]) -> io::Result<()> {
    file.rewind()?;
    file.write_all(bytes)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}

/// Writes a new file under the first of `name(1)`, `name(2)`, … that is free, with the permissions
/// of `like`, and returns that name.
pub fn create_numbered(
    name: impl Fn(u32) -> PathBuf,
    bytes: &[u8],
    like: Option<&Metadata>,
) -> Result<PathBuf, Error> {
    let prepare = || {
        let staged = stage(&name(1))?;
        if let Some(like) = like {
            staged.as_file().set_permissions(like.permissions())?;
        }
        fill(staged.as_file(), bytes)?;
        Ok(staged)
    };
    let mut file = prepare().map_err(|error| Error::Write(name(1), error))?;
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
    let follow = |link: &PathBuf| fs::read_link(link).ok().map(|to| folder_of(link).join(to));
    std::iter::successors(Some(path.to_owned()), follow).take(LONGEST_CHAIN)
}

/// An empty file beside `target`, which removes itself unless it is renamed.
fn stage(target: &Path) -> io::Result<NamedTempFile> {
    // Opened by hand, it gets the permissions of any new file instead of tempfile's private ones.
    let create = |path: &Path| File::options().write(true).create_new(true).open(path);
    tempfile::Builder::new()
        .prefix(".aequo-")
        .make_in(folder_of(target), create)
}

fn fill(mut file: &File, bytes: &[u8]) -> io::Result<()> {
    file.write_all(bytes)?;
    file.sync_all()
}

fn create(target: &Path, bytes: &[u8]) -> io::Result<()> {
    let staged = stage(target)?;
    fill(staged.as_file(), bytes)?;
    staged.persist(target)?;
    Ok(())
}
