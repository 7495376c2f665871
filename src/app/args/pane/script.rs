//! A script in the pane: its text and file, and the user's place in it.
//!
//! That place is the cursor of the script's document, both while the user reads in the pager and
//! while they type in the editor.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use ratatui::layout::Rect;

use super::Message;
use super::explainer::Explainer;
use super::listing::Listing;
use crate::app::editor::{
    Command, Copies, Document, Editor, Format, Keeper, Origin, Question, Version,
};
use crate::app::tui::pager::Pager;
use crate::app::tui::pane::Exit;
use crate::app::tui::widgets::Focus;
use crate::app::view::text::Source;

/// A script, and the user's place in it.
pub struct Script {
    pub keeper: Keeper<Departure, Message>,
    pub pager: Pager<Listing>,
    pub editor: Option<Editor>,
    pub question: Option<Question>,
    /// The version that the pager has.
    listed: Option<Version>,
    /// The line on which the pager's cursor was left. If that is elsewhere, the user has moved it.
    marked_line: usize,
    /// The cursor after the last key that changed the text. A word is completed only there.
    pub typed_to: Option<usize>,
}

/// A way to leave a script, which may have to wait for a save.
pub enum Departure {
    Close,
    /// To another script, which the user has pasted.
    Replace(String),
    Exit(Exit),
}

/// Where new scripts are saved, and where their copies go.
#[derive(Clone)]
pub struct Folders {
    pub root: PathBuf,
    pub copies: Copies,
}

impl Script {
    pub fn new(origin: Origin, Folders { root, copies }: Folders) -> Self {
        let document = Document::new(origin, Format::Script);
        Self {
            keeper: Keeper::new(document, root, copies, Message::File),
            pager: Pager::with_cursor(),
            editor: None,
            question: None,
            listed: None,
            marked_line: 0,
            typed_to: None,
        }
    }

    pub fn of_text(text: &str, folders: Folders) -> Self {
        Self::new(Origin::Piped(Arc::new(text.to_owned())), folders)
    }

    pub fn document(&self) -> &Document {
        &self.keeper.document
    }

    pub fn listing(&self) -> &Listing {
        self.pager.source()
    }

    pub fn focus(&self) -> Focus {
        match (&self.question, &self.editor) {
            (Some(question), _) => question.focus(),
            (None, Some(_)) => Focus::Editing,
            (None, None) => self.pager.focus(),
        }
    }

    pub fn cursor(&self) -> usize {
        self.document().buffer().cursor()
    }

    /// The cursor's line, counted from 0.
    pub fn line(&self) -> usize {
        self.listing().line_of(self.cursor())
    }

    /// The bytes of the cursor's line.
    pub fn line_bytes(&self) -> Range<usize> {
        self.listing().bytes_of(self.line())
    }

    /// Whether the text has changed since it was last [listed](Self::list).
    pub fn has_changed(&self) -> bool {
        self.document().is_loaded() && self.listed != Some(self.document().version())
    }

    /// Gives the pager the text as it is now.
    pub fn list(&mut self, area: Rect) {
        let text = Arc::clone(self.document().text());
        // A text that another program has written leaves the user on the line that they were reading.
        let is_reloaded = self
            .listed
            .is_some_and(|listed| self.document().has_all_edits_in(listed));
        let reading = is_reloaded.then(|| self.listing().counterpart(self.marked_line, &text));
        self.listed = Some(self.document().version());
        self.pager
            .change_from(0, area, |listing| listing.edit(text));
        if let Some(line) = reading {
            self.enter_line(line);
        }
        self.reveal_cursor(area);
    }

    pub fn colour(&mut self, explainer: &Explainer, area: Rect) {
        let problems = explainer.problems();
        let faults = problems.map(|problem| problem.place.span.clone()).collect();
        // No text changes, so a search has nothing to count again.
        self.pager
            .change_from(self.listing().length(), area, |listing| {
                listing.colour(&explainer.explanation, faults);
            });
    }

    pub fn go_to(&mut self, byte: usize) {
        self.keeper.document.edit(Command::MoveTo(byte));
    }

    /// Puts the cursor on the first problem of a line, or else at its start.
    fn enter_line(&mut self, line: usize) {
        let fault = self.listing().faults_in(line).first();
        let start = self.listing().bytes_of(line).start;
        self.go_to(fault.map_or(start, |fault| fault.start));
    }

    /// Takes the cursor to the pager's line if the user has moved that, and else the other way round.
    pub fn agree_on_the_line(&mut self, area: Rect) {
        let Some(marked) = self.pager.cursor() else {
            return;
        };
        let last = self.listing().length() - 1;
        if marked != self.marked_line {
            self.enter_line(marked);
        } else if marked != self.line().min(last) {
            self.reveal_cursor(area);
        }
        self.marked_line = self.pager.cursor().unwrap_or(0);
    }

    pub fn reveal_cursor(&mut self, area: Rect) {
        let column = self.listing().column_of(self.line(), self.cursor());
        self.pager.visit(self.line(), column, area);
        self.marked_line = self.pager.cursor().unwrap_or(0);
    }

    /// Makes the part that is explained stand out in the cursor's line.
    pub fn point_out(&mut self, part: Option<Range<usize>>) {
        let line = self.line();
        let listing = self.listing();
        let columns =
            part.map(|part| listing.column_of(line, part.start)..listing.column_of(line, part.end));
        let columns = columns.filter(|columns| !columns.is_empty());
        self.pager.point_out(columns.map(|columns| (line, columns)));
    }

    /// Opens the editor on what the pager has in view.
    pub fn start_editing(&mut self, area: Rect) {
        let top = self.listing().bytes_of(self.pager.first_in_view(area));
        self.pager.clear();
        self.editor = Some(Editor::from_byte(top.start));
    }

    /// Closes the editor, and leaves the same lines in view.
    pub fn stop_editing(&mut self, editor_area: Rect) {
        let Some(editor) = self.editor.take() else {
            return;
        };
        self.typed_to = None;
        let rows = editor.visible(self.document().buffer(), editor_area);
        let top = rows
            .first()
            .map_or(0, |row| self.listing().line_of(row.start));
        self.pager.go_to_block(top);
    }
}
