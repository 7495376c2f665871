//! The program's own files, which hold parts of the user's and so are for the user alone.

use std::fs::File;
use std::io;
use std::path::Path;

use super::owner;
use crate::files::staged::{self, Readers};
use crate::files::write::{folder_of, link_target};

/// Makes a folder, and those above it that are missing.
pub fn create_folder(folder: &Path) -> io::Result<()> {
    owner::private_folder_builder()
        .recursive(true)
        .create(folder)
}

/// Waits until it has the lock on an empty file, which it makes if that is missing.
pub fn lock(path: &Path) -> io::Result<File> {
    create_folder(folder_of(path))?;
    let mut options = owner::private_file_options();
    let file = options.create(true).append(true).read(true).open(path)?;
    file.lock()?;
    Ok(file)
}

/// Writes a file whole or not at all, and makes its folder if that is missing.
/// The file stays [locked](staged::claim) for as long as the result is kept.
pub fn write(path: &Path, bytes: &[u8]) -> io::Result<File> {
    let target = link_target(path);
    let folder = folder_of(&target);
    owner::uninterrupted(path, || {
        create_folder(folder)?;
        let staged = staged::create(folder, Readers::Owner)?;
        staged::fill(staged.as_file(), bytes)?;
        Ok(staged.persist(&target)?)
    })
}
