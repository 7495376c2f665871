//! The Today pane: the files of one day, newest first, and a preview of the selected one.

mod list;
mod message;
mod preview;
mod view;

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use list::{AtTop, List};
use message::{Diff, Message, Subject};
use preview::PreviewPanel;
use ratatui::layout::Rect;
use view::Layout;

use crate::app::clock::Clock;
use crate::app::keys::{Action, Key, Motion, PaneId};
use crate::app::render::display;
use crate::app::today::listing::Listing;
use crate::app::today::status::Status;
use crate::app::tui::input::{Gesture, Mouse};
use crate::app::tui::launch::Launch;
use crate::app::tui::pane::{AnyMessage, Clip, Context, Effect, Lane, Pane, Requests};
use crate::app::tui::widgets::{Canvas, Focus, Hint, Reply, inside};
use crate::path::is_markdown;

const GIT: Lane = Lane("ask git");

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
    wants_diff: bool,
    git: Status,
    git_requests: Requests,
}

impl Today {
    pub fn new(launch: &Launch) -> Self {
        Self {
            folder: launch.folder.clone(),
            mode: Mode::List,
            list: List::new(launch.root.clone()),
            preview: PreviewPanel::new(&launch.config, &launch.root),
            wants_diff: false,
            git: Status::default(),
            git_requests: Requests::default(),
        }
    }

    fn open(&mut self, cx: &mut Context) {
        match self.list.selected() {
            _ if self.mode == Mode::FullPreview => self.mode = Mode::List,
            Some(file) if is_markdown(&file.path) && !self.wants_diff => {
                cx.hand_over(PaneId::Markdown, self.list.root.join(&file.path));
            }
            Some(_) => self.mode = Mode::FullPreview,
            None => {}
        }
    }

    fn switch_diff(&mut self, cx: &mut Context) {
        let path = self.list.selected().map(|file| file.path.clone()).unwrap_or_default();
        match self.git.state(&path) {
            Err(reason) if !self.wants_diff => cx.complain(format!("No diff: {reason}")),
            _ => self.wants_diff = !self.wants_diff,
        }
    }

    fn ask_git(&mut self, cx: &mut Context) {
        let request = self.git_requests.start();
        let root = self.list.root.clone();
        let files = self.list.files();
        cx.read(GIT, move || {
            let status = Status::new(&root, files.iter().map(|file| &*file.path));
            Message::Git { request, status }
        });
    }

    /// The full preview stays with its file, and closes when that leaves the list.
    fn take_listing(&mut self, request: u64, listing: Listing, cx: &Context) {
        let at_top = if self.mode == Mode::FullPreview { AtTop::KeepFile } else { AtTop::Follow };
        let selected = |list: &List| list.selected().map(|file| file.path.clone());
        let before = selected(&self.list);
        self.list.take_listing(request, listing, at_top, Layout::new(self, cx.area).rows.height);
        if self.mode == Mode::FullPreview && selected(&self.list) != before {
            self.mode = Mode::List;
        }
    }

    fn subject(&self) -> Option<Subject> {
        let file = Arc::clone(self.list.selected()?);
        let state = self.git.state(&file.path).ok().filter(|_| self.wants_diff);
        let diff = state.map(|state| Diff { state, generation: self.list.health().git_generation });
        Some(Subject { file, diff })
    }
}

impl Pane for Today {
    fn focus(&self) -> Focus {
        if self.mode == Mode::Filtering { Focus::Typing } else { Focus::Browsing }
    }

    fn must_wait(&self, action: Option<Action>, clock: Clock) -> bool {
        let Some(action) = action.filter(|action| action.uses_content()) else { return false };
        let needs_more = match action {
            // These only say which rows are wanted.
            Action::Find | Action::EarlierDay | Action::LaterDay | Action::ShowAll => return false,
            Action::Diff => self.git_requests.is_unanswered(),
            Action::PreviewUp | Action::PreviewDown => self.preview.is_behind(),
            Action::Move(_) if self.mode == Mode::FullPreview => self.preview.is_behind(),
            _ => false,
        };
        needs_more || self.list.is_behind(clock)
    }

    fn act(&mut self, action: Action, cx: &mut Context) {
        let layout = Layout::new(self, cx.area);
        let preview = inside(layout.preview);
        let half_page = (preview.height / 2).max(1) as isize;
        let scope = &mut self.list.scope;
        match action {
            Action::Move(motion) if self.mode == Mode::FullPreview => {
                self.preview.viewer.scroll(motion, preview);
            }
            Action::Move(motion) => {
                self.list.move_by(motion.rows(layout.rows.height), layout.rows.height);
            }
            Action::PreviewUp => self.preview.viewer.scroll_by(-half_page, preview),
            Action::PreviewDown => self.preview.viewer.scroll_by(half_page, preview),
            Action::Open => self.open(cx),
            Action::OpenEditor => {
                if let Some(file) = self.list.selected() {
                    cx.emit(Effect::Edit { file: self.list.root.join(&file.path), line: None });
                }
            }
            Action::Cancel if self.mode == Mode::FullPreview => self.mode = Mode::List,
            Action::Cancel => self.list.clear_filter(cx),
            Action::NextView => self.list.next_grouping(cx),
            Action::Find => self.mode = Mode::Filtering,
            Action::ShowAll => scope.all = !scope.all,
            Action::EarlierDay => scope.days_ago += 1,
            Action::LaterDay => scope.days_ago = scope.days_ago.saturating_sub(1),
            Action::Diff => self.switch_diff(cx),
            _ => {}
        }
    }

    fn key(&mut self, key: Key, _action: Option<Action>, cx: &mut Context) {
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
        self.mode = Mode::Filtering;
        self.list.edit_filter(cx, |filter| filter.paste(text));
    }

    fn mouse(&mut self, mouse: Mouse, cx: &mut Context) {
        let Layout { rows, preview, .. } = Layout::new(self, cx.area);
        let cursor = self.list.cursor;
        match mouse.gesture {
            Gesture::Scroll(by) if preview.contains(mouse.at) => {
                self.preview.viewer.scroll_by(by, inside(preview));
            }
            Gesture::Scroll(by) => self.list.move_by(by, rows.height),
            Gesture::Click => {
                if let Some(row) = cursor.row_at(mouse.at, rows, self.list.listing.rows.len()) {
                    self.list.move_by(row as isize - cursor.selected as isize, rows.height);
                }
            }
            Gesture::Drag => {}
        }
    }

    fn receive(&mut self, message: AnyMessage, cx: &mut Context) {
        let Ok(message) = message.downcast() else { return };
        match *message {
            Message::Snapshot { watch, snapshot } => {
                let was_scanning = !self.list.health().complete;
                if self.list.take_snapshot(watch, snapshot, cx) {
                    // Until git has answered for these files, it is not known whether there can be a diff.
                    if was_scanning {
                        self.git_requests.invalidate();
                    }
                    self.ask_git(cx);
                }
            }
            Message::Listing { request, listing } => self.take_listing(request, *listing, cx),
            Message::Git { request, status } => {
                if self.git_requests.accept(request) {
                    self.git = status;
                }
            }
            Message::Preview { request, subject, preview } => {
                let area = inside(Layout::new(self, cx.area).preview);
                self.preview.show(request, subject, *preview, area);
            }
            Message::Figure(drawn) => self.preview.viewer.receive_figure(drawn),
            Message::Highlighted(highlighted) => self.preview.viewer.receive(highlighted),
        }
    }

    fn settle(&mut self, cx: &mut Context) {
        self.list.watch_the_right_day(cx);
        match self.subject() {
            Some(subject) => self.preview.ask_for(subject, &self.list.root, cx),
            None if self.mode == Mode::FullPreview => self.mode = Mode::List,
            None => {}
        }
        self.preview.highlight(inside(Layout::new(self, cx.area).preview), cx);
    }

    fn timeout(&self, clock: Clock) -> Option<Duration> {
        Some(self.list.timeout(clock))
    }

    fn clips(&self, _area: Rect) -> Vec<Clip> {
        let Some(file) = self.list.selected() else { return Vec::new() };
        let listing = Arc::clone(&self.list.listing);
        let count = display::count(listing.total.files, "path");
        let whole_list = move || {
            let files = (0..listing.rows.len()).filter_map(|row| listing.file(row));
            files.flat_map(|file| [file.path.as_os_str(), "\n".as_ref()]).collect::<OsString>()
        };
        vec![
            Clip::new("the path", &file.path),
            Clip::new("the absolute path", self.list.root.join(&file.path)),
            Clip::lazy("the whole list", count, whole_list),
        ]
    }

    /// A picked path must work in the shell that asked for it.
    fn picked(&self, _area: Rect) -> Option<Clip> {
        let path = self.folder.join(&self.list.selected()?.path);
        Some(Clip::new("the path", path.strip_prefix(".").unwrap_or(&path)))
    }

    fn hints(&self) -> Vec<Hint> {
        view::hints(self)
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        view::draw(self, canvas, area);
    }
}
