//! Systems that have no more than the standard library, such as WebAssembly.

use std::fs::{File, Metadata};
use std::io;
use std::path::Path;

use tempfile::NamedTempFile;

/// The time at which a file was made. The standard library has no stable number for a file here.
pub type Identity = Option<std::time::SystemTime>;

pub fn identity(stat: &Metadata) -> Identity {
    stat.created().ok()
}

pub fn take_identity(new: &NamedTempFile, _path: &Path, old: &Metadata) -> io::Result<()> {
    new.as_file().set_permissions(old.permissions())
}

pub fn take_place(new: NamedTempFile, path: &Path) -> io::Result<()> {
    new.persist(path)?;
    Ok(())
}

pub fn read_exact_at(_: &File, _: &mut [u8], _: usize) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
