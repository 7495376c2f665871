//! The Args pane: a command line or a whole script, explained or parsed again at every key.
//!
//! [`Drafts`] holds a draft for each example, and one of them is in view. A draft is a line with a
//! spec, or a [`Script`]. A help text is held like a script, with a test line beside it.
//!
//! The [`Explainer`] has the explanation of whichever text is in view, and the [`Parser`] has a
//! line's words under its spec. [`ReadState`] says whether those still fit the text.
//!
//! [`Args`] itself only routes. It hands each event to [`LineMode`] or [`ScriptMode`], which borrow
//! the parts that they need, and it does what changes the draft in view, such as closing a script.

mod actions;
mod draft;
mod drafts;
mod examples;
mod explainer;
mod explanation_view;
mod hints;
mod line_mode;
mod line_view;
mod listing;
mod marked_field;
mod message;
mod paragraph;
mod parser;
mod parser_view;
mod parts;
mod read_state;
mod repairs;

mod script;
mod script_mode;
mod script_view;
mod tester;
mod tester_mode;
mod tester_view;
#[cfg(test)]
mod tests;
mod text_panel;

use std::sync::Arc;

use crossterm::event::KeyCode;
use draft::{Fields, Input};
use drafts::Drafts;
pub use drafts::Opening;
use explainer::Explainer;
use explanation_view::ExplanationAreas;
use line_mode::LineMode;
use line_view::LineView;
use message::Message;
use parser::Parser;
use parser_view::ParserView;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::StatefulWidget;
use read_state::{Mode, ReadState};
pub use script::Folders;
use script::{Departure, Script, View};
use script_mode::ScriptMode;
use script_view::ScriptView;
use tester_view::TesterView;

use super::explain::{Machine, Session};
use crate::app::config::keys::{Action, PaneId, Scope};
use crate::app::editor::{DocumentId, Question};
use crate::app::os::clock::Clock;
use crate::app::problem::Problem;
use crate::app::terminal::input::Mouse;
use crate::app::terminal::key::Key;
use crate::app::tui::pane::{
    AnyMessage, Clip, Context, Exit, Handover, Inspection, Lane, Pane, Unsaved,
};
use crate::app::tui::text_overlay::TextOverlay;
use crate::app::tui::widgets::{Focus, Hint, Reply, Scene};

const MANUAL: Lane = Lane::new("the manual");

/// The Args pane.
pub struct Args {
    drafts: Drafts,
    /// The field of a line that the user is typing in.
    editing: Option<Input>,
    state: ReadState,
    explainer: Explainer,
    parser: Parser,
    /// A whole manual, which lies over the pane while it is open.
    manual: Option<TextOverlay>,
    /// The program that is running for its help.
    asked: Option<String>,
    /// Whether the line has been run, and its command has yet to start.
    is_starting: bool,
    /// Whether the line came from a shell's prompt, and goes back there.
    picks_line: bool,
    /// The line before and after each repair that can still be undone.
    repaired: Vec<(String, String)>,
    /// The script whose file is watched, and that the explainer has or will get.
    script_in_view: Option<DocumentId>,
}

impl Args {
    pub fn new(
        opening: Opening,
        session: Session,
        machine: Arc<Machine>,
        folders: Folders,
    ) -> Self {
        let picks_line = opening.line.is_some();
        let is_empty_prompt = opening.line.as_deref() == Some("") && opening.script.is_none();
        Self {
            drafts: Drafts::new(opening, session.programs().first(), folders),
            editing: is_empty_prompt.then_some(Input::Line),
            state: ReadState::NEW,
            explainer: Explainer::new(session, machine),
            parser: Parser::new(),
            manual: None,
            asked: None,
            is_starting: false,
            picks_line,
            repaired: Vec::new(),
            script_in_view: None,
        }
    }

    fn script(&self) -> Option<&Script> {
        self.drafts.script()
    }

    fn line_mode(&mut self) -> LineMode<'_> {
        LineMode {
            draft: self.drafts.current_mut(),
            editing: &mut self.editing,
            explainer: &mut self.explainer,
            parser: &mut self.parser,
            state: &mut self.state,
        }
    }

    /// `None` while a line is in view.
    fn script_mode(&mut self) -> Option<ScriptMode<'_>> {
        Some(ScriptMode {
            script: self.drafts.script_mut()?,
            explainer: &mut self.explainer,
            state: &mut self.state,
        })
    }

    fn edit(&mut self, input: Option<Input>) {
        self.line_mode().edit(input);
    }

    /// Whether what the pane shows is about to be replaced by a worker's result.
    fn is_busy(&self) -> bool {
        self.state.is_checking || self.explainer.is_looking_up() || self.asked.is_some()
    }

    fn explanation_areas(&self, area: Rect) -> ExplanationAreas {
        match self.script() {
            Some(script) => script_view::Areas::new(script, &self.explainer, area).explanation,
            None => line_view::areas(&self.explainer, area).1,
        }
    }

    /// Watches the file of the script in view, and no other.
    fn watch_script(&mut self, cx: &mut Context) {
        let in_view = self.script().map(|script| script.document().id());
        if in_view == self.script_in_view {
            return;
        }
        self.script_in_view = in_view;
        self.explainer.explain("", None);
        self.state.is_stale = true;
        match self.drafts.script_mut() {
            Some(script) => script.keeper.resume(cx),
            None => cx.unsubscribe(),
        }
    }

    /// Explains or parses the text as it is now.
    fn read_again(&mut self, cx: &mut Context) {
        self.state.edits += 1;
        self.state.is_checking = false;
        match self.script_mode() {
            Some(mut script) => script.read(cx),
            None => self.line_mode().read(cx),
        }
    }

    /// Whether an input has to wait for the file, for a search, or for the explanation.
    fn must_wait_in(&self, script: &Script, action: Option<Action>) -> bool {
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
}

impl Pane for Args {
    fn focus(&self) -> Focus {
        if let Some(manual) = &self.manual {
            return manual.pager.focus();
        }
        match self.script() {
            Some(script) => script.focus(),
            None if self.editing.is_some() => Focus::Typing,
            None => Focus::Browsing,
        }
    }

    fn scopes(&self) -> Vec<Scope> {
        let pane = Scope::Pane(PaneId::Args);
        match (&self.manual, self.script()) {
            (Some(manual), _) => manual.scopes(),
            // `Ctrl-U` clears the test line, as it does every other line.
            (None, Some(script)) if script.view == View::Parser => {
                script.pager.scopes(&[pane, Scope::Script])
            }
            (None, Some(script)) => script.pager.scopes(&[Scope::Script, pane]),
            (None, None) => vec![pane, Scope::Browsing],
        }
    }

    fn editor_scopes(&self) -> Vec<Scope> {
        match (&self.manual, self.script()) {
            (None, Some(script))
                if script.question.is_none()
                    && let Some(editor) = &script.editor =>
            {
                editor.scopes(script.document())
            }
            _ => Vec::new(),
        }
    }

    fn act(&mut self, action: Action, cx: &mut Context) {
        self.take_action(action, cx);
    }

    fn key(&mut self, key: Key, action: Option<Action>, cx: &mut Context) {
        if let Some(manual) = &mut self.manual {
            manual.key(key, action, cx);
            return;
        }
        let Some(mut script) = self.script_mode() else {
            return self.line_mode().key(key, cx.area);
        };
        let step = script.key(key, action, cx);
        self.take_step(self.drafts.index(), step, cx);
    }

    fn paste(&mut self, text: &str, cx: &mut Context) {
        if let Some(manual) = &mut self.manual
            && manual.pager.focus() == Focus::Typing
        {
            return manual.paste(text, cx.area);
        }
        self.manual = None;
        let Some(mut script) = self.script_mode() else {
            return self.take_paste(text);
        };
        let step = script.paste(text, cx.area);
        self.take_step(self.drafts.index(), step, cx);
    }

    fn mouse(&mut self, mouse: Mouse, cx: &mut Context) {
        if let Some(manual) = &mut self.manual {
            if !matches!(manual.mouse(mouse, cx.area), Reply::Pending) {
                self.manual = None;
            }
            return;
        }
        let Some(mut script) = self.script_mode() else {
            return self.line_mode().mouse(mouse, cx.area);
        };
        let step = script.mouse(mouse, cx);
        self.take_step(self.drafts.index(), step, cx);
    }

    fn must_wait(&self, action: Option<Action>, _clock: Clock) -> bool {
        if self.is_starting {
            return true;
        }
        if let Some(manual) = &self.manual {
            return manual.pager.must_wait(action);
        }
        if let Some(script) = self.script() {
            return self.must_wait_in(script, action);
        }
        match (self.editing, action) {
            (None, action) => self.is_busy() && action.is_some_and(Action::uses_content),
            (Some(_), Some(Action::Move(_))) => self.explainer.is_looking_up(),
            (Some(_), _) => false,
        }
    }

    fn waits_with(&self, key: Key) -> bool {
        let lacks_completions = match self.script() {
            Some(script) => script.typed_to.is_some() && self.state.is_checking,
            None => self.editing.is_some() && self.explainer.is_looking_up(),
        };
        key.code == KeyCode::Right && lacks_completions
    }

    fn receive(&mut self, message: AnyMessage, cx: &mut Context) {
        if let Ok(message) = message.downcast() {
            self.take_message(*message, cx);
        }
    }

    fn settle(&mut self, cx: &mut Context) {
        if let Some(manual) = &mut self.manual {
            manual.settle(MANUAL, Message::Manual, cx);
        }
        self.watch_script(cx);
        if let Some(mut script) = self.script_mode() {
            script.refresh(cx);
        }
        if std::mem::take(&mut self.state.is_stale) {
            self.read_again(cx);
        }
        if let Some(mut script) = self.script_mode() {
            script.follow_the_cursor(cx);
        }
    }

    fn learn_project(&mut self, inspection: &Arc<Inspection>) {
        if inspection.build != self.explainer.build {
            self.explainer.learn_build(inspection.build);
            self.state.is_stale = true;
        }
    }

    fn take_over(&mut self, handover: Handover, cx: &mut Context) {
        if let Handover::Line(text) = handover {
            self.drafts.begin_visit(&text, cx);
            self.manual = None;
            self.show_other_draft();
            self.edit(None);
        }
    }

    fn visit(&mut self, problem: &Problem, _cx: &mut Context) {
        self.go_to_problem(problem);
    }

    fn repair(&mut self, problem: &Problem, cx: &mut Context) {
        self.apply_repair(problem, cx);
    }

    fn unsaved(&self) -> Vec<Unsaved<'_>> {
        let scripts = self.drafts.unsaved_scripts().into_iter();
        scripts.map(|(_, unsaved)| unsaved).collect()
    }

    /// Asked again while its question is open, it ends the program, which keeps a recovery copy.
    fn confirm_exit(&mut self, exit: Exit, cx: &mut Context) {
        let question = self.script().and_then(|script| script.question.as_ref());
        if matches!(question, Some(Question::Unsaved(_))) {
            return cx.exit(exit);
        }
        self.end_visit(cx);
        match self.drafts.unsaved_scripts().first() {
            Some(&(index, _)) => {
                self.drafts.bring_up(index);
                self.edit(None);
                self.leave_script(Departure::Exit(exit), cx);
            }
            None => cx.resume_exit(exit),
        }
    }

    fn clips(&self, _area: Rect) -> Vec<Clip> {
        let in_manual = self
            .manual
            .as_ref()
            .and_then(|manual| manual.pager.selected_lines());
        if let Some(lines) = in_manual {
            return vec![lines];
        }
        if let Some(script) = self.script() {
            if script.view == View::Parser {
                return script.clips_of_parser();
            }
            let whole = Clip::new("the script", script.document().text().as_str());
            return [vec![whole], self.explainer.clips("the script")].concat();
        }
        match self.state.mode {
            Mode::Explaining if self.explainer.part().is_none() => Vec::new(),
            Mode::Explaining => {
                let line = Clip::new("the line", &self.explainer.line);
                [vec![line], self.explainer.clips("the line")].concat()
            }
            Mode::Parsing | Mode::Trying => self.parser.clips(self.drafts.current()),
        }
    }

    fn picked(&self, area: Rect) -> Option<Clip> {
        if self.picks_line && self.script().is_none() {
            return Some(Clip::new("the line", self.drafts.current().line.text()));
        }
        self.clips(area).into_iter().next()
    }

    fn hints(&self) -> Vec<Hint> {
        hints::of(self)
    }

    fn draw(&self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let fields = Fields {
            draft: self.drafts.current(),
            editing: self.editing,
            caption: &self.drafts.caption(),
        };
        match self.script() {
            Some(script) if script.view == View::Parser => {
                let caption = fields.caption;
                TesterView { script, caption }.render(area, buffer, scene);
            }
            Some(script) => {
                let explainer = &self.explainer;
                ScriptView { script, explainer }.render(area, buffer, scene);
            }
            None if self.state.mode == Mode::Explaining => {
                let pane = &self.explainer;
                LineView { pane, fields }.render(area, buffer, scene);
            }
            None => {
                let pane = &self.parser;
                ParserView { pane, fields }.render(area, buffer, scene);
            }
        }
        if let Some(manual) = &self.manual {
            manual.render(area, buffer, scene);
        }
    }
}
