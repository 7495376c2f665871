//! What the user has put into the pane: its two fields, or a script.

use super::examples::{Example, Spec};
use super::script::{Folders, Script};
use crate::app::config::keys::Action;
use crate::app::editor::Origin;
use crate::app::tui::widgets::{Emphasis, Field, Panel, Scene};
use crate::app::view::theme::MUTED;

/// An example, with the user's changes to it. Each draft is kept while another one is shown.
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

    pub fn of_example(example: &Example, folders: &Folders) -> Self {
        let help = match example.spec {
            Spec::Flags(flags) => return Self::new(example.line, flags),
            Spec::Help(help) => help,
        };
        let mut script = Script::new(Origin::Sample(help), folders.clone());
        script.tester.line = Field::new(example.line);
        Self {
            script: Some(Box::new(script)),
            ..Self::new("", "")
        }
    }

    /// The line in view: a script's test line, or else the command line.
    pub fn line_in_view(&self) -> &Field {
        self.script
            .as_ref()
            .map_or(&self.line, |script| &script.tester.line)
    }

    pub fn line_mut(&mut self) -> &mut Field {
        match &mut self.script {
            Some(script) => &mut script.tester.line,
            None => &mut self.line,
        }
    }

    /// Whether it still holds an example unchanged.
    pub fn is(&self, example: &Example) -> bool {
        match (example.spec, &self.script) {
            (Spec::Flags(flags), _) => {
                self.line.text() == example.line && self.spec.text() == flags
            }
            (Spec::Help(help), Some(script)) => **script.document().text() == help,
            (Spec::Help(_), None) => false,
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
