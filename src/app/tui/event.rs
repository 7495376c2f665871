//! What comes into the loop, and what an update asks to have done.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;

use ratatui::layout::{Position, Rect, Size};

use super::panes::{args, markdown, today};
use crate::app::clipboard::Receipt;
use crate::app::clock::Clock;
use crate::app::keys::Key;
use crate::app::subscription::Subscription;

pub enum Event {
    Key(Key),
    Mouse(Mouse),
    Paste(String),
    Resize(Size),
    /// Time has passed, and nothing else has happened.
    Tick,
    Notice(Notice),
    Copied(Receipt),
    Args(args::News),
    Today(today::News),
    Markdown(markdown::News),
    /// A request from outside to stop until `fg`.
    #[cfg_attr(windows, expect(dead_code, reason = "Windows has no job control"))]
    Suspend,
    /// The process goes on after it was stopped, and the screen may hold anything.
    #[cfg_attr(windows, expect(dead_code, reason = "Windows has no job control"))]
    Resumed,
    /// A signal, a hang-up or a worker's panic: leave now, with this exit code.
    Terminate(u8),
}

#[derive(Debug, Clone, Copy)]
pub struct Mouse {
    pub gesture: Gesture,
    pub at: Position,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Gesture {
    Click,
    Drag,
    /// By this many rows, downwards.
    Scroll(isize),
}

/// A message for the status line.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Notice {
    Info(String),
    Failure(String),
}

impl Notice {
    pub fn of<E: ToString>(result: Result<String, E>) -> Self {
        result.map_or_else(|error| Self::Failure(error.to_string()), Self::Info)
    }
}

/// Something that can be copied or picked.
#[derive(Clone)]
pub struct Clip {
    pub label: String,
    pub preview: String,
    /// Called on a worker, since a document's HTML takes time to make.
    pub content: Arc<dyn Fn() -> OsString + Send + Sync>,
}

impl Clip {
    pub fn new(label: impl Into<String>, content: impl Into<OsString>) -> Self {
        let content = content.into();
        Self::later(label, content.to_string_lossy().into_owned(), move || content.clone())
    }

    pub fn later(
        label: impl Into<String>,
        preview: String,
        content: impl Fn() -> OsString + Send + Sync + 'static,
    ) -> Self {
        Self { label: label.into(), preview, content: Arc::new(content) }
    }
}

/// A worker thread. Of the jobs that wait for one, only the newest runs.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Lane {
    Clipboard,
    ArgsCheck,
    Listing,
    Preview,
    PreviewHighlight,
    Git,
    Glimpse,
    Render,
    Discard,
    Highlight,
    Save,
    Export,
    ReadDoc,
    Lookup,
}

/// A source of events that lasts until it is replaced.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Feed {
    Tree,
    Document,
}

pub type Job = Box<dyn FnOnce() -> Event + Send>;
pub type Post = std::sync::mpsc::Sender<Event>;

pub enum Effect {
    Work(Lane, Job),
    Subscribe(Feed, Box<dyn FnOnce(Post) -> Subscription>),
    Unsubscribe(Feed),
    Copy(Clip),
    Notify(Notice),
    OpenMarkdown(PathBuf),
    /// Opens a file in the user's editor, at a line.
    Edit(PathBuf, Option<usize>),
    Browse(OsString),
    Suspend,
    Pick(Clip),
    Quit,
}

/// What a pane knows of the world during an update, and its way to act on it.
pub struct Context {
    /// The pane's part of the screen.
    pub area: Rect,
    pub clock: Clock,
    pub effects: Vec<Effect>,
}

impl Context {
    pub fn emit(&mut self, effect: Effect) {
        self.effects.push(effect);
    }

    pub fn work<E: Into<Event>>(&mut self, lane: Lane, job: impl FnOnce() -> E + Send + 'static) {
        self.emit(Effect::Work(lane, Box::new(|| job().into())));
    }

    pub fn tell(&mut self, text: impl Into<String>) {
        self.emit(Effect::Notify(Notice::Info(text.into())));
    }

    pub fn complain(&mut self, text: impl ToString) {
        self.emit(Effect::Notify(Notice::Failure(text.to_string())));
    }
}

impl From<Notice> for Event {
    fn from(notice: Notice) -> Self {
        Self::Notice(notice)
    }
}

impl From<args::News> for Event {
    fn from(news: args::News) -> Self {
        Self::Args(news)
    }
}

impl From<today::News> for Event {
    fn from(news: today::News) -> Self {
        Self::Today(news)
    }
}

impl From<markdown::News> for Event {
    fn from(news: markdown::News) -> Self {
        Self::Markdown(news)
    }
}
