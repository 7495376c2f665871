//! The list of the Today pane: which day is watched, how its files are arranged, and the selection.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use chrono::{Days, NaiveDate};

use super::message::Message;
use crate::app::clock::Clock;
use crate::app::keys::Direction;
use crate::app::today::listing::{Grouping, Listing};
use crate::app::today::scan::{Entry, Scan};
use crate::app::today::watch::{Health, Snapshot, watch};
use crate::app::tui::pane::{Context, Lane, Requests};
use crate::app::tui::widgets::{Cursor, Field, stepped};

const LISTING: Lane = Lane("list the day");
/// How long a row stays marked after its file has changed.
const MARK_TIME: Duration = Duration::from_millis(1500);
/// A timer stands still while the machine sleeps, so the wall clock is looked at this often.
const CLOCK_INTERVAL: Duration = Duration::from_secs(10);
/// How long keys wait for a scan. After that they act on the rows so far.
const SCAN_TIMEOUT: Duration = Duration::from_secs(1);

/// Which files are wanted.
#[derive(Clone, Copy, Default)]
pub struct Scope {
    pub days_ago: u64,
    /// Includes hidden and ignored files.
    pub all: bool,
}

/// The watch that is running.
struct Watch {
    number: u64,
    date: NaiveDate,
    all: bool,
    since: SystemTime,
    snapshot: Snapshot,
}

/// The rows, and all that decides them.
pub struct List {
    pub root: PathBuf,
    pub scope: Scope,
    pub listing: Arc<Listing>,
    pub cursor: Cursor,
    grouping: Grouping,
    filter: Field,
    watch: Option<Watch>,
    requests: Requests,
}

impl List {
    pub fn new(root: PathBuf) -> Self {
        Self {
            root,
            scope: Scope::default(),
            listing: Arc::default(),
            cursor: Cursor::default(),
            grouping: Grouping::None,
            filter: Field::default(),
            watch: None,
            requests: Requests::default(),
        }
    }

    pub fn selected(&self) -> Option<&Arc<Entry>> {
        self.listing.file(self.cursor.selected)
    }

    pub fn grouping(&self) -> Grouping {
        self.grouping
    }

    pub fn filter(&self) -> &Field {
        &self.filter
    }

    pub fn date(&self) -> Option<NaiveDate> {
        self.watch.as_ref().map(|watch| watch.date)
    }

    /// All the files of the day, whatever the filter.
    pub fn files(&self) -> Arc<[Arc<Entry>]> {
        self.watch.as_ref().map(|watch| Arc::clone(&watch.snapshot.files)).unwrap_or_default()
    }

    pub fn health(&self) -> Health {
        self.watch.as_ref().map(|watch| watch.snapshot.health.clone()).unwrap_or_default()
    }

    /// Whether the rows are not yet those that the keys so far have asked for.
    pub fn is_behind(&self, clock: Clock) -> bool {
        let is_young = |watch: &Watch| {
            clock.now.duration_since(watch.since).is_ok_and(|age| age < SCAN_TIMEOUT)
        };
        let awaits_scan = !self.listing.complete && self.watch.as_ref().is_some_and(is_young);
        awaits_scan || self.requests.is_unanswered()
    }

    /// Whether a file has changed a moment ago.
    pub fn is_marked(&self, file: &Entry, clock: Clock) -> bool {
        self.watch.as_ref().is_some_and(|watch| file.modified >= watch.since)
            && clock.now.duration_since(file.modified).is_ok_and(|age| age < MARK_TIME)
    }

    /// The time until a mark fades, keys stop waiting for the scan, or the day turns over.
    pub fn timeout(&self, clock: Clock) -> Duration {
        const MOST_MARKS: usize = 200;
        let mut due = vec![clock.day(clock.today()).end()];
        if let Some(watch) = &self.watch {
            let newest = watch.snapshot.files.iter().take(MOST_MARKS);
            let marked = newest.filter(|file| self.is_marked(file, clock));
            due.extend(marked.map(|file| file.modified + MARK_TIME));
            if !self.listing.complete {
                due.push(watch.since + SCAN_TIMEOUT);
            }
        }
        let waits = due.into_iter().filter_map(|due| due.duration_since(clock.now).ok());
        waits.fold(CLOCK_INTERVAL, Duration::min)
    }

    /// Starts a new watch if the scope or the date has changed.
    pub fn watch_the_right_day(&mut self, cx: &mut Context) {
        let today = cx.clock.today();
        let date = today.checked_sub_days(Days::new(self.scope.days_ago)).unwrap_or(today);
        let all = self.scope.all;
        if self.watch.as_ref().is_some_and(|watch| watch.date == date && watch.all == all) {
            return;
        }
        let number = self.watch.as_ref().map_or(0, |watch| watch.number + 1);
        let snapshot = Snapshot::default();
        self.watch = Some(Watch { number, date, all, since: cx.clock.now, snapshot });
        self.listing = Arc::default();
        self.cursor = Cursor::default();
        self.ask_anew(cx);
        let scan =
            Scan { root: self.root.clone(), day: cx.clock.day(date), globs: Vec::new(), all };
        cx.subscribe(move |post| {
            watch(scan, move |snapshot| post(Message::Snapshot { watch: number, snapshot }))
        });
    }

    /// Takes the files of the watch with this number. False if that has been replaced.
    pub fn take_snapshot(&mut self, number: u64, snapshot: Snapshot, cx: &mut Context) -> bool {
        let Some(watch) = self.watch.as_mut().filter(|watch| watch.number == number) else {
            return false;
        };
        watch.snapshot = snapshot;
        self.ask_for_rows(cx);
        true
    }

    pub fn edit_filter<T>(&mut self, cx: &mut Context, edit: impl FnOnce(&mut Field) -> T) -> T {
        let before = self.filter.text().to_owned();
        let result = edit(&mut self.filter);
        if self.filter.text() != before {
            // The best match is wanted, wherever the selection was before.
            self.cursor = Cursor::default();
            self.ask_anew(cx);
        }
        result
    }

    /// Drops the filter. The selection stays on its file.
    pub fn clear_filter(&mut self, cx: &mut Context) {
        self.filter.clear();
        self.ask_anew(cx);
    }

    pub fn next_grouping(&mut self, cx: &mut Context) {
        self.grouping = stepped(&Grouping::ALL, self.grouping, Direction::Forward);
        self.ask_anew(cx);
    }

    fn ask_anew(&mut self, cx: &mut Context) {
        self.requests.invalidate();
        self.ask_for_rows(cx);
    }

    fn ask_for_rows(&mut self, cx: &mut Context) {
        let Some(Watch { snapshot, .. }) = &self.watch else { return };
        let request = self.requests.start();
        let files = Arc::clone(&snapshot.files);
        let complete = snapshot.health.complete;
        let root = self.root.clone();
        let filter = self.filter.text().to_owned();
        let grouping = self.grouping;
        let clock = cx.clock;
        cx.read(LISTING, move || {
            let listing = Listing::new(&files, &root, &filter, grouping, clock);
            Message::Listing { request, listing: Box::new(Listing { complete, ..listing }) }
        });
    }

    /// Shows new rows. The selection stays on its file, unless it is at the top and `at_top` says
    /// that it follows the newest.
    pub fn take_listing(&mut self, request: u64, listing: Listing, at_top: AtTop, height: u16) {
        if !self.requests.accept(request) {
            return;
        }
        if at_top == AtTop::Follow && self.cursor.selected <= self.listing.first_file() {
            self.cursor = Cursor::default();
        } else if let Some(row) = self.selected().and_then(|file| listing.row_of(&file.path)) {
            self.cursor.follow(row);
        }
        self.listing = Arc::new(listing);
        self.move_by(0, height);
    }

    /// Moves the selection, stepping over the headings of groups.
    pub fn move_by(&mut self, rows: isize, height: u16) {
        let length = self.listing.rows.len();
        self.cursor.move_by(rows, height, length);
        if self.selected().is_none() {
            let step = if rows < 0 && self.cursor.selected > 0 { -1 } else { 1 };
            self.cursor.move_by(step, height, length);
        }
    }
}

/// What a selection in the first row does when a newer file arrives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AtTop {
    Follow,
    KeepFile,
}
