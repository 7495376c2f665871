//! The Text pane: a log, a prompt, a patch, source code or plain text, in the pager.
//!
//! This file passes keys and messages to the pane's parts, each of which owns its state.

mod actions;
mod arrival;
mod clips;
mod listing;
mod problems;
#[cfg(test)]
mod tests;
mod view;

use std::path::PathBuf;

use arrival::Arrival;
use listing::{Listed, Listing};
use problems::Tour;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::StatefulWidget;
use view::Areas;

use super::feed::{Feed, Following, News};
use super::lines::Lines;
use super::log::terminal::Terminal;
use super::playback::{Playback, Played};
use super::reading::Clue;
use crate::app::config::keys::{Action, PaneId, Scope};
use crate::app::os::clock::Clock;
use crate::app::problem::Problem;
use crate::app::terminal::input::Mouse;
use crate::app::terminal::key::Key;
use crate::app::terminal::palette::Palette;
use crate::app::tui::pager::{self, Pager};
use crate::app::tui::pane::{AnyMessage, Clip, Context, Handover, Lane, Pane, PaneMessage};
use crate::app::tui::simulation::{Schemes, Simulation};
use crate::app::tui::widgets::{Focus, Hint, Scene};
use crate::app::view::motion::Motion;

const LANE: Lane = Lane::new("the text");

/// The results of the pane's jobs.
enum Message {
    /// From the feed of the text with this number.
    News(u64, News),
    Played(Box<Played>),
    Pager(pager::News),
    Listed(Listed),
    /// The editor has ended.
    Edited,
}

impl PaneMessage for Message {}

/// A text to start with, and what is known of it.
pub struct Opening {
    pub feed: Feed,
    pub clue: Clue,
}

/// The Text pane.
pub struct Text {
    /// Counts the texts that have been opened. It is 0 until the first.
    number: u64,
    arrival: Arrival,
    playback: Playback,
    pager: Pager<Lines>,
    listing: Listing,
    tour: Tour,
    simulation: Simulation,
    /// The text before each repair.
    unrepaired: Vec<String>,
    /// Where the relative names of files start.
    folder: PathBuf,
}

impl Text {
    pub fn new(opening: Option<Opening>, folder: PathBuf, simulation: Simulation) -> Self {
        let mut pane = Self {
            number: 0,
            arrival: Arrival::default(),
            playback: Playback::default(),
            pager: Pager::with_cursor(),
            listing: Listing::default(),
            tour: Tour::default(),
            simulation,
            unrepaired: Vec::new(),
            folder,
        };
        if let Some(Opening { feed, clue }) = opening {
            pane.open(Arrival::of(feed), clue);
        }
        pane
    }

    /// Goes on with another text.
    fn open(&mut self, arrival: Arrival, clue: Clue) {
        self.arrival.interrupt();
        self.arrival = arrival;
        self.number += 1;
        self.playback.clue = clue;
        self.playback.forget_choice();
        self.playback.open(Terminal::default());
        self.pager = Pager::with_cursor();
        self.listing = Listing::default();
        self.tour.end(&mut self.simulation);
        self.unrepaired.clear();
    }

    /// Goes on with a text that is whole.
    fn open_whole(&mut self, text: &str, clue: Clue, cx: &mut Context) {
        cx.unsubscribe();
        self.open(Arrival::default(), clue);
        self.playback.add(text.into());
    }

    fn take_news(&mut self, news: News) {
        match news {
            News::Opened(terminal) => self.playback.open(terminal),
            News::Text(text) => self.playback.add(text),
            News::Ended(trouble) => {
                self.playback.end();
                self.arrival.is_open = false;
                self.arrival.trouble = trouble;
            }
        }
    }

    fn take_played(&mut self, played: Played, area: Rect) {
        let Some(tail) = self.playback.take(played) else {
            return;
        };
        let reading = &self.playback.transcript.reading;
        let text = Areas::new(self, area).content;
        self.pager.change_from(tail.first_row(), text, |lines| {
            lines.replace_tail(tail, reading);
        });
    }

    /// Whether more text may come without anybody following its file.
    fn is_unfinished(&self) -> bool {
        self.arrival.is_open || self.playback.is_behind()
    }

    fn may_grow(&self) -> bool {
        self.arrival.file.is_some() || self.is_unfinished()
    }

    /// Whether more text is sure to come soon. That of a pipe or a command may take any time.
    fn is_loading(&self) -> bool {
        self.playback.is_behind() || self.arrival.is_open && self.arrival.file.is_some()
    }
}

impl Pane for Text {
    fn launch(&mut self, cx: &mut Context) {
        let number = self.number;
        self.arrival
            .start(move |news| Message::News(number, news), cx);
    }

    fn is_open(&self) -> bool {
        self.number > 0
    }

    fn is_running(&self) -> bool {
        self.arrival.is_running()
    }

    fn focus(&self) -> Focus {
        self.pager.focus()
    }

    fn scopes(&self) -> Vec<Scope> {
        self.pager.scopes(&[Scope::Pane(PaneId::Text)])
    }

    fn must_wait(&self, action: Option<Action>, _clock: Clock) -> bool {
        use Action::*;
        if action.is_some_and(|action| !action.uses_content()) {
            return false;
        }
        if self.simulation.must_wait(action) {
            return true;
        }
        let is_live = self.arrival.is_open && self.arrival.file.is_none();
        if is_live && self.playback.is_behind() {
            return false;
        }
        let needs_all = matches!(
            action,
            Some(
                Copy | CopyAs
                    | Move(Motion::Last)
                    | ListProblems
                    | NextProblem
                    | PreviousProblem
                    | ShowAsDocument
            )
        );
        let lacks_text = self.is_loading() && (needs_all || self.playback.version().is_none());
        lacks_text || self.pager.must_wait(action) || self.listing.is_behind()
    }

    fn act(&mut self, action: Action, cx: &mut Context) {
        self.take_action(action, cx);
    }

    fn key(&mut self, key: Key, _action: Option<Action>, cx: &mut Context) {
        self.pager.key(key, Areas::new(self, cx.area).content);
    }

    fn paste(&mut self, text: &str, cx: &mut Context) {
        match self.pager.focus() {
            Focus::Typing => self.pager.paste(text, Areas::new(self, cx.area).content),
            _ => self.open_whole(text, Clue::Pasted, cx),
        }
    }

    fn mouse(&mut self, mouse: Mouse, cx: &mut Context) {
        self.take_mouse(mouse, cx.area);
    }

    fn receive(&mut self, message: AnyMessage, cx: &mut Context) {
        let message = match message.downcast::<Schemes>() {
            Ok(schemes) => return self.simulation.receive(*schemes, cx),
            Err(other) => other,
        };
        match message.downcast().map(|message| *message) {
            Ok(Message::News(number, news)) if number == self.number => self.take_news(news),
            Ok(Message::Played(played)) => self.take_played(*played, cx.area),
            Ok(Message::Pager(news)) => self.pager.receive(news),
            Ok(Message::Listed(listed)) => self.listing.receive(listed),
            Ok(Message::Edited) => self.arrival.look_again(),
            Ok(Message::News(..)) | Err(_) => {}
        }
    }

    fn settle(&mut self, cx: &mut Context) {
        if let Some(job) = self.playback.job() {
            cx.read(LANE, move || Message::Played(Box::new(job())));
        }
        self.simulation.settle(LANE.task("schemes"), cx);
        self.pager.is_loading = self.is_loading();
        if !self.may_grow() {
            self.pager.stop_following();
        }
        self.pager
            .settle(Areas::new(self, cx.area).content, LANE, Message::Pager, cx);
        self.settle_listing(cx);
        self.arrival.follow(if self.pager.is_following() {
            Following::On
        } else {
            Following::Off
        });
    }

    fn learn_palette(&mut self, palette: Palette) {
        self.simulation.terminal_palette = palette;
    }

    fn take_over(&mut self, handover: Handover, cx: &mut Context) {
        match handover {
            Handover::Pasted(text) => self.open_whole(&text, Clue::Pasted, cx),
            Handover::Text(text) => self.open_whole(&text, Clue::None, cx),
            Handover::File(path) => {
                let clue = Clue::of_file(&path);
                self.open(Arrival::of(Feed::File(path)), clue);
            }
            Handover::Pipe(pipe) => {
                self.open(Arrival::of(Feed::Pipe(Box::new(pipe.reader()))), Clue::None);
            }
            Handover::Command(capture) => {
                self.open(Arrival::of(Feed::Command(capture)), Clue::Output);
            }
            _ => {}
        }
        self.launch(cx);
    }

    fn visit(&mut self, problem: &Problem, cx: &mut Context) {
        self.go_to_problem(problem, cx.area);
    }

    fn repair(&mut self, problem: &Problem, cx: &mut Context) {
        self.apply_repair(problem, cx);
    }

    fn clips(&self, _area: Rect) -> Vec<Clip> {
        clips::clips(&self.playback, &self.pager, *self.simulation.palette())
    }

    fn hints(&self) -> Vec<Hint> {
        view::hints(self)
    }

    fn draw(&self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        self.render(area, buffer, scene);
        self.simulation.apply(buffer, area);
    }
}
