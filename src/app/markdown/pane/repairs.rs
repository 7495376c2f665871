//! Going to a problem of any document, and repairing it.

use std::path::PathBuf;

use percent_encoding::percent_decode_str;

use super::message::Message;
use super::preview::Target;
use super::{Copies, Document, Markdown};
use crate::app::config::keys::Action;
use crate::app::editor::{Command, Origin, brief};
use crate::app::markdown::document::redraw;
use crate::app::problem::{Problem, Redrawing, Repair};
use crate::app::tui::pane::Context;
use crate::app::view::display;
use crate::files::Error;

/// The repairs that wait for a worker.
#[derive(Default)]
pub struct Repairs {
    /// The problem to repair once its document has been read.
    due: Option<Problem>,
    being_saved: Option<Repair>,
    is_redrawing: bool,
}

impl Repairs {
    /// Whether a picture is being written.
    pub fn is_redrawing(&self) -> bool {
        self.is_redrawing
    }

    pub fn cancel(&mut self) {
        self.due = None;
    }

    /// Says what a repair has done, once its save has gone well.
    pub fn report_saved(&mut self, document: &Document, cx: &mut Context) {
        if !document.is_busy()
            && let Some(repair) = self.being_saved.take()
            && !document.is_dirty()
        {
            let undo = cx.key_outside_fields(Action::Undo);
            cx.tell_repaired(&repair, &format!("saved; {undo} undoes it"));
        }
    }

    fn redraw(&mut self, redrawing: Redrawing, copies: Copies, cx: &mut Context) {
        self.is_redrawing = true;
        cx.write(move || {
            let written = copies
                .keep_file(&redrawing.file)
                .and_then(|()| redraw(&redrawing));
            Message::Redrawn(written.map(|()| redrawing.file).map_err(brief))
        });
    }

    pub fn report_redrawing(&mut self, result: Result<PathBuf, Error>, cx: &mut Context) {
        self.is_redrawing = false;
        match result {
            Ok(file) => cx.tell(format!("Drew {}", display::file_name(&file))),
            Err(error) => cx.report_failed_write(error),
        }
    }
}

impl Markdown {
    /// Repairs the selected link, or else the next problem below the reader that has a repair.
    pub(super) fn repair_at_hand(&mut self, cx: &mut Context) {
        let pager = &self.preview.content.pager;
        let mut repairable = self.checks.found().to_vec();
        repairable.retain(Problem::has_cure);
        if let Some(link) = pager.link().filter(|link| pager.marks.is_dead(link)) {
            repairable.retain(|problem| {
                percent_decode_str(&problem.subject).eq(percent_decode_str(&link.target))
            });
        }
        let mut onwards = repairable.iter();
        let next = onwards.find(|problem| problem.place.line >= self.line());
        match next.or(repairable.first()) {
            Some(problem) => self.apply_repair(problem, cx),
            None => cx.tell("Nothing here has an automatic repair"),
        }
    }

    /// Opens a problem's document, if that is another, and shows its line.
    pub(super) fn go_to_problem(&mut self, problem: &Problem, cx: &mut Context) {
        let Some(file) = problem.file.clone() else {
            return;
        };
        self.dialog = None;
        self.editor = None;
        self.handed_over = Some(file.clone());
        let target = Some(Target::Problem(problem.place.line));
        let line = self.line();
        self.navigate(cx, |navigator, cx| {
            navigator.visit(Origin::File(file), target, line, cx)
        });
    }

    pub(super) fn open_and_repair(&mut self, problem: Problem, cx: &mut Context) {
        if !self.shows_document_of(&problem) {
            self.go_to_problem(&problem, cx);
        }
        self.repairs.due = Some(problem);
        self.repair_if_due(cx);
    }

    fn shows_document_of(&self, problem: &Problem) -> bool {
        self.document().is_loaded() && self.document().path() == problem.file.as_deref()
    }

    pub(super) fn repair_if_due(&mut self, cx: &mut Context) {
        match self.repairs.due.take() {
            Some(problem) if self.shows_document_of(&problem) => self.apply_repair(&problem, cx),
            later => self.repairs.due = later,
        }
    }

    pub(super) fn apply_repair(&mut self, problem: &Problem, cx: &mut Context) {
        match (&problem.repair, &problem.redrawing) {
            (Some(repair), _) if repair.fits(self.document().text()) => self.edit(repair, cx),
            (_, Some(redrawing)) => {
                let copies = self.navigator.keeper.copies.clone();
                self.repairs.redraw(redrawing.clone(), copies, cx);
            }
            _ => return cx.complain("Not repaired: the document has changed"),
        }
        let area = self.result_area(cx.area);
        let line = problem.place.line;
        if !self.preview.content.pager.shows_line(line, area) {
            self.preview.go_to(Target::Problem(line), area, cx);
        }
    }

    /// A repair is an edit like any other, and can be undone. The project's check reads the files,
    /// so with one the repair is saved, unless that would also save edits of the user's own.
    fn edit(&mut self, repair: &Repair, cx: &mut Context) {
        let document = self.document();
        let saves = self.checks.has_project() && document.path().is_some() && !document.is_dirty();
        let keeper = &mut self.navigator.keeper;
        keeper.document.edit(Command::Replace(repair));
        if saves {
            let step = keeper.save(cx);
            self.take_step(step, cx);
            self.repairs.being_saved = Some(repair.clone());
        } else {
            cx.tell_repaired(repair, &format!("{} saves it", cx.key(Action::Save)));
        }
    }
}
