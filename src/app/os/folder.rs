//! The entries of one folder, with what a scan needs to know of each.

use std::ffi::{OsStr, OsString};
use std::fs::{self, DirEntry, Metadata};
use std::io;
use std::path::Path;
use std::time::SystemTime;

/// What an entry is. Links are not followed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    File,
    Folder,
    Other,
}

/// What a scan needs to know of a regular file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Stat {
    pub modified: SystemTime,
    pub size: u64,
}

impl Stat {
    /// Returns `None` for anything but a regular file.
    pub fn of(metadata: &Metadata) -> Option<Self> {
        if !metadata.is_file() {
            return None;
        }
        let modified = metadata.modified().ok()?;
        Some(Self {
            modified,
            size: metadata.len(),
        })
    }
}

/// An open folder with its entries.
pub struct Folder(Vec<Entry>);

/// A name in a folder.
pub struct Entry {
    name: OsString,
    entry: DirEntry,
}

impl Folder {
    pub fn read(path: &Path) -> io::Result<Self> {
        let mut entries = Vec::new();
        for entry in fs::read_dir(path)? {
            let entry = entry?;
            entries.push(Entry {
                name: entry.file_name(),
                entry,
            });
        }
        Ok(Self(entries))
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.0.iter()
    }
}

impl Entry {
    pub fn name(&self) -> &OsStr {
        &self.name
    }

    pub fn kind(&self) -> Kind {
        match self.entry.file_type() {
            Ok(kind) if kind.is_file() => Kind::File,
            Ok(kind) if kind.is_dir() => Kind::Folder,
            _ => Kind::Other,
        }
    }

    /// Returns `None` for anything but a regular file.
    pub fn stat(&self) -> io::Result<Option<Stat>> {
        Ok(Stat::of(&self.entry.metadata()?))
    }

    /// Whether it is hidden by other means than a dot in its name.
    #[cfg(windows)]
    pub fn is_marked_hidden(&self) -> bool {
        use std::os::windows::fs::MetadataExt;

        const FILE_ATTRIBUTE_HIDDEN: u32 = 2;
        self.entry
            .metadata()
            .is_ok_and(|stat| stat.file_attributes() & FILE_ATTRIBUTE_HIDDEN != 0)
    }

    #[cfg(not(windows))]
    pub fn is_marked_hidden(&self) -> bool {
        false
    }
}
