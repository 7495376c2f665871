//! The way of a problem: from a pane or from the project into the list, and from there to its pane.

use std::sync::Arc;

use super::App;
use super::project;
use crate::app::config::keys::{Action, PaneId};
use crate::app::problem::Kind;
use crate::app::tui::overlay::Overlay;
use crate::app::tui::pane::{Depth, Handover, Inspection, Notice};
use crate::app::tui::problems::{Choice, ProblemList};
use crate::app::tui::widgets::Focus;

impl App {
    fn inspection(&self) -> Option<&Arc<Inspection>> {
        self.project.as_ref()?.latest.as_ref()
    }

    pub(super) fn take_project_message(&mut self, message: project::Message) {
        let before = self.inspection().cloned();
        let received = self.with_project(|project, cx| project.receive(message, cx));
        let Some(inspection) = received.flatten() else {
            return;
        };
        for pane in &mut self.panes {
            pane.learn_project(&inspection);
        }
        let is_news = before.is_none_or(|before| {
            before.problems != inspection.problems || before.unchecked != inspection.unchecked
        });
        if is_news && matches!(self.overlay, Some(Overlay::Problems(_))) {
            self.with_pane(self.active, |pane, cx| pane.act(Action::ListProblems, cx));
        }
    }

    /// Whether the key at the front of the queue needs an inspection that has not ended.
    pub(super) fn waits_for_project(&mut self, action: Option<Action>) -> bool {
        let is_browsing = self.focus() == Focus::Browsing;
        let is_in_list = matches!(self.overlay, Some(Overlay::Problems(_)));
        let is_on_document = is_browsing && self.active == PaneId::Markdown;
        let must_wait = self.with_project(|project, cx| match action {
            Some(Action::ListProblems) if is_browsing => !project.refresh_for_key(cx),
            Some(Action::Repair) if is_on_document || is_in_list => project.is_busy(),
            _ => false,
        });
        must_wait == Some(true)
    }

    pub(super) fn run_examples(&mut self) {
        let started = self.with_project(|project, cx| project.inspect(Depth::Examples, cx));
        if started.is_none() {
            self.complain("Nothing was run: start aequo-tui with --program");
        }
    }

    /// Opens or renews the list, once the pane has given its problems.
    pub(super) fn open_problem_list(&mut self) {
        let Some((pane, listing)) = self.outbox.problems.take() else {
            return;
        };
        if pane != self.active {
            return;
        }
        if listing.problems.is_empty() && self.inspection().is_none() {
            let notice = match listing.unchecked {
                Some(unchecked) => format!("No problem. Not checked: {unchecked}"),
                None => "No problem was found here".to_owned(),
            };
            return self.outbox.status.post(Notice::Info(notice));
        }
        let mut list = ProblemList::new(listing, self.inspection().map(Arc::as_ref));
        if let Some(Overlay::Problems(old)) = &self.overlay {
            list.select_like(old);
        }
        self.overlay = Some(Overlay::Problems(list));
    }

    /// A problem of a document is the Markdown pane's, and any other that of the pane in view.
    pub(super) fn take_choice(&mut self, choice: Choice) {
        self.with_pane(self.active, |pane, cx| match choice {
            Choice::Visit(problem) if problem.file.is_some() => {
                cx.hand_over(PaneId::Markdown, Handover::Visit(problem));
            }
            Choice::Repair(problem) if problem.file.is_some() => {
                cx.hand_over(PaneId::Markdown, Handover::Repair(problem));
            }
            Choice::Visit(problem) if problem.kind == Kind::Unreadable => {}
            Choice::Visit(problem) => pane.visit(&problem, cx),
            Choice::Repair(problem) => pane.repair(&problem, cx),
        });
    }
}
