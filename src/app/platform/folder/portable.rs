//! A folder as the standard library reads it.

use std::ffi::{OsStr, OsString};
use std::fs::{self, DirEntry};
use std::io;
use std::path::Path;

use super::{Kind, Stat};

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
            entries.push(Entry { name: entry.file_name(), entry });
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
            Ok(it) if it.is_file() => Kind::File,
            Ok(it) if it.is_dir() => Kind::Folder,
            _ => Kind::Other,
        }
    }

    /// Nothing, for other than a regular file.
    pub fn stat(&self) -> io::Result<Option<Stat>> {
        Ok(Stat::of(&self.entry.metadata()?))
    }

    /// Whether it is hidden by other means than a dot in its name.
    #[cfg(windows)]
    pub fn is_marked_hidden(&self) -> bool {
        use std::os::windows::fs::MetadataExt;

        const FILE_ATTRIBUTE_HIDDEN: u32 = 2;
        self.entry.metadata().is_ok_and(|it| it.file_attributes() & FILE_ATTRIBUTE_HIDDEN != 0)
    }

    #[cfg(not(windows))]
    pub fn is_marked_hidden(&self) -> bool {
        false
    }
}
