//! The notes of all folders, in a file that running copies share.
//!
//! Format 1 is `{"version":1,"notes":[NOTE…],"removed":[[NOTE…]…]}`, where a note is
//! `{"id":"…","path":"/absolute","line":12,"lines":3,"text":"…","quote":"…","source":"…"}`. A path
//! that is not UTF-8 also has `path_bytes`. Each `source` names a file in the folder beside it.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::{Value, json};

use super::{Note, Notes};
use crate::app::os::{path_from, private};
use crate::app::today::json::add_path_bytes;
use crate::app::today::snapshots::hashed_name;
use crate::app::today::state_file::{Error, StateFile};

/// So many removals can be taken back.
const KEPT_REMOVALS: usize = 100;

/// The file with the notes, and the folder with the texts that they were written on.
#[derive(Clone, PartialEq)]
pub struct Store(StateFile);

/// A change to the notes.
#[derive(Clone)]
pub enum Edit {
    /// Adds a note, with the text of its file. That gives the note its `source`.
    Add(Note, Arc<str>),
    /// Gives a note another text. If another copy has removed it meanwhile, it comes back.
    Rewrite(Note),
    /// Removes the notes with these ids.
    Remove(Vec<String>),
    /// Takes back the last removal of notes of the folder.
    Restore,
}

/// All that the file holds.
#[derive(Default)]
struct Content {
    notes: Vec<Note>,
    /// The notes of each removal, the latest last.
    removed: Vec<Vec<Note>>,
}

impl Store {
    pub fn in_folder(state: &Path) -> Self {
        Self(StateFile {
            path: state.join("notes.json"),
            version: 1,
        })
    }

    pub fn path(&self) -> &Path {
        &self.0.path
    }

    fn source_file(&self, name: &str) -> PathBuf {
        self.path().with_extension("").join(name)
    }

    /// The text of a note's file when the note was written, unless that has been lost.
    pub(super) fn source_of(&self, note: &Note) -> Option<String> {
        let text = fs::read_to_string(self.source_file(&note.source)).ok()?;
        if hashed_name(text.as_bytes()) != note.source {
            return None;
        }
        Some(text)
    }

    pub fn load(&self, root: &Path) -> Result<Notes, Error> {
        let content = self.0.read(Content::parse)?;
        Ok(Notes::below(root, &content.notes))
    }

    /// Makes one change to the notes as they are now, and returns those below `root`.
    pub fn edit(&self, root: &Path, edit: Edit) -> Result<Notes, Error> {
        let _lock = self.0.lock()?;
        let mut content = self.0.read(Content::parse)?;
        match edit {
            Edit::Add(mut note, source) => {
                note.source = hashed_name(source.as_bytes());
                let file = self.source_file(&note.source);
                if !file.exists() {
                    private::write(&file, source.as_bytes())
                        .map_err(|error| Error::Io(file, error))?;
                }
                content.notes.push(note);
            }
            Edit::Rewrite(note) => match content.notes.iter_mut().find(|old| old.id == note.id) {
                Some(old) => old.text = note.text,
                None => content.notes.push(note),
            },
            Edit::Remove(ids) => content.remove(&ids.into_iter().collect()),
            Edit::Restore => content.restore(root),
        }
        let excess = content.removed.len().saturating_sub(KEPT_REMOVALS);
        let forgotten: Vec<_> = content.removed.drain(..excess).flatten().collect();
        let removed = content.removed.iter().map(|notes| list_to_json(notes));
        self.0.write([
            ("notes", list_to_json(&content.notes)),
            ("removed", removed.collect()),
        ])?;
        for note in forgotten {
            if !content.uses(&note.source) {
                _ = fs::remove_file(self.source_file(&note.source));
            }
        }
        Ok(Notes::below(root, &content.notes))
    }
}

impl Content {
    fn parse(file: Value) -> Option<Self> {
        let removed = file["removed"].as_array()?.iter().map(list_from_json);
        Some(Self {
            notes: list_from_json(&file["notes"])?,
            removed: removed.collect::<Option<_>>()?,
        })
    }

    fn remove(&mut self, ids: &HashSet<String>) {
        let removed = self.notes.extract_if(.., |note| ids.contains(&note.id));
        let removed: Vec<_> = removed.collect();
        if !removed.is_empty() {
            self.removed.push(removed);
        }
    }

    fn restore(&mut self, root: &Path) {
        let last = self
            .removed
            .iter()
            .rposition(|notes| notes.iter().any(|note| note.file.starts_with(root)));
        let Some(place) = last else {
            return;
        };
        let present: HashSet<_> = self.notes.iter().map(|note| note.id.clone()).collect();
        let restored = self.removed.remove(place).into_iter();
        self.notes
            .extend(restored.filter(|note| !present.contains(&note.id)));
    }

    fn uses(&self, source: &str) -> bool {
        let mut all = self.notes.iter().chain(self.removed.iter().flatten());
        all.any(|note| note.source == source)
    }
}

fn list_to_json(notes: &[Note]) -> Value {
    notes.iter().map(to_json).collect()
}

fn list_from_json(list: &Value) -> Option<Vec<Note>> {
    list.as_array()?.iter().map(from_json).collect()
}

fn to_json(note: &Note) -> Value {
    let mut object = json!({
        "id": note.id,
        "path": note.file.to_string_lossy(),
        "line": note.lines.start + 1,
        "lines": note.lines.len(),
        "text": note.text,
        "quote": note.quote,
        "source": note.source,
    });
    add_path_bytes(&mut object, &note.file);
    object
}

fn from_json(object: &Value) -> Option<Note> {
    let file = match object.get("path_bytes") {
        Some(bytes) => path_from(&serde_json::from_value::<Vec<u8>>(bytes.clone()).ok()?),
        None => object["path"].as_str()?.into(),
    };
    let start = line_count(&object["line"])?.checked_sub(1)?;
    let source = object["source"].as_str()?;
    // This becomes the name of a file, which may be removed one day.
    if !source.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        return None;
    }
    Some(Note {
        id: object["id"].as_str()?.to_owned(),
        file,
        text: object["text"].as_str()?.to_owned(),
        lines: start..start + line_count(&object["lines"])?,
        quote: object["quote"].as_str()?.to_owned(),
        source: source.to_owned(),
    })
}

/// A number that is small enough to be added to another.
fn line_count(value: &Value) -> Option<usize> {
    Some(u32::try_from(value.as_u64()?).ok()? as usize)
}
