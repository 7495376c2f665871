//! The text view: a log or a prompt as it looks, with its problems and the list of its sequences.

mod arrival;
mod panels;
mod problems;
mod window;

use std::sync::Arc;

use arrival::Arrival;
pub use panels::Panels;
use problems::{Problem, Problems};
use ratatui::layout::Rect;
use window::{Lines, Window};

use crate::app::config::keys::Action;
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::terminal::key::Key;
use crate::app::terminal::palette::Palette;
use crate::app::text::feed::{Feed, Following, News};
use crate::app::text::log::Pen;
use crate::app::text::log::export::Format;
use crate::app::text::log::terminal::Terminal;
use crate::app::text::playback::{Change, Playback, Played};
use crate::app::text::player::Reading;
use crate::app::tui::pane::{Clip, Context, Effect};
use crate::app::tui::widgets::{Cursor, Field, Hint, Panel, Reply};
use crate::app::view::display::count;
use crate::app::view::motion::{Direction, Motion};
use crate::app::view::scheme::Simulation;
use crate::app::view::text::Query;

/// What the view shows until the user gives it a text.
const SAMPLE: &str = concat!(
    "\x1b[1;32m   Compiling\x1b[0m demo v0.1.0\n",
    "\x1b[1;31merror\x1b[0m\x1b[1m: no value `widht`\x1b[0m\n",
    " \x1b[1;94m-->\x1b[0m \x1b]8;;https://example.com/main.rs\x1b\\src/main.rs\x1b]8;;\x1b\\:4:13\n",
    "fetching  40%\r\x1b[Kfetched \x1b[38;5;208m12 crates\x1b[39m\n\n",
    "\x1b[3mPaste your own log or prompt here.\n",
);

/// A text, and where the user is in it.
#[derive(Default)]
pub struct TextView {
    pub playback: Playback,
    pub arrival: Arrival,
    problems: Problems,
    window: Window,
    /// In the list of sequences.
    marks: Cursor,
    /// Whether the list is shown, once that no longer follows from the reading.
    list: Option<bool>,
    /// The field for a search, while it is typed in.
    pub search: Option<Field>,
    query: Option<Query>,
}

impl TextView {
    pub fn new(feed: Option<Feed>) -> Self {
        let mut view = Self::default();
        match feed {
            Some(feed) => view.arrival = Arrival::of(feed),
            None => {
                view.show(SAMPLE);
                view.list = Some(true);
            }
        }
        view
    }

    /// Goes on with another text, which is whole.
    pub fn show(&mut self, text: &str) {
        self.arrival.interrupt();
        self.arrival = Arrival::default();
        self.list = None;
        self.playback.open(Terminal::default());
        self.playback.add(text.to_owned());
    }

    pub fn hear(&mut self, news: News) {
        match news {
            // It is of a feed that a paste has replaced.
            _ if !self.arrival.has_feed() => {}
            News::Opened(terminal) => self.playback.open(terminal),
            News::Text(text) => self.playback.add(text),
            News::Ended(trouble) => {
                self.playback.end();
                self.arrival.is_open = false;
                self.arrival.trouble = trouble;
            }
        }
    }

    pub fn take(&mut self, played: Played, cx: &mut Context) {
        match self.playback.take(played) {
            Change::Nothing => return,
            Change::Grown => {}
            Change::Replaced(old) => {
                cx.emit(Effect::Free(Box::new(old)));
                self.marks = Cursor::default();
                self.window = self.lines(cx.area).reveal(0, 0);
            }
        }
        self.problems.judge(&self.playback.transcript);
        if self.arrival.following == Following::On {
            self.select_place(usize::MAX, 0, cx.area);
        }
    }

    pub fn judge_in(&mut self, simulation: &Simulation) {
        self.problems.use_schemes(simulation.known_schemes());
        self.problems.judge(&self.playback.transcript);
    }

    /// Whether an input depends on text that is sure to be there soon.
    pub fn must_wait(&self, action: Option<Action>) -> bool {
        let needs_all = self.search.is_some()
            || matches!(
                action,
                Some(Action::Copy | Action::CopyAs | Action::Move(Motion::Last))
            );
        let is_live = self.arrival.is_open && !self.arrival.is_file;
        let is_coming = self.playback.is_behind() || self.arrival.is_open;
        is_coming && !is_live && (needs_all || !self.playback.is_current())
    }

    /// A log gets the whole width, unless the user asks for the list.
    fn shows_list(&self) -> bool {
        self.list.unwrap_or(self.playback.reading() != Reading::Log)
    }

    /// The style after the selected sequence.
    pub fn pen(&self) -> Pen {
        let mark = self.playback.transcript.marks.get(self.marks.selected);
        mark.map(|mark| mark.pen).unwrap_or_default()
    }

    fn lines(&self, area: Rect) -> Lines<'_> {
        let transcript = &self.playback.transcript;
        let mark = if self.shows_list() {
            transcript.marks.get(self.marks.selected)
        } else {
            None
        };
        Lines {
            window: self.window,
            rows: &transcript.rows,
            area,
            query: self.query.as_ref(),
            pointer: mark.map(|mark| (mark.row, mark.column)),
        }
    }

    /// The insides of the panels.
    fn areas(&self, area: Rect) -> [Rect; 4] {
        panels::layout(self, area).map(Panel::inner)
    }

    fn select_mark(&mut self, mark: usize, area: Rect) {
        let [text, list, ..] = self.areas(area);
        let marks = &self.playback.transcript.marks;
        self.marks.select(mark, list.height, marks.len());
        if let Some(mark) = marks.get(self.marks.selected) {
            self.window = self.lines(text).reveal(mark.row, mark.column);
        }
    }

    /// Selects a line, and the sequence that holds at a column of it.
    fn select_place(&mut self, line: usize, column: usize, area: Rect) {
        let [text, list, ..] = self.areas(area);
        self.window = self.lines(text).select(line);
        let line = self.window.selected;
        let marks = &self.playback.transcript.marks;
        let after = marks.partition_point(|mark| (mark.row, mark.column) <= (line, column));
        let is_in_line = |index: usize| marks.get(index).is_some_and(|mark| mark.row == line);
        let before = after.saturating_sub(1);
        let mark = if !is_in_line(before) && is_in_line(after) {
            after
        } else {
            before
        };
        self.marks.select(mark, list.height, marks.len());
    }

    fn move_lines(&mut self, lines: isize, area: Rect) {
        if lines < 0 {
            self.arrival.follow(Following::Off);
        }
        self.select_place(self.window.selected.saturating_add_signed(lines), 0, area);
    }

    fn travel(&mut self, motion: Motion, area: Rect) {
        let [text, ..] = self.areas(area);
        let mark = self.marks.selected;
        match motion {
            Motion::Up if self.shows_list() => self.select_mark(mark.saturating_sub(1), area),
            Motion::Down if self.shows_list() => self.select_mark(mark + 1, area),
            Motion::Left => self.window = self.lines(text).scroll_sideways(Direction::Backward),
            Motion::Right => self.window = self.lines(text).scroll_sideways(Direction::Forward),
            Motion::Last => self.select_place(usize::MAX, usize::MAX, area),
            _ => self.move_lines(motion.rows(text.height), area),
        }
    }

    /// Goes to a problem, in the scheme that is at fault.
    fn visit(
        &mut self,
        choose: impl FnOnce(&mut Problems) -> Option<&Problem>,
        simulation: &mut Simulation,
        area: Rect,
    ) {
        let Some(problem) = choose(&mut self.problems) else {
            return;
        };
        if let Some((_, scheme)) = &problem.faint {
            simulation.show(scheme);
        }
        let place = problem.place;
        self.arrival.follow(Following::Off);
        self.select_mark(place, area);
    }

    /// Goes to the first line with a match from line `from` on, and round at the ends.
    fn find(&mut self, from: usize, direction: Direction, cx: &mut Context) {
        let Some(query) = &self.query else { return };
        let rows = &self.playback.transcript.rows;
        let lines =
            std::iter::successors(Some(from), |&line| Some(direction.step(line, rows.len())));
        let first_match = |line: usize| {
            let columns = window::matches(rows.get(line)?, query).into_iter().next()?;
            Some((line, columns.end))
        };
        let Some((line, column)) = lines.take(rows.len()).find_map(first_match) else {
            return cx.tell("Not found");
        };
        self.arrival.follow(Following::Off);
        self.select_place(line, column, cx.area);
        self.window = self.lines(self.areas(cx.area)[0]).reveal(line, column);
    }

    /// Goes to the next match of a search, or else to the next problem.
    fn step(&mut self, direction: Direction, simulation: &mut Simulation, cx: &mut Context) {
        if self.query.is_some() {
            let count = self.playback.transcript.rows.len().max(1);
            self.find(direction.step(self.window.selected, count), direction, cx);
        } else {
            self.visit(|problems| problems.step(direction), simulation, cx.area);
        }
    }

    pub fn act(&mut self, action: Action, simulation: &mut Simulation, cx: &mut Context) {
        match action {
            Action::Move(motion) => self.travel(motion, cx.area),
            Action::PreviewUp => self.move_lines(-1, cx.area),
            Action::PreviewDown => self.move_lines(1, cx.area),
            Action::NextNotation => self.step(Direction::Forward, simulation, cx),
            Action::PreviousNotation => self.step(Direction::Backward, simulation, cx),
            Action::Find => self.search = Some(Field::new("")),
            Action::Cancel => self.query = None,
            Action::Snippet => self.list = Some(!self.shows_list()),
            Action::ReadOtherwise => self.playback.read_otherwise(),
            Action::Wrap => {
                self.window.wraps = !self.window.wraps;
                self.window = self
                    .lines(self.areas(cx.area)[0])
                    .reveal(self.window.selected, 0);
            }
            Action::Follow if !self.arrival.has_feed() => {
                cx.tell("Only a file, a pipe or a command can be followed");
            }
            Action::Follow if self.arrival.following == Following::On => {
                self.arrival.follow(Following::Off);
            }
            Action::Follow => {
                self.arrival.follow(Following::On);
                self.select_place(usize::MAX, 0, cx.area);
            }
            _ => {}
        }
    }

    /// A key for the field of a search.
    pub fn key(&mut self, key: Key, cx: &mut Context) {
        let Some(field) = &mut self.search else {
            return;
        };
        match field.key(key) {
            Reply::Pending => {}
            Reply::Cancelled => self.search = None,
            Reply::Chosen(()) => {
                self.query = Query::new(field.text());
                self.search = None;
                self.find(self.window.selected, Direction::Forward, cx);
            }
        }
    }

    pub fn mouse(&mut self, Mouse { gesture, at }: Mouse, simulation: &mut Simulation, area: Rect) {
        let [text, list, notes, _] = self.areas(area);
        let mark = self
            .marks
            .row_at(at, list, self.playback.transcript.marks.len());
        match (gesture, self.lines(text).place_at(at), mark) {
            (Gesture::Scroll(rows), _, Some(_)) => {
                self.select_mark(self.marks.selected.saturating_add_signed(rows), area);
            }
            (Gesture::Scroll(rows), ..) => self.move_lines(rows, area),
            (_, Some((line, column)), _) => self.select_place(line, column, area),
            (_, _, Some(mark)) => self.select_mark(mark, area),
            (Gesture::Click, ..) if notes.contains(at) => {
                let row = panels::notes(self, area)
                    .into_iter()
                    .nth((at.y - notes.y).into());
                self.visit(|problems| problems.select(row?.0?), simulation, area);
            }
            _ => {}
        }
    }

    pub fn clips(&self, palette: Palette) -> Vec<Clip> {
        let transcript = &self.playback.transcript;
        let mut clips = Vec::new();
        if let Some(verdict) = &transcript.prompt {
            clips.push(Clip::new("the repaired prompt", &verdict.fixed));
        }
        let mut formats = vec![("plain text", Format::Text), ("HTML", Format::Html)];
        if transcript.fits_svg() {
            formats.push(("SVG", Format::Svg));
        }
        for (label, format) in formats {
            let transcript = Arc::clone(transcript);
            let preview = count(transcript.rows.len(), "line");
            clips.push(Clip::lazy(label, preview, move || {
                let text = transcript.export(format, palette);
                text.unwrap_or_else(|error| error.to_string()).into()
            }));
        }
        clips
    }

    pub fn hints(&self) -> Vec<Hint> {
        if self.search.is_some() {
            return vec![Hint::Key("Enter", "find"), Hint::Key("Esc", "leave")];
        }
        let mut hints = Vec::new();
        if self.playback.transcript.prompt.is_some() {
            hints.push(Hint::Action(Action::Copy, "copy repair"));
        } else {
            hints.push(Hint::Action(Action::Find, "search"));
        }
        if self.query.is_some() {
            hints.push(Hint::Action(Action::NextNotation, "next match"));
            hints.push(Hint::Action(Action::Cancel, "end search"));
        } else if self.problems.count() > 0 {
            hints.push(Hint::Action(Action::NextNotation, "problem"));
        }
        let list = if self.shows_list() {
            "fold list"
        } else {
            "sequences"
        };
        hints.push(Hint::Action(Action::Snippet, list));
        hints.push(Hint::Action(Action::ReadOtherwise, "read as"));
        hints.push(Hint::Action(Action::Wrap, "wrap"));
        if self.arrival.has_feed() {
            hints.push(Hint::Action(Action::Follow, "follow"));
        }
        hints.extend([
            Hint::Action(Action::CopyAs, "copy as"),
            Hint::Action(Action::NextScheme, "scheme"),
            Hint::Action(Action::NextView, "grid"),
            Hint::Action(Action::Open, "to picker"),
            Hint::Action(Action::NextVision, "colour blindness"),
        ]);
        hints
    }
}
