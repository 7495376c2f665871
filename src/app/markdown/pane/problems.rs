//! What `aequo-tui check` would find in the open document.

use std::path::Path;
use std::sync::Arc;

use super::message::Message;
use crate::app::markdown::document::{Document, Origin, Version};
use crate::app::markdown::findings::survey::Survey;
use crate::app::markdown::findings::{self, Places};
use crate::app::problem::Problem;
use crate::app::tui::pane::{Context, Lane, Requests};

const CHECK: Lane = Lane("check the document");

/// The latest findings, and the check that is under way.
#[derive(Default)]
pub struct Problems {
    pub findings: Vec<Problem>,
    /// The text that was last given to a check.
    asked: Option<Version>,
    checks: Requests,
    /// Whether the next answer opens the list.
    is_awaited: bool,
}

/// What is to be done with the answer of a check.
#[derive(PartialEq, Eq)]
pub enum Arrival {
    Outdated,
    Quiet,
    Awaited,
}

impl Problems {
    pub fn is_awaited(&self) -> bool {
        self.is_awaited
    }

    pub fn cancel_list(&mut self) {
        self.is_awaited = false;
    }

    /// Forgets what is known, and what is still on its way.
    pub fn reset(&mut self) {
        self.findings.clear();
        self.checks.invalidate();
        self.is_awaited = false;
    }

    pub fn check_if_stale(&mut self, document: &Document, root: &Path, cx: &mut Context) {
        let is_whole = document.is_loaded() && !matches!(document.origin(), Origin::OpenPipe(_));
        if is_whole && self.asked != Some(document.version()) {
            self.check(document, root, cx);
        }
    }

    /// Checks again, since the files that the document leads to may have changed.
    pub fn ask_for_list(&mut self, document: &Document, root: &Path, cx: &mut Context) {
        self.is_awaited = true;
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
            let mut findings = Vec::new();
            if let Ok(survey) = Survey::new(&text) {
                findings = findings::of(&survey, file.as_deref(), &places);
                findings::settle(&mut findings, &survey);
            }
            Message::Checked { check, findings }
        });
    }

    pub fn checked(&mut self, check: u64, findings: Vec<Problem>) -> Arrival {
        if !self.checks.accept(check) {
            return Arrival::Outdated;
        }
        self.findings = findings;
        if std::mem::take(&mut self.is_awaited) {
            Arrival::Awaited
        } else {
            Arrival::Quiet
        }
    }
}
