//! Writing, editing and removing notes in the Today pane.

use std::path::Path;
use std::sync::Arc;
use std::time::SystemTime;

use ratatui::layout::Rect;

use super::message::Message;
use super::{Mode, Today};
use crate::app::config::keys::Action;
use crate::app::today::notes::{Edit, Note, Notes, Position, Store, export};
use crate::app::today::preview::notes::{Wanted, lines_in_words};
use crate::app::today::state_file::Error;
use crate::app::tui::pane::{Clip, Context, Edition, Lane, Unsaved};
use crate::app::tui::widgets::{Field, Reply};
use crate::app::view::display::{self, count};

const LOADING: Lane = Lane::new("read the notes");

/// The notes of the folder, and the one that is being typed.
#[derive(Default)]
pub struct Notebook {
    store: Option<Store>,
    pub notes: Arc<Notes>,
    /// Why the notes cannot be read.
    pub failure: Option<String>,
    pub draft: Option<Draft>,
    /// The draft that the user has left last, which undo brings back.
    discarded: Option<Draft>,
    progress: Progress,
    /// How many edits are on their way to the store.
    unstored: usize,
    /// Counts the drafts and their keys, for ids and for recovery copies.
    counter: u64,
}

/// How far the first reading of the store is. After that, the pane's watch brings the news.
#[derive(Default, PartialEq)]
enum Progress {
    #[default]
    NotAsked,
    Asked,
    Loaded,
}

/// A note that is not stored yet.
#[derive(Clone)]
pub struct Draft {
    pub field: Field,
    /// What it is on, such as `lines 12-14`.
    pub subject: String,
    note: Note,
    /// The text of its file, if it is a new note.
    source: Option<Arc<str>>,
    /// What a recovery copy of it holds.
    copy: Arc<String>,
}

/// What the store has made of an edit.
pub struct Stored {
    notes: Result<Notes, Error>,
    /// It goes back into the field if it was not stored.
    draft: Option<Draft>,
}

impl Notebook {
    pub fn new(store: Option<Store>) -> Self {
        Self {
            store,
            ..Self::default()
        }
    }

    pub fn start_loading(&mut self, root: &Path, cx: &mut Context) {
        if self.progress == Progress::NotAsked
            && let Some(store) = self.store.clone()
        {
            let root = root.to_owned();
            cx.read(LOADING, move || Message::Notes(store.load(&root)));
            self.progress = Progress::Asked;
        }
    }

    pub fn is_loading(&self) -> bool {
        self.progress == Progress::Asked
    }

    pub fn is_storing(&self) -> bool {
        self.unstored > 0
    }

    /// Takes the notes as the store has them now. If it is damaged, those that were read before stay.
    pub fn load(&mut self, notes: Result<Notes, Error>) {
        self.progress = Progress::Loaded;
        self.failure = notes.as_ref().err().map(ToString::to_string);
        if let Ok(notes) = notes {
            self.notes = Arc::new(notes);
        }
    }

    /// The notes on a file, for a preview of this width.
    pub fn wanted(&self, path: &Path, width: u16) -> Option<Wanted> {
        Some(Wanted {
            notes: Arc::clone(self.notes.by_file.get(path)?),
            store: self.store.clone()?,
            width,
        })
    }

    /// All notes as Markdown, if there are any.
    pub fn clip(&self) -> Option<Clip> {
        if self.notes.is_empty() {
            return None;
        }
        let (store, notes) = (self.store.clone()?, Arc::clone(&self.notes));
        let files = count(notes.by_file.len(), "file");
        let preview = format!("{} on {files}, as Markdown", count(notes.count(), "note"));
        Some(Clip::lazy("all notes", preview, move || {
            export::markdown(&export::placed(&store, &notes)).into()
        }))
    }

    pub fn unsaved(&self) -> Option<Unsaved<'_>> {
        let draft = self.draft.as_ref().filter(|draft| draft.has_news())?;
        Some(Unsaved {
            name: "note.md".into(),
            text: &draft.copy,
            edition: Edition {
                // Documents are numbered from 0 up.
                document: u64::MAX,
                revision: self.counter,
            },
        })
    }
}

impl Draft {
    fn new(note: Note, position: Position, source: Option<Arc<str>>) -> Self {
        Self {
            field: Field::new(&note.text),
            subject: lines_in_words(&note, position),
            note,
            source,
            copy: Arc::default(),
        }
    }

    fn text(&self) -> &str {
        self.field.text().trim()
    }

    fn has_news(&self) -> bool {
        !self.text().is_empty() && self.text() != self.note.text
    }
}

impl Today {
    /// Asks for a note on the selected lines, or else on the change in view.
    pub(super) fn start_note(&mut self, area: Rect, cx: &mut Context) {
        if self.notebook.store.is_none() {
            return cx.complain("There is no home folder, where notes are kept");
        }
        let (Some(item), Some(source)) = (self.list.selected(), self.preview.map.text.clone())
        else {
            let diff = cx.key(Action::Diff);
            return cx.complain(format!(
                "A note needs the lines of a diff; select a file, or press {diff}"
            ));
        };
        let file = self.list.root.join(&item.file.path);
        let Some((lines, quote)) = self.preview.select_for_a_note(&source, area) else {
            return cx.complain("Select the lines for the note first, with Shift-↓ or the mouse");
        };
        let since_epoch = cx.clock.now.duration_since(SystemTime::UNIX_EPOCH);
        let nanoseconds = since_epoch.unwrap_or_default().as_nanos();
        self.notebook.counter += 1;
        let position = Position {
            line: lines.start + 1,
            end_line: lines.end,
            is_outdated: false,
        };
        let note = Note {
            id: format!(
                "{nanoseconds:x}-{:x}-{}",
                std::process::id(),
                self.notebook.counter
            ),
            file,
            text: String::new(),
            lines,
            quote,
            source: String::new(),
        };
        self.notebook.draft = Some(Draft::new(note, position, Some(source)));
    }

    pub(super) fn edit_note(&mut self, area: Rect, cx: &mut Context) {
        match self.preview.note_in_view(area) {
            Some(shown) => {
                self.notebook.draft = Some(Draft::new(shown.note.clone(), shown.position, None));
            }
            None => complain_of_no_note(cx),
        }
    }

    pub(super) fn remove_note(&mut self, area: Rect, cx: &mut Context) {
        match self.preview.note_in_view(area) {
            Some(shown) => self.remove_notes(vec![shown.note.id.clone()], cx),
            None => complain_of_no_note(cx),
        }
    }

    pub(super) fn remove_all_notes(&mut self, cx: &mut Context) {
        let notes = self.notebook.notes.by_file.values();
        let ids = Vec::from_iter(
            notes
                .flat_map(|of_file| of_file.iter())
                .map(|note| note.id.clone()),
        );
        if ids.is_empty() {
            return cx.tell("There are no notes here");
        }
        self.remove_notes(ids, cx);
    }

    fn remove_notes(&mut self, ids: Vec<String>, cx: &mut Context) {
        let (notes, undo) = (count(ids.len(), "note"), cx.key(Action::RestoreNotes));
        cx.tell(format!("Removed {notes}; {undo} takes that back"));
        self.preview.pager.drop_selection();
        self.store(Edit::Remove(ids), None, cx);
    }

    /// Brings back the draft that was left, or else the notes that were removed last.
    pub(super) fn restore_notes(&mut self, cx: &mut Context) {
        match self.notebook.discarded.take() {
            Some(draft) => self.notebook.draft = Some(draft),
            None => self.store(Edit::Restore, None, cx),
        }
    }

    /// Lets a key or a paste edit the draft.
    pub(super) fn type_note(
        &mut self,
        cx: &mut Context,
        edit: impl FnOnce(&mut Field) -> Reply<()>,
    ) {
        let Some(draft) = &mut self.notebook.draft else {
            return;
        };
        let reply = edit(&mut draft.field);
        let file = display::path(&draft.note.file);
        draft.copy = Arc::new(format!("{file}, {}:\n\n{}\n", draft.subject, draft.text()));
        self.notebook.counter += 1;
        match reply {
            Reply::Pending => {}
            Reply::Chosen(()) => self.finish_note(cx),
            Reply::Cancelled => {
                self.preview.pager.drop_selection();
                if let Some(draft) = self.notebook.draft.take().filter(Draft::has_news) {
                    self.notebook.discarded = Some(draft);
                    let undo = cx.key(Action::RestoreNotes);
                    cx.tell(format!("Not kept; {undo} brings your text back"));
                }
            }
        }
    }

    /// Stores the draft. A note that has lost all of its text is removed.
    pub(super) fn finish_note(&mut self, cx: &mut Context) {
        let Some(draft) = self.notebook.draft.take() else {
            return;
        };
        self.preview.pager.drop_selection();
        let note = Note {
            text: draft.text().to_owned(),
            ..draft.note.clone()
        };
        self.preview.sought_note = Some(note.id.clone());
        if draft.source.is_none() && note.text.is_empty() {
            return self.remove_notes(vec![note.id], cx);
        }
        if !draft.has_news() {
            return;
        }
        let edit = match draft.source.clone() {
            Some(source) => Edit::Add(note, source),
            None => Edit::Rewrite(note),
        };
        self.store(edit, Some(draft), cx);
    }

    fn store(&mut self, edit: Edit, draft: Option<Draft>, cx: &mut Context) {
        let Some(store) = self.notebook.store.clone() else {
            return;
        };
        let root = self.list.root.clone();
        self.notebook.discarded = None;
        self.notebook.unstored += 1;
        cx.write(move || {
            let notes = store.edit(&root, edit);
            Message::Noted(Box::new(Stored { notes, draft }))
        });
    }

    pub(super) fn take_stored(&mut self, Stored { notes, draft }: Stored, cx: &mut Context) {
        self.notebook.unstored -= 1;
        match notes {
            Ok(notes) => self.take_notes(Ok(notes), cx),
            Err(cause) => {
                cx.report_failed_write(format!("The notes were not stored: {cause}"));
                self.notebook.draft = self.notebook.draft.take().or(draft);
            }
        }
    }

    pub(super) fn take_notes(&mut self, notes: Result<Notes, Error>, cx: &mut Context) {
        self.notebook.load(notes);
        let paths = self.notebook.notes.by_file.keys().cloned().collect();
        self.list.set_noted(paths, cx);
    }

    /// Whether the field of a note, or the list's own, takes the keys.
    pub(super) fn is_typing(&self) -> bool {
        self.notebook.draft.is_some() || self.mode == Mode::Filtering
    }
}

fn complain_of_no_note(cx: &mut Context) {
    let key = cx.key(Action::Note);
    cx.complain(format!("There is no note in view; {key} writes one"));
}
