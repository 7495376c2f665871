//! What the user has put into the pane: its two fields, or a script.

use super::script::Script;
use crate::app::config::keys::Action;
use crate::app::tui::widgets::{Emphasis, Field, Panel, Scene};
use crate::app::view::theme::MUTED;

/// An example, with whatever the user has made of it. Stepping on loses nothing.
pub struct Draft {
    pub line: Field,
    pub spec: Field,
    /// It hides the fields until it is closed.
    pub script: Option<Box<Script>>,
}

impl Draft {
    pub fn new(line: &str, spec: &str) -> Self {
        Self {
            line: Field::new(line),
            spec: Field::new(spec),
            script: None,
        }
    }
}

/// One of the two fields.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Input {
    Line,
    Spec,
}

/// What a view needs to draw the fields.
#[derive(Clone, Copy)]
pub struct Fields<'a> {
    pub draft: &'a Draft,
    pub editing: Option<Input>,
    /// Which example this is, unless it has been changed.
    pub caption: &'a str,
}

impl Fields<'_> {
    /// The frame of the command line. While letters are keys, it says how to start typing.
    pub fn line_panel(self, title: &str, scene: &Scene) -> Panel {
        let panel = Panel::new(title)
            .emphasis(Emphasis::if_equal(self.editing, Some(Input::Line)))
            .note(self.caption, MUTED);
        match self.editing {
            Some(_) => panel,
            None => panel.subtitle(how_to_type(scene)),
        }
    }
}

pub fn how_to_type(scene: &Scene) -> String {
    format!("press {} to type", scene.key(Action::Edit))
}
