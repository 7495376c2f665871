//! The list of the Today pane: which day is watched, how its files are arranged, and the selection.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use chrono::{Days, NaiveDate};

use super::message::Message;
use super::news::News;
use crate::app::os::clock::Clock;
use crate::app::today::listing::{Grouping, Item, Listing, Query, Standing};
use crate::app::today::preview::versions;
use crate::app::today::scan::{Coverage, Entry, Scan};
use crate::app::today::seen::{self, Mark, Marks, Seen, Store};
use crate::app::today::watch::{Health, Snapshot, Update, watch_work};
use crate::app::today::work::{Authors, Period, Question, Whitespace, Work, last_working_day};
use crate::app::tui::pane::{Context, Lane, Requests};
use crate::app::tui::widgets::{Cursor, Field, stepped};
use crate::app::view::motion::Direction;

const LISTING: Lane = Lane::new("list the day");
const SEEKING: Lane = Lane::new("find the last working day");
/// A key within this time after the list has moved was meant for what was there before.
const REACTION_TIME: Duration = Duration::from_millis(700);
/// How long a row stays marked after its file has changed.
const MARK_TIME: Duration = Duration::from_millis(1500);
/// A timer stands still while the machine sleeps, so the wall clock is looked at this often.
const CLOCK_INTERVAL: Duration = Duration::from_secs(10);
/// How long keys wait for a scan. After that they act on the rows so far.
const SCAN_TIMEOUT: Duration = Duration::from_secs(1);

/// Which files are wanted.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Scope {
    pub days_ago: u64,
    /// Includes hidden and ignored files.
    pub all: bool,
    pub authors: Authors,
    pub whitespace: Whitespace,
}

/// The watch that is running.
struct Watch {
    number: u64,
    date: NaiveDate,
    scope: Scope,
    since: SystemTime,
    snapshot: Snapshot,
    /// Nothing, until git has answered.
    work: Option<Arc<Work>>,
    marks: Marks,
}

/// The rows, and all that decides them.
pub struct List {
    pub root: PathBuf,
    pub scope: Scope,
    pub listing: Arc<Listing>,
    pub cursor: Cursor,
    pub news: News,
    grouping: Grouping,
    filter: Field,
    watch: Option<Watch>,
    requests: Requests,
    store: Option<Store>,
    /// How many marks are on their way to the store. Until they are there, its news is stale.
    unstored: usize,
    /// When another file last came under the selection without a key.
    slid_at: Option<SystemTime>,
}

impl List {
    pub fn new(root: PathBuf, store: Option<Store>) -> Self {
        Self {
            root,
            scope: Scope::default(),
            listing: Arc::default(),
            cursor: Cursor::default(),
            news: News::default(),
            grouping: Grouping::None,
            filter: Field::default(),
            watch: None,
            requests: Requests::default(),
            store,
            unstored: 0,
            slid_at: None,
        }
    }

    pub fn selected(&self) -> Option<&Item> {
        self.listing.item(self.cursor.selected)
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

    pub fn health(&self) -> Health {
        self.watch
            .as_ref()
            .map(|watch| watch.snapshot.health.clone())
            .unwrap_or_default()
    }

    /// Nothing, for an item without a change.
    pub fn seen(&self, item: &Item) -> Option<Seen> {
        let marks = &self.watch.as_ref()?.marks;
        let own = marks.get(&Mark::of(&self.root, item.change()?));
        if own == Seen::Yes || !matches!(item.standing, Standing::Committed(..)) {
            return Some(own);
        }
        // A commit's part of a change has been seen if the whole has.
        let mut changes = self.listing.work.changes();
        let whole = changes.find(|change| change.path == item.file.path);
        Some(whole.map_or(own, |change| marks.get(&Mark::of(&self.root, change))))
    }

    /// The file with an item's text at its mark, if it has changed since.
    pub fn marked_text(&self, item: &Item) -> Option<PathBuf> {
        let Standing::Changed(change) = &item.standing else {
            return None;
        };
        let is_outdated = self
            .watch
            .as_ref()?
            .marks
            .is_outdated(&Mark::of(&self.root, change));
        let snapshots = self.store.as_ref()?.snapshots();
        is_outdated.then(|| snapshots.file_for(&self.root.join(&change.path)))
    }

    /// Marks the selected change as seen, or takes the mark back.
    pub fn switch_seen(&mut self, cx: &mut Context) {
        if self
            .slid_at
            .take()
            .is_some_and(|time| cx.clock.now < time + REACTION_TIME)
        {
            return cx.tell("Not marked: another file has just come under the selection");
        }
        let item = self.selected().cloned();
        let change = item.as_ref().and_then(Item::change).cloned();
        let (Some(item), Some(change), Some(watch)) = (item, change, &mut self.watch) else {
            return cx.tell("There is no change here to mark");
        };
        let mark = Mark::of(&self.root, &change);
        let seen = if watch.marks.get(&mark) == Seen::Yes {
            Seen::No
        } else {
            Seen::Yes
        };
        watch.marks.set(mark.clone(), seen);
        let Some(store) = self.store.clone() else {
            return;
        };
        let (date, today) = (watch.date, cx.clock.today());
        self.unstored += 1;
        let file = self.root.join(&change.path);
        cx.write(move || {
            let marks = store.set(date, mark, seen, today).and_then(|marks| {
                if matches!(item.standing, Standing::Changed(_)) {
                    let text = if seen == Seen::Yes {
                        versions::text_after(&change, &file)
                    } else {
                        None
                    };
                    let snapshots = store.snapshots();
                    let kept = snapshots.set(&file, text.as_deref());
                    kept.map_err(|error| seen::Error::Io(snapshots.0, error))?;
                }
                Ok(marks)
            });
            Message::Marked { date, marks }
        });
    }

    /// Looks for the last day with work before the one that is shown.
    pub fn seek_last_working_day(&self, cx: &mut Context) {
        let Some(date) = self.date() else { return };
        let question = Question {
            authors: self.scope.authors,
            ..Question::of_day(cx.clock.day(date), Period::Earlier)
        };
        let tops = Vec::from_iter(self.health().repositories.iter().cloned());
        let root = self.root.clone();
        let clock = cx.clock;
        cx.read(SEEKING, move || {
            Message::LastWorkingDay(last_working_day(&tops, &root, question, clock))
        });
    }

    /// Takes the result of storing a mark.
    pub fn take_marks(
        &mut self,
        date: NaiveDate,
        marks: Result<Marks, seen::Error>,
        cx: &mut Context,
    ) {
        self.unstored -= 1;
        match (marks, &mut self.watch) {
            (Err(cause), _) => cx.report_failed_write(format!("The mark was not stored: {cause}")),
            (Ok(marks), Some(watch)) if watch.date == date && self.unstored == 0 => {
                watch.marks = marks;
            }
            _ => {}
        }
    }

    /// Selects the next change that has not been seen, going round at the ends.
    pub fn go_to_unseen(&mut self, direction: Direction, height: u16, cx: &mut Context) {
        let here = self.cursor.selected;
        let unseen = self
            .listing
            .items()
            .filter(|(_, item)| self.seen(item) == Some(Seen::No));
        let rows: Vec<_> = unseen.map(|(row, _)| row).collect();
        let next = match direction {
            Direction::Forward => rows.iter().find(|&&row| row > here).or(rows.first()),
            Direction::Backward => rows.iter().rfind(|&&row| row < here).or(rows.last()),
        };
        match next {
            Some(&row) => self.move_by(row as isize - here as isize, height),
            None => cx.tell("There is no unseen change"),
        }
    }

    /// Whether the rows are not yet those that the keys so far have asked for.
    pub fn is_behind(&self, clock: Clock) -> bool {
        let is_young = |watch: &Watch| {
            clock
                .now
                .duration_since(watch.since)
                .is_ok_and(|age| age < SCAN_TIMEOUT)
        };
        let awaits_scan = !self.listing.complete && self.watch.as_ref().is_some_and(is_young);
        awaits_scan || self.requests.is_unanswered()
    }

    /// Whether a file has changed a moment ago.
    pub fn is_fresh(&self, file: &Entry, clock: Clock) -> bool {
        self.watch
            .as_ref()
            .is_some_and(|watch| file.modified >= watch.since)
            && clock
                .now
                .duration_since(file.modified)
                .is_ok_and(|age| age < MARK_TIME)
    }

    /// The time until a mark fades, keys stop waiting for the scan, or the day turns over.
    pub fn timeout(&self, clock: Clock) -> Duration {
        const MOST_MARKS: usize = 200;
        let mut due = vec![clock.day(clock.today()).end()];
        if let Some(watch) = &self.watch {
            let newest = watch.snapshot.files.iter().take(MOST_MARKS);
            let marked = newest.filter(|file| self.is_fresh(file, clock));
            due.extend(marked.map(|file| file.modified + MARK_TIME));
            if !self.listing.complete {
                due.push(watch.since + SCAN_TIMEOUT);
            }
        }
        let waits = due
            .into_iter()
            .filter_map(|due| due.duration_since(clock.now).ok());
        waits.fold(CLOCK_INTERVAL, Duration::min)
    }

    /// Starts a new watch if the scope or the date has changed.
    pub fn watch_the_right_day(&mut self, cx: &mut Context) {
        let today = cx.clock.today();
        let date = today
            .checked_sub_days(Days::new(self.scope.days_ago))
            .unwrap_or(today);
        let scope = self.scope;
        if self
            .watch
            .as_ref()
            .is_some_and(|watch| watch.date == date && watch.scope == scope)
        {
            return;
        }
        let is_same_list = self.watch.as_ref().is_some_and(|watch| {
            watch.date == date
                && Scope {
                    whitespace: scope.whitespace,
                    ..watch.scope
                } == scope
        });
        let number = self.watch.as_ref().map_or(0, |watch| watch.number + 1);
        let snapshot = Snapshot::default();
        self.watch = Some(Watch {
            number,
            date,
            scope,
            since: cx.clock.now,
            snapshot,
            work: None,
            marks: Marks::default(),
        });
        // Without white space the rows are nearly the same, and the selection stays on its file.
        if !is_same_list {
            self.listing = Arc::default();
            self.news = News::default();
            self.cursor = Cursor::default();
        }
        self.ask_anew(cx);
        let day = cx.clock.day(date);
        let coverage = if scope.all {
            Coverage::All
        } else {
            Coverage::Versioned
        };
        let scan = Scan {
            root: self.root.clone(),
            day,
            globs: Vec::new(),
            coverage,
        };
        let period = if date == today {
            Period::Today
        } else {
            Period::Earlier
        };
        let question = Question {
            authors: scope.authors,
            whitespace: scope.whitespace,
            ..Question::of_day(day, period)
        };
        let store = self.store.clone();
        cx.subscribe(move |post| {
            watch_work(scan, question, store, move |update| {
                post(Message::Update {
                    watch: number,
                    update,
                });
            })
        });
    }

    /// Takes news from the watch with this number, unless that has been replaced.
    pub fn take_update(&mut self, number: u64, update: Update, cx: &mut Context) {
        let Some(watch) = self.watch.as_mut().filter(|watch| watch.number == number) else {
            return;
        };
        match update {
            Update::Files(snapshot) => watch.snapshot = snapshot,
            Update::Work(work) => watch.work = Some(work),
            Update::Marks(Ok(marks)) if self.unstored == 0 => watch.marks = marks,
            Update::Marks(Ok(_)) => {}
            Update::Marks(Err(cause)) => cx.complain(format!("The marks cannot be read: {cause}")),
        }
        self.ask_for_rows(cx);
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
        self.grouping = self.upcoming_grouping();
        self.ask_anew(cx);
    }

    pub fn upcoming_grouping(&self) -> Grouping {
        stepped(
            Grouping::all_for(&self.listing.work),
            self.grouping,
            Direction::Forward,
        )
    }

    fn ask_anew(&mut self, cx: &mut Context) {
        self.requests.invalidate();
        self.ask_for_rows(cx);
    }

    fn ask_for_rows(&mut self, cx: &mut Context) {
        let Some(Watch {
            snapshot,
            work,
            scope,
            ..
        }) = &self.watch
        else {
            return;
        };
        let request = self.requests.start();
        let complete =
            snapshot.health.complete && (work.is_some() || snapshot.health.repositories.is_empty());
        let query = Query {
            root: self.root.clone(),
            files: Arc::clone(&snapshot.files),
            work: work.clone().unwrap_or_default(),
            filter: self.filter.text().to_owned(),
            grouping: self.grouping,
            authors: scope.authors,
            clock: cx.clock,
        };
        cx.read(LISTING, move || Message::Listing {
            request,
            listing: Box::new(Listing {
                complete,
                ..query.listing()
            }),
        });
    }

    /// Shows new rows. The selection stays on its file, unless it is at the top and `at_top` says
    /// that it follows the newest.
    pub fn take_listing(
        &mut self,
        request: u64,
        listing: Listing,
        at_top: AtTop,
        height: u16,
        clock: Clock,
    ) {
        let is_asked_for = self.requests.is_unanswered() || !self.listing.complete;
        let is_a_step_back =
            self.listing.complete && !listing.complete && self.requests.is_unanswered();
        if is_a_step_back || !self.requests.accept(request) {
            return;
        }
        let before = self.selected().cloned();
        let slid_at = self.slid_at;
        if at_top == AtTop::Follow && self.cursor.selected <= self.listing.first_file() {
            self.cursor = Cursor::default();
        } else if let Some(row) = self.selected().and_then(|item| listing.row_of(item)) {
            self.cursor.follow(row);
        }
        if !is_asked_for && let Some(watch) = &self.watch {
            self.news.add(&self.listing, &listing, watch.since);
        }
        self.news.locate(&listing);
        self.listing = Arc::new(listing);
        self.move_by(0, height);
        let has_slid = before
            .zip(self.selected())
            .is_some_and(|(old, new)| !old.is_like(new));
        self.slid_at = match has_slid {
            _ if is_asked_for => None,
            true => Some(clock.now),
            false => slid_at,
        };
    }

    /// Moves the selection, stepping over the headings of groups.
    pub fn move_by(&mut self, rows: isize, height: u16) {
        self.slid_at = None;
        let length = self.listing.rows.len();
        self.cursor.move_by(rows, height, length);
        let here = self.cursor.selected;
        let is_file = |row: &usize| self.listing.item(*row).is_some();
        let (above, below) = ((0..=here).rfind(is_file), (here..length).find(is_file));
        if let Some(row) = if rows < 0 {
            above.or(below)
        } else {
            below.or(above)
        } {
            self.cursor.select(row, height, length);
        }
        self.news.see(&self.cursor.window(height, length));
    }
}

/// What a selection in the first row does when a newer file arrives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AtTop {
    Follow,
    KeepFile,
}
