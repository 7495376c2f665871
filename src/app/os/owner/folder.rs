//! Private folders in the system's temporary folder.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::Once;
use std::time::Duration;

use super::{holdings, holdings_to_add_to, system};
use crate::files::staged::{claim, lock_if_abandoned};

const PREFIX: &str = "aequo-tui-scratch-";
/// The file in each folder that its run keeps locked.
const LOCK: &str = "lock";

/// A folder that only the user can enter. Dropping it removes it.
pub struct TemporaryFolder(PathBuf);

impl TemporaryFolder {
    pub fn new() -> io::Result<Self> {
        remove_abandoned_folders();
        let mut holdings = holdings_to_add_to();
        let folder = LockedFolder::create()?;
        let path = folder.path.clone();
        holdings.folders.push(folder);
        Ok(Self(path))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for TemporaryFolder {
    fn drop(&mut self) {
        // The list stays locked meanwhile, so that the program cannot end with half a folder left.
        let mut holdings = holdings();
        if let Some(index) = holdings
            .folders
            .iter()
            .position(|folder| folder.path == self.0)
        {
            holdings.folders.swap_remove(index).remove();
        }
    }
}

/// A folder, and the lock that tells other runs to leave it alone.
pub(super) struct LockedFolder {
    path: PathBuf,
    lock: File,
}

impl LockedFolder {
    fn create() -> io::Result<Self> {
        loop {
            let name = format!(
                "{PREFIX}{:016x}",
                getrandom::u64().map_err(io::Error::other)?
            );
            let path = std::path::absolute(std::env::temp_dir().join(name))?;
            system::private_folder_builder().create(&path)?;
            // Until the lock is taken, another run may remove the folder as abandoned.
            match File::create(path.join(LOCK)) {
                Ok(lock) if claim(&lock, &path.join(LOCK)) => return Ok(Self { path, lock }),
                Err(error) if error.kind() != ErrorKind::NotFound => {
                    _ = fs::remove_dir(path);
                    return Err(error);
                }
                _ => {}
            }
        }
    }

    pub(super) fn remove(self) {
        const MOST_TRIES: usize = 20;
        const PAUSE: Duration = Duration::from_millis(10);
        // Windows removes no folder with an open file in it.
        drop(self.lock);
        // At the program's end, a worker may still be adding a file.
        for _ in 0..MOST_TRIES {
            if fs::remove_dir_all(&self.path).is_ok() || !self.path.exists() {
                return;
            }
            std::thread::sleep(PAUSE);
        }
    }
}

/// Removes the user's folders that a killed run has left. Only the first call does anything.
pub fn remove_abandoned_folders() {
    static REMOVAL: Once = Once::new();
    REMOVAL.call_once(|| {
        let entries = std::env::temp_dir().read_dir();
        for entry in entries.into_iter().flatten().flatten() {
            let has_prefix = entry.file_name().to_string_lossy().starts_with(PREFIX);
            if has_prefix
                && let Ok(stat) = entry.metadata()
                && stat.is_dir()
                && system::is_own(&stat)
            {
                remove_if_abandoned(&entry.path());
            }
        }
    });
}

fn remove_if_abandoned(folder: &Path) {
    let mut options = File::options();
    options.read(true).write(true).create(true).truncate(false);
    if let Ok(lock) = options.open(folder.join(LOCK))
        && lock_if_abandoned(&lock)
    {
        _ = fs::remove_dir_all(folder);
        // On Windows, the open lock has kept the folder itself.
        drop(lock);
        _ = fs::remove_dir(folder);
    }
}
