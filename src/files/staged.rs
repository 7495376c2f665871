//! The temporary file that a write fills, and then renames.
//!
//! A run holds a lock on each of its temporary files. The system lifts the lock when the run ends in
//! any way, so a file without one was left by a run that was killed, and the next run removes it.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use tempfile::{Builder, NamedTempFile};

const PREFIX: &str = ".aequo-staged-";

/// Who may read a new file.
#[derive(Clone, Copy)]
pub enum Readers {
    Owner,
    /// Those who may read any new file in its folder.
    Usual,
}

/// An empty, locked file in `folder`, which removes itself unless it is renamed.
pub fn create(folder: &Path, readers: Readers) -> io::Result<NamedTempFile> {
    remove_abandoned(folder);
    loop {
        let staged = match readers {
            Readers::Owner => Builder::new().prefix(PREFIX).tempfile_in(folder)?,
            Readers::Usual => Builder::new()
                .prefix(PREFIX)
                .make_in(folder, create_usual)?,
        };
        if claim(staged.as_file(), staged.path()) {
            return Ok(staged);
        }
    }
}

/// A file that is opened here gets the usual permissions, where tempfile would make it private.
fn create_usual(path: &Path) -> io::Result<File> {
    File::options().write(true).create_new(true).open(path)
}

/// Writes `bytes`, and waits until they are on the disk.
pub fn fill(mut file: &File, bytes: &[u8]) -> io::Result<()> {
    file.write_all(bytes)?;
    file.sync_all()
}

/// Locks a file that has just been made at `path`. False if another run saw it before the lock,
/// took it for abandoned, and removed it.
pub fn claim(file: &File, path: &Path) -> bool {
    // Where the file system has no locks, nothing counts as abandoned either.
    _ = file.lock();
    path.symlink_metadata().is_ok()
}

/// Takes a lock that only succeeds if no run has [claimed](claim) the file.
pub fn lock_if_abandoned(file: &File) -> bool {
    file.try_lock_shared().is_ok()
}

/// Each folder is read only once, so that many writes into one folder do not take quadratic time.
fn remove_abandoned(folder: &Path) {
    static CLEARED: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());
    let mut cleared = CLEARED.lock().unwrap_or_else(PoisonError::into_inner);
    if !cleared.insert(folder.to_owned()) {
        return;
    }
    for entry in folder.read_dir().into_iter().flatten().flatten() {
        let is_staged = entry.file_name().to_string_lossy().starts_with(PREFIX);
        if is_staged
            && entry.file_type().is_ok_and(|kind| kind.is_file())
            && let Ok(file) = File::open(entry.path())
            && lock_if_abandoned(&file)
        {
            _ = fs::remove_file(entry.path());
        }
    }
}
