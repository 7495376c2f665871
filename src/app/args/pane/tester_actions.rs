//! What the pane does while it tries a help text on a test line.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::examples::Side;
use super::script::{Script, View};
use super::tester_view::Areas;
use super::{Args, Message, Mode};
use crate::app::args::usage::update::{self, State};
use crate::app::args::usage::{Source, Trial};
use crate::app::config::keys::Action;
use crate::app::problem::Repair;
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::terminal::key::Key;
use crate::app::tui::pager::Outcome;
use crate::app::tui::pane::{Clip, Context, Lane};
use crate::app::tui::widgets::{Field, Panel, Reply};
use crate::app::view::motion::Motion;

const TRY: Lane = Lane::new("try the help");

impl Args {
    /// A worker does it, since a rule may look at the disk.
    pub(super) fn try_help(&mut self, cx: &mut Context) {
        self.mode = Mode::Trying;
        self.explainer.explain("", None);
        let Some(script) = self.script() else {
            return;
        };
        let text = Arc::clone(script.document().text());
        let line = script.tester.line.text().to_owned();
        let last_good = script.tester.trial.usage.clone();
        let edit = self.edits;
        self.is_checking = true;
        cx.read(TRY, move || Message::Tried {
            edit,
            trial: Box::new(Trial::new(&text, &line, last_good)),
        });
    }

    pub(super) fn take_trial(&mut self, trial: Trial, cx: &Context) {
        self.is_checking = false;
        if let Some(script) = &mut self.drafts[self.current].script {
            let tried = script.tester.line.text().to_owned();
            script.tester.show(trial);
            script.colour_help(Areas::new(script, cx.area).text.lines);
            self.is_stale |= script.tester.line.text() != tried;
        }
    }

    /// The actions that differ from those in an explained script.
    pub(super) fn act_in_tester(&mut self, action: Action, cx: &mut Context) -> Outcome {
        let can_undo_repair = self.can_undo_repair();
        let Some(script) = self.script_mut() else {
            return Outcome::Left;
        };
        let areas = Areas::new(script, cx.area);
        let result = Panel::inner(areas.result);
        match action {
            Action::Edit => script.tester.is_typing = true,
            Action::ClearLine => {
                script.tester.is_typing = true;
                script.tester.line.clear();
                self.is_stale = true;
            }
            Action::EditSpec | Action::Open if script.document().is_loaded() => {
                script.edit_at_end_of_line(areas.text.lines);
            }
            Action::ParagraphUp => script.tester.result.scroll(Motion::PageUp, result),
            Action::ParagraphDown => script.tester.result.scroll(Motion::PageDown, result),
            Action::UndoRepair if can_undo_repair => self.undo_repair(cx),
            _ => return Outcome::Left,
        }
        Outcome::Handled
    }

    /// Goes from the explainer to the parser, or back. A script is the same text in both.
    pub(super) fn switch_side(&mut self) {
        self.is_stale = true;
        let other = if self.mode == Mode::Explaining {
            Side::Parser
        } else {
            Side::Explainer
        };
        match self.script_mut() {
            Some(script) if script.view == View::Explained => script.view = View::Parser,
            Some(script) if !script.tester.trial.is_plain_help => script.view = View::Explained,
            _ => self.go_to_side(other),
        }
    }

    /// Writes the parser into the script, and saves that. A help without a file becomes a script.
    pub(super) fn update_parser(&mut self, cx: &mut Context) {
        let Some(script) = self.script() else {
            return cx.tell(format!(
                "A parser is made from a help text: {} leads to one",
                cx.key(Action::NextView)
            ));
        };
        let document = script.document();
        let has_file = document.path().is_some();
        let source = Source::of(document.text());
        let edit = match update::examine(&source) {
            Ok((_, State::UpToDate)) if document.is_dirty() && has_file => None,
            Ok((_, State::UpToDate)) => return cx.tell("The parser is up to date"),
            Ok((_, state)) if source.is_shell_script() => state.edit().cloned(),
            Ok((usage, _)) if !has_file && !source.is_script() => Some(Repair::new(
                0,
                source.text,
                &update::new_script(&source, &usage),
            )),
            Ok(_) => {
                return cx.tell(format!(
                    "This is no shell script: {} copies the parser, or a new script",
                    cx.key(Action::CopyAs)
                ));
            }
            Err(faults) => {
                return cx.complain(format!(
                    "Line {}: {}",
                    faults[0].place.line,
                    faults[0].sentence()
                ));
            }
        };
        if let Some(edit) = edit {
            let cursor = script.cursor().min(edit.span.start);
            self.edit_script(&edit);
            self.go_to_byte(cursor);
        }
        self.save_script(cx);
    }

    pub(super) fn key_in_test_line(&mut self, key: Key, area: Rect) {
        self.is_stale = true;
        let Some(script) = self.script_mut() else {
            return;
        };
        let areas = Areas::new(script, area);
        match Motion::while_typing(key) {
            Some(Motion::Up) => script.edit_at_end_of_line(areas.text.lines),
            Some(motion) => script
                .tester
                .result
                .scroll(motion, Panel::inner(areas.result)),
            None => script.tester.is_typing = matches!(script.tester.line.key(key), Reply::Pending),
        }
    }

    /// A whole line takes the place of the test line, unless the user is typing there.
    pub(super) fn paste_in_test_line(&mut self, text: &str) {
        self.is_stale = true;
        if let Some(Script { tester, .. }) = self.script_mut() {
            if !std::mem::replace(&mut tester.is_typing, true) {
                tester.line = Field::default();
            }
            tester.line.paste(text);
        }
    }

    /// A click or the wheel outside the help.
    pub(super) fn mouse_in_tester(&mut self, mouse: Mouse, area: Rect) {
        let Some(script) = self.script_mut() else {
            return;
        };
        let areas = Areas::new(script, area);
        match mouse.gesture {
            Gesture::Scroll(rows) => script
                .tester
                .result
                .scroll_by(rows, Panel::inner(areas.result)),
            Gesture::Click if areas.line.contains(mouse.at) => {
                script.stop_editing(areas.text.lines);
                script.tester.is_typing = true;
            }
            Gesture::Click | Gesture::Drag => {}
        }
    }
}

impl Script {
    /// What there is to take away from the parser, the likeliest first.
    pub fn clips_of_parser(&self) -> Vec<Clip> {
        let trial = &self.tester.trial;
        let text = self.document().text();
        let source = Source::of(text);
        let mut clips = Vec::new();
        if let Some(usage) = &trial.usage
            && trial.faults.is_empty()
        {
            clips.push(Clip::new("the parser", update::marked(usage)));
            clips.push(Clip::new(
                "a new script",
                update::new_script(&source, usage),
            ));
            clips.push(Clip::new("the result as JSON", &trial.json));
        }
        if source.is_script() {
            clips.insert(0, Clip::new("the script", text.as_str()));
        } else {
            clips.push(Clip::new("the help text", text.as_str()));
        }
        clips
    }
}
