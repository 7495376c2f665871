//! A stand-in for the runtime: it runs each job at once, in a folder and at a time of its own.

use std::collections::{HashMap, VecDeque};
use std::ffi::OsString;
use std::fmt::Write;
use std::fs::{self, File};
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use chrono::DateTime;
use ratatui::buffer::Cell;
use ratatui::layout::{Position, Size};

use crate::app::clock::Clock;
use crate::app::config::Config;
use crate::app::render::display;
use crate::app::render::ink::{Depth, Ink};
use crate::app::render::theme::Theme;
use crate::app::subscription::Subscription;
use crate::app::tui::app::App;
use crate::app::tui::event::{Effect, Event, Feed, Gesture, Mouse, Post};
use crate::app::tui::{Launch, Opening};
use crate::color::Style;

/// What the app has asked of the world outside it.
#[derive(Debug, PartialEq)]
pub enum Request {
    Copy(OsString),
    Pick(OsString),
    Edit(PathBuf, Option<usize>),
    Browse(OsString),
    Quit,
}

pub struct Driver {
    app: App,
    pub clock: Clock,
    pub root: PathBuf,
    pub requests: Vec<Request>,
    post: Post,
    posted: Receiver<Event>,
    feeds: HashMap<Feed, Subscription>,
    _folder: tempfile::TempDir,
}

/// The clock at a time such as `02 15:30:00`, in March 2026 and one hour east of Greenwich.
pub fn clock_at(day_and_time: &str) -> Clock {
    let now = DateTime::parse_from_rfc3339(&format!("2026-03-{day_and_time}+01:00")).unwrap();
    Clock { now: now.into(), zone: Some(*now.offset()) }
}

impl Driver {
    /// The app as it starts, at 80×24, in an empty folder called `project`.
    pub fn new() -> Self {
        Self::with(|_| {})
    }

    pub fn with(change: impl FnOnce(&mut Launch)) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let root = dunce::canonicalize(&folder).unwrap().join("project");
        fs::create_dir(&root).unwrap();
        let mut launch = Launch {
            folder: ".".into(),
            root: root.clone(),
            document: Opening::Default,
            pick: false,
            config: Config::default(),
        };
        change(&mut launch);
        let (clock, (post, posted)) = (clock_at("02 15:30:00"), mpsc::channel());
        let app = App::new(launch, Size::new(80, 24), clock);
        let (requests, feeds) = Default::default();
        Self { app, clock, root, requests, post, posted, feeds, _folder: folder }
    }

    /// Saves a file by renaming, as last modified at a time that [`clock_at`] reads.
    pub fn save(&mut self, name: &str, time: &str, content: impl AsRef<[u8]>) -> &mut Self {
        let (staged, path) = (self.root.with_file_name("staged"), self.root.join(name));
        fs::write(&staged, content).unwrap();
        let file = File::options().write(true).open(&staged).unwrap();
        file.set_modified(clock_at(time).now).unwrap();
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::rename(staged, path).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.root.join(name)).unwrap()
    }

    /// Delivers an event, and the results of all the work that it leads to.
    pub fn send(&mut self, event: Event) -> &mut Self {
        let mut events = VecDeque::from([event]);
        while let Some(event) = events.pop_front() {
            let mut effects = self.app.update(event, self.clock);
            effects.extend(self.app.settle());
            events.extend(effects.into_iter().filter_map(|effect| self.perform(effect)));
        }
        self
    }

    fn perform(&mut self, effect: Effect) -> Option<Event> {
        match effect {
            Effect::Work(_, job) => return Some(job()),
            Effect::Subscribe(feed, start) => _ = self.feeds.insert(feed, start(self.post.clone())),
            Effect::Unsubscribe(feed) => _ = self.feeds.remove(&feed),
            Effect::Copy(clip) => self.requests.push(Request::Copy((clip.content)())),
            Effect::Pick(clip) => self.requests.push(Request::Pick((clip.content)())),
            Effect::Edit(file, line) => self.requests.push(Request::Edit(file, line)),
            Effect::Browse(target) => self.requests.push(Request::Browse(target)),
            Effect::Quit => self.requests.push(Request::Quit),
            Effect::Notify(_) | Effect::OpenMarkdown(_) | Effect::Suspend => {}
        }
        None
    }

    /// Presses keys, named as in the config file and separated by spaces.
    pub fn press(&mut self, keys: &str) -> &mut Self {
        keys.split(' ').fold(self, |driver, key| driver.send(Event::Key(key.parse().unwrap())))
    }

    pub fn type_in(&mut self, text: &str) -> &mut Self {
        let key = |c: char| Event::Key(c.to_string().parse().unwrap());
        text.chars().fold(self, |driver, c| driver.send(key(c)))
    }

    pub fn paste(&mut self, text: &str) -> &mut Self {
        self.send(Event::Paste(text.to_owned()))
    }

    /// Clicks on the first cell of the first `text` on the screen.
    pub fn click(&mut self, text: &str) -> &mut Self {
        let screen = self.text();
        let column = |row: &str| row.find(text).map(|at| display::width(&row[..at]) as u16);
        let at = screen.lines().zip(0..).find_map(|(row, y)| Some(Position::new(column(row)?, y)));
        let at = at.unwrap_or_else(|| panic!("no {text:?} in\n{screen}"));
        self.send(Event::Mouse(Mouse { gesture: Gesture::Click, at }))
    }

    pub fn resize(&mut self, width: u16, height: u16) -> &mut Self {
        self.send(Event::Resize(Size::new(width, height)))
    }

    /// Presses keys, and returns what the last of them copied.
    #[track_caller]
    pub fn copy(&mut self, keys: &str) -> String {
        match self.press(keys).requests.pop() {
            Some(Request::Copy(text)) => text.into_string().unwrap(),
            other => panic!("{other:?} instead of a copy, at\n{}", self.text()),
        }
    }

    /// Delivers what the watchers have sent so far.
    pub fn catch_up(&mut self) {
        while let Ok(event) = self.posted.try_recv() {
            self.send(event);
        }
    }

    /// Delivers what the watchers send until `holds` is true of the screen.
    #[track_caller]
    pub fn until(&mut self, holds: impl Fn(&str) -> bool) -> &mut Self {
        let deadline = Instant::now() + Duration::from_secs(20);
        while !holds(&self.text()) {
            match self.posted.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
                Ok(event) => self.send(event),
                Err(_) => panic!("the screen never got there:\n{}", self.text()),
            };
        }
        self
    }

    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        self.until(|screen| screen.contains(text))
    }

    #[track_caller]
    pub fn lacks(&mut self, text: &str) -> &mut Self {
        self.until(|screen| !screen.contains(text))
    }

    /// Each row of the frame as its cells, without those that a wide character covers.
    fn rows(&self) -> Vec<Vec<(u16, Cell)>> {
        let (frame, _) = self.app.draw();
        let row = |y| {
            let next = |&x: &u16| {
                let after = x + display::width(frame[(x, y)].symbol()).max(1) as u16;
                (after < frame.area.width).then_some(after)
            };
            std::iter::successors(Some(0), next).map(|x| (x, frame[(x, y)].clone())).collect()
        };
        (0..frame.area.height).map(row).collect()
    }

    pub fn text(&self) -> String {
        let line = |row: &Vec<(u16, Cell)>| {
            row.iter().map(|(_, cell)| cell.symbol()).collect::<String>().trim_end().to_owned()
        };
        self.rows().iter().map(|row| line(row) + "\n").collect()
    }

    pub fn with_colors(&self) -> String {
        self.with_styles(Depth::True)
    }

    /// The text, and below it for each row the columns where the style changes, with its SGR.
    pub fn with_styles(&self, depth: Depth) -> String {
        let (mut ink, mut frame) = (Ink::new(Theme::Auto, depth), self.text());
        for (y, row) in self.rows().into_iter().enumerate() {
            let mut current = Style::default();
            _ = write!(frame, "\n{y:2}:");
            for (x, cell) in row {
                let style = ink.style(cell.style());
                if std::mem::replace(&mut current, style) != style {
                    _ = write!(frame, " {x}={}", style.sgr());
                }
            }
        }
        frame
    }
}
