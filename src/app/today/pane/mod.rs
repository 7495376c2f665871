//! The Today pane: the files and changes of one day, newest first, and a preview of the selected one.

mod actions;
mod hints;
mod list;
mod marks;
mod message;
mod news;
mod notes;
mod preview;
mod rows;
mod summaries;
#[cfg(test)]
mod tests;
mod view;

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use list::{AtTop, List};
use message::{Message, Subject};
use notes::Notebook;
use preview::PreviewPanel;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::StatefulWidget;
use view::Areas;

use super::listing::{Item, Listing};
use super::preview::comparison::{Aspect, Comparison};
use super::watch::{Stores, Update};
use super::work::Whitespace;
use crate::app::config::Config;
use crate::app::config::keys::{Action, PaneId, Scope};
use crate::app::os::clock::Clock;
use crate::app::problem::{Kind, Level, Place, Problem};
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::terminal::key::Key;
use crate::app::tui::pane::{
    AnyMessage, Clip, Context, Effect, Exit, Inspection, Offer, Pane, Unsaved,
};
use crate::app::tui::widgets::{Focus, Hint, Panel, Reply, Scene, stepped};
use crate::app::view::display;
use crate::app::view::motion::{Direction, Motion};
use crate::app::view::text::{Columns, DiffOptions};

/// From this width on, a diff has two columns.
const TWO_COLUMNS: u16 = 110;

/// Which part of the pane has the keys.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    List,
    Filtering,
    FullPreview,
}

/// The Today pane.
pub struct Today {
    /// The root as the user wrote it.
    folder: PathBuf,
    mode: Mode,
    list: List,
    preview: PreviewPanel,
    notebook: Notebook,
    /// With `--program`, how many problems each document below the root has.
    problems_by_file: HashMap<PathBuf, usize>,
    /// Until the user has chosen, the width decides.
    chosen_columns: Option<Columns>,
    /// What the user has chosen to see. Until then, each file shows what suits it.
    chosen: Option<Aspect>,
    /// How many lines a diff shows around a change.
    context: usize,
}

impl Today {
    pub fn new(
        folder: PathBuf,
        root: PathBuf,
        state_folder: Option<&Path>,
        config: &Config,
    ) -> Self {
        let stores = state_folder.map(Stores::in_folder);
        Self {
            folder,
            mode: Mode::List,
            preview: PreviewPanel::new(config, &root),
            notebook: Notebook::new(stores.as_ref().map(|stores| stores.notes.clone())),
            list: List::new(root, stores),
            problems_by_file: HashMap::new(),
            chosen_columns: None,
            chosen: None,
            context: 3,
        }
    }

    fn close_preview(&mut self) {
        self.mode = Mode::List;
        self.preview.pager.clear();
    }

    fn preview_area(&self, pane: Rect) -> Rect {
        Panel::inner(Areas::new(self, pane).preview)
    }

    fn aspects(&self, item: &Item) -> Vec<Aspect> {
        let mut aspects = Aspect::all_for(item, &self.list.listing.work).to_vec();
        if self.list.marked_text(item).is_some() {
            let place = usize::from(aspects[0] == Aspect::File);
            aspects.insert(place, Aspect::SinceMark);
        }
        aspects
    }

    fn aspect(&self, item: &Item) -> Aspect {
        let possible = self.aspects(item);
        let mut wishes = self.chosen.into_iter().chain([Aspect::SinceMark]);
        let wish = wishes.find(|aspect| possible.contains(aspect));
        wish.unwrap_or_else(|| Aspect::best_for(item))
    }

    /// What the key for the diff leads to, if there is anything else to show.
    fn next_aspect(&self) -> Option<Aspect> {
        let item = self.list.selected()?;
        let possible = self.aspects(item);
        if possible.len() < 2 {
            return None;
        }
        Some(stepped(&possible, self.aspect(item), Direction::Forward))
    }

    /// The full preview stays with its file, and closes when that leaves the list. So does a note
    /// that is being typed.
    fn take_listing(&mut self, request: u64, listing: Listing, cx: &Context) {
        let at_top = if self.mode == Mode::FullPreview || self.notebook.draft.is_some() {
            AtTop::KeepFile
        } else {
            AtTop::Follow
        };
        let before = self.list.selected_path().map(Path::to_owned);
        self.list.take_listing(
            request,
            listing,
            at_top,
            Areas::new(self, cx.area).rows.height,
            cx.clock,
        );
        if self.mode == Mode::FullPreview && self.list.selected_path() != before.as_deref() {
            self.close_preview();
        }
    }

    fn columns(&self, preview: Rect) -> Columns {
        if self.preview.pager.wraps() {
            return Columns::One;
        }
        match self.chosen_columns {
            Some(chosen) => chosen,
            None if preview.width >= TWO_COLUMNS => Columns::Two,
            None => Columns::One,
        }
    }

    /// Why the pane may lack something, the most urgent first.
    fn warnings(&self, all_key: &str) -> Vec<String> {
        let failure = self.notebook.failure.iter();
        let of_notes = failure.map(|cause| format!("the notes cannot be read: {cause}"));
        of_notes.chain(self.list.warnings(all_key)).collect()
    }

    fn problems(&self, cx: &Context) -> Vec<Problem> {
        let mut problems = Vec::new();
        for warning in self.warnings(&cx.key(Action::ShowAll)) {
            let problem = Problem::new(Kind::Unreadable, Place::default(), warning);
            problems.push(problem.at_level(Level::Warning));
        }
        problems
    }

    fn subject(&self, preview: Rect) -> Option<Subject> {
        let item = self.list.selected()?.clone();
        let options = DiffOptions {
            columns: self.columns(preview),
            context: self.context,
            ignores_whitespace: self.list.scope.whitespace == Whitespace::Ignored,
        };
        let comparison = match (
            self.aspect(&item),
            item.change(),
            self.list.marked_text(&item),
        ) {
            (Aspect::SinceMark, Some(change), Some(kept)) => {
                Some(Comparison::since_mark(change, kept))
            }
            (aspect, ..) => Comparison::new(&item, &self.list.listing.work, aspect),
        };
        Some(Subject {
            notes: self.notebook.wanted(&item.file.path, preview.width),
            item,
            diff: comparison.map(|comparison| (comparison, options)),
        })
    }
}

impl Pane for Today {
    fn focus(&self) -> Focus {
        if self.is_typing() {
            Focus::Typing
        } else {
            self.preview.pager.focus()
        }
    }

    fn scopes(&self) -> Vec<Scope> {
        let today = Scope::Pane(PaneId::Today);
        let mut scopes = self.preview.pager.scopes(&[]);
        scopes.retain(|scope| !scope.is_general());
        if self.mode == Mode::FullPreview {
            scopes.extend([
                Scope::Diff,
                Scope::Cover,
                Scope::Pager,
                today,
                Scope::Browsing,
            ]);
        } else {
            // The list has the keys that move, and the preview gets what the list leaves.
            scopes.extend([today, Scope::Diff, Scope::Browsing, Scope::Pager]);
        }
        scopes.retain(|scope| *scope != Scope::Link);
        scopes
    }

    fn must_wait(&self, action: Option<Action>, clock: Clock) -> bool {
        // A note that cannot be stored goes back into its field, and must find that free.
        if self.notebook.is_storing() && action.is_none_or(Action::uses_content) {
            return true;
        }
        let Some(action) = action.filter(|action| action.uses_content()) else {
            return false;
        };
        let needs_more = match action {
            // These only say which rows are wanted.
            Action::Find | Action::EarlierDay | Action::LaterDay | Action::ShowAll => return false,
            Action::Note
            | Action::EditNote
            | Action::RemoveNote
            | Action::RemoveAllNotes
            | Action::CopyAs => self.preview.is_behind() || self.notebook.is_loading(),
            Action::PreviewUp
            | Action::PreviewDown
            | Action::OpenEditor
            | Action::Search
            | Action::NextMatch
            | Action::PreviousMatch
            | Action::Section(_)
            | Action::Select(_)
            | Action::SelectLines
            | Action::CopyLines
            | Action::Move(Motion::Left | Motion::Right) => self.preview.is_behind(),
            Action::Move(_) if self.mode == Mode::FullPreview => self.preview.is_behind(),
            _ => false,
        };
        needs_more || self.preview.pager.must_wait(Some(action)) || self.list.is_behind(clock)
    }

    fn act(&mut self, action: Action, cx: &mut Context) {
        self.take_action(action, cx);
    }

    fn key(&mut self, key: Key, _action: Option<Action>, cx: &mut Context) {
        if self.notebook.draft.is_some() {
            return self.type_note(cx, |field| field.key(key));
        }
        if self.mode != Mode::Filtering {
            let area = self.preview_area(cx.area);
            return self.preview.pager.key(key, area);
        }
        if let Some(motion) = Motion::while_typing(key) {
            self.act(Action::Move(motion), cx);
            return;
        }
        match self.list.edit_filter(cx, |filter| filter.key(key)) {
            Reply::Pending => {}
            Reply::Chosen(()) | Reply::Cancelled => self.mode = Mode::List,
        }
    }

    fn paste(&mut self, text: &str, cx: &mut Context) {
        if self.notebook.draft.is_some() {
            return self.type_note(cx, |field| {
                field.paste(text);
                Reply::Pending
            });
        }
        if self.preview.pager.focus() == Focus::Typing {
            let area = self.preview_area(cx.area);
            return self.preview.pager.paste(text, area);
        }
        self.close_preview();
        self.mode = Mode::Filtering;
        self.list.edit_filter(cx, |filter| filter.paste(text));
    }

    fn mouse(&mut self, mouse: Mouse, cx: &mut Context) {
        let Areas { rows, preview, .. } = Areas::new(self, cx.area);
        let cursor = self.list.cursor;
        if self.notebook.draft.is_some() {
            return;
        }
        if preview.contains(mouse.at) {
            return self.preview.pager.mouse(mouse, Panel::inner(preview));
        }
        match mouse.gesture {
            Gesture::Scroll(by) => self.list.move_by(by, rows.height),
            Gesture::Click => {
                if let Some(row) = cursor.row_at(mouse.at, rows, self.list.listing.rows.len()) {
                    self.list.go_to_row(row, rows.height);
                }
            }
            Gesture::Drag => {}
        }
    }

    fn learn_project(&mut self, inspection: &Arc<Inspection>) {
        self.problems_by_file.clear();
        for file in inspection.problems.iter().flat_map(|problem| &problem.file) {
            if let Ok(path) = file.strip_prefix(&self.list.root) {
                *self.problems_by_file.entry(path.to_owned()).or_default() += 1;
            }
        }
    }

    fn receive(&mut self, message: AnyMessage, cx: &mut Context) {
        let Ok(message) = message.downcast() else {
            return;
        };
        match *message {
            Message::Notes(notes)
            | Message::Update {
                update: Update::Notes(notes),
                ..
            } => self.take_notes(notes, cx),
            Message::Noted(stored) => self.take_stored(*stored, cx),
            Message::Update { watch, update } => self.list.take_update(watch, update, cx),
            Message::Listing { request, listing } => self.take_listing(request, *listing, cx),
            Message::Marked { review, marks } => self.list.take_marks(review, marks, cx),
            Message::Preview {
                request,
                subject,
                preview,
            } => {
                let area = self.preview_area(cx.area);
                self.preview.show(request, *subject, *preview, area);
            }
            Message::LastWorkingDay(None) => cx.tell("git knows of no earlier day with work here"),
            Message::LastWorkingDay(Some(date)) => {
                let days_ago = (cx.clock.today() - date).num_days().unsigned_abs();
                self.list.scope.go_to_day(days_ago);
            }
            Message::Pager(news) => self.preview.pager.receive(news),
        }
    }

    fn settle(&mut self, cx: &mut Context) {
        self.notebook.start_loading(&self.list.root, cx);
        self.list.watch_the_right_day(cx);
        match self.subject(self.preview_area(cx.area)) {
            Some(subject) => self.preview.ask_for(subject, &self.list.root, cx),
            None if self.mode == Mode::FullPreview => self.close_preview(),
            None => self.preview.clear(),
        }
        self.preview.settle(self.preview_area(cx.area), cx);
    }

    fn timeout(&self, clock: Clock) -> Option<Duration> {
        Some(self.list.timeout(clock))
    }

    fn unsaved(&self) -> Vec<Unsaved<'_>> {
        Vec::from_iter(self.notebook.unsaved())
    }

    /// A note that is being typed is stored without a question, since it can be removed again.
    fn confirm_exit(&mut self, exit: Exit, cx: &mut Context) {
        self.finish_note(cx);
        cx.resume_exit(exit);
    }

    fn clips(&self, area: Rect) -> Vec<Clip> {
        let mut clips = Vec::from_iter(self.preview.pager.selected_lines());
        let selected = self.list.selected_path();
        clips.extend(selected.map(|path| Clip::new("the path", path)));
        clips.extend(self.notebook.clip());
        if self.list.listing.rows.is_empty() {
            return clips;
        }
        let absolute = selected.map(|path| self.list.root.join(path));
        clips.extend(absolute.map(|path| Clip::new("the absolute path", path)));
        clips.extend(self.list.report());
        clips.extend(self.preview.hunk_clip(self.preview_area(area)));
        let listing = Arc::clone(&self.list.listing);
        let count = display::count(listing.every_item().count(), "path");
        clips.push(Clip::lazy("the whole list", count, move || {
            let mut text = OsString::new();
            for item in listing.every_item() {
                text.push(&item.file.path);
                text.push("\n");
            }
            text
        }));
        clips
    }

    fn offers(&self) -> Vec<Offer> {
        vec![Offer::new("Copy a report of the day", Action::CopyAs)]
    }

    fn take_offer(&mut self, _place: usize, cx: &mut Context) {
        match self.list.report() {
            Some(report) => cx.emit(Effect::Copy(report)),
            None => cx.complain("A report needs a git repository"),
        }
    }

    /// A picked path must work in the shell that asked for it.
    fn picked(&self, _area: Rect) -> Option<Clip> {
        let path = self.folder.join(&self.list.selected()?.file.path);
        Some(Clip::new(
            "the path",
            path.strip_prefix(".").unwrap_or(&path),
        ))
    }

    fn hints(&self) -> Vec<Hint> {
        hints::of(self)
    }

    fn draw(&self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        self.render(area, buffer, scene);
    }
}
