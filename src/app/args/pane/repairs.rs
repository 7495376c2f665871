//! The problems of the line or the script, and their repairs.

use super::script::Script;
use super::{Args, Mode};
use crate::app::config::keys::Action;
use crate::app::problem::{Kind, Problem};
use crate::app::tui::pane::Context;
use crate::app::tui::widgets::Field;

impl Args {
    pub(super) fn problems(&self) -> Vec<Problem> {
        let mut problems: Vec<_> = match self.mode {
            Mode::Explaining => self.explainer.problems().cloned().collect(),
            Mode::Parsing => self.parser.analysis.problems(),
            Mode::Trying => self
                .script()
                .map(|script| script.tester.trial.problems())
                .unwrap_or_default(),
        };
        if self.script().is_none() {
            // The one line needs no number.
            for problem in &mut problems {
                problem.place.line = 0;
            }
        }
        problems
    }

    /// Whether a problem is in a script's text, as opposed to a line.
    fn is_in_script(&self, problem: &Problem) -> bool {
        match self.mode {
            Mode::Trying => problem.kind != Kind::BadArgument,
            _ => self.script().is_some(),
        }
    }

    pub(super) fn go_to_problem(&mut self, problem: &Problem) {
        let byte = problem.place.span.start;
        if !self.is_in_script(problem)
            && let Some(Script { tester, .. }) = self.script_mut()
        {
            tester
                .line
                .move_to(tester.line.text().floor_char_boundary(byte));
            tester.is_typing = true;
        } else {
            self.go_to_byte(byte);
        }
    }

    /// Selects the part that holds a byte of the line, so that editing goes on there.
    pub(super) fn go_to_byte(&mut self, byte: usize) {
        self.manual = None;
        if let Some(script) = self.script_mut() {
            return script.go_to(byte);
        }
        let line = &mut self.drafts[self.current].line;
        line.move_to(line.text().floor_char_boundary(byte));
        if self.mode == Mode::Explaining {
            self.explainer
                .select(self.explainer.explanation.part_at(byte));
            self.follow_selection();
        } else {
            self.edit(Some(super::Input::Line));
        }
    }

    /// Repairs the selected part, or else the first that has a repair from the cursor's line on.
    pub(super) fn repair_at_hand(&mut self, cx: &mut Context) {
        let mut problems = self.problems();
        problems.retain(|problem| problem.repair.is_some());
        let selected = self
            .explainer
            .part()
            .map(|part| part.span.clone())
            .unwrap_or_default();
        let mut in_selected = problems.iter();
        let in_selected = in_selected.find(|problem| selected.contains(&problem.place.span.start));
        let line_start = self.script().map_or(0, |script| script.line_bytes().start);
        // The places in a help and those in its test line cannot be compared.
        let start = if self.mode == Mode::Trying {
            0
        } else {
            line_start
        };
        let next = problems
            .iter()
            .find(|problem| problem.place.span.start >= start);
        match in_selected.or(next).or(problems.first()) {
            Some(problem) => self.apply_repair(problem, cx),
            None => cx.tell("Nothing here has a sure repair"),
        }
    }

    pub(super) fn apply_repair(&mut self, problem: &Problem, cx: &mut Context) {
        if problem.kind == Kind::StaleParser {
            return self.update_parser(cx);
        }
        let is_in_script = self.is_in_script(problem);
        let text = match self.script() {
            Some(script) if is_in_script => script.document().text(),
            _ => self.draft().line_in_view().text(),
        };
        let Some(repair) = problem.repair.as_ref().filter(|repair| repair.fits(text)) else {
            return cx.complain("Not repaired: the text has changed");
        };
        if is_in_script {
            self.edit_script(repair);
            self.go_to_byte(repair.span.start);
            return cx.tell_repaired(repair, &format!("{} saves it", cx.key(Action::Save)));
        }
        let line = self.drafts[self.current].line_mut();
        let before = line.text().to_owned();
        line.replace(repair.span.clone(), &repair.new);
        self.repaired.push((before, line.text().to_owned()));
        self.explainer.selected = self.explainer.explanation.part_at(repair.span.start);
        self.manual = None;
        self.is_stale = true;
        cx.tell_repaired(repair, &format!("{} undoes it", cx.key(Action::UndoRepair)));
    }

    /// What has been typed since a repair is never undone with it.
    pub(super) fn can_undo_repair(&self) -> bool {
        let last = self.repaired.last();
        last.is_some_and(|(_, after)| after == self.draft().line_in_view().text())
    }

    pub(super) fn undo_repair(&mut self, cx: &mut Context) {
        if self.can_undo_repair()
            && let Some((before, _)) = self.repaired.pop()
        {
            *self.drafts[self.current].line_mut() = Field::new(&before);
            self.is_stale = true;
        } else {
            cx.tell("There is no repair to undo");
        }
    }
}
