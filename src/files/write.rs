//! The one way to write a file: whole, or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::Error;

/// Replaces the file at `path`, or makes it. Its permissions stay, and so does a link to it.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let replace = || match fs::metadata(path) {
        // A pipe or a device cannot be renamed over, and has no old content to lose.
        Ok(old) if !old.is_file() => File::options().write(true).open(path)?.write_all(bytes),
        old => {
            if old.is_ok() {
                // A rename asks only the folder, and would get round a read-only file.
                File::options().write(true).open(path)?;
            }
            let target = link_target(path);
            staged(&target, bytes, old.ok().as_ref())?.persist(&target)?;
            Ok(())
        }
    };
    replace().map_err(|error| Error::Write(path.to_owned(), error))
}

/// Writes a new file under the first of `name(1)`, `name(2)`, … that is free, with the permissions
/// of `like`, and returns that name.
pub fn create_numbered(
    name: impl Fn(u32) -> PathBuf,
    bytes: &[u8],
    like: Option<&fs::Metadata>,
) -> Result<PathBuf, Error> {
    let mut file = staged(&name(1), bytes, like).map_err(|error| Error::Write(name(1), error))?;
    let mut number = 1;
    loop {
        match file.persist_noclobber(name(number)) {
            Ok(_) => return Ok(name(number)),
            Err(taken) if taken.error.kind() == io::ErrorKind::AlreadyExists => file = taken.file,
            Err(failed) => return Err(Error::Write(name(number), failed.error)),
        }
        number += 1;
    }
}

/// The folder that holds `path`, which is `.` for a bare name.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Where a chain of links ends, even if nothing is there yet.
pub fn link_target(path: &Path) -> PathBuf {
    const LONGEST_CHAIN: usize = 40;
    let follow = |link: &PathBuf| fs::read_link(link).ok().map(|to| folder_of(link).join(to));
    let chain = std::iter::successors(Some(path.to_owned()), follow);
    chain.take(LONGEST_CHAIN).last().unwrap_or_default()
}

/// A complete file beside `target`, which removes itself unless it is renamed.
fn staged(target: &Path, bytes: &[u8], like: Option<&fs::Metadata>) -> io::Result<NamedTempFile> {
    // Opened by hand, it gets the permissions of any new file instead of tempfile's private ones.
    let create = |path: &Path| File::options().write(true).create_new(true).open(path);
    let staged = tempfile::Builder::new().prefix(".aequo-").make_in(folder_of(target), create)?;
    let mut file = staged.as_file();
    if let Some(like) = like {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only root may give a file away. For others the new owner is the best there is.
            _ = fchown(file, Some(like.uid()), Some(like.gid()));
        }
        file.set_permissions(like.permissions())?;
    }
    file.write_all(bytes)?;
    file.sync_all()?;
    Ok(staged)
}
