//! A script in the pane: its text and file, and the user's place in it.
//!
//! That place is the cursor of the script's document, both while the user reads in the pager and
//! while they type in the editor.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use crossterm::event::KeyCode;
use ratatui::layout::Rect;
use ratatui::style::Style;

use super::Message;
use super::explainer::Explainer;
use super::listing::Listing;
use super::tester::{Tester, style_of};
use crate::app::args::explain::report;
use crate::app::args::usage;
use crate::app::args::usage::update;
use crate::app::config::keys::Action;
use crate::app::editor::{
    Command, Copies, Document, Editor, Format, Keeper, Origin, Question, Version, Window,
};
use crate::app::problem::Repair;
use crate::app::terminal::key::Key;
use crate::app::tui::pager::Pager;
use crate::app::tui::pane::{Clip, Context, Exit};
use crate::app::tui::widgets::{Focus, Reply};
use crate::app::view::display;
use crate::app::view::text::Source;

/// A script, and the user's place in it.
pub struct Script {
    pub keeper: Keeper<Departure, Message>,
    pub pager: Pager<Listing>,
    pub editor: Option<Editor>,
    pub question: Option<Question>,
    pub view: View,
    pub tester: Tester,
    /// The version that the pager has.
    listed: Option<Version>,
    /// The line on which the pager's cursor was left. If that is elsewhere, the user has moved it.
    marked_line: usize,
    /// The cursor after the last key that changed the text. A word is completed only there.
    pub typed_to: Option<usize>,
}

/// What is shown with the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum View {
    /// The parts of the cursor's line.
    Explained,
    /// A test line, and what the help makes of it.
    Parser,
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
            view: View::Explained,
            tester: Tester::default(),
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
            (None, Some(editor)) => editor.focus(),
            (None, None) if self.tester.is_typing => Focus::Typing,
            (None, None) => self.pager.focus(),
        }
    }

    /// The name of its file, or else `unnamed`, and whether it is saved.
    pub fn title(&self, unnamed: &str) -> String {
        let document = self.document();
        let name = document
            .path()
            .map_or(unnamed.to_owned(), display::file_name);
        name + &document.status()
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
        if self.listed.is_none() && usage::Source::of(&text).is_a_help() {
            self.view = View::Parser;
        }
        // A text that another program has written leaves the user on the line that they were reading.
        let is_reloaded = self
            .listed
            .is_some_and(|listed| self.document().has_all_edits_in(listed));
        let mut line_in_view = None;
        if is_reloaded {
            line_in_view = Some(self.listing().counterpart(self.marked_line, &text));
        }
        self.listed = Some(self.document().version());
        self.pager
            .change_from(0, area, |listing| listing.edit(text));
        if let Some(line) = line_in_view {
            self.enter_line(line);
        }
        self.reveal_cursor(area);
    }

    pub fn colour(&mut self, explainer: &Explainer, area: Rect) {
        let problems = explainer.problems();
        let faults = problems.map(|problem| problem.place.span.clone()).collect();
        let parts = explainer.explanation.parts.iter();
        let parts = parts.map(|part| (part.span.clone(), report::style(part.kind)));
        self.set_colours(parts.collect(), faults, area);
    }

    pub fn colour_help(&mut self, area: Rect) {
        let trial = &self.tester.trial;
        let faults = trial.faults.iter().map(|fault| fault.place.span.clone());
        let marks = trial.marks.iter();
        let parts = marks.map(|(bytes, mark)| (bytes.clone(), style_of(*mark)));
        self.set_colours(parts.collect(), faults.collect(), area);
        self.point_out(None);
    }

    fn set_colours(
        &mut self,
        parts: Vec<(Range<usize>, Style)>,
        faults: Vec<Range<usize>>,
        area: Rect,
    ) {
        // No text changes, so a search has nothing to count again.
        let end = self.listing().length();
        self.pager
            .change_from(end, area, |listing| listing.colour(parts, faults));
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

    /// Keeps the cursor and the pager on one line. Whichever of the two the user has moved wins.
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
        self.pager
            .view
            .point_out(columns.map(|columns| (line, columns)));
    }

    /// The first byte of the match that a search is at.
    pub fn match_in_view(&self, area: Rect) -> Option<usize> {
        let (line, bytes) = self.pager.match_in_view(area)?;
        let column = display::width(&self.listing().block(line).text[..bytes.start]);
        Some(self.listing().byte_at(line, column))
    }

    /// Opens the editor on what the pager has in view.
    pub fn start_editing(&mut self, area: Rect) {
        let top = self.listing().bytes_of(self.pager.view.first_in_view(area));
        self.pager.clear();
        let window = Window::from_byte(top.start);
        self.editor = Some(Editor::new(window, self.document(), area));
    }

    /// Opens the editor at the fault in the cursor's line, or else at its end.
    pub fn edit_at_end_of_line(&mut self, area: Rect) {
        let fault = self.listing().faults_in(self.line()).first();
        let fault = fault.filter(|fault| !fault.is_empty());
        self.go_to(fault.map_or(self.line_bytes().end, |fault| fault.end));
        self.tester.is_typing = false;
        self.start_editing(area);
    }

    /// Gives a key to the editor.
    pub fn type_key(&mut self, key: Key, action: Option<Action>, area: Rect, cx: &mut Context) {
        let before = self.document().version();
        if let Some(edit) = self.edit_in_comment(key) {
            self.replace(&edit);
        } else if let Some(editor) = &mut self.editor
            && let Reply::Cancelled = editor.key(&mut self.keeper.document, key, action, area, cx)
        {
            return self.stop_editing(area);
        }
        let has_typed = self.document().version() != before
            && key.code != KeyCode::Enter
            && !matches!(action, Some(Action::Cut | Action::ReplaceAll));
        self.typed_to = (has_typed && self.view == View::Explained).then_some(self.cursor());
    }

    /// In a script's help, `Enter` starts the new line with `# `, and a `#` typed there is not doubled.
    fn edit_in_comment(&self, key: Key) -> Option<Repair> {
        if self.view != View::Parser || !matches!(key.code, KeyCode::Enter | KeyCode::Char('#')) {
            return None;
        }
        let text = self.document().text();
        let cursor = self.cursor();
        let has_selection = self.document().buffer().selection().is_some();
        if self.focus() != Focus::Editing
            || has_selection
            || !usage::Source::of(text).is_in_comment(cursor)
        {
            return None;
        }
        if key.code == KeyCode::Enter {
            Some(Repair::new(cursor, "", "\n# "))
        } else if text[..cursor].ends_with("\n# ") {
            Some(Repair::new(cursor - 1, " ", ""))
        } else {
            None
        }
    }

    /// Closes the editor, and leaves the same lines in view.
    pub fn stop_editing(&mut self, area: Rect) {
        let Some(editor) = self.editor.take() else {
            return;
        };
        self.typed_to = None;
        let in_view = editor.window().bytes(self.document(), area);
        let top = self.listing().line_of(in_view.start);
        self.pager.view.go_to_block(top);
    }

    /// What there is to take away from the parser, the likeliest first.
    pub fn clips_of_parser(&self) -> Vec<Clip> {
        let trial = &self.tester.trial;
        let text = self.document().text();
        let source = usage::Source::of(text);
        let mut clips = Vec::new();
        if let Some(usage) = &trial.usage
            && trial.faults.is_empty()
        {
            clips.push(Clip::new("the parser", update::marked(usage)));
            clips.push(Clip::new(
                "a new script",
                update::new_script(&source, usage),
            ));
            clips.push(Clip::new("the result as JSON", &trial.json));
        }
        if source.is_script() {
            clips.insert(0, Clip::new("the script", text.as_str()));
        } else {
            clips.push(Clip::new("the help text", text.as_str()));
        }
        clips
    }

    pub fn replace(&mut self, repair: &Repair) {
        self.keeper.document.edit(Command::Replace(repair));
    }
}
