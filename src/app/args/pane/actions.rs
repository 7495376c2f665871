//! What the keys do in the Args pane.

use ratatui::layout::Rect;

use super::draft::Input;
use super::examples::Side;
use super::explanation_view::ExplanationAreas;
use super::read_state::Mode;
use super::script::{Departure, View};
use super::{Args, Message};
use crate::app::args::explain::{Asking, is_script};
use crate::app::args::invocation::{Invocation, NotRunnable};
use crate::app::config::keys::Action;
use crate::app::editor::Step;
use crate::app::os::capture::Surroundings;
use crate::app::tui::pager::Outcome;
use crate::app::tui::pane::{Context, Lane};
use crate::app::tui::widgets::{Field, Reply};
use crate::app::view::motion::{Direction, Motion};

const START: Lane = Lane::new("start the program");
const ASK: Lane = Lane::new("ask a program");

impl Args {
    pub(super) fn take_action(&mut self, action: Action, cx: &mut Context) {
        let is_for_the_line = matches!(action, Action::ListProblems | Action::Repair);
        if !is_for_the_line && let Some(manual) = &mut self.manual {
            if !matches!(manual.act(action, cx), Reply::Pending) {
                self.manual = None;
            }
            return;
        }
        if self.script().is_some() && self.act_in_script(action, cx) == Outcome::Handled {
            return;
        }
        match action {
            Action::Edit => self.edit(Some(Input::Line)),
            Action::EditSpec => self.edit(Some(Input::Spec)),
            Action::ClearLine => {
                self.explainer.cache.forget_gaps();
                self.line_mode().field().clear();
            }
            Action::BackToDocument if !cx.has_opener() => cx.tell("There is nowhere to go back to"),
            Action::BackToDocument | Action::Cancel => {
                self.end_visit(cx);
                cx.hand_back();
            }
            Action::ListProblems => cx.list_problems(self.problems()),
            Action::Repair => self.repair_at_hand(cx),
            Action::UndoRepair => self.undo_repair(cx),
            Action::NextExample => self.step(Direction::Forward),
            Action::PreviousExample => self.step(Direction::Backward),
            Action::RunLine => self.run_line(cx),
            Action::UpdateParser => self.update_parser(cx),
            _ => match self.state.mode {
                Mode::Explaining => self.act_in_explanation(action, cx),
                Mode::Parsing => self.act_in_parser(action, cx.area),
                Mode::Trying => {}
            },
        }
    }

    /// The actions that differ in a script. It leaves the others to the pane.
    fn act_in_script(&mut self, action: Action, cx: &mut Context) -> Outcome {
        if action == Action::UndoRepair && self.state.mode == Mode::Trying && self.can_undo_repair()
        {
            return Outcome::Left;
        }
        if let Some(mut script) = self.script_mode()
            && script.act(action, cx) == Outcome::Handled
        {
            return Outcome::Handled;
        }
        match action {
            Action::NextView | Action::EditSpec => self.switch_side(),
            Action::Save => self.save_script(cx),
            // After a paste, people press Esc out of habit. So it closes only a script from another pane.
            Action::Cancel if !self.drafts.is_visitor(self.drafts.index()) => return Outcome::Left,
            Action::Cancel | Action::BackToDocument | Action::ClearLine => {
                self.leave_script(Departure::Close, cx);
            }
            _ => return Outcome::Left,
        }
        Outcome::Handled
    }

    fn act_in_parser(&mut self, action: Action, area: Rect) {
        match action {
            Action::NextView => {
                // After the last format of the result comes the explainer.
                if self.parser.next_format().is_none() {
                    self.switch_side();
                }
                self.parser.step_format();
            }
            Action::Open => self.edit(Some(Input::Line)),
            Action::Move(Motion::Right) => self.step(Direction::Forward),
            Action::Move(Motion::Left) => self.step(Direction::Backward),
            Action::Move(motion) => self.parser.scroll(motion, area),
            _ => {}
        }
    }

    fn act_in_explanation(&mut self, action: Action, cx: &mut Context) {
        let ExplanationAreas {
            list, paragraph, ..
        } = self.explanation_areas(cx.area);
        match action {
            Action::Move(motion) => {
                self.explainer.step(motion, list);
                self.line_mode().follow_selection();
            }
            Action::ParagraphUp => self
                .explainer
                .paragraph
                .view
                .scroll(Motion::PageUp, paragraph),
            Action::ParagraphDown => self
                .explainer
                .paragraph
                .view
                .scroll(Motion::PageDown, paragraph),
            Action::NextView => self.switch_side(),
            Action::AskProgram => self.ask(cx),
            Action::Open if self.explainer.part().is_none() => self.take_action(Action::Edit, cx),
            Action::Open => {
                self.manual = self.explainer.manual();
                if self.manual.is_none() {
                    cx.tell("There is no manual for this part");
                }
            }
            _ => {}
        }
    }

    fn ask(&mut self, cx: &mut Context) {
        let Some(program) = self.explainer.askable().map(str::to_owned) else {
            return cx.tell("Nothing was run: no program here is installed and lacks a manual");
        };
        cx.tell(format!("Running {program} --help"));
        self.asked = Some(program.clone());
        let job = self.explainer.job(Asking::Only(program.clone()));
        cx.read(ASK, move || Message::Asked {
            program,
            manuals: job(),
        });
    }

    fn step(&mut self, direction: Direction) {
        self.drafts.step(direction);
        self.show_other_draft();
    }

    /// Goes from the explainer to the parser, or back. A script is the same text in both.
    fn switch_side(&mut self) {
        self.state.is_stale = true;
        let other = if self.state.mode == Mode::Explaining {
            Side::Parser
        } else {
            Side::Explainer
        };
        match self.drafts.script_mut() {
            Some(script) if script.view == View::Explained => script.view = View::Parser,
            Some(script) if !script.tester.trial.is_plain_help => script.view = View::Explained,
            _ => {
                self.drafts.go_to_side(other);
                self.show_other_draft();
            }
        }
    }

    pub(super) fn show_other_draft(&mut self) {
        self.explainer.selected = 0;
        self.state.is_stale = true;
    }

    pub(super) fn end_visit(&mut self, cx: &mut Context) {
        if self.drafts.has_visitor() {
            self.drafts.end_visit(cx);
            self.show_other_draft();
        }
    }

    /// Puts pasted text into the field, or opens it as a script.
    pub(super) fn take_paste(&mut self, text: &str) {
        let is_example = !self.drafts.caption().is_empty();
        let draft = self.drafts.current_mut();
        let is_for_a_spec =
            self.editing == Some(Input::Spec) || !is_example && !draft.spec.text().is_empty();
        self.explainer.cache.forget_gaps();
        if is_script(text) && !is_for_a_spec {
            // What the user has begun to type is the start of the script.
            let typed = if self.editing.is_some() && !is_example {
                draft.line.text()
            } else {
                ""
            };
            let (before, after) = typed.split_at(draft.line.cursor().min(typed.len()));
            let script = [before, text, after].concat();
            self.drafts.open_script(&script);
            return self.edit(None);
        }
        // A whole line that is pasted over an example takes its place.
        if self.editing.is_none() && is_example {
            draft.line = Field::default();
        }
        self.line_mode().field().paste(text);
    }

    pub(super) fn save_script(&mut self, cx: &mut Context) {
        if let Some(script) = self.drafts.script_mut() {
            let step = script.keeper.save(cx);
            self.take_step(self.drafts.index(), step, cx);
        }
    }

    pub(super) fn leave_script(&mut self, departure: Departure, cx: &mut Context) {
        if let Some(script) = self.drafts.script_mut() {
            let step = script.keeper.leave(departure);
            self.take_step(self.drafts.index(), step, cx);
        }
    }

    /// Does what the keeper of the script in a draft asks for.
    pub(super) fn take_step(&mut self, draft: usize, step: Step<Departure>, cx: &mut Context) {
        match step {
            Step::Nothing | Step::Read => {}
            Step::Ask(question) => {
                self.drafts.bring_up(draft);
                self.manual = None;
                if let Some(script) = self.drafts.script_mut() {
                    script.question = Some(question);
                }
            }
            Step::Leave(Departure::Close) => {
                self.drafts.close_script(draft);
                if self.drafts.is_visitor(draft) {
                    self.end_visit(cx);
                    cx.hand_back();
                }
            }
            Step::Leave(Departure::Replace(text)) => {
                self.drafts.clear(draft);
                self.take_paste(&text);
            }
            Step::Leave(Departure::Exit(exit)) => cx.resume_exit(exit),
        }
    }

    pub(super) fn invocation(&self) -> Result<Invocation, NotRunnable> {
        Invocation::of_line(self.drafts.current().line.text(), self.explainer.programs())
    }

    /// Runs the line, if it calls the user's own program.
    fn run_line(&mut self, cx: &mut Context) {
        if self.explainer.programs().is_empty() {
            return cx.complain("Not run: start aequo-tui with --program");
        }
        if self.script().is_some() {
            return cx.complain("Not run: a script needs a shell");
        }
        let invocation = match self.invocation() {
            Ok(invocation) => invocation,
            Err(refusal) => return cx.complain(format_args!("Not run: {refusal}")),
        };
        let line = self.drafts.current().line.text().trim().to_owned();
        self.is_starting = true;
        // The Text pane, which will show the output, needs two columns for its cursor.
        let columns = cx.area.width.saturating_sub(2).max(20);
        cx.read(START, move || {
            let started = invocation.start(None, columns, Surroundings::Usual);
            Message::Started(started.map(|capture| capture.called(line)))
        });
    }
}
