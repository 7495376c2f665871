//! The problems of the line, and their repairs.

use super::{Args, Mode};
use crate::app::config::keys::Action;
use crate::app::problem::Problem;
use crate::app::tui::pane::Context;
use crate::app::tui::widgets::Field;

impl Args {
    pub(super) fn problems(&self) -> Vec<Problem> {
        match self.mode {
            Mode::Explaining => self.explainer.problems().cloned().collect(),
            Mode::Parsing => self.parser.analysis.problems(),
        }
    }

    /// Selects the part that holds a byte of the line, so that editing goes on there.
    pub(super) fn go_to_byte(&mut self, byte: usize) {
        self.manual = None;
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

    /// Repairs the selected part, or else the first that has a repair.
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
        match in_selected.or(problems.first()) {
            Some(problem) => self.apply_repair(problem, cx),
            None => cx.tell("Nothing here has a sure repair"),
        }
    }

    pub(super) fn apply_repair(&mut self, problem: &Problem, cx: &mut Context) {
        let line = &mut self.drafts[self.current].line;
        let before = line.text().to_owned();
        let Some(repair) = problem
            .repair
            .as_ref()
            .filter(|repair| repair.fits(&before))
        else {
            return cx.complain("Not repaired: the line has changed");
        };
        line.replace(repair.span.clone(), &repair.new);
        self.repaired.push((before, line.text().to_owned()));
        self.explainer.selected = self.explainer.explanation.part_at(repair.span.start);
        self.manual = None;
        self.is_stale = true;
        cx.tell_repaired(repair, &format!("{} undoes it", cx.key(Action::UndoRepair)));
    }

    /// What has been typed since a repair is never undone with it.
    pub(super) fn undo_repair(&mut self, cx: &mut Context) {
        let line = &mut self.drafts[self.current].line;
        match self.repaired.pop_if(|(_, after)| after == line.text()) {
            Some((before, _)) => *line = Field::new(&before),
            None => cx.tell("There is no repair to undo"),
        }
        self.is_stale = true;
    }
}
