//! The problems of a log or a prompt: listed, visited one by one, and repaired.

use ratatui::layout::Rect;

use super::Text;
use super::view::Areas;
use crate::app::config::keys::Action;
use crate::app::problem::{Level, Problem};
use crate::app::text::legibility::{self, FaintStyle};
use crate::app::text::log::meaning::of_pen;
use crate::app::text::sequences::Aim;
use crate::app::tui::pane::Context;
use crate::app::tui::simulation::Simulation;
use crate::app::view::motion::Direction;

/// The way through the problems. Nothing of them is shown until the user asks.
#[derive(Default)]
pub struct Tour(Option<Stop>);

/// The problem that is on show.
pub struct Stop {
    pub problem: Problem,
    /// Its place among all, and their number.
    pub index: usize,
    pub count: usize,
    /// For a faint style, what to use instead.
    pub advice: Option<String>,
}

impl Tour {
    pub fn stop(&self) -> Option<&Stop> {
        self.0.as_ref()
    }

    /// Puts the problem away, and brings the user's own scheme back.
    pub fn end(&mut self, simulation: &mut Simulation) {
        self.0 = None;
        simulation.restore_scheme();
    }
}

impl Text {
    fn faint_styles(&self) -> Vec<FaintStyle> {
        let schemes = self.simulation.known_schemes();
        legibility::faint_styles(&self.playback.transcript.review, &schemes)
    }

    /// The worst first.
    pub(super) fn problems(&self) -> Vec<Problem> {
        let transcript = &self.playback.transcript;
        let mut problems = match &transcript.prompt {
            Some(prompt) => prompt.problems.clone(),
            None => transcript.review.problems(),
        };
        problems.extend(self.faint_styles().iter().map(FaintStyle::problem));
        problems.sort_by_key(|problem| problem.level == Level::Warning);
        problems
    }

    pub(super) fn step_through_problems(&mut self, direction: Direction, cx: &mut Context) {
        let problems = self.problems();
        let Some(last) = problems.len().checked_sub(1) else {
            return cx.tell("There is no search, and no problem to go to");
        };
        let index = match (self.tour.stop(), direction) {
            (Some(stop), _) => direction.step(stop.index.min(last), problems.len()),
            (None, Direction::Forward) => 0,
            (None, Direction::Backward) => last,
        };
        self.go_to_problem(&problems[index], cx.area);
    }

    /// Shows a problem, and the text in the scheme that is at fault.
    pub(super) fn go_to_problem(&mut self, problem: &Problem, pane: Rect) {
        let problems = self.problems();
        let mut stop = Stop {
            problem: problem.clone(),
            index: problems
                .iter()
                .position(|other| other == problem)
                .unwrap_or(0),
            count: problems.len(),
            advice: None,
        };
        self.simulation.restore_scheme();
        let mut styles = self.faint_styles().into_iter();
        if let Some(style) = styles.find(|style| style.problem() == *problem) {
            let better = legibility::suggestion(style.pen, &self.simulation.known_schemes());
            let words = of_pen(better);
            stop.advice = Some(format!("Readable in all: {words} (\\e[{}m).", better.sgr()));
            self.simulation.show(&style.worst().scheme);
        }
        self.tour = Tour(Some(stop));
        if let Some(row) = problem.place.line.checked_sub(1) {
            self.pager.visit(row, 0, Areas::new(self, pane).content);
        }
        self.listing
            .aim_at(Aim::Byte(problem.place.span.start), self.pager.cursor());
    }

    /// Only a prompt has a repair, which cures all of its problems at once.
    pub(super) fn repair_at_hand(&mut self, cx: &mut Context) {
        let prompt = self.playback.transcript.prompt.as_ref();
        match prompt.and_then(|prompt| prompt.problems.first()).cloned() {
            Some(problem) => self.apply_repair(&problem, cx),
            None => cx.tell("Nothing here has an automatic repair"),
        }
    }

    /// It changes the text in the pane, and never a file.
    pub(super) fn apply_repair(&mut self, problem: &Problem, cx: &mut Context) {
        let before = self.playback.text().whole();
        let Some(repair) = problem
            .repair
            .as_ref()
            .filter(|repair| repair.fits(&before))
        else {
            return cx.complain("Not repaired: the text has changed");
        };
        let mut repaired = before.clone();
        repaired.replace_range(repair.span.clone(), &repair.new);
        self.playback.replace(&repaired);
        self.unrepaired.push(before);
        self.tour.end(&mut self.simulation);
        let copy = cx.key(Action::Copy);
        let undo = cx.key(Action::UndoRepair);
        cx.tell(format!("Repaired; {copy} copies it, {undo} undoes it"));
    }

    pub(super) fn undo_repair(&mut self, cx: &mut Context) {
        match self.unrepaired.pop() {
            Some(text) => self.playback.replace(&text),
            None => cx.tell("There is no repair to undo"),
        }
    }
}
