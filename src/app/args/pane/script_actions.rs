//! What the pane does while it shows a script.

use super::draft::Draft;
use super::explainer::Completion;
use super::script::{Departure, Script, View};
use super::script_view::Areas;
use super::text_panel::TextAreas;
use super::{Args, LOOK_UP, Message, Mode, tester_view};
use crate::app::args::explain::is_script;
use crate::app::config::keys::Action;
use crate::app::editor::{self, Answer, Command, Step};
use crate::app::problem::Repair;
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::terminal::key::Key;
use crate::app::tui::pager::Outcome;
use crate::app::tui::pane::{Context, Lane, Pane};
use crate::app::tui::widgets::Focus;
use crate::app::view::motion::Motion;

const PAGER: Lane = Lane::new("the script");

impl Args {
    pub(super) fn script(&self) -> Option<&Script> {
        self.draft().script.as_deref()
    }

    pub(super) fn script_mut(&mut self) -> Option<&mut Script> {
        self.drafts[self.current].script.as_deref_mut()
    }

    /// The script in view, and where its text is on the screen.
    fn script_on_screen(&mut self, cx: &Context) -> Option<(&mut Script, TextAreas)> {
        let script = self.script()?;
        let areas = match script.view {
            View::Explained => Areas::new(script, &self.explainer, cx.area).text,
            View::Parser => tester_view::Areas::new(script, cx.area).text,
        };
        Some((self.script_mut()?, areas))
    }

    pub(super) fn open_script(&mut self, text: &str) {
        let script = Script::of_text(text, self.folders.clone());
        self.drafts[self.current].script = Some(Box::new(script));
        self.edit(None);
    }

    /// Watches and reads the file of the script in view, and lists a text that has changed.
    pub(super) fn update_script(&mut self, cx: &mut Context) {
        let in_view = self.script().map(|script| script.document().id());
        let has_come_into_view = std::mem::replace(&mut self.script_in_view, in_view) != in_view;
        if has_come_into_view {
            self.explainer.explain("", None);
            self.is_stale = true;
        }
        let Some((script, areas)) = self.script_on_screen(cx) else {
            if has_come_into_view {
                cx.unsubscribe();
            }
            return;
        };
        if has_come_into_view {
            script.keeper.resume(cx);
        }
        script.keeper.read_if_due(cx);
        if script.has_changed() {
            script.list(areas.lines);
            self.is_stale = true;
        }
    }

    /// A long script takes longer to explain than a key may wait, so a worker does that.
    pub(super) fn explain_script(&mut self, cx: &mut Context) {
        self.mode = Mode::Explaining;
        let Some(document) = self.script().map(Script::document) else {
            return;
        };
        let job = self.explainer.script_job(document);
        let edit = self.edits;
        self.is_checking = true;
        cx.read(LOOK_UP, move || Message::Explained {
            edit,
            script: Box::new(job()),
        });
    }

    /// Shows the explanation of the cursor's line, and keeps the cursor in view.
    pub(super) fn follow_the_cursor(&mut self, cx: &mut Context) {
        let Some((script, areas)) = self.script_on_screen(cx) else {
            return;
        };
        script.pager.settle(areas.lines, PAGER, Message::Script, cx);
        script.agree_on_the_line(areas.lines);
        if let Some(editor) = &mut script.editor {
            editor.settle(&script.keeper.document, areas.lines);
        }
        // The explanation of an earlier text stays as it is, until the new one is there.
        if self.is_checking || self.mode == Mode::Trying {
            return;
        }
        let Some(script) = self.drafts[self.current].script.as_deref_mut() else {
            return;
        };
        let cursor = script.cursor();
        let typing_at = script.typed_to.filter(|&byte| byte == cursor);
        let needs_colours =
            self.explainer.pointed.is_none() || typing_at != self.explainer.typing_at;
        if self.explainer.pointed != Some(cursor) || needs_colours {
            self.explainer
                .point_at(script.line_bytes(), cursor, typing_at);
        }
        if needs_colours {
            script.colour(&self.explainer, areas.lines);
        }
        script.point_out(self.explainer.part().map(|part| part.span.clone()));
    }

    /// Whether an input has to wait for the file, for a search, or for the explanation.
    pub(super) fn must_wait_in(&self, script: &Script, action: Option<Action>) -> bool {
        // A save may end in a question, which the next key then answers.
        if script.document().is_busy() {
            return action != Some(Action::Interrupt);
        }
        match script.focus() {
            Focus::Browsing => {
                let needs_explanation = action.is_none_or(Action::uses_content);
                self.is_busy() && needs_explanation || script.pager.must_wait(action)
            }
            // The key may be for a list of completions.
            Focus::Editing => {
                self.is_busy()
                    && script.typed_to.is_some()
                    && matches!(action, Some(Action::Move(_)))
            }
            Focus::Typing | Focus::Dialog => false,
        }
    }

    /// The actions that differ in a script. It leaves the others to the pane.
    pub(super) fn act_in_script(&mut self, action: Action, cx: &mut Context) -> Outcome {
        if self.mode == Mode::Trying && self.act_in_tester(action, cx) == Outcome::Handled {
            return Outcome::Handled;
        }
        let part = self.explainer.part().map(|part| part.span.clone());
        let is_visitor = self.is_visitor(self.current);
        let neighbour = match action {
            Action::Move(motion) => self.explainer.neighbour(motion),
            _ => None,
        };
        let Some((script, areas)) = self.script_on_screen(cx) else {
            return Outcome::Left;
        };
        match action {
            Action::Move(Motion::Left | Motion::Right) if script.view == View::Explained => {
                script.go_to(neighbour.unwrap_or(script.cursor()));
                script.reveal_cursor(areas.lines);
            }
            _ if script.pager.act(action, areas.lines, cx) == Outcome::Handled => {}
            Action::Edit if script.document().is_loaded() => {
                let line = script.line_bytes();
                let end_of_part = part.map_or(line.end, |part| part.end.min(line.end));
                script.go_to(script.match_in_view(areas.lines).unwrap_or(end_of_part));
                script.start_editing(areas.lines);
            }
            Action::Edit => {}
            Action::NextView | Action::EditSpec => self.switch_side(),
            Action::OpenEditor => {
                let named = script.pager.named_locations(areas.lines);
                script.keeper.open_elsewhere(script.line() + 1, named, cx);
            }
            Action::Undo | Action::UndoRepair => script.keeper.undo_with_copy(cx),
            Action::Redo => script.keeper.step_history(Command::Redo, cx),
            Action::Save => self.save_script(cx),
            // After a paste, Esc is a habit. It closes only a script that another pane has opened.
            Action::Cancel if !is_visitor => return Outcome::Left,
            Action::Cancel | Action::BackToDocument | Action::ClearLine => {
                self.leave_script(Departure::Close, cx);
            }
            _ => return Outcome::Left,
        }
        Outcome::Handled
    }

    pub(super) fn save_script(&mut self, cx: &mut Context) {
        if let Some(script) = self.script_mut() {
            let step = script.keeper.save(cx);
            self.take_step(self.current, step, cx);
        }
    }

    pub(super) fn leave_script(&mut self, departure: Departure, cx: &mut Context) {
        if let Some(script) = self.script_mut() {
            let step = script.keeper.leave(departure);
            self.take_step(self.current, step, cx);
        }
    }

    /// Does what the keeper of the script in a draft asks for.
    fn take_step(&mut self, draft: usize, step: Step<Departure>, cx: &mut Context) {
        match step {
            Step::Nothing | Step::Read => {}
            Step::Ask(question) => {
                self.current = draft;
                self.manual = None;
                if let Some(script) = self.script_mut() {
                    script.question = Some(question);
                }
            }
            Step::Leave(Departure::Close) => {
                self.close_script(draft);
                if self.is_visitor(draft) {
                    self.end_visit(cx);
                    cx.hand_back();
                }
            }
            Step::Leave(Departure::Replace(text)) => {
                self.drafts[draft] = Draft::new("", "");
                self.take_paste(&text);
            }
            Step::Leave(Departure::Exit(exit)) => cx.resume_exit(exit),
        }
    }

    /// Gives the result of a job to the script that it belongs to, whether that is in view or not.
    pub(super) fn take_file_news(&mut self, news: editor::News, cx: &mut Context) {
        for (index, draft) in self.drafts.iter_mut().enumerate() {
            if let Some(script) = &mut draft.script
                && script.document().id() == news.document
            {
                let step = script.keeper.receive(news, cx);
                script.keeper.read_if_due(cx);
                return self.take_step(index, step, cx);
            }
        }
        news.take_late(cx);
    }

    fn answer(&mut self, answer: Option<Answer>, cx: &mut Context) {
        if let Some(answer) = answer
            && let Some(script) = self.script_mut()
        {
            script.question = None;
            let step = script.keeper.answer(answer, cx);
            self.take_step(self.current, step, cx);
        }
    }

    pub(super) fn key_in_script(&mut self, key: Key, action: Option<Action>, cx: &mut Context) {
        if self.focus() == Focus::Editing && self.complete_in_script(key, cx) {
            return;
        }
        let Some((script, areas)) = self.script_on_screen(cx) else {
            return;
        };
        if let Some(question) = &mut script.question {
            let answer = question.key(key, action, cx.area);
            return self.answer(answer, cx);
        }
        if script.tester.is_typing {
            return self.key_in_test_line(key, cx.area);
        }
        if script.editor.is_none() {
            return script.pager.key(key, areas.lines);
        }
        match action {
            Some(Action::Save) => self.save_script(cx),
            Some(Action::Undo) => script.keeper.step_history(Command::Undo, cx),
            Some(Action::Redo) => script.keeper.step_history(Command::Redo, cx),
            _ => script.type_key(key, action, areas.lines, cx),
        }
    }

    /// Handles a key that is meant for the list of completions.
    fn complete_in_script(&mut self, key: Key, cx: &Context) -> bool {
        let Some(script) = self.drafts[self.current].script.as_deref() else {
            return false;
        };
        if self.is_checking || script.has_changed() {
            return false;
        }
        let list = Areas::new(script, &self.explainer, cx.area)
            .explanation
            .list;
        let rest_of_line = &script.document().text()[script.cursor()..script.line_bytes().end];
        match self.explainer.complete(key, rest_of_line, list) {
            Completion::Unrelated => return false,
            Completion::Browsed => {}
            Completion::Accepted(repair) => self.edit_script(&repair),
        }
        true
    }

    pub(super) fn edit_script(&mut self, repair: &Repair) {
        if let Some(script) = self.script_mut() {
            script.keeper.document.edit(Command::Replace(repair));
        }
    }

    pub(super) fn paste_in_script(&mut self, text: &str, cx: &mut Context) {
        let Some((script, areas)) = self.script_on_screen(cx) else {
            return;
        };
        if let Some(question) = &mut script.question {
            question.paste(text);
        } else if let Some(editor) = &mut script.editor {
            editor.paste(&mut script.keeper.document, text, areas.lines);
        } else if script.pager.focus() == Focus::Typing {
            script.pager.paste(text, areas.lines);
        } else if script.view == View::Parser && !is_script(text) {
            self.paste_in_test_line(text);
        } else {
            self.leave_script(Departure::Replace(text.to_owned()), cx);
        }
    }

    pub(super) fn mouse_in_script(&mut self, mouse: Mouse, cx: &mut Context) {
        let Some((script, areas)) = self.script_on_screen(cx) else {
            return;
        };
        if let Some(question) = &mut script.question {
            let answer = question.mouse(mouse, cx.area);
            return self.answer(answer, cx);
        }
        if !areas.panel.contains(mouse.at) && mouse.gesture != Gesture::Drag {
            match script.view {
                View::Explained => self.mouse_in_parts(mouse, cx),
                View::Parser => self.mouse_in_tester(mouse, cx.area),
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
    }

    fn mouse_in_parts(&mut self, mouse: Mouse, cx: &Context) {
        if self.is_checking {
            return;
        }
        let before = self.explainer.selected;
        let areas = self.explanation_areas(cx.area);
        self.explainer.mouse(mouse, &areas);
        let part = self.explainer.part().map(|part| part.span.start);
        if self.explainer.selected != before
            && let Some((start, script)) = part.zip(self.script_mut())
        {
            script.go_to(start.max(script.line_bytes().start));
        }
    }
}
