//! What the keys and the mouse do in the Today pane.

use std::ffi::OsString;
use std::sync::Arc;

use ratatui::layout::Rect;

use super::{Mode, News, Today, view};
use crate::app::keys::{Action, Key, Motion};
use crate::app::render::display;
use crate::app::today::listing::Grouping;
use crate::app::tui::event::{Clip, Context, Effect, Gesture, Lane, Mouse};
use crate::app::tui::panes::{Focus, Hint, Pane};
use crate::app::tui::widgets::{Canvas, Reply, inside, stepped};

impl Today {
    fn open(&mut self, cx: &mut Context) {
        match self.selected() {
            _ if self.mode == Mode::FullPreview => self.mode = Mode::List,
            Some(file) if crate::path::is_markdown(&file.path) && !self.wants_diff => {
                cx.emit(Effect::OpenMarkdown(self.root.join(&file.path)));
            }
            Some(_) => self.mode = Mode::FullPreview,
            None => {}
        }
    }
}

impl Pane for Today {
    fn focus(&self) -> Focus {
        if self.mode == Mode::Filtering { Focus::Typing } else { Focus::Browsing }
    }

    fn act(&mut self, action: Action, cx: &mut Context) {
        let layout = view::Layout::new(self, cx.area);
        let preview = inside(layout.preview);
        let half_page = (preview.height / 2).max(1) as isize;
        match action {
            Action::Move(motion) if self.mode == Mode::FullPreview => {
                self.shown.viewer.scroll(motion, preview)
            }
            Action::Move(motion) => self.move_by(motion.rows(layout.rows.height), cx.area),
            Action::PreviewUp => self.shown.viewer.scroll_by(-half_page, preview),
            Action::PreviewDown => self.shown.viewer.scroll_by(half_page, preview),
            Action::Open => self.open(cx),
            Action::OpenEditor if let Some(file) = self.selected() => {
                cx.emit(Effect::Edit(self.root.join(&file.path), None))
            }
            Action::Cancel if self.mode == Mode::FullPreview => self.mode = Mode::List,
            Action::Cancel => {
                self.filter.clear();
                self.list_again(cx);
            }
            Action::NextView => {
                self.grouping = stepped(&Grouping::ALL, self.grouping, 1);
                self.list_again(cx);
            }
            Action::Find => self.mode = Mode::Filtering,
            Action::ShowAll => self.all = !self.all,
            Action::EarlierDay => self.days_ago += 1,
            Action::LaterDay => self.days_ago = self.days_ago.saturating_sub(1),
            Action::Diff if self.git.is_none() => {
                cx.complain("No diff: this folder is in no git work tree")
            }
            Action::Diff => self.wants_diff = !self.wants_diff,
            _ => {}
        }
    }

    fn key(&mut self, key: Key, _action: Option<Action>, cx: &mut Context) {
        if let Some(motion) = Motion::in_list(key, None) {
            return self.act(Action::Move(motion), cx);
        }
        match self.filter.key(key) {
            Reply::Pending => self.list_again(cx),
            Reply::Chosen(()) | Reply::Cancelled => self.mode = Mode::List,
        }
    }

    fn paste(&mut self, text: &str, cx: &mut Context) {
        self.mode = Mode::Filtering;
        self.filter.paste(text);
        self.list_again(cx);
    }

    fn mouse(&mut self, mouse: Mouse, cx: &mut Context) {
        let layout = view::Layout::new(self, cx.area);
        match (mouse.gesture, self.cursor.row_at(mouse.at, layout.rows, self.listing.rows.len())) {
            (Gesture::Scroll(rows), _) if layout.preview.contains(mouse.at) => {
                self.shown.viewer.scroll_by(rows, inside(layout.preview));
            }
            (Gesture::Scroll(rows), _) => self.move_by(rows, cx.area),
            (Gesture::Click, Some(row)) => {
                self.move_by(row as isize - self.cursor.selected as isize, cx.area)
            }
            _ => {}
        }
    }

    fn settle(&mut self, cx: &mut Context) {
        self.watch_the_right_day(cx);
        self.preview_the_selection(cx);
        if let Some(job) =
            self.shown.viewer.highlight_job(inside(view::Layout::new(self, cx.area).preview))
        {
            cx.work(Lane::PreviewHighlight, || News::Highlighted(job()));
        }
    }

    fn clips(&self, _area: Rect) -> Vec<Clip> {
        let Some(file) = self.selected() else { return Vec::new() };
        let listing = Arc::clone(&self.listing);
        let whole_list = move || {
            let files = (0..listing.rows.len()).filter_map(|row| listing.file(row));
            files.flat_map(|file| [file.path.as_os_str(), "\n".as_ref()]).collect::<OsString>()
        };
        vec![
            Clip::new("the path", &file.path),
            Clip::new("the absolute path", self.root.join(&file.path)),
            Clip::later(
                "the whole list",
                display::count(self.listing.total.files, "path"),
                whole_list,
            ),
        ]
    }

    /// A picked path must work in the shell that asked for it.
    fn picked(&self) -> Option<Clip> {
        let path = self.folder.join(&self.selected()?.path);
        Some(Clip::new("the path", path.strip_prefix(".").unwrap_or(&path)))
    }

    fn hints(&self) -> Vec<Hint> {
        let diff = self
            .git
            .as_ref()
            .map(|_| Hint::Action(Action::Diff, if self.wants_diff { "content" } else { "diff" }));
        let (edit, copy) =
            (Hint::Action(Action::OpenEditor, "edit"), Hint::Action(Action::Copy, "copy"));
        match self.mode {
            Mode::Filtering => vec![
                Hint::Key("Enter", "done"),
                Hint::Key("Ctrl-U", "clear"),
                Hint::Key("↑↓", "move"),
            ],
            Mode::FullPreview => {
                [Hint::Action(Action::Cancel, "back"), edit, copy].into_iter().chain(diff).collect()
            }
            Mode::List => [
                Hint::Action(Action::Open, "open"),
                edit,
                copy,
                Hint::Action(Action::Find, "filter"),
                Hint::Action(Action::NextView, "group"),
                Hint::Pair(Action::EarlierDay, Action::LaterDay, "day"),
            ]
            .into_iter()
            .chain(diff)
            .chain([
                Hint::Action(Action::ShowAll, "all"),
                Hint::Pair(Action::PreviewDown, Action::PreviewUp, "scroll"),
            ])
            .collect(),
        }
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        view::draw(self, canvas, area);
    }
}
