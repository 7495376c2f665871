//! On Linux, a folder is read without the standard library's two allocations for each entry.

use std::ffi::OsStr;
use std::io;
use std::mem::MaybeUninit;
use std::ops::Range;
use std::os::fd::OwnedFd;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::time::{Duration, SystemTime};

use rustix::fs::{AtFlags, FileType, Mode, OFlags, RawDir};
use rustix::io::{Errno, retry_on_intr};

use super::{Kind, Stat};

/// An open folder with its entries.
pub struct Folder {
    descriptor: OwnedFd,
    /// All names, one after the other.
    names: Vec<u8>,
    entries: Vec<(Range<usize>, FileType)>,
}

/// A name in a folder.
pub struct Entry<'a> {
    folder: &'a OwnedFd,
    name: &'a OsStr,
    file_type: FileType,
}

impl Folder {
    pub fn read(path: &Path) -> io::Result<Self> {
        let flags = OFlags::RDONLY | OFlags::DIRECTORY | OFlags::CLOEXEC;
        let descriptor = retry_on_intr(|| rustix::fs::open(path, flags, Mode::empty()))?;
        let mut names = Vec::with_capacity(1024);
        let mut entries = Vec::with_capacity(64);
        let mut buffer = [MaybeUninit::uninit(); 16 << 10];
        let mut reader = RawDir::new(&descriptor, &mut buffer);
        while let Some(entry) = reader.next() {
            let entry = match entry {
                Err(Errno::INTR) => continue,
                entry => entry?,
            };
            let name = entry.file_name().to_bytes();
            if name != b"." && name != b".." {
                entries.push((names.len()..names.len() + name.len(), entry.file_type()));
                names.extend_from_slice(name);
            }
        }
        Ok(Self { descriptor, names, entries })
    }

    pub fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        self.entries.iter().map(|(name, file_type)| Entry {
            folder: &self.descriptor,
            name: OsStr::from_bytes(&self.names[name.clone()]),
            file_type: *file_type,
        })
    }
}

impl<'a> Entry<'a> {
    pub fn name(&self) -> &'a OsStr {
        self.name
    }

    pub fn kind(&self) -> Kind {
        let file_type = match self.file_type {
            // Some file systems do not tell it with the name.
            FileType::Unknown => self.ask().ok().map(|it| FileType::from_raw_mode(it.st_mode)),
            known => Some(known),
        };
        match file_type {
            Some(FileType::RegularFile) => Kind::File,
            Some(FileType::Directory) => Kind::Folder,
            _ => Kind::Other,
        }
    }

    /// Nothing, for other than a regular file.
    pub fn stat(&self) -> io::Result<Option<Stat>> {
        let stat = self.ask()?;
        if !FileType::from_raw_mode(stat.st_mode).is_file() {
            return Ok(None);
        }
        #[allow(clippy::unnecessary_cast, reason = "its type depends on the processor")]
        let modified = time_of(stat.st_mtime, stat.st_mtime_nsec as u64);
        Ok(modified.map(|modified| Stat { modified, size: stat.st_size as u64 }))
    }

    /// Only a dot hides a name here.
    pub fn is_marked_hidden(&self) -> bool {
        false
    }

    fn ask(&self) -> rustix::io::Result<rustix::fs::Stat> {
        retry_on_intr(|| rustix::fs::statat(self.folder, self.name, AtFlags::SYMLINK_NOFOLLOW))
    }
}

fn time_of(seconds: i64, nanoseconds: u64) -> Option<SystemTime> {
    let distance = Duration::from_secs(seconds.unsigned_abs());
    let whole = if seconds < 0 {
        SystemTime::UNIX_EPOCH.checked_sub(distance)
    } else {
        SystemTime::UNIX_EPOCH.checked_add(distance)
    };
    whole?.checked_add(Duration::from_nanos(nanoseconds))
}
