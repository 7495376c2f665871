//! A pane's way to act on the world: it describes work, and the runtime does it.

use std::any::Any;
use std::collections::HashMap;
use std::ffi::OsString;
use std::fmt::Display;
use std::path::PathBuf;

use ratatui::layout::Rect;

use super::{Clip, Notice, StatusLine};
use crate::app::config::keys::{Action, Keyboard, Keymap, PaneId, Scope};
use crate::app::os::capture::Capture;
use crate::app::os::clock::Clock;
use crate::app::os::location::Candidates;
use crate::app::os::pipe::Pipe;
use crate::app::os::subscription::Subscription;
use crate::app::problem::{Problem, Repair};
use crate::app::terminal::graphics::Graphics;
use crate::app::view::display;
use crate::color::Style;

/// The type of the results of a pane's jobs. Each pane has one.
///
/// A message names what it belongs to, such as a document and its revision. Messages can arrive
/// late and in any order, and the pane applies each to nothing else.
pub trait PaneMessage: Any + Send {}

/// A [`PaneMessage`] of any pane, which that pane downcasts to its own type.
pub type AnyMessage = Box<dyn Any + Send>;

/// A message on its way back to the pane that asked for it.
pub struct Envelope {
    pub pane: PaneId,
    pub message: AnyMessage,
}

impl Envelope {
    fn new(pane: PaneId, message: impl PaneMessage) -> Self {
        Self {
            pane,
            message: Box::new(message),
        }
    }
}

/// Work for another thread.
pub type Job = Box<dyn FnOnce() -> Envelope + Send>;

/// Takes the messages of a subscription, on the subscription's thread.
type Sink<M> = Box<dyn Fn(M) + Send>;

/// The name of a worker thread. Of the reads that wait in one lane, only the newest runs.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Lane {
    name: &'static str,
    task: &'static str,
}

impl Lane {
    pub const fn new(name: &'static str) -> Self {
        Self { name, task: "" }
    }

    /// Another lane of the same owner, for one kind of its work.
    pub const fn task(self, task: &'static str) -> Self {
        Self { task, ..self }
    }
}

/// How the user has chosen to end the program.
#[derive(Clone)]
pub enum Exit {
    Quit,
    Pick(Clip),
}

/// Something for the runtime to do.
pub enum Effect {
    /// A job that changes nothing, and is skipped once a newer one waits in its lane.
    Read {
        lane: Lane,
        job: Job,
    },
    /// A job that runs for certain, after the writes before it and before the program ends.
    Write(Job),
    /// Drops a value that takes longer to free than a key may wait.
    Free(Box<dyn Send>),
    /// Starts a source of messages, in place of the pane's last one.
    Subscribe {
        pane: PaneId,
        start: Box<dyn FnOnce(Sink<Envelope>) -> Subscription>,
    },
    /// Subscribes to a file. A message comes once it is watched, and one after each change.
    Follow {
        pane: PaneId,
        path: PathBuf,
        changed: Box<dyn Fn() -> Envelope + Send>,
    },
    /// Like `Follow`, for the files of the project, in place of those that were followed before.
    FollowProject {
        paths: Vec<PathBuf>,
        changed: Box<dyn Fn() -> Envelope + Send>,
    },
    Unsubscribe(PaneId),
    Copy(Clip),
    /// Reads the system's clipboard, after the copies before it.
    ReadClipboard,
    /// Opens a file in the user's editor.
    Edit(Candidates),
    /// Opens a URL or a file in the user's browser.
    Browse(OsString),
    Suspend,
    Exit(Exit),
}

/// What one pane gives to another to show.
pub enum Handover {
    File(PathBuf),
    /// What the user has pasted into a pane that has no use for it.
    Pasted(String),
    /// A text without a file.
    Text(String),
    /// A pipe that has turned out to be for the other pane. No way leads back.
    Pipe(Pipe),
    /// A command line to explain.
    Line(String),
    /// A command that has been started, and whose output is to be read.
    Command(Capture),
    /// A problem of a document to go to, and one to repair.
    Visit(Problem),
    Repair(Problem),
    Style(Style),
    /// The styles that a program has used, each with its first text, the commonest first.
    Styles(Vec<(String, Style)>),
    /// The user comes back.
    Return,
}

/// A pane's answer to [`Action::ListProblems`].
#[derive(Default)]
pub struct Listing {
    pub problems: Vec<Problem>,
    /// The file that the pane has checked as it is shown, which may differ from how it is saved.
    pub document: Option<PathBuf>,
    /// What was not checked, as a list for a sentence.
    pub unchecked: Option<String>,
}

impl From<Vec<Problem>> for Listing {
    fn from(problems: Vec<Problem>) -> Self {
        Self {
            problems,
            ..Self::default()
        }
    }
}

/// Where the requests of the panes collect.
#[derive(Default)]
pub struct Outbox {
    pub effects: Vec<Effect>,
    pub status: StatusLine,
    /// What to print after the screen has been given back.
    pub parting_notes: Vec<String>,
    /// Something that is to be shown, and the pane for it.
    pub handover: Option<(PaneId, Handover)>,
    /// For each pane that another has opened, that other one.
    pub openers: HashMap<PaneId, PaneId>,
    /// The problems that a pane has been asked for.
    pub problems: Option<(PaneId, Listing)>,
    /// An exit to which one unsaved text no longer objects.
    pub resumed_exit: Option<Exit>,
    /// Whether the program is ending, so that no question can be asked any more.
    pub is_ending: bool,
}

/// What a pane knows of the world during an update, and its way to act on it.
pub struct Context<'a> {
    /// The pane's part of the screen.
    pub area: Rect,
    pub clock: Clock,
    pub graphics: Graphics,
    pane: PaneId,
    keys: &'a Keymap,
    outbox: &'a mut Outbox,
}

impl<'a> Context<'a> {
    pub fn new(
        pane: PaneId,
        area: Rect,
        clock: Clock,
        graphics: Graphics,
        keys: &'a Keymap,
        outbox: &'a mut Outbox,
    ) -> Self {
        Self {
            area,
            clock,
            graphics,
            pane,
            keys,
            outbox,
        }
    }

    pub fn emit(&mut self, effect: Effect) {
        self.outbox.effects.push(effect);
    }

    /// Asks for an [`Effect::Read`].
    pub fn read<M: PaneMessage>(&mut self, lane: Lane, job: impl FnOnce() -> M + Send + 'static) {
        let pane = self.pane;
        self.emit(Effect::Read {
            lane,
            job: Box::new(move || Envelope::new(pane, job())),
        });
    }

    /// Asks for an [`Effect::Write`].
    pub fn write<M: PaneMessage>(&mut self, job: impl FnOnce() -> M + Send + 'static) {
        let pane = self.pane;
        self.emit(Effect::Write(Box::new(move || Envelope::new(pane, job()))));
    }

    /// Asks for an [`Effect::Subscribe`].
    pub fn subscribe<M: PaneMessage>(
        &mut self,
        start: impl FnOnce(Sink<M>) -> Subscription + 'static,
    ) {
        let pane = self.pane;
        self.emit(Effect::Subscribe {
            pane,
            start: Box::new(move |post| {
                start(Box::new(move |message| post(Envelope::new(pane, message))))
            }),
        });
    }

    /// Asks for an [`Effect::Follow`].
    pub fn follow<M: PaneMessage>(
        &mut self,
        path: PathBuf,
        changed: impl Fn() -> M + Send + 'static,
    ) {
        let pane = self.pane;
        let changed = Box::new(move || Envelope::new(pane, changed()));
        self.emit(Effect::Follow {
            pane,
            path,
            changed,
        });
    }

    /// Asks for an [`Effect::FollowProject`].
    pub fn follow_project<M: PaneMessage>(
        &mut self,
        paths: Vec<PathBuf>,
        changed: impl Fn() -> M + Send + 'static,
    ) {
        let pane = self.pane;
        let changed = Box::new(move || Envelope::new(pane, changed()));
        self.emit(Effect::FollowProject { paths, changed });
    }

    pub fn unsubscribe(&mut self) {
        self.emit(Effect::Unsubscribe(self.pane));
    }

    /// Switches to another pane, and has it show something.
    pub fn hand_over(&mut self, pane: PaneId, handover: Handover) {
        if pane != self.pane && !matches!(handover, Handover::Pipe(_)) {
            self.outbox.openers.insert(pane, self.pane);
        }
        self.outbox.handover = Some((pane, handover));
    }

    /// Whether another pane has opened this one, and the user has not gone back yet.
    pub fn has_opener(&self) -> bool {
        self.outbox.openers.contains_key(&self.pane)
    }

    /// Returns to the pane that has opened this one, if any has.
    pub fn hand_back(&mut self) {
        if let Some(opener) = self.outbox.openers.remove(&self.pane) {
            self.outbox.handover = Some((opener, Handover::Return));
        }
    }

    /// Answers [`Action::ListProblems`], now or after a job.
    pub fn list_problems(&mut self, listing: impl Into<Listing>) {
        self.outbox.problems = Some((self.pane, listing.into()));
    }

    /// Says what a repair has done, and what comes `next`.
    pub fn tell_repaired(&mut self, repair: &Repair, next: &str) {
        const LONGEST: usize = 24;
        if display::width(&repair.new) <= LONGEST {
            self.tell(format!("Wrote {}; {next}", repair.new));
        } else {
            self.tell(format!("Repaired; {next}"));
        }
    }

    /// The key of an action in this pane, for a sentence that recommends it.
    pub fn key(&self, action: Action) -> String {
        self.keyboard().label_of(action)
    }

    /// Like [`Self::key`], but it prefers a plain letter, which works only outside a text field.
    pub fn key_outside_fields(&self, action: Action) -> String {
        self.keyboard().with_printable_keys_first().label_of(action)
    }

    fn keyboard(&self) -> Keyboard {
        self.keys
            .keyboard(&[Scope::Pane(self.pane), Scope::Browsing, Scope::Always])
    }

    /// Goes on with an exit that has waited for a question. Another text may be unsaved too.
    pub fn resume_exit(&mut self, exit: Exit) {
        self.outbox.resumed_exit = Some(exit);
    }

    pub fn exit(&mut self, exit: Exit) {
        self.outbox.is_ending = true;
        self.emit(Effect::Exit(exit));
    }

    pub fn is_ending(&self) -> bool {
        self.outbox.is_ending
    }

    pub fn tell(&mut self, text: impl Display) {
        self.outbox.status.post(Notice::Info(text.to_string()));
    }

    /// Says something once the program has ended, and the terminal is the shell's again.
    pub fn tell_on_parting(&mut self, text: impl Display) {
        self.outbox.parting_notes.push(text.to_string());
    }

    pub fn complain(&mut self, text: impl Display) {
        self.outbox.status.post(Notice::Failure(text.to_string()));
    }

    /// Reports a write that has not happened: on the screen, or else when the program ends.
    pub fn report_failed_write(&mut self, text: impl Display) {
        self.outbox
            .status
            .post(Notice::WriteFailure(text.to_string()));
    }
}
