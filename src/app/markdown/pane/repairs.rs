//! Going to a problem of any document, and repairing it.

use std::path::PathBuf;

use percent_encoding::percent_decode_str;

use super::Markdown;
use super::message::Message;
use super::preview::Target;
use crate::app::config::keys::Action;
use crate::app::editor::{Command, Origin, brief};
use crate::app::markdown::document::redraw;
use crate::app::problem::{Problem, Redrawing, Repair};
use crate::app::tui::pane::Context;
use crate::app::view::display;
use crate::files::Error;

impl Markdown {
    /// Repairs the selected link, or else the first that has a repair from the reader's place on.
    pub(super) fn repair_at_hand(&mut self, cx: &mut Context) {
        let pager = &self.preview.content.pager;
        let mut repairable = self.checks.found().to_vec();
        repairable.retain(Problem::has_cure);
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

    /// Opens a problem's document, if that is another, and shows its line.
    pub(super) fn go_to_problem(&mut self, problem: &Problem, cx: &mut Context) {
        let Some(file) = problem.file.clone() else {
            return;
        };
        self.dialog = None;
        self.editor = None;
        self.handed_over = Some(file.clone());
        let target = Some(Target::Line(problem.place.line));
        let line = self.line();
        self.navigate(cx, |navigator, cx| {
            navigator.visit(Origin::File(file), target, line, cx)
        });
    }

    pub(super) fn open_and_repair(&mut self, problem: Problem, cx: &mut Context) {
        if !self.shows_document_of(&problem) {
            self.go_to_problem(&problem, cx);
        }
        self.checks.due_repair = Some(problem);
        self.repair_if_due(cx);
    }

    fn shows_document_of(&self, problem: &Problem) -> bool {
        self.document().is_loaded() && self.document().path() == problem.file.as_deref()
    }

    pub(super) fn repair_if_due(&mut self, cx: &mut Context) {
        match self.checks.due_repair.take() {
            Some(problem) if self.shows_document_of(&problem) => self.apply_repair(&problem, cx),
            later => self.checks.due_repair = later,
        }
    }

    pub(super) fn apply_repair(&mut self, problem: &Problem, cx: &mut Context) {
        match (&problem.repair, &problem.redrawing) {
            (Some(repair), _) if repair.fits(self.document().text()) => self.edit(repair, cx),
            (_, Some(redrawing)) => self.write_picture(redrawing.clone(), cx),
            _ => return cx.complain("Not repaired: the document has changed"),
        }
        let area = self.result_area(cx.area);
        let line = problem.place.line;
        if !self.preview.content.pager.shows_line(line, area) {
            self.preview.go_to(Target::Line(line), area, cx);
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
            self.checks.repair_being_saved = Some(repair.clone());
        } else {
            cx.tell_repaired(repair, &format!("{} saves it", cx.key(Action::Save)));
        }
    }

    /// Says what a repair has done, once its save has gone well.
    pub(super) fn report_saved_repair(&mut self, cx: &mut Context) {
        if !self.document().is_busy()
            && let Some(repair) = self.checks.repair_being_saved.take()
            && !self.document().is_dirty()
        {
            let undo = cx.key(Action::Undo);
            cx.tell_repaired(&repair, &format!("saved; {undo} undoes it"));
        }
    }

    fn write_picture(&mut self, redrawing: Redrawing, cx: &mut Context) {
        let copies = self.navigator.keeper.copies.clone();
        self.checks.is_redrawing = true;
        cx.write(move || {
            let written = copies
                .keep_file(&redrawing.file)
                .and_then(|()| redraw(&redrawing));
            Message::Redrawn(written.map(|()| redrawing.file).map_err(brief))
        });
    }

    pub(super) fn report_redrawing(&mut self, result: Result<PathBuf, Error>, cx: &mut Context) {
        self.checks.is_redrawing = false;
        match result {
            Ok(file) => cx.tell(format!("Drew {}", display::file_name(&file))),
            Err(error) => cx.report_failed_write(error),
        }
    }
}
