//! Which document is open, the way to the next one, and the questions that protect its edits.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::dialog::Dialog;
use super::message::{Found, Message};
use super::preview::Target;
use crate::app::markdown::document::copies::{Copies, Reason};
use crate::app::markdown::document::links::{self, Link};
use crate::app::markdown::document::{
    Command, Document, IfExists, Origin, SaveJob, SaveResult, Saving, Version,
};
use crate::app::markdown::stream::growth::OpenPipe;
use crate::app::tui::pane::{Context, Effect, Exit, Lane};
use crate::app::view::display;
use crate::files::write::folder_of;

const READ: Lane = Lane::new("read the document");
const LOOKUP: Lane = Lane::new("look for documents");

/// What the Markdown pane shows first.
#[derive(Clone)]
pub enum Opening {
    /// The folder's README, or else the sample.
    Default,
    File(PathBuf),
    /// A file that does not exist yet.
    New(PathBuf),
    Piped(String),
    OpenPipe(OpenPipe),
}

/// What the pane has to do after a step of the navigator.
#[must_use]
pub enum Next {
    Nothing,
    Ask(Dialog),
    Jump(Target),
    /// Another document has been opened, and is to be shown from here.
    Show(Option<Target>),
}

/// A way to leave the document, which may have to wait for a save.
pub enum Departure {
    /// To another document, from this line.
    Visit {
        origin: Origin,
        target: Option<Target>,
        from_line: usize,
    },
    Back,
    Exit(Exit),
}

/// A document and a line from which a link was followed.
struct Visit {
    origin: Origin,
    line: usize,
}

/// The open document, and the way back to the earlier ones.
pub struct Navigator {
    pub document: Document,
    pub copies: Copies,
    /// The text after the last undo, of a run of undos whose start has a copy.
    undone_to: Option<Version>,
    root: PathBuf,
    /// Taken when the pane is first shown.
    opening: Option<Opening>,
    history: Vec<Visit>,
    /// Where the user is going, once the edits are saved or discarded.
    departure: Option<Departure>,
    lookups: u64,
    /// The number of the lookup whose answer will be taken.
    awaited_lookup: Option<u64>,
}

impl Navigator {
    pub fn new(opening: Opening, root: PathBuf, copies: Copies) -> Self {
        Self {
            copies,
            undone_to: None,
            document: Document::new(Origin::File(root.join("README.md"))),
            root,
            opening: Some(opening),
            history: Vec::new(),
            departure: None,
            lookups: 0,
            awaited_lookup: None,
        }
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    /// The folder that the document's relative links and new names start from.
    pub fn folder(&self) -> &Path {
        self.document.path().map_or(&self.root, folder_of)
    }

    pub fn can_go_back(&self) -> bool {
        !self.history.is_empty()
    }

    /// Whether the last link that was followed has led to a place in the same document.
    pub fn has_jumped(&self) -> bool {
        let last = self.history.last();
        last.is_some_and(|visit| visit.origin == *self.document.origin())
    }

    /// Whether the answer to a key is being looked for on the disk.
    pub fn is_looking_up(&self) -> bool {
        self.awaited_lookup.is_some() && !self.is_loading()
    }

    /// Whether the document has yet to be read for the first time.
    pub fn is_loading(&self) -> bool {
        !self.document.is_loaded() && self.document.problem().is_none()
    }

    pub fn cancel_lookup(&mut self) {
        if self.is_looking_up() {
            self.awaited_lookup = None;
        }
    }

    /// Opens the first document, if that has not happened yet.
    pub fn start(&mut self, cx: &mut Context) {
        match self.opening.take() {
            Some(Opening::File(path)) => self.load(Origin::File(path), cx),
            Some(Opening::Piped(text)) => self.load(Origin::Piped(Arc::new(text)), cx),
            Some(Opening::OpenPipe(pipe)) => self.load(Origin::OpenPipe(pipe), cx),
            Some(Opening::New(path)) => {
                self.document = Document::unsaved(path);
                self.follow_file(cx);
            }
            Some(Opening::Default) => {
                let root = self.root.clone();
                self.look_up(cx, move || Found::Readme(links::readme_in(&root)));
            }
            None => {}
        }
    }

    /// Reads the document's file if it may have changed.
    pub fn read_if_due(&mut self, cx: &mut Context) {
        if let Some(job) = self.document.read_job() {
            cx.read(READ, || Message::Read(job()));
        }
    }

    fn load(&mut self, origin: Origin, cx: &mut Context) {
        self.opening = None;
        self.awaited_lookup = None;
        let old = std::mem::replace(&mut self.document, Document::new(origin));
        cx.emit(Effect::Free(Box::new(old)));
        self.follow_file(cx);
    }

    fn follow_file(&self, cx: &mut Context) {
        let id = self.document.id();
        match self.document.path() {
            Some(path) => cx.follow(path.to_owned(), move || Message::FileChanged(id)),
            None => cx.unsubscribe(),
        }
    }

    fn look_up(&mut self, cx: &mut Context, job: impl FnOnce() -> Found + Send + 'static) {
        self.lookups += 1;
        let lookup = self.lookups;
        self.awaited_lookup = Some(lookup);
        cx.read(LOOKUP, move || Message::Found {
            lookup,
            found: job(),
        });
    }

    pub fn list_documents(&mut self, cx: &mut Context) {
        let root = self.root.clone();
        let copies = self.copies.clone();
        self.look_up(cx, move || Found::Documents {
            files: links::documents_in(&root),
            copies: copies.list(),
        });
    }

    /// Takes the answer to a lookup. The reader is at `line`.
    pub fn found(&mut self, lookup: u64, found: Found, line: usize, cx: &mut Context) -> Next {
        if self.awaited_lookup != Some(lookup) {
            return Next::Nothing;
        }
        self.awaited_lookup = None;
        match found {
            Found::Readme(readme) => {
                self.load(readme.map_or(Origin::Sample, Origin::File), cx);
                return Next::Show(None);
            }
            Found::Linked {
                file: Ok(file),
                anchor,
            } => {
                return self.visit(Origin::File(file), anchor.map(Target::Anchor), line, cx);
            }
            Found::Linked {
                file: Err(reason), ..
            } => cx.complain(reason),
            Found::Documents { files, copies } if files.is_empty() && copies.is_empty() => {
                cx.complain("This folder has no Markdown files");
            }
            Found::Documents { files, copies } => {
                return Next::Ask(Dialog::documents(files, copies, &self.root, cx.clock));
            }
        }
        Next::Nothing
    }

    pub fn follow_link(&mut self, target: &str, line: usize, cx: &mut Context) -> Next {
        match Link::new(target) {
            Link::Web => {
                cx.tell(format!("Opening {target}"));
                cx.emit(Effect::Browse(target.into()));
            }
            Link::OtherScheme(scheme) => {
                cx.complain(format!(
                    "Only http, https and mailto links are opened, not {scheme}"
                ));
            }
            Link::Here { anchor } => {
                let origin = self.document.origin().clone();
                return self.visit(origin, anchor.map(Target::Anchor), line, cx);
            }
            Link::Local { name, anchor } => {
                let folder = self.folder().to_owned();
                let root = self.root.clone();
                self.look_up(cx, move || Found::Linked {
                    file: links::find_document(&name, &folder, &root),
                    anchor,
                });
            }
        }
        Next::Nothing
    }

    /// Goes to a document, and remembers the way back to `from_line` of this one.
    pub fn visit(
        &mut self,
        origin: Origin,
        target: Option<Target>,
        from_line: usize,
        cx: &mut Context,
    ) -> Next {
        if origin != *self.document.origin() || !self.document.is_loaded() {
            return self.depart(
                Departure::Visit {
                    origin,
                    target,
                    from_line,
                },
                cx,
            );
        }
        let Some(target) = target else {
            return Next::Nothing;
        };
        self.history.push(Visit {
            origin,
            line: from_line,
        });
        Next::Jump(target)
    }

    pub fn go_back(&mut self, cx: &mut Context) -> Next {
        if let Some(visit) = self
            .history
            .pop_if(|visit| visit.origin == *self.document.origin())
        {
            return Next::Jump(Target::Line(visit.line));
        }
        if self.history.is_empty() {
            cx.tell("There is nowhere to go back to");
            return Next::Nothing;
        }
        self.depart(Departure::Back, cx)
    }

    /// Leaves the document, or first asks about its edits.
    pub fn depart(&mut self, departure: Departure, cx: &mut Context) -> Next {
        self.cancel_lookup();
        if self.document.is_dirty() {
            self.departure = Some(departure);
            return Next::Ask(Dialog::unsaved(self.document.name()));
        }
        match departure {
            Departure::Visit {
                origin,
                target,
                from_line,
            } => {
                if self.document.is_loaded() {
                    let origin = self.document.origin().clone();
                    self.history.push(Visit {
                        origin,
                        line: from_line,
                    });
                }
                self.load(origin, cx);
                Next::Show(target)
            }
            Departure::Back => {
                let Some(visit) = self.history.pop() else {
                    return Next::Nothing;
                };
                self.load(visit.origin, cx);
                Next::Show(Some(Target::Line(visit.line)))
            }
            Departure::Exit(exit) => {
                cx.exit(exit);
                Next::Nothing
            }
        }
    }

    fn resume_departure(&mut self, cx: &mut Context) -> Next {
        match self.departure.take() {
            Some(departure) => self.depart(departure, cx),
            None => Next::Nothing,
        }
    }

    pub fn discard_edits(&mut self, cx: &mut Context) -> Next {
        self.keep(Arc::clone(self.document.text()), Reason::Discarded, cx);
        self.document.discard_edits();
        self.resume_departure(cx)
    }

    /// Drops the edits for the text that another program has written.
    pub fn reload(&mut self, cx: &mut Context) {
        self.keep(Arc::clone(self.document.text()), Reason::Discarded, cx);
        self.document.take_theirs();
        self.stay();
    }

    /// Undoes an edit outside the editor. There the key may be a stray letter, and the next edit
    /// would end the chance to redo. So the text before a run of undos gets a copy.
    pub fn undo_with_copy(&mut self, cx: &mut Context) {
        let before = self.document.version();
        let text = Arc::clone(self.document.text());
        self.document.edit(Command::Undo);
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
        let name = self.document.name().to_owned();
        cx.write(move || Message::Kept(reason, copies.keep(&name, &text, reason)));
    }

    /// Stays with the document: a question about it has been closed without an answer.
    pub fn stay(&mut self) {
        self.departure = None;
        self.document.abandon_save();
    }

    pub fn save(&mut self, cx: &mut Context) -> Next {
        let Some(path) = self.document.path() else {
            return Next::Ask(Dialog::file_name());
        };
        queue(self.document.save(path.to_owned(), IfExists::Ask), cx);
        Next::Nothing
    }

    pub fn save_as(&mut self, name: &str, cx: &mut Context) {
        let path = match (name.strip_prefix("~/"), std::env::home_dir()) {
            (Some(below), Some(home)) => home.join(below),
            _ => self.folder().join(name),
        };
        queue(self.document.save(path, IfExists::Ask), cx);
    }

    pub fn overwrite(&mut self, cx: &mut Context) {
        queue(self.document.overwrite(&self.copies), cx);
    }

    pub fn saved(&mut self, result: SaveResult, cx: &mut Context) -> Next {
        let origin = self.document.origin().clone();
        if !self.document.finish_save(result) {
            return Next::Nothing;
        }
        let name = display::file_name(self.document.name());
        match self.document.saving() {
            Saving::Idle => {
                cx.tell(format!("Saved {name}"));
                if *self.document.origin() != origin {
                    self.follow_file(cx);
                }
                return self.resume_departure(cx);
            }
            Saving::Failed(error) => cx.report_failed_write(error),
            _ if cx.is_ending() => {
                cx.report_failed_write(format!("{name} was not saved: other text was in the way"));
            }
            _ => {}
        }
        Dialog::stopped_save(&self.document).map_or(Next::Nothing, Next::Ask)
    }
}

fn queue(job: Option<SaveJob>, cx: &mut Context) {
    if let Some(job) = job {
        cx.write(|| Message::Saved(job.run()));
    }
}
