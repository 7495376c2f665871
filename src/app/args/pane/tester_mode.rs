//! What the pane does while it tries a help text on a test line.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::message::Message;
use super::read_state::{Mode, ReadState};
use super::script::Script;
use super::tester_view::Areas;
use crate::app::args::usage::Trial;
use crate::app::config::keys::Action;
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::terminal::key::Key;
use crate::app::tui::pager::Outcome;
use crate::app::tui::pane::{Context, Lane};
use crate::app::tui::widgets::{Field, Panel, Reply};
use crate::app::view::motion::Motion;

const TRY: Lane = Lane::new("try the help");

/// The parts of the pane that a help and its test line use, borrowed for one event.
pub struct TesterMode<'a> {
    pub script: &'a mut Script,
    pub state: &'a mut ReadState,
}

impl TesterMode<'_> {
    /// Tries the help on the test line. A worker does that, since a rule may look at the disk.
    pub fn read(&mut self, cx: &mut Context) {
        let text = Arc::clone(self.script.document().text());
        let line = self.script.tester.line.text().to_owned();
        let last_good = self.script.tester.trial.usage.clone();
        let edit = self.state.edits;
        self.state.mode = Mode::Trying;
        self.state.is_checking = true;
        cx.read(TRY, move || Message::Tried {
            edit,
            trial: Box::new(Trial::new(&text, &line, last_good)),
        });
    }

    pub fn show(&mut self, trial: Trial, area: Rect) {
        let tried = self.script.tester.line.text().to_owned();
        self.script.tester.show(trial);
        self.script
            .colour_help(Areas::new(self.script, area).text.lines);
        // The first trial can fill in the test line, which must then be tried too.
        self.state.is_stale |= self.script.tester.line.text() != tried;
    }

    /// The actions that differ from those in an explained script.
    pub fn act(&mut self, action: Action, area: Rect) -> Outcome {
        let script = &mut *self.script;
        let areas = Areas::new(script, area);
        let result = Panel::inner(areas.result);
        match action {
            Action::Edit => script.tester.is_typing = true,
            Action::ClearLine => {
                script.tester.is_typing = true;
                script.tester.line.clear();
                self.state.is_stale = true;
            }
            Action::EditSpec | Action::Open if script.document().is_loaded() => {
                script.edit_at_end_of_line(areas.text.lines);
            }
            Action::ParagraphUp => script.tester.result.view.scroll(Motion::PageUp, result),
            Action::ParagraphDown => script.tester.result.view.scroll(Motion::PageDown, result),
            _ => return Outcome::Left,
        }
        Outcome::Handled
    }

    /// A key while the user types in the test line.
    pub fn key(&mut self, key: Key, area: Rect) {
        self.state.is_stale = true;
        let areas = Areas::new(self.script, area);
        let tester = &mut self.script.tester;
        match Motion::while_typing(key) {
            Some(Motion::Up) => self.script.edit_at_end_of_line(areas.text.lines),
            Some(motion) => tester
                .result
                .view
                .scroll(motion, Panel::inner(areas.result)),
            None => tester.is_typing = matches!(tester.line.key(key), Reply::Pending),
        }
    }

    /// A pasted line replaces the test line, unless the user is typing there.
    pub fn paste(&mut self, text: &str) {
        self.state.is_stale = true;
        let tester = &mut self.script.tester;
        if !tester.is_typing {
            tester.line = Field::default();
            tester.is_typing = true;
        }
        tester.line.paste(text);
    }

    /// A click or the wheel outside the help.
    pub fn mouse(&mut self, mouse: Mouse, area: Rect) {
        let areas = Areas::new(self.script, area);
        match mouse.gesture {
            Gesture::Scroll(rows) => {
                let result = Panel::inner(areas.result);
                self.script.tester.result.view.scroll_by(rows, result);
            }
            Gesture::Click if areas.line.contains(mouse.at) => {
                self.script.stop_editing(areas.text.lines);
                self.script.tester.is_typing = true;
            }
            Gesture::Click | Gesture::Drag => {}
        }
    }
}
