//! What `aequo-tui check` would find in the open document.

use std::path::Path;
use std::sync::Arc;

use super::Markdown;
use super::message::Message;
use crate::app::editor::{Document, Origin, Version};
use crate::app::markdown::findings::{self, Checked, Places};
use crate::app::problem::{Kind, Level, Place, Problem, Repair};
use crate::app::tui::pane::{Context, Inspection, Lane, Listing, Requests};
use crate::markdown::Severity;

const CHECK: Lane = Lane::new("check the document");

/// The latest answer of a check, and the check that is under way.
#[derive(Default)]
pub struct Checks {
    found: Checked,
    /// With `--program`, the latest check of the project. It knows how to check a text too.
    project: Option<Arc<Inspection>>,
    /// The problem to repair once its document has been read.
    pub(super) due_repair: Option<Problem>,
    pub(super) repair_being_saved: Option<Repair>,
    /// Whether a picture is being written.
    pub(super) is_redrawing: bool,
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
        self.due_repair = None;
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
}

impl Markdown {
    pub(super) fn take_findings(&mut self, check: u64, findings: Checked, cx: &mut Context) {
        if !self.checks.checks.accept(check) {
            return;
        }
        let is_link = |own: &&Problem| matches!(own.kind, Kind::DeadLink | Kind::DeadAnchor);
        let (links, others): (Vec<_>, Vec<_>) = findings.problems.iter().partition(is_link);
        let pager = &mut self.preview.content.pager;
        pager.mark_dead(links.iter().map(|own| own.subject.as_str()));
        pager.mark_wrong(others.iter().map(|own| (own.place.line, &*own.subject)));
        self.checks.found = findings;
        match self.checks.awaited.take() {
            Some(Purpose::List) => cx.list_problems(self.listing()),
            Some(Purpose::Repair) => self.repair_at_hand(cx),
            None => {}
        }
    }

    /// What the engine and the check have to say, in the order of the lines.
    fn listing(&self) -> Listing {
        let mut problems = Vec::new();
        for message in &self.preview.content.messages {
            let level = match message.severity {
                Severity::Warning => Level::Warning,
                _ => Level::Error,
            };
            let problem = Problem::new(Kind::Syntax, Place::of_line(message.line), &message.text);
            problems.push(problem.at_level(level));
        }
        problems.extend(self.checks.found().iter().cloned());
        problems.sort_by_key(|problem| problem.place.line);
        Listing {
            problems,
            document: self.document().path().map(Path::to_owned),
            unchecked: self.checks.found.tally.unchecked(),
        }
    }
}
