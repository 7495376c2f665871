//! The states of a save, and the job that writes the file.
//!
//! ```text
//!          save             written
//! Idle ──────────▶ Writing ─────────▶ Idle
//!                   ▲   ├──▶ Conflict  ── take_theirs, abandon_save ─▶ Idle
//!   save, overwrite │   ├──▶ NameTaken ── abandon_save ──────────────▶ Idle
//!                   │   └──▶ Failed    ── abandon_save ──────────────▶ Idle
//!                   └──────────┘
//! ```

use std::path::PathBuf;
use std::sync::Arc;

use super::DocumentId;
use super::copies::Copies;
use super::stored::{Stored, brief, is_missing};
use crate::files::Error;

/// How far the saving of a document has come.
pub enum Saving {
    Idle,
    /// A [`SaveJob`] is under way.
    Writing,
    /// The document's file holds this instead of what it was read from.
    Conflict(Stored),
    /// Another file has the name.
    NameTaken(PathBuf),
    Failed(Error),
}

impl From<Error> for Saving {
    fn from(error: Error) -> Self {
        Self::Failed(brief(error))
    }
}

/// What a write does when it finds text that the user has not seen.
pub enum IfExists {
    Ask,
    /// Replaces it, once a copy has been kept here.
    Overwrite(Copies),
}

/// The writing of one text to one file, for a worker.
pub struct SaveJob {
    pub(super) document: DocumentId,
    pub(super) path: PathBuf,
    pub(super) text: Arc<String>,
    /// The file as the document knows it. Any other file is written as UTF-8.
    pub(super) known_file: Option<Stored>,
    pub(super) if_exists: IfExists,
}

/// What came of a [`SaveJob`].
pub struct SaveResult {
    pub(super) document: DocumentId,
    pub(super) path: PathBuf,
    /// The file as it is now, or the state in which the save has stopped.
    pub(super) written: Result<Stored, Saving>,
}

impl SaveJob {
    pub fn run(self) -> SaveResult {
        let written = self.write();
        SaveResult {
            document: self.document,
            path: self.path,
            written,
        }
    }

    fn write(&self) -> Result<Stored, Saving> {
        Stored::write(&self.path, &self.text, self.known_file.as_ref(), || {
            self.before_replacing()
        })
    }

    /// The last step before the file is replaced: a check for changes, or a backup.
    fn before_replacing(&self) -> Result<(), Saving> {
        match &self.if_exists {
            IfExists::Ask => self.check_disk(),
            IfExists::Overwrite(copies) => Ok(copies.keep_file(&self.path)?),
        }
    }

    /// The watcher may lag behind, so the file is read once more just before it is replaced.
    fn check_disk(&self) -> Result<(), Saving> {
        match (&self.known_file, Stored::read(&self.path)) {
            (_, Err(error)) if is_missing(&error) => Ok(()),
            (Some(known), Ok(found)) if found.text == known.text || found.text == self.text => {
                Ok(())
            }
            (Some(_), Ok(found)) => Err(Saving::Conflict(found)),
            (None, _) | (_, Err(_)) => Err(Saving::NameTaken(self.path.clone())),
        }
    }
}
