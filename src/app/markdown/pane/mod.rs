//! The Markdown pane: read, edit and see the HTML, live.
//!
//! [`Markdown`] passes keys and messages to the pane's parts, each of which owns its state. The
//! `Navigator` has the open document and the way back. The `Preview` renders that document on a
//! worker, and `Source` is the side that shows its text. `Checks` finds its problems, `Repairs` tracks
//! their repair, `DocBlocks` runs read-doc on it, and `Exports` writes or serves its page.

mod actions;
mod clips;
mod dialog;
mod doc_blocks;
mod exports;
mod message;
mod navigator;
mod offers;
mod outline;
mod preview;
mod problems;
mod repairs;
mod results;
mod source;
#[cfg(test)]
mod tests;
mod view;

use std::path::PathBuf;
use std::sync::Arc;

use dialog::Dialog;
use doc_blocks::DocBlocks;
use exports::Exports;
use message::Message;
pub use navigator::Opening;
use navigator::{Departure, Navigator, Next};
use outline::SideOutline;
use preview::{Preview, Target};
use problems::Checks;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::StatefulWidget;
use repairs::Repairs;
use source::{Sides, Source};
use view::Areas;

use super::document::export::Page;
use crate::app::config::Config;
use crate::app::config::keys::{Action, PaneId, Scope};
use crate::app::editor::{Copies, Document, Editor, Origin, Question, Step};
use crate::app::os::clock::Clock;
use crate::app::problem::Problem;
use crate::app::terminal::input::Mouse;
use crate::app::terminal::key::Key;
use crate::app::tui::pane::{
    AnyMessage, Clip, Context, Exit, Handover, Inspection, Lane, Offer, Pane, Unsaved,
};
use crate::app::tui::widgets::{Focus, Hint, Panel, Reply, Scene};
use crate::files::lines::without_returns;

const READ_DOC: Lane = Lane::new("what read-doc would change");
const COPIES: Lane = Lane::new("look after the copies");

/// The Markdown pane.
pub struct Markdown {
    navigator: Navigator,
    preview: Preview,
    source: Source,
    editor: Option<Editor>,
    dialog: Option<Dialog>,
    exports: Exports,
    doc_blocks: DocBlocks,
    checks: Checks,
    repairs: Repairs,
    /// The file that another pane has opened here.
    handed_over: Option<PathBuf>,
}

impl Markdown {
    pub fn new(opening: Opening, root: PathBuf, copies: Copies, config: &Config) -> Self {
        Self {
            navigator: Navigator::new(opening, root, copies),
            preview: Preview::new(config),
            source: Source::default(),
            editor: None,
            dialog: None,
            exports: Exports::default(),
            doc_blocks: DocBlocks::default(),
            checks: Checks::default(),
            repairs: Repairs::default(),
            handed_over: None,
        }
    }

    fn document(&self) -> &Document {
        &self.navigator.keeper.document
    }

    /// The source line that the reader is at.
    fn line(&self) -> usize {
        self.preview.content.pager.line()
    }

    fn result_area(&self, pane: Rect) -> Rect {
        Panel::inner(Areas::new(self, pane).result)
    }

    fn source_area(&self, pane: Rect) -> Rect {
        Panel::inner(Areas::new(self, pane).source)
    }

    fn page(&self) -> Page {
        Page::new(
            self.document(),
            self.navigator.keeper.folder(),
            self.preview.options(),
            self.preview.named_flavor,
        )
    }

    fn update_browser(&self) {
        if self.document().is_loaded()
            && let Some(server) = self.exports.server()
        {
            server.show(self.page());
        }
    }

    /// Takes a step with the navigator, and does what follows from it.
    fn navigate(
        &mut self,
        cx: &mut Context,
        step: impl FnOnce(&mut Navigator, &mut Context) -> Next,
    ) {
        match step(&mut self.navigator, cx) {
            Next::Nothing => {}
            Next::Ask(dialog) => self.dialog = Some(dialog),
            Next::CheckDocs => {
                _ = self.doc_blocks.check(&self.navigator.keeper.document, cx);
                self.repair_if_due(cx);
            }
            Next::Jump(target) => {
                self.preview.content.pager.clear();
                self.preview.go_to(target, self.result_area(cx.area), cx);
            }
            Next::Show(target) => {
                self.editor = None;
                self.dialog = None;
                self.doc_blocks.reset();
                self.checks.reset();
                self.preview.reset(target, cx);
            }
        }
    }

    fn take_step(&mut self, step: Step<Departure>, cx: &mut Context) {
        self.navigate(cx, |navigator, cx| navigator.take_step(step, cx));
    }

    fn open_file(&mut self, path: PathBuf, cx: &mut Context) {
        let line = self.line();
        self.navigate(cx, |navigator, cx| {
            navigator.visit(Origin::File(path), None, line, cx)
        });
    }

    /// Whether going back leads to another pane: it has opened this document, and no link in that
    /// has been followed since.
    fn is_where_it_was_opened(&self, cx: &Context) -> bool {
        let is_that_file = self.document().path() == self.handed_over.as_deref();
        cx.has_opener() && is_that_file && !self.navigator.has_jumped()
    }

    /// Gives up the reads whose answer would open a dialog or another document.
    fn cancel_lookups(&mut self) {
        self.navigator.cancel_lookup();
        self.doc_blocks.cancel_dialog();
        self.checks.cancel();
        self.repairs.cancel();
    }
}

impl Pane for Markdown {
    fn launch(&mut self, cx: &mut Context) {
        let copies = self.navigator.keeper.copies.clone();
        let now = cx.clock.now;
        cx.read(COPIES, move || {
            copies.remove_expired(now);
            Message::Reminder(copies.reminder())
        });
    }

    fn focus(&self) -> Focus {
        match (&self.dialog, &self.editor) {
            (Some(dialog), _) => dialog.focus(),
            (None, Some(editor)) => editor.focus(),
            (None, None) => self.preview.content.pager.focus(),
        }
    }

    fn scopes(&self) -> Vec<Scope> {
        let scope = Scope::Pane(PaneId::Markdown);
        match &self.dialog {
            Some(Dialog::ReadDoc { overlay, .. }) => overlay.scopes(),
            Some(_) => vec![scope, Scope::Browsing],
            None => self.preview.content.pager.scopes(&[scope]),
        }
    }

    fn editor_scopes(&self) -> Vec<Scope> {
        match (&self.dialog, &self.editor) {
            (None, Some(editor)) => editor.scopes(self.document()),
            _ => Vec::new(),
        }
    }

    fn must_wait(&self, action: Option<Action>, _clock: Clock) -> bool {
        // A write may end in a question, which the next key then answers.
        if self.document().is_busy() || self.exports.is_checking() || self.doc_blocks.is_applying()
        {
            return true;
        }
        if self.checks.is_awaited() || self.repairs.is_redrawing() {
            return action != Some(Action::Interrupt);
        }
        // So may a read, but that can be given up.
        if self.navigator.is_looking_up() || self.doc_blocks.is_checking() {
            return !matches!(action, Some(Action::Cancel | Action::Interrupt));
        }
        let uses_preview = match self.editor {
            Some(_) => action == Some(Action::Cancel),
            None => action.is_none_or(Action::uses_content),
        };
        let is_behind = self.document().is_loaded() && !self.preview.is_current(self.document());
        let lacks_the_rest = self.editor.is_none() && self.preview.shows_a_part();
        let lacks_a_match = self.preview.content.pager.must_wait(action);
        uses_preview
            && (is_behind || lacks_the_rest || lacks_a_match || self.navigator.is_loading())
    }

    fn act(&mut self, action: Action, cx: &mut Context) {
        self.cancel_lookups();
        let is_loaded = self.document().is_loaded();
        match action {
            Action::PickFile => self.navigator.list_documents(cx),
            Action::Back if self.is_where_it_was_opened(cx) => cx.hand_back(),
            Action::Back => self.navigate(cx, Navigator::go_back),
            Action::Cancel if !is_loaded => cx.hand_back(),
            Action::ListProblems if !is_loaded => cx.list_problems(Vec::new()),
            other => {
                if is_loaded {
                    self.act_on_document(other, cx);
                }
            }
        }
    }

    fn key(&mut self, key: Key, action: Option<Action>, cx: &mut Context) {
        if let Some(Dialog::InOutline { from_line }) = self.dialog {
            let outline = SideOutline::new(self, cx.area);
            let reply = outline.key(&mut self.preview, action, from_line, cx);
            if !matches!(reply, Reply::Pending) {
                self.dialog = None;
            }
            return;
        }
        if let Some(dialog) = &mut self.dialog {
            let reply = dialog.key(key, action, cx);
            self.take_reply(reply, cx);
            return;
        }
        let area = self.source_area(cx.area);
        let Some(editor) = &mut self.editor else {
            let area = self.result_area(cx.area);
            return self.preview.content.pager.key(key, area);
        };
        if let Some(action @ (Action::Save | Action::Undo | Action::Redo)) = action {
            return self.act(action, cx);
        }
        let document = &mut self.navigator.keeper.document;
        if let Reply::Cancelled = editor.key(document, key, action, area, cx) {
            self.editor = None;
        }
    }

    fn paste(&mut self, text: &str, cx: &mut Context) {
        let source = self.source_area(cx.area);
        if let Some(dialog) = &mut self.dialog {
            dialog.paste(text, cx.area);
        } else if let Some(editor) = &mut self.editor {
            editor.paste(&mut self.navigator.keeper.document, text, source);
        } else {
            let area = self.result_area(cx.area);
            self.preview.content.pager.paste(text, area);
        }
    }

    fn mouse(&mut self, mouse: Mouse, cx: &mut Context) {
        // Any use of the mouse takes the keys from the outline.
        self.dialog
            .take_if(|dialog| matches!(dialog, Dialog::InOutline { .. }));
        let outline = SideOutline::new(self, cx.area);
        if self.dialog.is_none() && outline.contains(mouse.at) {
            return outline.mouse(&mut self.preview, mouse, cx);
        }
        if let Some(dialog) = &mut self.dialog {
            match dialog.mouse(mouse, cx.area) {
                Reply::Pending => {}
                reply => self.take_reply(reply, cx),
            }
            return;
        }
        let source = self.source_area(cx.area);
        let result = self.result_area(cx.area);
        let document = &mut self.navigator.keeper.document;
        let pager = &mut self.preview.content.pager;
        match &mut self.editor {
            Some(editor) => editor.mouse(document, mouse, source),
            None => pager.mouse(mouse, result),
        }
    }

    fn receive(&mut self, message: AnyMessage, cx: &mut Context) {
        if let Ok(message) = message.downcast() {
            self.take_message(*message, cx);
            self.navigator.keeper.read_if_due(cx);
            self.update_browser();
        }
    }

    fn settle(&mut self, cx: &mut Context) {
        self.navigator.start(cx);
        self.navigator.keeper.read_if_due(cx);
        let document = &self.navigator.keeper.document;
        let cursor = self.editor.as_ref().map(|_| document.buffer().cursor());
        self.preview
            .render_if_stale(document, self.navigator.keeper.folder(), cursor, cx);
        // A check holds on to the text, which a key would have to copy, and competes with the rendering.
        if self.editor.is_none() && self.preview.is_current(document) {
            self.checks
                .check_if_stale(document, self.navigator.keeper.root(), cx);
        }
        self.update_browser();

        self.preview.content.pager.view.must_wrap =
            self.preview.shows_html() && !self.source_area(cx.area).is_empty();
        let sides = Sides {
            source: self.source_area(cx.area),
            result: self.result_area(cx.area),
        };
        let document = &mut self.navigator.keeper.document;
        self.source
            .settle(document, self.editor.as_mut(), &mut self.preview, sides, cx);
        self.preview.settle(self.result_area(cx.area), cx);
        if let Some(Dialog::ReadDoc { overlay, .. }) = &mut self.dialog {
            overlay.settle(READ_DOC, Message::DialogPager, cx);
        }
    }

    fn learn_project(&mut self, inspection: &Arc<Inspection>) {
        self.checks.learn_project(inspection);
    }

    fn take_over(&mut self, handover: Handover, cx: &mut Context) {
        self.checks.cancel();
        self.repairs.cancel();
        let origin = match handover {
            Handover::Visit(problem) => return self.go_to_problem(&problem, cx),
            Handover::Repair(problem) => return self.open_and_repair(problem, cx),
            Handover::File(path) => {
                self.handed_over = Some(path.clone());
                Origin::File(path)
            }
            Handover::Text(text) => Origin::Piped(Arc::new(without_returns(text))),
            _ => return,
        };
        let line = self.line();
        self.navigate(cx, |navigator, cx| navigator.visit(origin, None, line, cx));
    }

    fn visit(&mut self, problem: &Problem, cx: &mut Context) {
        let area = self.result_area(cx.area);
        self.preview
            .go_to(Target::Problem(problem.place.line), area, cx);
    }

    fn repair(&mut self, problem: &Problem, cx: &mut Context) {
        self.apply_repair(problem, cx);
    }

    fn offers(&self) -> Vec<Offer> {
        offers::all().into_iter().map(|(offer, _)| offer).collect()
    }

    fn take_offer(&mut self, place: usize, _cx: &mut Context) {
        let (_, action) = offers::all().swap_remove(place);
        action.apply(&mut self.preview);
    }

    fn unsaved(&self) -> Vec<Unsaved<'_>> {
        Vec::from_iter(self.navigator.keeper.unsaved())
    }

    /// Asked again while its question is open, it ends the program, which keeps a recovery copy.
    fn confirm_exit(&mut self, exit: Exit, cx: &mut Context) {
        self.cancel_lookups();
        if matches!(self.dialog, Some(Dialog::File(Question::Unsaved(_)))) {
            cx.exit(exit);
        } else {
            self.navigate(cx, |navigator, cx| {
                navigator.depart(Departure::Exit(exit), cx)
            });
        }
    }

    fn clips(&self, area: Rect) -> Vec<Clip> {
        clips::clips(self.document(), &self.preview, self.result_area(area))
    }

    fn hints(&self) -> Vec<Hint> {
        view::hints(self)
    }

    fn draw(&self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        self.render(area, buffer, scene);
    }
}
