//! A JSON file in the state folder that running copies share, such as the marks or the notes.
//!
//! It has a format version. One that is damaged, or that a newer release has written, is never
//! overwritten, since every change starts with reading it.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::PathBuf;

use serde_json::Value;

use crate::app::os::private;
use crate::app::view::display;
use crate::files::text::Text;
use crate::files::{self, cause};

/// Where the file is, and the format that this release writes.
#[derive(Clone, PartialEq)]
pub struct StateFile {
    pub path: PathBuf,
    pub version: u64,
}

/// Why the file cannot be read or written.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("{}: {}", display::path(.0), cause(.1))]
    Io(PathBuf, #[source] io::Error),
    #[error("{}: the file is damaged; repair it, or move it away to start afresh", display::path(.0))]
    Damaged(PathBuf),
    #[error("{}: the file was written by a newer release", display::path(.0))]
    TooNew(PathBuf),
    #[error(transparent)]
    NotWritten(#[from] files::Error),
}

impl StateFile {
    /// Keeps other copies from writing between our reading and our writing, while the result is kept.
    pub fn lock(&self) -> Result<File, Error> {
        let lock = private::lock(&self.path.with_extension("lock"));
        lock.map_err(|error| Error::Io(self.path.clone(), error))
    }

    /// What `parse` makes of its content. A missing file gives the default.
    pub fn read<T: Default>(&self, parse: impl FnOnce(Value) -> Option<T>) -> Result<T, Error> {
        let bytes = match fs::read(&self.path) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(T::default()),
            bytes => bytes.map_err(|error| Error::Io(self.path.clone(), error))?,
        };
        let damaged = Error::Damaged(self.path.clone());
        let Some((version, content)) = self.versioned_json(bytes) else {
            return Err(damaged);
        };
        if version > self.version {
            return Err(Error::TooNew(self.path.clone()));
        }
        parse(content).ok_or(damaged)
    }

    fn versioned_json(&self, bytes: Vec<u8>) -> Option<(u64, Value)> {
        let text = Text::decode(bytes, &self.path, None).ok()?;
        let content: Value = serde_json::from_str(&text.content).ok()?;
        Some((content["version"].as_u64()?, content))
    }

    /// Writes the version, and then these fields.
    pub fn write<const N: usize>(&self, fields: [(&str, Value); N]) -> Result<(), Error> {
        let mut content = serde_json::json!({"version": self.version});
        for (name, value) in fields {
            content[name] = value;
        }
        private::write(&self.path, format!("{content}\n").as_bytes())
            .map_err(|error| files::Error::Write(self.path.clone(), error))?;
        Ok(())
    }
}
