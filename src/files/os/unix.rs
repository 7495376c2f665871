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

/// Gives the empty file `new` all that the file at `path` has beside its content, or fails.
pub fn take_identity(new: &NamedTempFile, path: &Path, old: &Metadata) -> io::Result<()> {
    if old.nlink() > 1 {
        return Err(io::Error::other("a hard link would keep the old content"));
    }
    if cfg!(target_os = "macos") {
        // The access control list and the flags are no extended attributes there. A copy onto a
        // file that exists carries both, since it is `fcopyfile` with `COPYFILE_ALL`.
        fs::copy(path, new.path())?;
        new.as_file().set_len(0)?;
    }
    let own = new.as_file().metadata()?;
    if (own.uid(), own.gid()) != (old.uid(), old.gid()) {
        fchown(new.as_file(), Some(old.uid()), Some(old.gid()))?;
    }
    // On Linux an access control list is one of these. The folder may have handed one down.
    let names = |path| xattr::list(path).into_iter().flatten();
    for name in names(path).chain(names(new.path())) {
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
