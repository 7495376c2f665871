//! The four panes, and what the app expects of each. They never call one another.

pub mod args;
pub mod colors;
pub mod markdown;
pub mod today;

use ratatui::layout::Rect;

use super::Launch;
use super::event::{Clip, Context, Mouse};
use super::widgets::{Canvas, stepped};
use crate::app::keys::{Action, Key};
use crate::choice::choices;

choices! {
    /// One of the panes.
    pub enum PaneId("pane") {
        Colors = "colors" | "colours",
        Args = "args",
        Today = "today",
        Markdown = "markdown",
    }
}

impl PaneId {
    pub const fn title(self) -> &'static str {
        match self {
            Self::Colors => "Colors",
            Self::Args => "Args",
            Self::Today => "Today",
            Self::Markdown => "Markdown",
        }
    }

    pub fn step(self, by: isize) -> Self {
        stepped(Self::ALL, self, by)
    }
}

/// Who gets the keys.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Focus {
    /// The pane, as actions.
    Browsing,
    /// A text field, to which every printable key is text.
    Typing,
    /// A dialog without a text field.
    Dialog,
}

/// A key for the footer to recommend, and what for.
#[derive(Clone, Copy)]
pub enum Hint {
    Action(Action, &'static str),
    Pair(Action, Action, &'static str),
    /// A key that cannot be changed.
    Key(&'static str, &'static str),
}

pub trait Pane {
    fn focus(&self) -> Focus;

    /// Whether its content is on its way. Keys wait for that, instead of acting on nothing.
    fn is_loading(&self) -> bool {
        false
    }

    /// An action while [browsing](Focus::Browsing).
    fn act(&mut self, action: Action, cx: &mut Context);

    /// A key for a field or a dialog, with the action that it has there, if any.
    fn key(&mut self, key: Key, action: Option<Action>, cx: &mut Context);

    fn paste(&mut self, text: &str, cx: &mut Context);

    fn mouse(&mut self, mouse: Mouse, cx: &mut Context);

    /// Called before each frame of this pane. Here it starts the work that its state calls for.
    fn settle(&mut self, _cx: &mut Context) {}

    /// What `Y` offers. The first is what `y` copies.
    fn clips(&self, area: Rect) -> Vec<Clip>;

    /// What `Enter` prints under `--pick`.
    fn picked(&self) -> Option<Clip> {
        self.clips(Rect::ZERO).into_iter().next()
    }

    /// The most useful first: the footer shows as many as fit.
    fn hints(&self) -> Vec<Hint>;

    fn draw(&self, canvas: &mut Canvas, area: Rect);
}

pub struct Panes {
    colors: colors::Colors,
    pub args: args::Args,
    pub today: today::Today,
    pub markdown: markdown::Markdown,
}

impl Panes {
    pub fn new(Launch { folder, root, document, config, .. }: Launch) -> Self {
        Self {
            colors: colors::Colors::new(config.notation),
            args: args::Args::new(),
            markdown: markdown::Markdown::new(document, root.clone(), config.flavor),
            today: today::Today::new(folder, root, config.flavor),
        }
    }

    pub fn get(&self, pane: PaneId) -> &dyn Pane {
        match pane {
            PaneId::Colors => &self.colors,
            PaneId::Args => &self.args,
            PaneId::Today => &self.today,
            PaneId::Markdown => &self.markdown,
        }
    }

    pub fn get_mut(&mut self, pane: PaneId) -> &mut dyn Pane {
        match pane {
            PaneId::Colors => &mut self.colors,
            PaneId::Args => &mut self.args,
            PaneId::Today => &mut self.today,
            PaneId::Markdown => &mut self.markdown,
        }
    }
}
