//! Whether the document's read-doc blocks are current, and the dialog that fills them in.

use std::sync::Arc;

use super::dialog::Dialog;
use super::message::Message;
use crate::app::editor::{Copies, Document};
use crate::app::markdown::document::read_doc;
use crate::app::tui::pane::{Context, Lane, Requests};
use crate::read_doc::Update;

const CHECK: Lane = Lane::new("check read-doc blocks");

/// What is known of the open document's blocks.
#[derive(Default)]
pub struct DocBlocks {
    update: Option<Arc<Update>>,
    checks: Requests,
    activity: Activity,
}

/// What the user is waiting for.
#[derive(Default, PartialEq, Eq)]
enum Activity {
    #[default]
    Idle,
    /// The dialog opens with the next answer.
    Checking,
    Applying,
}

impl DocBlocks {
    pub fn update(&self) -> Option<&Update> {
        self.update.as_deref()
    }

    pub fn is_checking(&self) -> bool {
        self.activity == Activity::Checking
    }

    pub fn is_applying(&self) -> bool {
        self.activity == Activity::Applying
    }

    pub fn cancel_dialog(&mut self) {
        if self.is_checking() {
            self.activity = Activity::Idle;
        }
    }

    /// Forgets what is known, and what is still on its way.
    pub fn reset(&mut self) {
        self.update = None;
        self.checks.invalidate();
        self.cancel_dialog();
    }

    /// Starts a check. False if the document has no markers.
    pub fn check(&mut self, document: &Document, cx: &mut Context) -> bool {
        let path = match document.path() {
            Some(path) if read_doc::may_have_markers(document.text()) => path.to_owned(),
            _ => {
                self.reset();
                return false;
            }
        };
        let check = self.checks.start();
        cx.read(CHECK, move || {
            let update = read_doc::plan(&path).map(Box::new);
            Message::DocsChecked { check, update }
        });
        true
    }

    /// Starts a check whose answer opens the dialog.
    pub fn ask(&mut self, document: &Document, cx: &mut Context) {
        self.checks.invalidate();
        if self.check(document, cx) {
            self.activity = Activity::Checking;
        } else {
            cx.tell("This file has no read-doc markers");
        }
    }

    pub fn checked(
        &mut self,
        check: u64,
        update: Option<Box<Update>>,
        document: &Document,
        cx: &mut Context,
    ) -> Option<Dialog> {
        if !self.checks.accept(check) {
            return None;
        }
        self.update = update.map(Arc::from);
        if !self.is_checking() {
            return None;
        }
        self.activity = Activity::Idle;
        match &self.update {
            None => cx.tell("This file has no read-doc markers"),
            Some(_) if document.is_dirty() => {
                cx.complain("Save the document first: read-doc works on its file");
            }
            Some(update) if !update.is_stale() && update.rewritten().problems.is_empty() => {
                cx.tell("Every block is current");
            }
            Some(update) => return Some(Dialog::read_doc(Arc::clone(update))),
        }
        None
    }

    pub fn apply(
        &mut self,
        shown: Arc<Update>,
        document: &Document,
        copies: Copies,
        cx: &mut Context,
    ) {
        if !shown.is_stale() {
            return;
        }
        self.activity = Activity::Applying;
        let path = document.name().to_owned();
        let document = document.id();
        cx.write(move || Message::DocsApplied {
            document,
            result: read_doc::apply(&path, &shown, &copies),
        });
    }

    pub fn applied(&mut self, result: Result<(), read_doc::Error>, cx: &mut Context) {
        self.activity = Activity::Idle;
        match result {
            Ok(()) => cx.tell("The blocks are filled in"),
            Err(reason) => cx.report_failed_write(reason),
        }
    }
}
