//! Linux, macOS and the BSDs.

use std::fs::{self, File, Metadata};
use std::io;
use std::os::unix::fs::{FileExt, MetadataExt, fchown};
use std::path::Path;

use tempfile::NamedTempFile;

/// A file's inode, and the time of that inode's last change, which no program can set.
pub type Identity = (u64, i64, i64);

pub fn identity(stat: &Metadata) -> Identity {
    (stat.ino(), stat.ctime(), stat.ctime_nsec())
}

/// Gives the empty file `new` the owner, permissions and attributes of the file at `path`, or fails.
pub fn take_identity(new: &NamedTempFile, path: &Path, old: &Metadata) -> io::Result<()> {
    if old.nlink() > 1 {
        return Err(io::Error::other("a hard link would keep the old content"));
    }
    if cfg!(target_os = "macos") {
        // On macOS, the access control list and the flags are not extended attributes. Copying onto
        // an existing file carries both, because that uses `fcopyfile` with `COPYFILE_ALL`.
        fs::copy(path, new.path())?;
        new.as_file().set_len(0)?;
    }
    let current = new.as_file().metadata()?;
    if (current.uid(), current.gid()) != (old.uid(), old.gid()) {
        fchown(new.as_file(), Some(old.uid()), Some(old.gid()))?;
    }
    // On Linux an access control list is an extended attribute. The new file may have inherited one.
    let old_names = xattr::list(path).into_iter().flatten();
    let new_names = xattr::list(new.path()).into_iter().flatten();
    for name in old_names.chain(new_names) {
        match xattr::get(path, &name)? {
            value if value == xattr::get(new.path(), &name)? => {}
            Some(value) => xattr::set(new.path(), &name, &value)?,
            None => xattr::remove(new.path(), &name)?,
        }
    }
    new.as_file().set_permissions(old.permissions())
}

/// Puts `new` in the place of the file at `path`, in one step.
pub fn take_place(new: NamedTempFile, path: &Path) -> io::Result<()> {
    new.persist(path)?;
    Ok(())
}

/// Fills `bytes` from a place in the file, whatever other threads read meanwhile.
pub fn read_exact_at(file: &File, bytes: &mut [u8], start: usize) -> io::Result<()> {
    file.read_exact_at(bytes, start as u64)
}
