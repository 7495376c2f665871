//! What `aequo-tui check` would find in the open document.

use std::path::Path;
use std::sync::Arc;

use super::message::Message;
use crate::app::editor::{Document, Origin, Version};
use crate::app::markdown::findings::{self, Checked, Places};
use crate::app::problem::{Kind, Level, Place, Problem};
use crate::app::tui::pager::Pager;
use crate::app::tui::pane::{Context, Inspection, Lane, Listing, Requests};
use crate::markdown;
use crate::markdown::Severity;

const CHECK: Lane = Lane::new("check the document");

/// The latest answer of a check, and the check that is under way.
#[derive(Default)]
pub struct Checks {
    found: Checked,
    /// With `--program`, the latest check of the project. It knows how to check a text too.
    project: Option<Arc<Inspection>>,
    /// The text that was last given to a check.
    asked: Option<Version>,
    checks: Requests,
    /// What the user has asked for, which waits for the next answer.
    awaited: Option<Purpose>,
}

/// What a fresh check is for.
#[derive(Clone, Copy)]
pub enum Purpose {
    List,
    Repair,
}

impl Checks {
    pub fn is_awaited(&self) -> bool {
        self.awaited.is_some()
    }

    pub fn has_project(&self) -> bool {
        self.project.is_some()
    }

    pub fn learn_project(&mut self, inspection: &Arc<Inspection>) {
        self.project = Some(Arc::clone(inspection));
        self.asked = None;
    }

    pub fn cancel(&mut self) {
        self.awaited = None;
    }

    /// Forgets what is known, and what is still on its way.
    pub fn reset(&mut self) {
        self.found = Checked::default();
        self.checks.invalidate();
        self.awaited = None;
    }

    pub fn found(&self) -> &[Problem] {
        &self.found.problems
    }

    pub fn check_if_stale(&mut self, document: &Document, root: &Path, cx: &mut Context) {
        let is_whole = document.is_loaded() && !matches!(document.origin(), Origin::OpenPipe(_));
        if is_whole && self.asked != Some(document.version()) {
            self.check(document, root, cx);
        }
    }

    /// Checks again, since the files that the document leads to may have changed.
    pub fn check_for(
        &mut self,
        purpose: Purpose,
        document: &Document,
        root: &Path,
        cx: &mut Context,
    ) {
        self.awaited = Some(purpose);
        self.check(document, root, cx);
    }

    fn check(&mut self, document: &Document, root: &Path, cx: &mut Context) {
        self.asked = Some(document.version());
        self.checks.invalidate();
        let check = self.checks.start();
        let text = Arc::clone(document.text());
        let file = document.path().map(Path::to_owned);
        let places = Places::new(root.to_owned());
        let project = self.project.clone();
        cx.read(CHECK, move || {
            let file = file.as_deref();
            let findings = match project {
                Some(project) => Checked {
                    problems: (project.check_text)(&text, file),
                    ..Checked::default()
                },
                // The preview tells why a document is refused.
                None => findings::of(&text, file, &places, findings::count_command_lines)
                    .unwrap_or_default(),
            };
            Message::Checked { check, findings }
        });
    }

    /// Takes the result of a check, and marks its problems in `pager`. Returns what the user was
    /// waiting for.
    pub fn take_findings(
        &mut self,
        check: u64,
        findings: Checked,
        pager: &mut Pager,
    ) -> Option<Purpose> {
        if !self.checks.accept(check) {
            return None;
        }
        let (links, others): (Vec<_>, Vec<_>) = findings
            .problems
            .iter()
            .partition(|problem| matches!(problem.kind, Kind::DeadLink | Kind::DeadAnchor));
        pager
            .marks
            .mark_dead(links.iter().map(|link| link.subject.as_str()));
        pager.marks.mark_wrong(
            others
                .iter()
                .map(|problem| (problem.place.line, &*problem.subject)),
        );
        self.found = findings;
        self.awaited.take()
    }

    /// The engine's `messages` and the check's problems, in the order of their lines.
    pub fn listing(&self, messages: &[markdown::Message], document: &Document) -> Listing {
        let mut problems = Vec::new();
        for message in messages {
            let level = match message.severity {
                Severity::Warning => Level::Warning,
                _ => Level::Error,
            };
            let problem = Problem::new(Kind::Syntax, Place::of_line(message.line), &message.text);
            problems.push(problem.at_level(level));
        }
        problems.extend(self.found().iter().cloned());
        problems.sort_by_key(|problem| problem.place.line);
        Listing {
            problems,
            document: document.path().map(Path::to_owned),
            unchecked: self.found.tally.unchecked(),
        }
    }
}
