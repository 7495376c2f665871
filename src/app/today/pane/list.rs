//! The list of the Today pane: which day is watched, how its files are arranged, and the selection.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use chrono::{Days, NaiveDate};

use super::message::Message;
use super::news::News;
use crate::app::os::clock::Clock;
use crate::app::today::listing::{Fold, FoldKind, Grouping, Item, Listing, Query};
use crate::app::today::scan::{Coverage, Entry, Scan};
use crate::app::today::seen::{Marks, Review};
use crate::app::today::watch::{Health, Snapshot, Stores, Update, watch_work};
use crate::app::today::work::{
    Authors, Base, Period, Question, Span, Whitespace, Work, last_working_day,
};
use crate::app::tui::pane::{Context, Lane, Requests};
use crate::app::tui::widgets::{Cursor, Field, stepped};
use crate::app::view::motion::Direction;

const LISTING: Lane = Lane::new("list the day");
const SEEKING: Lane = Lane::new("find the last working day");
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
    /// Shows the branch instead of that day.
    pub is_branch: bool,
    /// Includes hidden and ignored files.
    pub all: bool,
    pub authors: Authors,
    pub whitespace: Whitespace,
}

impl Scope {
    pub fn go_to_day(&mut self, days_ago: u64) {
        self.days_ago = days_ago;
        self.is_branch = false;
    }
}

/// The watch that is running.
pub struct Watch {
    number: u64,
    pub review: Review,
    pub question: Question,
    scope: Scope,
    since: SystemTime,
    snapshot: Snapshot,
    /// `None` until git has answered.
    work: Option<Arc<Work>>,
    pub marks: Marks,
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
    open_folds: BTreeSet<FoldKind>,
    /// The files that have notes.
    noted: Arc<BTreeSet<PathBuf>>,
    pub(super) watch: Option<Watch>,
    requests: Requests,
    pub(super) stores: Option<Stores>,
    /// How many marks are on their way to the store. Until they are there, its news is stale.
    pub(super) unstored: usize,
    /// When another file last came under the selection without a key.
    pub(super) slid_at: Option<SystemTime>,
}

impl List {
    pub fn new(root: PathBuf, stores: Option<Stores>) -> Self {
        Self {
            root,
            scope: Scope::default(),
            listing: Arc::default(),
            cursor: Cursor::default(),
            news: News::default(),
            grouping: Grouping::None,
            filter: Field::default(),
            open_folds: BTreeSet::new(),
            noted: Arc::default(),
            watch: None,
            requests: Requests::default(),
            stores,
            unstored: 0,
            slid_at: None,
        }
    }

    pub fn selected(&self) -> Option<&Item> {
        self.listing.item(self.cursor.selected)
    }

    pub fn selected_path(&self) -> Option<&Path> {
        Some(&self.selected()?.file.path)
    }

    pub fn selected_fold(&self) -> Option<&Fold> {
        self.listing.fold(self.cursor.selected)
    }

    pub fn grouping(&self) -> Grouping {
        self.grouping
    }

    pub fn filter(&self) -> &Field {
        &self.filter
    }

    pub fn date(&self) -> Option<NaiveDate> {
        self.watch.as_ref().map(|watch| watch.review.date())
    }

    pub fn health(&self) -> Health {
        self.watch
            .as_ref()
            .map(|watch| watch.snapshot.health.clone())
            .unwrap_or_default()
    }

    /// Looks for the last day with work before the one that is shown.
    pub fn seek_last_working_day(&self, cx: &mut Context) {
        let Some(date) = self.date() else { return };
        let question = Question {
            authors: self.scope.authors,
            ..Question::new(Span::of_day(cx.clock.day(date), Period::Earlier))
        };
        let tops = Vec::from_iter(self.health().repositories.iter().cloned());
        let root = self.root.clone();
        let clock = cx.clock;
        cx.read(SEEKING, move || {
            Message::LastWorkingDay(last_working_day(&tops, &root, date, &question, clock))
        });
    }

    /// Whether the rows are not yet those that the keys so far have asked for.
    pub fn is_behind(&self, clock: Clock) -> bool {
        let watch_age = self
            .watch
            .as_ref()
            .and_then(|watch| clock.now.duration_since(watch.since).ok());
        let awaits_scan = !self.listing.complete && watch_age.is_some_and(|age| age < SCAN_TIMEOUT);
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
        let scope = self.scope;
        let review = if scope.is_branch {
            Review::Branch(today)
        } else {
            let date = today.checked_sub_days(Days::new(scope.days_ago));
            Review::Day(date.unwrap_or(today))
        };
        let mut is_same_list = false;
        if let Some(watch) = self.watch.as_ref().filter(|watch| watch.review == review) {
            if watch.scope == scope {
                return;
            }
            // Without white space the rows are nearly the same, and the selection stays on its file.
            let whitespace = watch.scope.whitespace;
            is_same_list = watch.scope
                == Scope {
                    whitespace,
                    ..scope
                };
        }
        if !is_same_list {
            self.listing = Arc::default();
            self.news = News::default();
            self.cursor = Cursor::default();
        }

        let day = cx.clock.day(review.date());
        let span = match review {
            Review::Branch(_) => Span::Branch(Base::Usual),
            Review::Day(date) if date == today => Span::of_day(day, Period::Today),
            Review::Day(_) => Span::of_day(day, Period::Earlier),
        };
        let question = Question {
            authors: scope.authors,
            whitespace: scope.whitespace,
            marks_generated: true,
            ..Question::new(span)
        };
        let number = self.watch.as_ref().map_or(0, |watch| watch.number + 1);
        self.watch = Some(Watch {
            number,
            review,
            question: question.clone(),
            scope,
            since: cx.clock.now,
            snapshot: Snapshot::default(),
            work: None,
            marks: Marks::default(),
        });
        self.ask_anew(cx);
        let scan = Scan {
            root: self.root.clone(),
            day,
            globs: Vec::new(),
            coverage: if scope.all {
                Coverage::All
            } else {
                Coverage::Versioned
            },
        };
        let kept = self.stores.clone().map(|stores| (stores, review));
        cx.subscribe(move |post| {
            watch_work(scan, question, kept, move |update| {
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
            Update::Marks(Ok(_)) | Update::Notes(_) => {}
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

    pub fn set_noted(&mut self, paths: BTreeSet<PathBuf>, cx: &mut Context) {
        if *self.noted != paths {
            self.noted = Arc::new(paths);
            self.ask_for_rows(cx);
        }
    }

    /// Opens a fold, or closes it.
    pub fn switch_fold(&mut self, kind: FoldKind, cx: &mut Context) {
        if !self.open_folds.remove(&kind) {
            self.open_folds.insert(kind);
        }
        self.ask_anew(cx);
    }

    /// Lists hidden and ignored files too, or stops that. To git they are only touched.
    pub fn switch_coverage(&mut self) {
        self.scope.all = !self.scope.all;
        if self.scope.all {
            self.open_folds.insert(FoldKind::Touched);
        } else {
            self.open_folds.remove(&FoldKind::Touched);
        }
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
            // The day on which a file was written means nothing to a branch.
            files: if scope.is_branch {
                Arc::default()
            } else {
                Arc::clone(&snapshot.files)
            },
            work: work.clone().unwrap_or_default(),
            noted: Arc::clone(&self.noted),
            filter: self.filter.text().to_owned(),
            open_folds: self.open_folds.clone(),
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
        let slid_before = self.slid_at;
        let is_at_top = self.cursor.selected <= self.listing.first_selectable();
        if at_top == AtTop::Follow && is_at_top {
            self.cursor = Cursor::default();
        } else if let Some(row) = listing.counterpart(&self.listing, self.cursor.selected) {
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
        if is_asked_for {
            self.slid_at = None;
        } else if has_slid {
            self.slid_at = Some(clock.now);
        } else {
            self.slid_at = slid_before;
        }
    }

    pub fn go_to_row(&mut self, row: usize, height: u16) {
        self.move_by(row as isize - self.cursor.selected as isize, height);
    }

    /// The row of the nearest change after the selection, or before it.
    pub fn neighbour(&self, direction: Direction) -> Option<usize> {
        let here = self.cursor.selected;
        match direction {
            Direction::Forward => {
                (here + 1..self.listing.rows.len()).find(|&row| self.has_change(row))
            }
            Direction::Backward => (0..here).rfind(|&row| self.has_change(row)),
        }
    }

    fn has_change(&self, row: usize) -> bool {
        self.listing.item(row).and_then(Item::change).is_some()
    }

    /// Moves the selection, stepping over the headings of groups.
    pub fn move_by(&mut self, rows: isize, height: u16) {
        self.slid_at = None;
        let length = self.listing.rows.len();
        self.cursor.move_by(rows, height, length);
        let here = self.cursor.selected;
        let above = (0..=here).rfind(|&row| self.listing.is_selectable(row));
        let below = (here..length).find(|&row| self.listing.is_selectable(row));
        let nearest = if rows < 0 {
            above.or(below)
        } else {
            below.or(above)
        };
        if let Some(row) = nearest {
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
