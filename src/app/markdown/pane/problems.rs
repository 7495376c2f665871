//! What `aequo-tui check` would find in the open document, and the repairs of that.

use std::path::Path;
use std::sync::Arc;

use percent_encoding::percent_decode_str;

use super::Markdown;
use super::message::Message;
use super::preview::Target;
use crate::app::config::keys::Action;
use crate::app::editor::{Command, Document, Origin, Version};
use crate::app::markdown::findings::survey::Survey;
use crate::app::markdown::findings::{self, Places};
use crate::app::problem::{Kind, Level, Place, Problem};
use crate::app::tui::pane::{Context, Lane, Requests};
use crate::markdown::Severity;

const CHECK: Lane = Lane::new("check the document");

/// The latest answer of a check, and the check that is under way.
#[derive(Default)]
pub struct Checks {
    found: Vec<Problem>,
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

    pub fn cancel(&mut self) {
        self.awaited = None;
    }

    /// Forgets what is known, and what is still on its way.
    pub fn reset(&mut self) {
        self.found.clear();
        self.checks.invalidate();
        self.awaited = None;
    }

    pub fn found(&self) -> &[Problem] {
        &self.found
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
        cx.read(CHECK, move || {
            let mut problems = Vec::new();
            if let Ok(survey) = Survey::new(&text) {
                problems = findings::of(&survey, file.as_deref(), &places);
                findings::settle(&mut problems, &survey);
            }
            Message::Checked { check, problems }
        });
    }
}

impl Markdown {
    pub(super) fn take_problems(&mut self, check: u64, problems: Vec<Problem>, cx: &mut Context) {
        if !self.checks.checks.accept(check) {
            return;
        }
        let is_dead =
            |problem: &&Problem| matches!(problem.kind, Kind::DeadLink | Kind::DeadAnchor);
        let dead = problems
            .iter()
            .filter(is_dead)
            .map(|problem| problem.subject.as_str());
        self.preview.content.pager.mark_dead(dead);
        self.checks.found = problems;
        match self.checks.awaited.take() {
            Some(Purpose::List) => cx.list_problems(self.problems()),
            Some(Purpose::Repair) => self.repair_at_hand(cx),
            None => {}
        }
    }

    /// What the engine and the check have to say, in the order of the lines.
    fn problems(&self) -> Vec<Problem> {
        let mut problems = Vec::new();
        for message in &self.preview.content.messages {
            let level = match message.severity {
                Severity::Warning => Level::Warning,
                _ => Level::Error,
            };
            let problem = Problem::new(Kind::Syntax, Place::of_line(message.line), &message.text);
            problems.push(problem.at_level(level));
        }
        problems.extend(self.checks.found.iter().cloned());
        problems.sort_by_key(|problem| problem.place.line);
        problems
    }

    /// Repairs the selected link, or else the first that has a repair from the reader's place on.
    fn repair_at_hand(&mut self, cx: &mut Context) {
        let pager = &self.preview.content.pager;
        let mut repairable = self.checks.found.clone();
        repairable.retain(|problem| problem.repair.is_some());
        if let Some(link) = pager.link().filter(|link| pager.is_dead(link)) {
            let decoded = |url: &str| percent_decode_str(url).collect::<Vec<u8>>();
            repairable.retain(|problem| decoded(&problem.subject) == decoded(&link.target));
        }
        let mut onwards = repairable.iter();
        let next = onwards.find(|problem| problem.place.line >= self.line());
        match next.or(repairable.first()) {
            Some(problem) => self.apply_repair(problem, cx),
            None => cx.tell("Nothing here has a sure repair"),
        }
    }

    /// The repair is an edit like any other: it can be undone, and is not saved yet.
    pub(super) fn apply_repair(&mut self, problem: &Problem, cx: &mut Context) {
        let text = self.document().text();
        let Some(repair) = problem.repair.as_ref().filter(|repair| repair.fits(text)) else {
            return cx.complain("Not repaired: the document has changed");
        };
        self.navigator
            .keeper
            .document
            .edit(Command::Replace(repair));
        let area = self.result_area(cx.area);
        if !self
            .preview
            .content
            .pager
            .shows_line(problem.place.line, area)
        {
            self.preview
                .go_to(Target::Line(problem.place.line), area, cx);
        }
        let save = cx.key(Action::Save);
        cx.tell_repaired(repair, &format!("{save} saves it"));
    }
}
