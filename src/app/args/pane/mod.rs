//! The Args pane: a command line or a whole script, explained or parsed again at every key.
//!
//! The pane has a [`Draft`] for each example, and shows one. A draft holds a line and a spec, or a
//! [`Script`]. The one [`Explainer`] has the explanation of whichever text is in view, and the
//! [`Parser`] has a line's words under its spec. A help text is held like a script, whose `Tester`
//! has a test line and what the help makes of that.

mod actions;
mod draft;
mod drafts;
mod examples;
mod explainer;
mod explanation_view;
mod hints;
mod line;
mod line_view;
mod listing;
mod marked_field;
mod message;
mod mouse;
mod paragraph;
mod parser;
mod parser_view;
mod parts;
mod repairs;
mod running;
mod script;
mod script_actions;
mod script_view;
mod tester;
mod tester_actions;
mod tester_view;
#[cfg(test)]
mod tests;
mod text_panel;

use std::sync::Arc;

use crossterm::event::KeyCode;
use draft::{Draft, Fields, Input};
use drafts::{Visit, draft_of};
use examples::Side;
use explainer::Explainer;
use explanation_view::ExplanationAreas;
use line_view::LineView;
use message::Message;
use parser::Parser;
use parser_view::ParserView;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::StatefulWidget;
pub use script::Folders;
use script::{Departure, Script, View};
use script_view::ScriptView;
use tester_view::TesterView;

use super::explain::{Machine, Session};
use crate::app::config::keys::{Action, PaneId, Scope};
use crate::app::editor::{DocumentId, Origin, Question};
use crate::app::os::clock::Clock;
use crate::app::problem::Problem;
use crate::app::terminal::input::Mouse;
use crate::app::terminal::key::Key;
use crate::app::tui::pane::{
    AnyMessage, Clip, Context, Exit, Handover, Inspection, Lane, Pane, Unsaved,
};
use crate::app::tui::reader::Reader;
use crate::app::tui::widgets::{Focus, Hint, Reply, Scene};
use crate::app::view::motion::Motion;

const LOOK_UP: Lane = Lane::new("read manuals");
const MANUAL: Lane = Lane::new("the manual");

/// What the pane does with the line.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Explaining,
    /// By a spec of flags.
    Parsing,
    /// By a help text.
    Trying,
}

/// The Args pane.
pub struct Args {
    drafts: Vec<Draft>,
    current: usize,
    /// For each [`Side`], the draft that was last in view.
    last_of_side: [usize; 2],
    editing: Option<Input>,
    mode: Mode,
    explainer: Explainer,
    parser: Parser,
    manual: Option<Reader>,
    edits: u64,
    /// Whether the fields or the script have changed since they were last read.
    is_stale: bool,
    /// Whether a worker has yet to explain the script, or to apply the rules that look at the disk.
    is_checking: bool,
    /// The program that is running for its help.
    asked: Option<String>,
    /// Whether the line has been run, and its command has yet to start.
    is_starting: bool,
    /// Whether the line came from a shell's prompt, and goes back there.
    picks_line: bool,
    /// While a line from another pane is shown: what was here before.
    visit: Option<Visit>,
    /// The line before and after each repair that can still be undone.
    repaired: Vec<(String, String)>,
    folders: Folders,
    /// The script whose file is watched, and that the explainer has or will get.
    script_in_view: Option<DocumentId>,
    /// The script that came from a shell's prompt. Like a line, it goes back there or is dropped.
    script_of_the_prompt: Option<DocumentId>,
}

/// What the pane shows first.
pub struct Opening {
    /// A line from a shell's prompt, in place of the first example.
    pub line: Option<String>,
    pub script: Option<Origin>,
}

impl Args {
    pub fn new(
        opening: Opening,
        session: Session,
        machine: Arc<Machine>,
        folders: Folders,
    ) -> Self {
        let mut drafts: Vec<_> = examples::all()
            .map(|example| Draft::of_example(example, &folders))
            .collect();
        let line = opening.line.as_deref();
        if let Some(program) = session.programs().first() {
            drafts[0] = Draft::new(&format!("{} ", program.name), "");
        }
        let mut script_of_the_prompt = None;
        if let Some(line) = line {
            drafts[0] = draft_of(line, &folders);
            script_of_the_prompt = drafts[0]
                .script
                .as_ref()
                .map(|script| script.document().id());
        }
        if let Some(origin) = opening.script {
            drafts[0].script = Some(Box::new(Script::new(origin, folders.clone())));
        }
        Self {
            editing: (line == Some("") && drafts[0].script.is_none()).then_some(Input::Line),
            drafts,
            current: 0,
            last_of_side: [Side::Explainer, Side::Parser].map(|side| side.examples().start),
            mode: Mode::Explaining,
            explainer: Explainer::new(session, machine),
            parser: Parser::new(),
            manual: None,
            edits: 0,
            is_stale: true,
            is_checking: false,
            asked: None,
            is_starting: false,
            picks_line: line.is_some(),
            visit: None,
            repaired: Vec::new(),
            folders,
            script_in_view: None,
            script_of_the_prompt,
        }
    }

    fn draft(&self) -> &Draft {
        &self.drafts[self.current]
    }

    fn edit(&mut self, input: Option<Input>) {
        self.editing = input;
        self.is_stale = true;
    }

    /// Whether what the pane shows is about to be replaced by a worker's result.
    fn is_busy(&self) -> bool {
        self.is_checking || self.explainer.is_looking_up() || self.asked.is_some()
    }

    fn explanation_areas(&self, area: Rect) -> ExplanationAreas {
        match self.script() {
            Some(script) => script_view::Areas::new(script, &self.explainer, area).explanation,
            None => line_view::areas(&self.explainer, area).1,
        }
    }

    /// Explains or parses the text as it is now.
    fn read_again(&mut self, cx: &mut Context) {
        self.edits += 1;
        self.is_checking = false;
        match self.script().map(|script| script.view) {
            Some(View::Explained) => return self.explain_script(cx),
            Some(View::Parser) => return self.try_help(cx),
            None => {}
        }
        self.mode = self.explain(cx);
        if self.mode == Mode::Parsing {
            self.parse(cx);
        }
    }
}

impl Pane for Args {
    fn focus(&self) -> Focus {
        match (&self.manual, self.editing) {
            (Some(manual), _) => manual.pager.focus(),
            _ if let Some(script) = self.script() => script.focus(),
            (None, Some(_)) => Focus::Typing,
            (None, None) => Focus::Browsing,
        }
    }

    fn scopes(&self) -> Vec<Scope> {
        let own = Scope::Pane(PaneId::Args);
        match (&self.manual, self.script()) {
            (Some(manual), _) => manual.scopes(),
            // `Ctrl-U` clears the test line, as it does every other line.
            (None, Some(script)) if script.view == View::Parser => {
                script.pager.scopes(&[own, Scope::Script])
            }
            (None, Some(script)) => script.pager.scopes(&[Scope::Script, own]),
            (None, None) => vec![own, Scope::Browsing],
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
        if self.script().is_some() {
            return self.key_in_script(key, action, cx);
        }
        if self.complete(key, cx.area) {
            return;
        }
        match Motion::while_typing(key) {
            Some(Motion::Up) => self.edit(Some(Input::Line)),
            Some(Motion::Down) if self.mode == Mode::Parsing => self.edit(Some(Input::Spec)),
            _ if matches!(self.field().key(key), Reply::Pending) => {}
            _ => self.edit(None),
        }
    }

    fn paste(&mut self, text: &str, cx: &mut Context) {
        if let Some(manual) = &mut self.manual
            && manual.pager.focus() == Focus::Typing
        {
            return manual.paste(text, cx.area);
        }
        self.manual = None;
        match self.script() {
            Some(_) => self.paste_in_script(text, cx),
            None => self.take_paste(text),
        }
    }

    fn mouse(&mut self, mouse: Mouse, cx: &mut Context) {
        if let Some(manual) = &mut self.manual {
            if !matches!(manual.mouse(mouse, cx.area), Reply::Pending) {
                self.manual = None;
            }
            return;
        }
        match self.mode {
            _ if self.script().is_some() => self.mouse_in_script(mouse, cx),
            Mode::Explaining => self.click_or_scroll_in_explanation(mouse, cx.area),
            Mode::Parsing | Mode::Trying => self.click_or_scroll_in_parser(mouse, cx.area),
        }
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
            Some(script) => script.typed_to.is_some() && self.is_checking,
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
        self.update_script(cx);
        if std::mem::take(&mut self.is_stale) {
            self.read_again(cx);
        }
        self.follow_the_cursor(cx);
    }

    fn learn_project(&mut self, inspection: &Arc<Inspection>) {
        if inspection.build != self.explainer.build {
            self.explainer.learn_build(inspection.build);
            self.is_stale = true;
        }
    }

    fn take_over(&mut self, handover: Handover, cx: &mut Context) {
        if let Handover::Line(text) = handover {
            self.begin_visit(&text, cx);
        }
    }

    fn visit(&mut self, problem: &Problem, _cx: &mut Context) {
        self.go_to_problem(problem);
    }

    fn repair(&mut self, problem: &Problem, cx: &mut Context) {
        self.apply_repair(problem, cx);
    }

    fn unsaved(&self) -> Vec<Unsaved<'_>> {
        let scripts = self.unsaved_scripts().into_iter();
        scripts.map(|(_, unsaved)| unsaved).collect()
    }

    /// Asked again while its question is open, it ends the program, which keeps a recovery copy.
    fn confirm_exit(&mut self, exit: Exit, cx: &mut Context) {
        let question = self.script().and_then(|script| script.question.as_ref());
        if matches!(question, Some(Question::Unsaved(_))) {
            return cx.exit(exit);
        }
        self.end_visit(cx);
        match self.unsaved_scripts().first() {
            Some(&(index, _)) => {
                self.current = index;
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
        match self.mode {
            Mode::Explaining if self.explainer.part().is_none() => Vec::new(),
            Mode::Explaining => {
                let line = Clip::new("the line", &self.explainer.line);
                [vec![line], self.explainer.clips("the line")].concat()
            }
            Mode::Parsing | Mode::Trying => self.parser.clips(self.draft()),
        }
    }

    fn picked(&self, area: Rect) -> Option<Clip> {
        if self.picks_line && self.script().is_none() {
            return Some(Clip::new("the line", self.draft().line.text()));
        }
        self.clips(area).into_iter().next()
    }

    fn hints(&self) -> Vec<Hint> {
        hints::of(self)
    }

    fn draw(&self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let fields = Fields {
            draft: self.draft(),
            editing: self.editing,
            caption: &self.caption(),
        };
        match self.mode {
            _ if let Some(script) = self.script().filter(|script| script.view == View::Parser) => {
                TesterView {
                    script,
                    caption: fields.caption,
                }
                .render(area, buffer, scene);
            }
            _ if let Some(script) = self.script() => ScriptView {
                script,
                explainer: &self.explainer,
            }
            .render(area, buffer, scene),
            Mode::Explaining => LineView {
                pane: &self.explainer,
                fields,
            }
            .render(area, buffer, scene),
            Mode::Parsing | Mode::Trying => ParserView {
                pane: &self.parser,
                fields,
            }
            .render(area, buffer, scene),
        }
        if let Some(manual) = &self.manual {
            manual.render(area, buffer, scene);
        }
    }
}
