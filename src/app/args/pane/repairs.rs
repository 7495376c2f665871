//! The problems of the line or the script, and their repairs.

use super::Args;
use super::read_state::Mode;
use super::script::Script;
use crate::app::args::usage::Source;
use crate::app::args::usage::update::{self, State};
use crate::app::config::keys::Action;
use crate::app::problem::{Kind, Problem, Repair};
use crate::app::tui::pane::Context;
use crate::app::tui::widgets::Field;

impl Args {
    pub(super) fn problems(&self) -> Vec<Problem> {
        let mut problems: Vec<_> = match self.state.mode {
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
        match self.state.mode {
            Mode::Trying => problem.kind != Kind::BadArgument,
            _ => self.script().is_some(),
        }
    }

    pub(super) fn go_to_problem(&mut self, problem: &Problem) {
        let byte = problem.place.span.start;
        if !self.is_in_script(problem)
            && let Some(Script { tester, .. }) = self.drafts.script_mut()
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
        match self.drafts.script_mut() {
            Some(script) => script.go_to(byte),
            None => self.line_mode().go_to(byte),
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
        let start = if self.state.mode == Mode::Trying {
            0
        } else {
            line_start
        };
        let next = problems
            .iter()
            .find(|problem| problem.place.span.start >= start);
        match in_selected.or(next).or(problems.first()) {
            Some(problem) => self.apply_repair(problem, cx),
            None => cx.tell("Nothing here has an automatic repair"),
        }
    }

    pub(super) fn apply_repair(&mut self, problem: &Problem, cx: &mut Context) {
        if problem.kind == Kind::StaleParser {
            return self.update_parser(cx);
        }
        let is_in_script = self.is_in_script(problem);
        let text = match self.script() {
            Some(script) if is_in_script => script.document().text(),
            _ => self.drafts.current().line_in_view().text(),
        };
        let Some(repair) = problem.repair.as_ref().filter(|repair| repair.fits(text)) else {
            return cx.complain("Not repaired: the text has changed");
        };
        if is_in_script {
            self.replace_in_script(repair);
            self.go_to_byte(repair.span.start);
            return cx.tell_repaired(repair, &format!("{} saves it", cx.key(Action::Save)));
        }
        let line = self.drafts.current_mut().line_mut();
        let before = line.text().to_owned();
        line.replace(repair.span.clone(), &repair.new);
        self.repaired.push((before, line.text().to_owned()));
        self.explainer.selected = self.explainer.explanation.part_at(repair.span.start);
        self.manual = None;
        self.state.is_stale = true;
        cx.tell_repaired(repair, &format!("{} undoes it", cx.key(Action::UndoRepair)));
    }

    /// What has been typed since a repair is never undone with it.
    pub(super) fn can_undo_repair(&self) -> bool {
        let last = self.repaired.last();
        last.is_some_and(|(_, after)| after == self.drafts.current().line_in_view().text())
    }

    pub(super) fn undo_repair(&mut self, cx: &mut Context) {
        if self.can_undo_repair()
            && let Some((before, _)) = self.repaired.pop()
        {
            *self.drafts.current_mut().line_mut() = Field::new(&before);
            self.state.is_stale = true;
        } else {
            cx.tell("There is no repair to undo");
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
                    "This is not a shell script: {} copies the parser, or a new script",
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
            self.replace_in_script(&edit);
            self.go_to_byte(cursor);
        }
        self.save_script(cx);
    }

    fn replace_in_script(&mut self, repair: &Repair) {
        if let Some(script) = self.drafts.script_mut() {
            script.replace(repair);
        }
    }
}
