//! What the pane does while it shows a script.

use ratatui::layout::Rect;

use super::explainer::{Completion, Explainer};
use super::message::Message;
use super::read_state::{LOOK_UP, Mode, ReadState};
use super::script::{Departure, Script, View};
use super::script_view::Areas;
use super::tester_mode::TesterMode;
use super::tester_view;
use super::text_panel::TextAreas;
use crate::app::args::explain::is_script;
use crate::app::config::keys::Action;
use crate::app::editor::{Answer, Command, Step};
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::terminal::key::Key;
use crate::app::tui::pager::Outcome;
use crate::app::tui::pane::{Context, Lane};
use crate::app::tui::widgets::Focus;
use crate::app::view::motion::Motion;

const PAGER: Lane = Lane::new("the script");

/// The parts of the pane that a script uses, borrowed for one event.
///
/// It cannot close its own script. So an input that may end in that returns a [`Step`] for the pane.
pub struct ScriptMode<'a> {
    pub script: &'a mut Script,
    pub explainer: &'a mut Explainer,
    pub state: &'a mut ReadState,
}

impl ScriptMode<'_> {
    pub fn tester(&mut self) -> TesterMode<'_> {
        TesterMode {
            script: self.script,
            state: self.state,
        }
    }

    /// Where the script's text is on the screen.
    fn text_areas(&self, area: Rect) -> TextAreas {
        match self.script.view {
            View::Explained => Areas::new(self.script, self.explainer, area).text,
            View::Parser => tester_view::Areas::new(self.script, area).text,
        }
    }

    /// Reads the file if that is due, and lists a text that has changed.
    pub fn refresh(&mut self, cx: &mut Context) {
        let lines = self.text_areas(cx.area).lines;
        self.script.keeper.read_if_due(cx);
        if self.script.has_changed() {
            self.script.list(lines);
            self.state.is_stale = true;
        }
    }

    /// Explains the script, or tries its help. A long script would delay a key, so a worker does that.
    pub fn read(&mut self, cx: &mut Context) {
        if self.script.view == View::Parser {
            self.explainer.explain("", None);
            return self.tester().read(cx);
        }
        let job = self.explainer.script_job(self.script.document());
        let edit = self.state.edits;
        self.state.mode = Mode::Explaining;
        self.state.is_checking = true;
        cx.read(LOOK_UP, move || Message::Explained {
            edit,
            script: Box::new(job()),
        });
    }

    /// Shows the explanation of the cursor's line, and keeps the cursor in view.
    pub fn follow_the_cursor(&mut self, cx: &mut Context) {
        let lines = self.text_areas(cx.area).lines;
        let Self {
            script,
            explainer,
            state,
        } = self;
        script.pager.settle(lines, PAGER, Message::Script, cx);
        script.agree_on_the_line(lines);
        if let Some(editor) = &mut script.editor {
            editor.settle(&script.keeper.document, lines);
        }
        // The explanation of an earlier text stays as it is, until the new one is there.
        if state.is_checking || state.mode == Mode::Trying {
            return;
        }
        let cursor = script.cursor();
        let typing_at = script.typed_to.filter(|&byte| byte == cursor);
        let needs_colours = explainer.pointed.is_none() || typing_at != explainer.typing_at;
        if explainer.pointed != Some(cursor) || needs_colours {
            explainer.point_at(script.line_bytes(), cursor, typing_at);
        }
        if needs_colours {
            script.colour(explainer, lines);
        }
        script.point_out(explainer.part().map(|part| part.span.clone()));
    }

    /// The actions that stay within the script. It leaves the others to the pane.
    pub fn act(&mut self, action: Action, cx: &mut Context) -> Outcome {
        if self.state.mode == Mode::Trying && self.tester().act(action, cx.area) == Outcome::Handled
        {
            return Outcome::Handled;
        }
        let lines = self.text_areas(cx.area).lines;
        let script = &mut *self.script;
        if let Action::Move(motion @ (Motion::Left | Motion::Right)) = action
            && script.view == View::Explained
        {
            let neighbour = self.explainer.neighbour(motion);
            script.go_to(neighbour.unwrap_or(script.cursor()));
            script.reveal_cursor(lines);
            return Outcome::Handled;
        }
        if script.pager.act(action, lines, cx) == Outcome::Handled {
            return Outcome::Handled;
        }
        match action {
            Action::Edit => self.start_editing(lines),
            Action::OpenEditor => {
                let named = script.pager.named_locations(lines);
                script.keeper.open_elsewhere(script.line() + 1, named, cx);
            }
            Action::Undo | Action::UndoRepair => script.keeper.undo_with_copy(cx),
            Action::Redo => script.keeper.step_history(Command::Redo, cx),
            _ => return Outcome::Left,
        }
        Outcome::Handled
    }

    /// Opens the editor at the search's match, or else at the end of the selected part.
    fn start_editing(&mut self, lines: Rect) {
        let script = &mut *self.script;
        if !script.document().is_loaded() {
            return;
        }
        let line = script.line_bytes();
        let part = self.explainer.part();
        let end_of_part = part.map_or(line.end, |part| part.span.end.min(line.end));
        script.go_to(script.match_in_view(lines).unwrap_or(end_of_part));
        script.start_editing(lines);
    }

    fn answer(&mut self, answer: Option<Answer>, cx: &mut Context) -> Step<Departure> {
        let Some(answer) = answer else {
            return Step::Nothing;
        };
        self.script.question = None;
        self.script.keeper.answer(answer, cx)
    }

    pub fn key(&mut self, key: Key, action: Option<Action>, cx: &mut Context) -> Step<Departure> {
        if self.script.focus() == Focus::Editing && self.complete(key, cx.area) {
            return Step::Nothing;
        }
        let lines = self.text_areas(cx.area).lines;
        let script = &mut *self.script;
        if let Some(question) = &mut script.question {
            let answer = question.key(key, action, cx.area);
            return self.answer(answer, cx);
        }
        if script.tester.is_typing {
            self.tester().key(key, cx.area);
        } else if script.editor.is_none() {
            script.pager.key(key, lines);
        } else {
            match action {
                Some(Action::Save) => return script.keeper.save(cx),
                Some(Action::Undo) => script.keeper.step_history(Command::Undo, cx),
                Some(Action::Redo) => script.keeper.step_history(Command::Redo, cx),
                _ => script.type_key(key, action, lines, cx),
            }
        }
        Step::Nothing
    }

    /// Gives a key to the list of completions. False if the key is for the text instead.
    fn complete(&mut self, key: Key, area: Rect) -> bool {
        let script = &mut *self.script;
        if self.state.is_checking || script.has_changed() {
            return false;
        }
        let list = Areas::new(script, self.explainer, area).explanation.list;
        let rest_of_line = &script.document().text()[script.cursor()..script.line_bytes().end];
        match self.explainer.complete(key, rest_of_line, list) {
            Completion::Unrelated => return false,
            Completion::Browsed => {}
            Completion::Accepted(repair) => script.replace(&repair),
        }
        true
    }

    pub fn paste(&mut self, text: &str, area: Rect) -> Step<Departure> {
        let lines = self.text_areas(area).lines;
        let script = &mut *self.script;
        if let Some(question) = &mut script.question {
            question.paste(text);
        } else if let Some(editor) = &mut script.editor {
            editor.paste(&mut script.keeper.document, text, lines);
        } else if script.pager.focus() == Focus::Typing {
            script.pager.paste(text, lines);
        } else if script.view == View::Parser && !is_script(text) {
            self.tester().paste(text);
        } else {
            return script.keeper.leave(Departure::Replace(text.to_owned()));
        }
        Step::Nothing
    }

    pub fn mouse(&mut self, mouse: Mouse, cx: &mut Context) -> Step<Departure> {
        let areas = self.text_areas(cx.area);
        let script = &mut *self.script;
        if let Some(question) = &mut script.question {
            let answer = question.mouse(mouse, cx.area);
            return self.answer(answer, cx);
        }
        if !areas.panel.contains(mouse.at) && mouse.gesture != Gesture::Drag {
            match script.view {
                View::Explained => self.mouse_in_parts(mouse, cx.area),
                View::Parser => self.tester().mouse(mouse, cx.area),
            }
        } else if let Some(editor) = &mut script.editor {
            editor.mouse(&mut script.keeper.document, mouse, areas.lines);
        } else {
            script.tester.is_typing = false;
            let column = script.pager.column_at(mouse, areas.lines);
            script.pager.mouse(mouse, areas.lines);
            script.agree_on_the_line(areas.lines);
            if let (Gesture::Click, Some(column)) = (mouse.gesture, column) {
                script.go_to(script.listing().byte_at(script.line(), column));
            }
        }
        Step::Nothing
    }

    fn mouse_in_parts(&mut self, mouse: Mouse, area: Rect) {
        if self.state.is_checking {
            return;
        }
        let before = self.explainer.selected;
        let areas = Areas::new(self.script, self.explainer, area).explanation;
        self.explainer.mouse(mouse, &areas);
        if self.explainer.selected != before
            && let Some(part) = self.explainer.part()
        {
            self.script
                .go_to(part.span.start.max(self.script.line_bytes().start));
        }
    }
}
