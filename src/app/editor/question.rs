//! The prompts that appear before text could be lost.

use std::path::Path;

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::Length;
use ratatui::layout::Rect;
use ratatui::widgets::StatefulWidget;

use super::document::saving::Saving;
use super::document::{Document, Format};
use crate::app::config::keys::Action;
use crate::app::terminal::input::Mouse;
use crate::app::terminal::key::Key;
use crate::app::tui::widgets::{Chooser, Field, Focus, Hint, Panel, Popup, Reply, Scene};
use crate::app::view::display;
use crate::files;

/// A dialog about a document's file. It gets every key until it is answered or closed.
pub enum Question {
    /// Whether to save the edits before leaving.
    Unsaved(Chooser<Answer>),
    /// How to go on with a save that has stopped.
    StoppedSave(Chooser<Answer>),
    FileName(Field, Format),
}

/// What the user has chosen in a [`Question`].
#[derive(Clone)]
pub enum Answer {
    Cancel,
    Save,
    Discard,
    AskForName,
    SaveAs(String),
    Overwrite,
    Reload,
}

impl Question {
    pub(super) fn unsaved(name: &Path) -> Self {
        let title = format!("{} has unsaved changes", display::file_name(name));
        let answers = [
            ('s', "Save them", Answer::Save),
            ('d', "Discard them", Answer::Discard),
        ];
        Self::Unsaved(Chooser::question(&title, answers, Answer::Cancel))
    }

    /// The question that lets a save go on, if it has stopped.
    pub(super) fn stopped_save(document: &Document) -> Option<Self> {
        let new_name = ('n', "Save under a new name", Answer::AskForName);
        let (title, answers) = match document.saving() {
            Saving::Idle | Saving::Writing => return None,
            Saving::Conflict(_) => {
                let name = display::file_name(document.name());
                let overwrite = ('o', "Overwrite it with my text", Answer::Overwrite);
                let reload = ('r', "Reload it, and drop my changes", Answer::Reload);
                (
                    format!("{name} has changed on disk"),
                    vec![new_name, overwrite, reload],
                )
            }
            Saving::NameTaken(path) => {
                let chooser = ask_to_overwrite(path, Answer::Overwrite, Answer::Cancel);
                return Some(Self::StoppedSave(chooser));
            }
            Saving::Failed(files::Error::Unencodable(..) | files::Error::Damaged(..)) => (
                "Not saved: a new file would be UTF-8".to_owned(),
                vec![new_name],
            ),
            Saving::Failed(_) => ("Not saved".to_owned(), vec![new_name]),
        };
        Some(Self::StoppedSave(Chooser::question(
            &title,
            answers,
            Answer::Cancel,
        )))
    }

    pub fn focus(&self) -> Focus {
        match self {
            Self::Unsaved(chooser) | Self::StoppedSave(chooser) => chooser.focus(),
            Self::FileName(..) => Focus::Typing,
        }
    }

    pub fn hints(&self) -> Vec<Hint> {
        match self {
            Self::Unsaved(chooser) | Self::StoppedSave(chooser) => chooser.hints(),
            Self::FileName(..) => vec![Hint::Key("Enter", "save"), Hint::Key("Esc", "close")],
        }
    }

    /// The answer, if the key gives one.
    pub fn key(&mut self, key: Key, action: Option<Action>, area: Rect) -> Option<Answer> {
        let reply = match self {
            Self::Unsaved(chooser) | Self::StoppedSave(chooser) => chooser.key(key, action, area),
            Self::FileName(field, _) => field.key(key).map(|()| save_as(field.text())),
        };
        answer_in(reply)
    }

    pub fn mouse(&mut self, mouse: Mouse, area: Rect) -> Option<Answer> {
        match self {
            Self::Unsaved(chooser) | Self::StoppedSave(chooser) => {
                answer_in(chooser.mouse(mouse, area))
            }
            Self::FileName(..) => None,
        }
    }

    pub fn paste(&mut self, text: &str) {
        if let Self::FileName(field, _) = self {
            field.paste(text);
        }
    }
}

/// The question for any write that has found another file under its name.
pub fn ask_to_overwrite<T: Clone>(path: &Path, overwrite: T, cancel: T) -> Chooser<T> {
    let title = format!("{} exists", display::file_name(path));
    Chooser::question(&title, [('o', "Overwrite it", overwrite)], cancel)
}

fn save_as(name: &str) -> Answer {
    match name.trim() {
        "" => Answer::Cancel,
        name => Answer::SaveAs(name.to_owned()),
    }
}

fn answer_in(reply: Reply<Answer>) -> Option<Answer> {
    match reply {
        Reply::Pending => None,
        Reply::Cancelled => Some(Answer::Cancel),
        Reply::Chosen(answer) => Some(answer),
    }
}

impl StatefulWidget for &Question {
    type State = Scene;

    fn render(self, pane: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        match self {
            Question::Unsaved(chooser) | Question::StoppedSave(chooser) => {
                chooser.render(pane, buffer, scene);
            }
            Question::FileName(field, format) => {
                let popup = pane.centered(Length(60), Length(3));
                Popup(Panel::new("Save as")).render(popup, buffer, scene);
                let placeholder = match format {
                    Format::Markdown => "a file name, such as notes.md",
                    Format::Script => "a file name, such as build.sh",
                    Format::Styles => "a file name, such as styles.toml",
                };
                let field = field.prompted("", placeholder);
                field.render(Panel::inner(popup), buffer, scene);
            }
        }
    }
}
