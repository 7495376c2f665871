//! One open document: where it comes from, what is on disk, and what the user has made of it.
//!
//! A [`Document`] does no I/O. It hands out jobs, and takes a job's result only if the result
//! names this document and is still wanted.

mod buffer;
pub mod copies;
mod edit;
mod line_ends;
pub mod saving;
pub mod stored;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

pub use buffer::{Command, EditBuffer, line_around};
use copies::Copies;
pub use edit::Edit;
use saving::{IfExists, SaveJob, SaveResult, Saving};
use stored::{Stored, brief, is_missing};

use crate::app::os::pipe::Pipe;
use crate::files::Error;

/// What a document is written in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Markdown,
    Script,
    Styles,
}

impl Format {
    /// The ending of the copies that are kept of such a document.
    pub const fn extension(self) -> &'static str {
        match self {
            Self::Markdown => "md",
            Self::Script => "sh",
            Self::Styles => "toml",
        }
    }
}

/// A pipe that is shown as a document.
#[derive(Clone)]
pub struct OpenPipe {
    pub pipe: Pipe,
    /// Whether some of its bytes show that it is a program's coloured output after all.
    pub is_log: fn(&[u8]) -> bool,
}

impl PartialEq for OpenPipe {
    fn eq(&self, other: &Self) -> bool {
        self.pipe == other.pipe
    }
}

/// Where a document's text comes from.
#[derive(Clone, PartialEq)]
pub enum Origin {
    File(PathBuf),
    /// A text that comes with the program.
    Sample(&'static str),
    /// What came through standard input, or was pasted.
    Piped(Arc<String>),
    /// Standard input that has not ended yet.
    OpenPipe(OpenPipe),
}

/// Tells one opening of a document from every other, also of the same file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct DocumentId(pub u64);

impl DocumentId {
    fn unique() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

/// One state of one document's text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Version {
    pub document: DocumentId,
    pub revision: u64,
}

/// Why the file on disk is not what the document was last read from.
#[derive(Debug)]
pub enum Mismatch {
    /// It has changed while the document has edits of its own.
    Changed,
    Deleted,
    Unreadable(Error),
}

impl Mismatch {
    /// What to say beside a text that has been read before.
    pub fn note(&self) -> &'static str {
        match self {
            Self::Changed => "changed on disk",
            Self::Deleted => "deleted on disk; this is its last text",
            Self::Unreadable(_) => "unreadable now; this is its last text",
        }
    }

    /// The message to show instead of the text, when the file has never been read.
    pub fn excuse(&self) -> Option<String> {
        match self {
            Self::Unreadable(error) => Some(error.to_string()),
            Self::Deleted => Some("The file is gone. It is shown when it returns.".to_owned()),
            Self::Changed => None,
        }
    }
}

/// What a [read job](Document::read_job) has found.
pub struct ReadResult {
    document: DocumentId,
    number: u64,
    stored: Result<Stored, Error>,
}

/// The reads of the file. One runs at a time, and none while a save does.
#[derive(Default)]
struct Reads {
    /// Whether the file may have changed since the last read began.
    is_due: bool,
    /// Whether the user has caused that change.
    is_requested: bool,
    started: u64,
    /// The number of the read whose result will be taken.
    awaited: Option<u64>,
}

/// A text with its file. Nothing else changes the text or its revision.
pub struct Document {
    id: DocumentId,
    origin: Origin,
    format: Format,
    buffer: EditBuffer,
    /// The revision after the user's last change, as opposed to another program's.
    last_user_change: u64,
    /// The text without the user's edits. A file has none until it has been read.
    base: Option<Arc<String>>,
    stored: Option<Stored>,
    problem: Option<Mismatch>,
    reads: Reads,
    saving: Saving,
}

impl Document {
    pub fn new(origin: Origin, format: Format) -> Self {
        let base = match &origin {
            Origin::File(_) => None,
            Origin::Sample(text) => Some(Arc::new((*text).to_owned())),
            Origin::Piped(text) => Some(Arc::clone(text)),
            Origin::OpenPipe(_) => Some(Arc::default()),
        };
        Self {
            id: DocumentId::unique(),
            origin,
            format,
            buffer: EditBuffer::new(base.clone().unwrap_or_default()),
            last_user_change: 0,
            base,
            stored: None,
            problem: None,
            reads: Reads::default(),
            saving: Saving::Idle,
        }
    }

    /// An empty document, whose file is made when it is saved.
    pub fn unsaved(path: PathBuf, format: Format) -> Self {
        Self::starting_with("", path, format)
    }

    /// A new document that starts with `text`. That text does not count as an edit.
    pub fn starting_with(text: &str, path: PathBuf, format: Format) -> Self {
        let mut document = Self::new(Origin::File(path), format);
        document.buffer = EditBuffer::new(Arc::new(text.to_owned()));
        document.base = Some(Arc::clone(document.text()));
        document
    }

    /// Whether it has a name, but has never had a file.
    pub fn is_new(&self) -> bool {
        self.path().is_some() && self.is_loaded() && self.stored.is_none()
    }

    /// Takes more text from its pipe.
    pub fn append(&mut self, text: &str) {
        // While the base shares the text, adding to that would copy it.
        let separate_base = self.base.take().filter(|base| base != self.buffer.text());
        self.buffer.append(text);
        self.base = Some(match separate_base {
            Some(mut base) => {
                Arc::make_mut(&mut base).push_str(text);
                base
            }
            None => Arc::clone(self.text()),
        });
    }

    pub fn end_pipe(&mut self) {
        self.append("");
        self.origin = Origin::Piped(self.base.clone().unwrap_or_default());
    }

    pub fn id(&self) -> DocumentId {
        self.id
    }

    pub fn version(&self) -> Version {
        Version {
            document: self.id,
            revision: self.buffer.revision(),
        }
    }

    /// Whether `version` is of this document, and holds all that the user has done to it.
    pub fn has_all_edits_in(&self, version: Version) -> bool {
        version.document == self.id && version.revision >= self.last_user_change
    }

    /// How many bytes at the start of the text are sure to be as they were in `version`.
    pub fn unchanged_since(&self, version: Version) -> usize {
        if version.document == self.id {
            self.buffer.unchanged_since(version.revision)
        } else {
            0
        }
    }

    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    pub fn path(&self) -> Option<&Path> {
        if let Origin::File(path) = &self.origin {
            Some(path)
        } else {
            None
        }
    }

    /// Its path, or else a name for files that are made of it.
    pub fn name(&self) -> &Path {
        if let Some(path) = self.path() {
            return path;
        }
        let name = match (self.format, &self.origin) {
            (Format::Styles, _) => "styles.toml",
            (Format::Script, Origin::Sample(_)) => "help.txt",
            (Format::Script, _) => "script.sh",
            (Format::Markdown, Origin::Sample(_)) => "sample.md",
            (Format::Markdown, _) => "stdin.md",
        };
        Path::new(name)
    }

    /// Its name, with the ending by which a copy opens in the right pane.
    pub fn name_of_copies(&self) -> PathBuf {
        self.name().with_extension(self.format.extension())
    }

    /// The labels after its name in a title, while it has text that is not saved.
    pub fn status(&self) -> String {
        let is_new = if self.is_new() { " [new]" } else { "" };
        let is_dirty = if self.is_dirty() { " [unsaved]" } else { "" };
        [is_new, is_dirty].concat()
    }

    pub fn format(&self) -> Format {
        self.format
    }

    pub fn buffer(&self) -> &EditBuffer {
        &self.buffer
    }

    pub fn text(&self) -> &Arc<String> {
        self.buffer.text()
    }

    pub fn problem(&self) -> Option<&Mismatch> {
        self.problem.as_ref()
    }

    pub fn saving(&self) -> &Saving {
        &self.saving
    }

    pub fn is_loaded(&self) -> bool {
        self.base.is_some()
    }

    pub fn is_dirty(&self) -> bool {
        self.base.as_ref().is_some_and(|base| base != self.text())
    }

    /// Whether a save, or a read that the user has caused, has yet to end.
    pub fn is_busy(&self) -> bool {
        matches!(self.saving, Saving::Writing) || self.reads.is_requested
    }

    /// Edits the text or moves the cursor. A file that has not been read takes no edits.
    pub fn edit(&mut self, command: Command) {
        let before = self.buffer.revision();
        if self.is_loaded() {
            self.buffer.run(command);
        }
        if self.buffer.revision() != before {
            self.last_user_change = self.buffer.revision();
        }
    }

    pub fn discard_edits(&mut self) {
        self.buffer.reset(self.base.clone().unwrap_or_default());
        self.last_user_change = self.buffer.revision();
    }

    /// Notes that the file may have changed.
    pub fn file_changed(&mut self) {
        self.reads.is_due = true;
    }

    /// Notes that the file has changed at the user's request.
    pub fn file_rewritten(&mut self) {
        self.reads.is_due = true;
        self.reads.is_requested = true;
        self.reads.awaited = None;
    }

    /// The job that reads the file, if that is due.
    pub fn read_job(&mut self) -> Option<impl FnOnce() -> ReadResult + Send + use<>> {
        let is_blocked = self.reads.awaited.is_some() || matches!(self.saving, Saving::Writing);
        if !self.reads.is_due || is_blocked {
            return None;
        }
        let path = self.path()?.to_owned();
        self.reads.is_due = false;
        self.reads.started += 1;
        self.reads.awaited = Some(self.reads.started);
        let document = self.id;
        let number = self.reads.started;
        Some(move || ReadResult {
            document,
            number,
            stored: Stored::read(&path),
        })
    }

    /// Takes in what is on disk, unless that would lose edits. False if the result is not wanted.
    pub fn finish_read(&mut self, result: ReadResult) -> bool {
        if result.document != self.id || self.reads.awaited != Some(result.number) {
            return false;
        }
        self.reads.awaited = None;
        match result.stored {
            Ok(stored) if self.is_known(&stored.text) => self.mark_stored(stored),
            Ok(_) if self.is_dirty() => self.problem = Some(Mismatch::Changed),
            Ok(stored) => self.take_text(stored),
            Err(error) if is_missing(&error) && self.is_new() => {}
            Err(error) if is_missing(&error) => self.problem = Some(Mismatch::Deleted),
            Err(error) => self.problem = Some(Mismatch::Unreadable(brief(error))),
        }
        if std::mem::take(&mut self.reads.is_requested) {
            self.last_user_change = self.buffer.revision();
        }
        true
    }

    /// Starts to write the text to `path`. There is no job while another save is under way.
    pub fn save(&mut self, path: PathBuf, if_exists: IfExists) -> Option<SaveJob> {
        if matches!(self.saving, Saving::Writing) || !self.is_loaded() {
            return None;
        }
        self.saving = Saving::Writing;
        // A read that is under way may hold the text from before this save.
        if self.reads.awaited.take().is_some() {
            self.reads.is_due = true;
        }
        let known_file = if self.path() == Some(&path) {
            self.stored.clone()
        } else {
            None
        };
        let text = Arc::clone(self.text());
        Some(SaveJob {
            document: self.id,
            path,
            text,
            known_file,
            if_exists,
        })
    }

    /// Moves on from [`Saving::Writing`]. False if the result is another document's.
    pub fn finish_save(&mut self, result: SaveResult) -> bool {
        if result.document != self.id {
            return false;
        }
        match result.written {
            Ok(stored) => {
                self.origin = Origin::File(result.path);
                self.mark_stored(stored);
                self.saving = Saving::Idle;
            }
            Err(stopped) => self.saving = stopped,
        }
        true
    }

    /// Goes on with a save that has met another file's text, by replacing that.
    pub fn overwrite(&mut self, copies: &Copies) -> Option<SaveJob> {
        let path = match &self.saving {
            Saving::Conflict(_) => self.path()?.to_owned(),
            Saving::NameTaken(path) => path.clone(),
            Saving::Idle | Saving::Writing | Saving::Failed(_) => return None,
        };
        self.save(path, IfExists::Overwrite(copies.clone()))
    }

    /// Ends a [conflict](Saving::Conflict) by dropping the edits for the file's text.
    pub fn take_theirs(&mut self) {
        if let Saving::Conflict(theirs) = &self.saving {
            self.take_text(theirs.clone());
            self.last_user_change = self.buffer.revision();
            self.saving = Saving::Idle;
            // The file may have changed again while the question was open.
            self.file_changed();
        }
    }

    /// Gives up a save that has stopped.
    pub fn abandon_save(&mut self) {
        if !matches!(self.saving, Saving::Writing) {
            self.saving = Saving::Idle;
        }
    }

    /// Whether `text` is the document's text, with or without the user's edits.
    fn is_known(&self, text: &Arc<String>) -> bool {
        self.base
            .as_ref()
            .is_some_and(|base| base == text || self.text() == text)
    }

    fn take_text(&mut self, stored: Stored) {
        self.buffer.reset(Arc::clone(&stored.text));
        self.mark_stored(stored);
    }

    fn mark_stored(&mut self, stored: Stored) {
        self.base = Some(Arc::clone(&stored.text));
        self.stored = Some(stored);
        self.problem = None;
    }
}
