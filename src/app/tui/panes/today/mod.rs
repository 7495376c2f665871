//! The Today pane: the files of one day, newest first, and a preview of the selected one.

mod input;
mod view;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use crate::app::today::listing::{Grouping, Listing};
use crate::app::today::preview::{self, Preview};
use chrono::Days;
use ratatui::layout::Rect;

use crate::app::clock::Clock;
use crate::app::keys::Motion;
use crate::app::render::sheet::{Highlighted, Viewer};
use crate::app::today::git;
use crate::app::today::scan::{Entry, Scan};
use crate::app::today::watch::{Snapshot, watch};
use crate::app::tui::event::{Context, Effect, Feed, Lane};
use crate::app::tui::widgets::{Cursor, Field, inside};
use crate::files::Day;
use crate::markdown::{Flavor, Options};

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
}
