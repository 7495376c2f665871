//! A document: where it comes from, what is on disk, and what the user has made of it.

pub mod buffer;
pub mod follow;
pub mod recovery;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::app::tui::panes::markdown::saving::without_folder;
use crate::files::text::Text;
use crate::files::{Error, write};
use buffer::Buffer;
use follow::read_file;

const SAMPLE: &str = include_str!("../../../assets/sample.md");

#[derive(Clone, PartialEq)]
pub enum Origin {
    File(PathBuf),
    Sample,
    /// What came through standard input.
    Piped(Arc<String>),
}

/// A file as it was last read or written.
#[derive(Clone)]
pub struct Stored {
    file: Arc<Text>,
    /// With `\n` line ends.
    text: Arc<String>,
}

impl From<Text> for Stored {
    fn from(file: Text) -> Self {
        Self { text: Arc::new(file.clone().into_unix()), file: Arc::new(file) }
    }
}

/// Why the file on disk is not what the document was last read from.
pub enum Trouble {
    /// It has changed while the document has edits of its own.
    Changed,
    Deleted,
    Unreadable(String),
}

pub struct Document {
    pub origin: Origin,
    pub buffer: Buffer,
    /// The text without the user's edits. A file has none until it has been read.
    base: Option<Arc<String>>,
    stored: Option<Stored>,
    pub trouble: Option<Trouble>,
}

impl Document {
    pub fn new(origin: Origin) -> Self {
        let base = match &origin {
            Origin::File(_) => None,
            Origin::Sample => Some(Arc::new(SAMPLE.to_owned())),
            Origin::Piped(text) => Some(Arc::clone(text)),
        };
        Self {
            origin,
            buffer: Buffer::new(base.clone().unwrap_or_default()),
            base,
            stored: None,
            trouble: None,
        }
    }

    pub fn path(&self) -> Option<&Path> {
        if let Origin::File(path) = &self.origin { Some(path) } else { None }
    }

    /// Its path, or else a name for files that are made of it.
    pub fn name(&self) -> &Path {
        match &self.origin {
            Origin::File(path) => path,
            Origin::Sample => Path::new("sample.md"),
            Origin::Piped(_) => Path::new("stdin.md"),
        }
    }

    pub fn is_loaded(&self) -> bool {
        self.base.is_some()
    }

    pub fn is_dirty(&self) -> bool {
        self.base.as_ref().is_some_and(|base| base != self.buffer.text())
    }

    /// Takes in what is on disk now, unless that would lose edits. True if the text has changed.
    pub fn reload(&mut self, read: Result<Stored, Error>) -> bool {
        self.trouble = match read {
            Ok(stored)
                if self.base.as_ref() == Some(&stored.text)
                    || self.is_loaded() && *self.buffer.text() == stored.text =>
            {
                self.mark_saved(stored);
                None
            }
            Ok(_) if self.is_dirty() => Some(Trouble::Changed),
            Ok(stored) => {
                self.take_from_disk(stored);
                return true;
            }
            Err(error) if is_missing(&error) => Some(Trouble::Deleted),
            Err(error) => Some(Trouble::Unreadable(without_folder(&error))),
        };
        false
    }

    pub fn take_from_disk(&mut self, stored: Stored) {
        let cursor = self.buffer.cursor();
        self.buffer = Buffer::new(Arc::clone(&stored.text));
        self.buffer.set_cursor(cursor);
        self.mark_saved(stored);
    }

    pub fn discard_edits(&mut self) {
        self.buffer = Buffer::new(self.base.clone().unwrap_or_default());
    }

    pub fn mark_saved(&mut self, stored: Stored) {
        (self.base, self.stored, self.trouble) =
            (Some(Arc::clone(&stored.text)), Some(stored), None);
    }

    /// The job that writes the text to `path`. Another file than its own is written as UTF-8.
    pub fn save_job(
        &self,
        path: PathBuf,
        overwrite: bool,
    ) -> impl FnOnce() -> Saving + Send + use<> {
        let own = self.stored.clone().filter(|_| self.path() == Some(&path));
        let text = Arc::clone(self.buffer.text());
        move || save(path, text, own, overwrite).unwrap_or_else(Saving::Failed)
    }
}

/// What came of an attempt to save.
pub enum Saving {
    Done(PathBuf, Stored),
    /// The document's file is no longer what it was read from.
    Conflict(Stored),
    /// Another file has the name.
    Exists(PathBuf),
    Failed(Error),
}

fn is_missing(error: &Error) -> bool {
    matches!(error, Error::Read(_, cause) if cause.kind() == std::io::ErrorKind::NotFound)
}

fn save(
    path: PathBuf,
    text: Arc<String>,
    own: Option<Stored>,
    overwrite: bool,
) -> Result<Saving, Error> {
    // The watcher may lag behind, so the disk has the last word.
    match (&own, read_file(&path).map(Stored::from)) {
        _ if overwrite => {}
        (_, Err(error)) if is_missing(&error) => {}
        (Some(own), Ok(found)) if found.text == own.text || found.text == text => {}
        (Some(_), Ok(found)) => return Ok(Saving::Conflict(found)),
        (None, _) | (_, Err(_)) => return Ok(Saving::Exists(path)),
    }
    let file =
        own.map_or_else(|| Text::utf8(&path), |own| Arc::unwrap_or_clone(own.file)).edited(&text);
    write::replace(&path, &file.encode(&file.content)?)?;
    Ok(Saving::Done(path, Stored { file: Arc::new(file), text }))
}
