//! Which document is open, and the way to the next one.

use std::path::PathBuf;
use std::sync::Arc;

use super::dialog::Dialog;
use super::message::{Discovery, Message};
use super::preview::Target;
use crate::app::editor::{Copies, Document, Format, Keeper, KeptCopy, OpenPipe, Origin, Step};
use crate::app::markdown::document::links::{self, Link};
use crate::app::tui::pane::{Context, Effect, Exit, Lane};

const SAMPLE: &str = include_str!("../../../../assets/sample.md");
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
    /// The file has been read, so its read-doc sections may have changed.
    CheckDocs,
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
    pub keeper: Keeper<Departure, Message>,
    /// Taken when the pane is first shown.
    opening: Option<Opening>,
    history: Vec<Visit>,
    lookups: u64,
    /// The number of the lookup whose answer will be taken.
    awaited_lookup: Option<u64>,
}

impl Navigator {
    pub fn new(opening: Opening, root: PathBuf, copies: Copies) -> Self {
        let readme = Document::new(Origin::File(root.join("README.md")), Format::Markdown);
        Self {
            keeper: Keeper::new(readme, root, copies, Message::File),
            opening: Some(opening),
            history: Vec::new(),
            lookups: 0,
            awaited_lookup: None,
        }
    }

    pub fn can_go_back(&self) -> bool {
        !self.history.is_empty()
    }

    /// Whether the last link that was followed has led to a place in the same document.
    pub fn has_jumped(&self) -> bool {
        let last = self.history.last();
        last.is_some_and(|visit| visit.origin == *self.keeper.document.origin())
    }

    /// Whether the answer to a key is being looked for on the disk.
    pub fn is_looking_up(&self) -> bool {
        self.awaited_lookup.is_some() && !self.is_loading()
    }

    /// Whether the document has yet to be read for the first time.
    pub fn is_loading(&self) -> bool {
        !self.keeper.document.is_loaded() && self.keeper.document.problem().is_none()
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
                self.keeper
                    .load(Document::unsaved(path, Format::Markdown), cx);
            }
            Some(Opening::Default) => {
                let root = self.keeper.root().to_owned();
                self.look_up(cx, move || Discovery::Readme(links::readme_in(&root)));
            }
            None => {}
        }
    }

    fn load(&mut self, origin: Origin, cx: &mut Context) {
        self.opening = None;
        self.awaited_lookup = None;
        self.keeper
            .load(Document::new(origin, Format::Markdown), cx);
    }

    fn look_up(&mut self, cx: &mut Context, job: impl FnOnce() -> Discovery + Send + 'static) {
        self.lookups += 1;
        let lookup = self.lookups;
        self.awaited_lookup = Some(lookup);
        cx.read(LOOKUP, move || Message::LookedUp {
            lookup,
            discovery: job(),
        });
    }

    pub fn list_documents(&mut self, cx: &mut Context) {
        let root = self.keeper.root().to_owned();
        let copies = self.keeper.copies.clone();
        self.look_up(cx, move || {
            let mut copies = copies.list();
            copies.retain(KeptCopy::is_of_a_document);
            Discovery::Documents {
                files: links::documents_in(&root),
                copies,
            }
        });
    }

    /// Takes the answer to a lookup. The reader is at `line`.
    pub fn take_discovery(
        &mut self,
        lookup: u64,
        discovery: Discovery,
        line: usize,
        cx: &mut Context,
    ) -> Next {
        if self.awaited_lookup != Some(lookup) {
            return Next::Nothing;
        }
        self.awaited_lookup = None;
        match discovery {
            Discovery::Readme(readme) => {
                self.load(readme.map_or(Origin::Sample(SAMPLE), Origin::File), cx);
                return Next::Show(None);
            }
            Discovery::Linked {
                file: Ok(file),
                anchor,
            } => {
                return self.visit(Origin::File(file), anchor.map(Target::Anchor), line, cx);
            }
            Discovery::Linked {
                file: Err(reason), ..
            } => cx.complain(reason),
            Discovery::Documents { files, copies } if files.is_empty() && copies.is_empty() => {
                cx.complain("This folder has no Markdown files");
            }
            Discovery::Documents { files, copies } => {
                return Next::Ask(Dialog::documents(
                    files,
                    copies,
                    self.keeper.root(),
                    cx.clock,
                ));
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
                let origin = self.keeper.document.origin().clone();
                return self.visit(origin, anchor.map(Target::Anchor), line, cx);
            }
            Link::Local { name, anchor } => {
                let folder = self.keeper.folder().to_owned();
                let root = self.keeper.root().to_owned();
                self.look_up(cx, move || Discovery::Linked {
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
        if origin != *self.keeper.document.origin() || !self.keeper.document.is_loaded() {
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
            .pop_if(|visit| visit.origin == *self.keeper.document.origin())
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
        let step = self.keeper.leave(departure);
        self.take_step(step, cx)
    }

    pub fn take_step(&mut self, step: Step<Departure>, cx: &mut Context) -> Next {
        match step {
            Step::Nothing => Next::Nothing,
            Step::Read => Next::CheckDocs,
            Step::Ask(question) => Next::Ask(Dialog::File(question)),
            Step::Leave(departure) => self.leave(departure, cx),
        }
    }

    fn leave(&mut self, departure: Departure, cx: &mut Context) -> Next {
        match departure {
            Departure::Visit {
                origin,
                target,
                from_line,
            } => {
                if self.keeper.document.is_loaded() {
                    let origin = self.keeper.document.origin().clone();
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
                cx.resume_exit(exit);
                Next::Nothing
            }
        }
    }
}
