//! What the keys do in the Args pane.

use ratatui::layout::Rect;

use super::draft::Input;
use super::explainer::Completion;
use super::explanation_view::ExplanationAreas;
use super::{Args, Message, Mode};
use crate::app::args::explain::Asking;
use crate::app::config::keys::Action;
use crate::app::terminal::key::Key;
use crate::app::tui::pager::Outcome;
use crate::app::tui::pane::{Context, Lane};
use crate::app::tui::widgets::Reply;
use crate::app::view::motion::{Direction, Motion};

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
        if self.act_in_script(action, cx) == Outcome::Handled {
            return;
        }
        match action {
            Action::Edit => self.edit(Some(Input::Line)),
            Action::EditSpec => self.edit(Some(Input::Spec)),
            Action::ClearLine => {
                self.explainer.cache.forget_gaps();
                self.field().clear();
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
            _ if self.mode == Mode::Trying => {}
            Action::NextView => self.step_view(),
            _ if self.mode == Mode::Explaining => self.act_in_explanation(action, cx),
            Action::Open => self.edit(Some(Input::Line)),
            Action::Move(Motion::Right) => self.step(Direction::Forward),
            Action::Move(Motion::Left) => self.step(Direction::Backward),
            Action::Move(motion) => self.parser.scroll(motion, cx.area),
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
                self.follow_selection();
            }
            Action::ParagraphUp => self.explainer.paragraph.scroll(Motion::PageUp, paragraph),
            Action::ParagraphDown => self.explainer.paragraph.scroll(Motion::PageDown, paragraph),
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

    fn step(&mut self, direction: Direction) {
        self.go_to_draft(direction.step(self.current, self.drafts.len()));
    }

    /// After the last format of a spec's result comes the explainer.
    fn step_view(&mut self) {
        if self.mode == Mode::Explaining {
            return self.switch_side();
        }
        if self.parser.next_format().is_none() {
            self.switch_side();
        }
        self.parser.step_format();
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

    /// Handles a key that is meant for the list of completions.
    pub(super) fn complete(&mut self, key: Key, area: Rect) -> bool {
        if self.is_stale {
            return false;
        }
        let list = self.explanation_areas(area).list;
        let line = &self.drafts[self.current].line;
        let rest_of_line = &line.text()[line.cursor()..];
        match self.explainer.complete(key, rest_of_line, list) {
            Completion::Unrelated => return false,
            Completion::Browsed => {}
            Completion::Accepted(edit) => self.field().replace(edit.span, &edit.new),
        }
        true
    }
}
