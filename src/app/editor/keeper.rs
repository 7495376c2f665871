//! A document in a pane: following its file, saving it, and leaving it without a loss.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::document::copies::{Copies, Reason};
use super::document::saving::{IfExists, SaveJob, SaveResult, Saving};
use super::document::stored::brief;
use super::document::{Command, Document, DocumentId, Format, ReadResult, Version};
use super::question::{Answer, Question};
use crate::app::os;
use crate::app::os::location::{Candidates, Location};
use crate::app::tui::pane::{Context, Edition, Effect, Lane, PaneMessage, Unsaved};
use crate::app::tui::widgets::Field;
use crate::app::view::display;
use crate::files;
use crate::files::write::folder_of;

const READ: Lane = Lane::new("read the document");

/// A document and its file. `D` is the pane's type for the ways to leave it, and `M` its message.
pub struct Keeper<D, M> {
    pub document: Document,
    pub copies: Copies,
    /// Puts the result of a job into the pane's message.
    message: fn(News) -> M,
    /// The folder for a document that has no file.
    root: PathBuf,
    /// The version that the last undo led to. Only the first of several undos in a row makes a copy.
    undone_to: Option<Version>,
    /// Where the user is going, once the edits are saved or discarded.
    departure: Option<D>,
}

/// What the pane has to do after a step of its keeper.
#[must_use]
pub enum Step<D> {
    Nothing,
    /// The file has been read.
    Read,
    Ask(Question),
    /// No edit is in the way of this departure.
    Leave(D),
}

/// The result of one of a keeper's jobs, which its pane passes on to [`Keeper::receive`].
pub struct News {
    pub document: DocumentId,
    event: Event,
}

/// What [`News`] holds.
enum Event {
    FileChanged,
    Read(ReadResult),
    Saved(SaveResult),
    Kept(Kept),
}

/// The copy of a text that the user has given up.
struct Kept {
    reason: Reason,
    format: Format,
    copy: Result<PathBuf, files::Error>,
}

impl News {
    /// Handles the result of a job whose document has been closed in the meantime.
    pub fn take_late(self, cx: &mut Context) {
        if let Event::Kept(kept) = self.event {
            kept.report(cx);
        }
    }
}

impl Kept {
    fn report(self, cx: &mut Context) {
        match self.copy {
            Err(error) => cx.report_failed_write(format!("No copy was kept: {}", brief(error))),
            Ok(_) if self.reason != Reason::Discarded => {}
            Ok(copy) if cx.is_ending() => {
                let copy = copy.display();
                cx.tell_on_parting(format!("the discarded text is kept for 30 days in {copy}"));
            }
            Ok(_) if self.format == Format::Markdown => {
                cx.tell("Discarded. A copy is in the list of files");
            }
            Ok(copy) => {
                let copy = display::path(&os::abbreviated(&copy));
                cx.tell(format!("Discarded. A copy is in {copy}"));
            }
        }
    }
}

impl<D: 'static, M: PaneMessage> Keeper<D, M> {
    pub fn new(document: Document, root: PathBuf, copies: Copies, message: fn(News) -> M) -> Self {
        Self {
            document,
            copies,
            message,
            root,
            undone_to: None,
            departure: None,
        }
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    /// The folder that the document's relative links and new names start from.
    pub fn folder(&self) -> &Path {
        self.document.path().map_or(&self.root, folder_of)
    }

    /// Takes another document in place of this one.
    pub fn load(&mut self, document: Document, cx: &mut Context) {
        let old = std::mem::replace(&mut self.document, document);
        cx.emit(Effect::Free(Box::new(old)));
        self.follow_file(cx);
    }

    /// Returns the function with which a job wraps its result in the pane's message.
    fn addressed(&self) -> impl Fn(Event) -> M + Send + use<D, M> {
        let document = self.document.id();
        let message = self.message;
        move |event| message(News { document, event })
    }

    /// Starts to watch the document's file, which also reads it for the first time.
    fn follow_file(&self, cx: &mut Context) {
        let message = self.addressed();
        match self.document.path() {
            Some(path) => cx.follow(path.to_owned(), move || message(Event::FileChanged)),
            None => cx.unsubscribe(),
        }
    }

    /// Reads and watches the file again, after a time in which it was not watched.
    pub fn resume(&mut self, cx: &mut Context) {
        if self.document.path().is_some() {
            self.document.file_rewritten();
        }
        self.follow_file(cx);
    }

    /// Opens the user's editor at the first `named` location that exists, or else at `line` of
    /// this document.
    pub fn open_elsewhere(&self, line: usize, named: Vec<Location>, cx: &mut Context) {
        match self.document.path() {
            Some(file) if !self.document.is_dirty() => cx.emit(Effect::Edit(Candidates {
                named,
                folder: self.root.clone(),
                fallback: Some(Location::new(file, line)),
            })),
            _ => cx.complain("Save the document first: an editor needs it in a file"),
        }
    }

    /// Reads the document's file if it may have changed.
    pub fn read_if_due(&mut self, cx: &mut Context) {
        // The panes do not wait for each other's files.
        let lane = READ.task(self.document.format().extension());
        if let Some(job) = self.document.read_job() {
            let message = self.addressed();
            cx.read(lane, move || message(Event::Read(job())));
        }
    }

    pub fn receive(&mut self, news: News, cx: &mut Context) -> Step<D> {
        if news.document != self.document.id() {
            news.take_late(cx);
            return Step::Nothing;
        }
        match news.event {
            Event::FileChanged => {
                self.document.file_changed();
                Step::Nothing
            }
            Event::Read(result) => {
                let is_wanted = self.document.finish_read(result);
                if is_wanted { Step::Read } else { Step::Nothing }
            }
            Event::Saved(result) => self.finish_save(result, cx),
            Event::Kept(kept) => {
                kept.report(cx);
                Step::Nothing
            }
        }
    }

    pub fn unsaved(&self) -> Option<Unsaved<'_>> {
        let Version { document, revision } = self.document.version();
        if !self.document.is_dirty() {
            return None;
        }
        Some(Unsaved {
            name: self.document.name_of_copies(),
            text: self.document.text(),
            edition: Edition {
                document: document.0,
                revision,
            },
        })
    }

    /// Lets the user leave the document, or first asks about its edits.
    pub fn leave(&mut self, departure: D) -> Step<D> {
        if !self.document.is_dirty() {
            return Step::Leave(departure);
        }
        self.departure = Some(departure);
        Step::Ask(Question::unsaved(self.document.name()))
    }

    fn resume_departure(&mut self) -> Step<D> {
        match self.departure.take() {
            Some(departure) => self.leave(departure),
            None => Step::Nothing,
        }
    }

    pub fn answer(&mut self, answer: Answer, cx: &mut Context) -> Step<D> {
        match answer {
            Answer::Cancel => self.stay(),
            Answer::Save => return self.save(cx),
            Answer::Discard => {
                self.discard_edits(cx);
                return self.resume_departure();
            }
            Answer::AskForName => return self.ask_for_name(),
            Answer::SaveAs(name) => self.save_as(&name, cx),
            Answer::Overwrite => {
                let job = self.document.overwrite(&self.copies);
                self.queue(job, cx);
            }
            Answer::Reload => {
                self.keep(Arc::clone(self.document.text()), Reason::Discarded, cx);
                self.document.take_theirs();
                self.stay();
            }
        }
        Step::Nothing
    }

    /// Stays with the document: a question about it has been closed without an answer.
    fn stay(&mut self) {
        self.departure = None;
        self.document.abandon_save();
    }

    /// Drops the edits, of which a copy is kept.
    pub fn discard_edits(&mut self, cx: &mut Context) {
        if self.document.is_dirty() {
            self.keep(Arc::clone(self.document.text()), Reason::Discarded, cx);
            self.document.discard_edits();
        }
    }

    /// Undoes or redoes an edit, or says that there is none.
    pub fn step_history(&mut self, command: Command, cx: &mut Context) {
        let before = self.document.version();
        let complaint = match command {
            Command::Redo => "Nothing to redo",
            _ => "Nothing to undo",
        };
        self.document.edit(command);
        if self.document.version() == before {
            cx.tell(complaint);
        }
    }

    /// Undoes an edit outside the editor. There the key is a plain letter, which is easy to press
    /// by accident, and the next edit would make a redo impossible. So the text is backed up first.
    pub fn undo_with_copy(&mut self, cx: &mut Context) {
        let before = self.document.version();
        let text = Arc::clone(self.document.text());
        self.step_history(Command::Undo, cx);
        if self.document.version() == before {
            return;
        }
        if self.undone_to != Some(before) {
            self.keep(text, Reason::Undone, cx);
        }
        self.undone_to = Some(self.document.version());
    }

    fn keep(&self, text: Arc<String>, reason: Reason, cx: &mut Context) {
        let copies = self.copies.clone();
        let name = self.document.name_of_copies();
        let format = self.document.format();
        let message = self.addressed();
        cx.write(move || {
            let copy = copies.keep(&name, &text, reason);
            message(Event::Kept(Kept {
                reason,
                format,
                copy,
            }))
        });
    }

    fn ask_for_name(&self) -> Step<D> {
        Step::Ask(Question::FileName(Field::default(), self.document.format()))
    }

    pub fn save(&mut self, cx: &mut Context) -> Step<D> {
        let Some(path) = self.document.path() else {
            return self.ask_for_name();
        };
        let job = self.document.save(path.to_owned(), IfExists::Ask);
        self.queue(job, cx);
        Step::Nothing
    }

    fn save_as(&mut self, name: &str, cx: &mut Context) {
        let path = match (name.strip_prefix("~/"), std::env::home_dir()) {
            (Some(below), Some(home)) => home.join(below),
            _ => self.folder().join(name),
        };
        let job = self.document.save(path, IfExists::Ask);
        self.queue(job, cx);
    }

    fn queue(&self, job: Option<SaveJob>, cx: &mut Context) {
        if let Some(job) = job {
            let message = self.addressed();
            cx.write(move || message(Event::Saved(job.run())));
        }
    }

    fn finish_save(&mut self, result: SaveResult, cx: &mut Context) -> Step<D> {
        let origin = self.document.origin().clone();
        if !self.document.finish_save(result) {
            return Step::Nothing;
        }
        let name = display::file_name(self.document.name());
        match self.document.saving() {
            Saving::Idle => {
                cx.tell(format!("Saved {name}"));
                if *self.document.origin() != origin {
                    self.follow_file(cx);
                }
                return self.resume_departure();
            }
            Saving::Failed(error) => cx.report_failed_write(error),
            Saving::Writing | Saving::Conflict(_) | Saving::NameTaken(_) => {
                if cx.is_ending() {
                    cx.report_failed_write(format!(
                        "{name} was not saved: the file on disk has different text"
                    ));
                }
            }
        }
        Question::stopped_save(&self.document).map_or(Step::Nothing, Step::Ask)
    }
}
