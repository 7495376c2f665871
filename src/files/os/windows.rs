//! Windows.

use std::fs::{File, Metadata};
use std::io::{self, ErrorKind};
use std::os::windows::ffi::OsStrExt;
use std::os::windows::io::AsRawHandle;
use std::path::Path;
use std::ptr::null;

use tempfile::NamedTempFile;
use windows_sys::Win32::Storage::FileSystem::{
    BY_HANDLE_FILE_INFORMATION, GetFileInformationByHandle, ReplaceFileW,
};

/// The time at which a file was made. The standard library has no stable number for a file here.
pub type Identity = Option<std::time::SystemTime>;

pub fn identity(stat: &Metadata) -> Identity {
    stat.created().ok()
}

/// Fails if a new file cannot stand for the one at `path`. [`take_place`] hands over all else.
pub fn take_identity(_new: &NamedTempFile, path: &Path, _old: &Metadata) -> io::Result<()> {
    if count_links(&File::open(path)?)? > 1 {
        return Err(io::Error::other("a hard link would keep the old content"));
    }
    Ok(())
}

/// Puts `new` in the place of the file at `path`, which nobody may have open for writing. Unlike a
/// rename, this keeps that file's access control list, attributes and named streams.
pub fn take_place(new: NamedTempFile, path: &Path) -> io::Result<()> {
    let new = new.into_temp_path();
    match replace_file(path, &new) {
        Ok(()) => Ok(()),
        Err(_) if path.exists() => Err(ErrorKind::Unsupported.into()),
        // It can fail after it has taken the old file away. The new one is then all that is left.
        Err(_) => std::fs::rename(new.keep()?, path),
    }
}

/// Windows moves the file's one position with each read, so threads cannot share it.
pub fn read_exact_at(_: &File, _: &mut [u8], _: usize) -> io::Result<()> {
    Err(ErrorKind::Unsupported.into())
}

#[expect(
    unsafe_code,
    reason = "the standard library has no stable count of links"
)]
fn count_links(file: &File) -> io::Result<u32> {
    let mut information = BY_HANDLE_FILE_INFORMATION::default();
    // SAFETY: the handle is open while `file` lives, and the pointer is to a whole structure.
    if unsafe { GetFileInformationByHandle(file.as_raw_handle(), &mut information) } == 0 {
        return Err(io::Error::last_os_error());
    }
    Ok(information.nNumberOfLinks)
}

#[expect(unsafe_code, reason = "the standard library can only rename")]
fn replace_file(old: &Path, new: &Path) -> io::Result<()> {
    let old = wide(old);
    let new = wide(new);
    // SAFETY: both names end with a null and outlive the call. The other pointers may be null.
    if unsafe { ReplaceFileW(old.as_ptr(), new.as_ptr(), null(), 0, null(), null()) } == 0 {
        return Err(io::Error::last_os_error());
    }
    Ok(())
}

/// A path as Windows takes it: in UTF-16, with a null at its end.
fn wide(path: &Path) -> Vec<u16> {
    path.as_os_str().encode_wide().chain([0]).collect()
}
