//! The Today pane: the files of one day, newest first, and a preview of the selected one.

mod listing;
mod preview;
mod view;

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use chrono::Days;
use listing::{Grouping, Listing};
use preview::Preview;
use ratatui::layout::Rect;

use super::{Focus, Hint, Pane};
use crate::files::scan::{Entry, Scan};
use crate::files::watch::{Snapshot, watch};
use crate::files::{Day, git};
use crate::markdown::{Flavor, Options};
use crate::tui::clock::Clock;
use crate::tui::display;
use crate::tui::event::{Clip, Context, Effect, Feed, Gesture, Lane, Mouse};
use crate::tui::keys::{Action, Key, Motion};
use crate::tui::sheet::{Highlighted, Viewer};
use crate::tui::widgets::{Canvas, Cursor, Field, Reply, inside, stepped};

/// How long a row stays marked after its file has changed.
const MARK: Duration = Duration::from_millis(1500);
/// A timer stands still while the machine sleeps, so the wall clock is looked at this often.
const GLANCE: Duration = Duration::from_secs(10);

pub enum News {
    /// From the watch with this number.
    Snapshot(u64, Snapshot),
    Listing(u64, Box<Listing>),
    Git(Option<git::Status>),
    Preview(Subject, Box<Preview>),
    Highlighted(Highlighted),
}

/// What a preview is of: a version of a file, or its diff at one state of the repository.
#[derive(Clone, PartialEq)]
pub struct Subject {
    file: Arc<Entry>,
    diff: Option<(git::State, u64)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    List,
    Filtering,
    FullPreview,
}

#[derive(Default)]
struct Shown {
    subject: Option<Subject>,
    viewer: Viewer,
    /// What stands in place of the content.
    sentence: Option<String>,
    extent: &'static str,
    end: Option<preview::End>,
}

pub struct Today {
    /// The root as the user wrote it.
    folder: PathBuf,
    root: PathBuf,
    flavor: Flavor,
    days_ago: u64,
    all: bool,
    grouping: Grouping,
    filter: Field,
    wants_diff: bool,
    mode: Mode,

    /// What is being watched, the number of that watch, and since when.
    watching: Option<(Day, bool)>,
    watch: u64,
    since: SystemTime,
    snapshot: Snapshot,
    listing: Arc<Listing>,
    cursor: Cursor,
    git: Option<git::Status>,
    asked: Option<Subject>,
    shown: Shown,
}

impl Today {
    pub fn new(folder: PathBuf, root: PathBuf, flavor: Flavor) -> Self {
        Self {
            folder,
            root,
            flavor,
            days_ago: 0,
            all: false,
            grouping: Grouping::None,
            filter: Field::default(),
            wants_diff: false,
            mode: Mode::List,
            watching: None,
            watch: 0,
            since: SystemTime::UNIX_EPOCH,
            snapshot: Snapshot::default(),
            listing: Arc::default(),
            cursor: Cursor::default(),
            git: None,
            asked: None,
            shown: Shown::default(),
        }
    }

    pub fn receive(&mut self, news: News, cx: &mut Context) {
        match news {
            News::Snapshot(watch, snapshot) if watch == self.watch => {
                self.snapshot = snapshot;
                self.list_again(cx);
                let root = self.root.clone();
                cx.work(Lane::Git, move || News::Git(git::Status::of(&root)));
            }
            News::Listing(watch, listing) if watch == self.watch => self.adopt(*listing, cx),
            News::Git(status) => self.git = status,
            News::Preview(subject, preview) => self.show(subject, *preview, cx),
            News::Highlighted(highlighted) => self.shown.viewer.receive(highlighted),
            News::Snapshot(..) | News::Listing(..) => {}
        }
    }

    /// The time until a mark fades, the day turns over, or the clock is due a glance.
    pub fn patience(&self, clock: Clock) -> Duration {
        let marked =
            self.snapshot.files.iter().take(200).filter(|file| self.is_marked(file, clock));
        let midnight = clock.day(clock.today()).end();
        let due = marked.map(|file| file.modified + MARK).chain([midnight]);
        due.filter_map(|due| due.duration_since(clock.now).ok()).fold(GLANCE, Duration::min)
    }

    fn is_marked(&self, file: &Entry, clock: Clock) -> bool {
        file.modified >= self.since
            && clock.now.duration_since(file.modified).is_ok_and(|age| age < MARK)
    }

    fn selected(&self) -> Option<&Arc<Entry>> {
        self.listing.file(self.cursor.selected)
    }

    fn list_again(&mut self, cx: &mut Context) {
        let (files, root, filter) =
            (Arc::clone(&self.snapshot.files), self.root.clone(), self.filter.text().to_owned());
        let (watch, grouping, clock, complete) =
            (self.watch, self.grouping, cx.clock, self.snapshot.health.complete);
        cx.work(Lane::Listing, move || {
            News::Listing(
                watch,
                Box::new(Listing {
                    complete,
                    ..Listing::new(&files, &root, &filter, grouping, clock)
                }),
            )
        });
    }

    /// The selection stays on its file. At the top it stays at the top, and so follows the newest.
    fn adopt(&mut self, listing: Listing, cx: &Context) {
        let follows =
            self.cursor.selected <= self.listing.first_file() && self.mode != Mode::FullPreview;
        let kept = self.selected().and_then(|file| listing.row_of(&file.path));
        match kept.filter(|_| !follows) {
            Some(row) => self.cursor.follow(row),
            None if follows => self.cursor = Cursor::default(),
            None if self.mode == Mode::FullPreview => self.mode = Mode::List,
            None => {}
        }
        self.listing = Arc::new(listing);
        self.move_by(0, cx.area);
    }

    /// Moves the selection, stepping over the headings of groups.
    fn move_by(&mut self, rows: isize, area: Rect) {
        let (height, length) = (view::Layout::new(self, area).rows.height, self.listing.rows.len());
        self.cursor.move_by(rows, height, length);
        if self.selected().is_none() {
            self.cursor.move_by(
                if rows < 0 && self.cursor.selected > 0 { -1 } else { 1 },
                height,
                length,
            );
        }
    }

    fn show(&mut self, subject: Subject, preview: Preview, cx: &Context) {
        let area = inside(view::Layout::new(self, cx.area).preview);
        let shown = &mut self.shown;
        let is_same = shown.subject.as_ref().is_some_and(|old| {
            old.file.path == subject.file.path && old.diff.is_some() == subject.diff.is_some()
        });
        let is_log = |end: &Option<preview::End>| end.as_ref().is_some_and(|end| end.is_log);
        let to_end = is_log(&preview.end)
            && (!is_same || !is_log(&shown.end) || shown.viewer.is_at_end(area));
        shown.sentence = preview.content.as_ref().err().cloned();
        let sheet = preview.content.unwrap_or_default();
        if is_same {
            shown.viewer.refresh(sheet, area)
        } else {
            shown.viewer.show(sheet)
        }
        if to_end {
            shown.viewer.scroll(Motion::Last, area);
        }
        (shown.subject, shown.extent, shown.end) = (Some(subject), preview.extent, preview.end);
    }

    fn watch_the_right_day(&mut self, cx: &mut Context) {
        let today = cx.clock.today();
        let date = today.checked_sub_days(Days::new(self.days_ago)).unwrap_or(today);
        if self.watching.is_some_and(|(day, all)| (day.date(), all) == (date, self.all)) {
            return;
        }
        let scan = Scan {
            root: self.root.clone(),
            day: cx.clock.day(date),
            globs: Vec::new(),
            all: self.all,
        };
        (self.watching, self.watch, self.since) =
            (Some((scan.day, scan.all)), self.watch + 1, cx.clock.now);
        (self.snapshot, self.listing, self.cursor) = Default::default();
        if self.mode == Mode::FullPreview {
            self.mode = Mode::List;
        }
        let number = self.watch;
        cx.emit(Effect::Subscribe(
            Feed::Tree,
            Box::new(move |post| {
                watch(scan, move |snapshot| _ = post.send(News::Snapshot(number, snapshot).into()))
            }),
        ));
    }

    fn preview_the_selection(&mut self, cx: &mut Context) {
        let Some(file) = self.selected().cloned() else { return };
        let status = self.git.as_ref().filter(|_| self.wants_diff);
        let subject = Subject {
            diff: status.map(|git| (git.state(&file.path), self.snapshot.health.git_generation)),
            file,
        };
        if self.asked.replace(subject.clone()).as_ref() == Some(&subject) {
            return;
        }
        let is_shown =
            self.shown.subject.as_ref().is_some_and(|shown| shown.file.path == subject.file.path);
        let request = preview::Request {
            root: self.root.clone(),
            path: subject.file.path.clone(),
            diff: subject.diff.map(|(state, _)| state),
            before: self.shown.end.clone().filter(|_| is_shown),
            markdown: Options::new(self.flavor),
        };
        cx.work(Lane::Preview, move || News::Preview(subject, Box::new(request.answer())));
    }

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
