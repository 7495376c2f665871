//! A stand-in for the runtime, in a folder and at a time of its own.
//!
//! It runs each job at once, until it is told to [hold](Driver::hold) them back.

use std::collections::{HashMap, VecDeque};
use std::ffi::OsString;
use std::fs::{self, File};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use chrono::DateTime;
use fastrand::Rng;
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Size};

use super::backlog::{Backlog, Progress};
use super::frames;
use crate::app::args::explain::Session;
use crate::app::args::explain::tests::sample_machine;
use crate::app::cli::launch::Launch;
use crate::app::config::Config;
use crate::app::config::keys::PaneId;
use crate::app::editor::Copies;
use crate::app::markdown::pane::Opening;
use crate::app::os::clock::Clock;
use crate::app::os::follow::follow;
use crate::app::os::subscription::Subscription;
use crate::app::terminal::input::{Gesture, Input, Mouse};
use crate::app::terminal::key::Key;
use crate::app::tui::app::{App, Event, Purpose};
use crate::app::tui::backend::Painter;
use crate::app::tui::pane::{Effect, Envelope, Exit};
use crate::app::view::display;
use crate::app::view::encoder::{Depth, StyleEncoder};
use crate::app::view::theme::Theme;

const TIMEOUT: Duration = Duration::from_secs(20);

/// What the app has asked of the world outside it.
#[derive(Debug, PartialEq)]
pub enum Request {
    Copy(OsString),
    Pick(OsString),
    Edit(PathBuf, Option<usize>),
    Browse(OsString),
    Quit,
}

/// The state after one input or one result, while jobs are held back.
pub struct Step {
    /// The key that was handled, if it was a key.
    pub key: Option<Key>,
    pub screen: String,
    pub unsaved: String,
}

/// What the runtime would keep and print at the end.
pub struct Left {
    pub recovery_copy: String,
    pub failures: Vec<String>,
}

/// The app, and the world around it.
pub struct Driver {
    app: App,
    size: Size,
    pub clock: Clock,
    pub root: PathBuf,
    pub requests: Vec<Request>,
    pub steps: Vec<Step>,
    /// The system's clipboard.
    pub clipboard: Option<String>,
    is_holding: bool,
    backlog: Backlog,
    /// The input that the app has not handled yet.
    queued: VecDeque<Input>,
    post: Sender<Envelope>,
    posted: Receiver<Envelope>,
    subscriptions: HashMap<PaneId, Subscription>,
    /// While jobs are held back, this stands in for the watching of the document's file.
    file_changed: Option<Box<dyn Fn() -> Envelope + Send>>,
    /// This always stands in for the watching of the project.
    project_changed: Option<Box<dyn Fn() -> Envelope + Send>>,
    _folder: tempfile::TempDir,
}

/// The clock at a time such as `02 15:30:00`, in March 2026 and one hour east of Greenwich.
pub fn clock_at(day_and_time: &str) -> Clock {
    let now = DateTime::parse_from_rfc3339(&format!("2026-03-{day_and_time}+01:00")).unwrap();
    Clock {
        now: now.into(),
        zone: Some(*now.offset()),
    }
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
            state_folder: Some(root.with_file_name("review")),
            document: Opening::Default,
            copies: Copies(Some(root.with_file_name("state"))),
            styles: crate::app::colors::pane::Opening::Starter,
            line: None,
            script: None,
            session: Session::default(),
            machine: Arc::new(sample_machine()),
            inspector: None,
            text: None.into(),
            scheme: None,
            schemes_folder: Some(root.join("schemes")),
            purpose: Purpose::Explore,
            config: Config::default(),
        };
        change(&mut launch);
        let clock = clock_at("02 15:30:00");
        let (post, posted) = mpsc::channel();
        let size = Size::new(80, 24);
        let mut app = launch.app(clock);
        app.update(Event::Resize(size), clock);
        Self {
            app,
            size,
            clock,
            root,
            requests: Vec::new(),
            steps: Vec::new(),
            clipboard: None,
            is_holding: false,
            backlog: Backlog::default(),
            queued: VecDeque::new(),
            post,
            posted,
            subscriptions: HashMap::new(),
            file_changed: None,
            project_changed: None,
            _folder: folder,
        }
    }

    /// Starts what the panes do before they are shown, such as the reading of a text.
    pub fn launch(&mut self) -> &mut Self {
        self.app.launch();
        self.send(Event::Tick)
    }

    /// Saves a file by renaming, as last modified at a time that [`clock_at`] reads.
    pub fn save(&mut self, name: &str, time: &str, content: impl AsRef<[u8]>) -> &mut Self {
        let (staged, path) = (self.root.with_file_name("staged"), self.root.join(name));
        fs::write(&staged, content).unwrap();
        let file = File::options().write(true).open(&staged).unwrap();
        file.set_modified(clock_at(time).now).unwrap();
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        // Windows can refuse to replace a file while a worker is reading it.
        let deadline = Instant::now() + TIMEOUT;
        while let Err(error) = fs::rename(&staged, &path) {
            assert!(Instant::now() < deadline, "cannot save {name}: {error}");
            std::thread::yield_now();
        }
        self.notice_changes();
        self
    }

    /// Saves `old` and then `new`, until Today shows that change. Outside git it must have read the
    /// old text first, and it does that in the background.
    pub fn save_change(&mut self, name: &str, old: &str, new: &str) -> &mut Self {
        for minute in 0..60 {
            let [first, second] = [1, 2].map(|second| format!("14:{minute:02}:0{second}"));
            self.save(name, &format!("02 {first}"), old).shows(&first);
            self.save(name, &format!("02 {second}"), new).shows(&second);
            self.catch_up();
            let screen = self.text();
            if screen.contains(&second) && screen.contains("the last change") {
                return self;
            }
        }
        panic!("the change never showed:\n{}", self.text());
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.root.join(name)).unwrap()
    }

    /// The text of each copy that has been kept.
    pub fn copies(&self) -> Vec<String> {
        let copies = Copies(Some(self.root.with_file_name("state"))).list();
        copies
            .iter()
            .map(|copy| fs::read_to_string(&copy.path).unwrap())
            .collect()
    }

    /// From now on no job runs unless the test says so, and each step is recorded.
    pub fn hold(&mut self) -> &mut Self {
        self.is_holding = true;
        self.record(None);
        self
    }

    /// Delivers an event, and unless jobs are held back, the results of all that it leads to.
    pub fn send(&mut self, event: Event) -> &mut Self {
        self.deliver(event);
        if !self.is_holding {
            self.do_all_work();
        }
        self
    }

    /// Runs the jobs and delivers their results, oldest first.
    pub fn do_all_work(&mut self) -> &mut Self {
        while self.work(Backlog::step_in_order) {}
        self
    }

    /// Runs one job or delivers one result. False if there is nothing left to do.
    pub fn do_some_work(&mut self, random: &mut Rng) -> bool {
        !self.has_ended() && self.work(|backlog| backlog.step_at_random(random))
    }

    pub fn has_ended(&self) -> bool {
        self.requests
            .iter()
            .any(|request| matches!(request, Request::Quit | Request::Pick(_)))
    }

    /// Ends the program as the runtime does: the writes still run, and the reads do not.
    pub fn end(&mut self) -> Left {
        self.app.begin_ending();
        loop {
            self.backlog.reads.clear();
            let Some(progress) = self.backlog.step_in_order() else {
                break;
            };
            if let Progress::Delivered(result) = progress {
                self.app.update(Event::Message(result), self.clock);
                self.perform_effects();
            }
        }
        Left {
            recovery_copy: self.unsaved(),
            failures: self.app.take_unseen_failures(),
        }
    }

    fn work(&mut self, step: impl FnOnce(&mut Backlog) -> Option<Progress>) -> bool {
        if !self.has_ended() {
            self.app.prepare_frame();
            self.perform_effects();
        }
        match step(&mut self.backlog) {
            Some(Progress::Delivered(result)) => self.deliver(Event::Message(result)),
            Some(Progress::Written) => self.notice_changes(),
            Some(Progress::Read) => {}
            None => return false,
        }
        true
    }

    fn notice_changes(&mut self) {
        for changed in self.file_changed.iter().chain(&self.project_changed) {
            self.backlog.results.push_back(changed());
        }
    }

    fn deliver(&mut self, event: Event) {
        if let Event::Input(input) = &event {
            self.queued.push_back(input.clone());
        }
        self.app.update(event, self.clock);
        self.record(None);
        while self.app.handle_next_input() {
            match self.queued.pop_front() {
                Some(Input::Key(key)) => self.record(Some(key)),
                _ => self.record(None),
            }
        }
        self.perform_effects();
    }

    fn record(&mut self, key: Option<Key>) {
        if self.is_holding {
            self.steps.push(Step {
                key,
                screen: self.text(),
                unsaved: self.unsaved(),
            });
        }
    }

    /// The texts that are not saved, one after the other.
    pub fn unsaved(&self) -> String {
        let unsaved = self.app.unsaved();
        unsaved
            .iter()
            .map(|unsaved| unsaved.text.as_str())
            .collect()
    }

    fn perform_effects(&mut self) {
        for effect in self.app.take_effects() {
            self.perform(effect);
        }
    }

    fn perform(&mut self, effect: Effect) {
        let post = self.post.clone();
        match effect {
            Effect::Read { lane, job } => self.backlog.reads.push((lane, job)),
            Effect::Write(job) => self.backlog.writes.push_back(job),
            // A run that holds jobs back must be repeatable, so it takes the first message alone.
            Effect::Subscribe { start, .. } if self.is_holding => {
                let (sender, messages) = mpsc::channel();
                let _subscription = start(Box::new(move |message| _ = sender.send(message)));
                self.backlog
                    .results
                    .push_back(messages.recv_timeout(TIMEOUT).unwrap());
            }
            Effect::Subscribe { pane, start } => {
                self.subscriptions
                    .insert(pane, start(Box::new(move |sent| _ = post.send(sent))));
            }
            Effect::Follow { changed, .. } if self.is_holding => {
                self.file_changed = Some(changed);
                self.notice_changes();
            }
            Effect::Follow {
                pane,
                path,
                changed,
            } => {
                self.subscriptions
                    .insert(pane, follow(path, move || _ = post.send(changed())));
            }
            Effect::FollowProject { changed, .. } => self.project_changed = Some(changed),
            Effect::Unsubscribe(pane) => _ = self.subscriptions.remove(&pane),
            Effect::Copy(clip) => {
                let text = (clip.content)();
                self.clipboard = text.to_str().map(str::to_owned);
                self.requests.push(Request::Copy(text));
            }
            Effect::ReadClipboard => self.deliver(Event::ClipboardRead(self.clipboard.clone())),
            Effect::Edit(candidates) => {
                let chosen = candidates.choose();
                self.requests
                    .extend(chosen.map(|to| Request::Edit(to.file, to.line)));
            }
            Effect::Browse(target) => self.requests.push(Request::Browse(target)),
            Effect::Exit(Exit::Pick(clip)) => self.requests.push(Request::Pick((clip.content)())),
            Effect::Exit(Exit::Quit) => self.requests.push(Request::Quit),
            Effect::Free(_) | Effect::Suspend => {}
        }
    }

    /// Presses keys, named as in the config file and separated by spaces.
    pub fn press(&mut self, keys: &str) -> &mut Self {
        for key in keys.split(' ') {
            self.input(Input::Key(key.parse().unwrap()));
        }
        self
    }

    pub fn type_in(&mut self, text: &str) -> &mut Self {
        for c in text.chars() {
            self.input(Input::Key(c.to_string().parse().unwrap()));
        }
        self
    }

    pub fn paste(&mut self, text: &str) -> &mut Self {
        self.input(Input::Paste(text.to_owned()))
    }

    pub fn input(&mut self, input: Input) -> &mut Self {
        self.send(Event::Input(input))
    }

    /// Clicks on the first cell of the first `text` on the screen.
    pub fn click(&mut self, text: &str) -> &mut Self {
        self.point_at(text, Gesture::Click)
    }

    pub fn point_at(&mut self, text: &str, gesture: Gesture) -> &mut Self {
        let screen = self.text();
        let column = |row: &str| row.find(text).map(|at| display::width(&row[..at]) as u16);
        let at = screen
            .lines()
            .zip(0..)
            .find_map(|(row, y)| Some(Position::new(column(row)?, y)));
        let at = at.unwrap_or_else(|| panic!("no {text:?} in\n{screen}"));
        self.input(Input::Mouse(Mouse { gesture, at }))
    }

    pub fn resize(&mut self, width: u16, height: u16) -> &mut Self {
        self.size = Size::new(width, height);
        self.send(Event::Resize(self.size))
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
        while let Ok(message) = self.posted.try_recv() {
            self.send(Event::Message(message));
        }
    }

    /// Delivers what the watchers send until `holds` is true of the screen.
    #[track_caller]
    pub fn until(&mut self, holds: impl Fn(&str) -> bool) -> &mut Self {
        let deadline = Instant::now() + TIMEOUT;
        while !holds(&self.text()) {
            match self
                .posted
                .recv_timeout(deadline.saturating_duration_since(Instant::now()))
            {
                Ok(message) => self.send(Event::Message(message)),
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

    pub fn frame(&self) -> Buffer {
        let Size { width, height } = self.size;
        let Ok(mut terminal) = Terminal::new(TestBackend::new(width, height));
        self.app.draw(&mut terminal.get_frame());
        std::mem::take(terminal.current_buffer_mut())
    }

    /// The bytes that a terminal gets for a whole frame.
    pub fn painted(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        let painter = Painter::new(
            &mut bytes,
            StyleEncoder::new(Theme::Auto, Depth::True),
            self.size,
        );
        Terminal::new(painter)
            .unwrap()
            .draw(|frame| _ = self.app.draw(frame))
            .unwrap();
        bytes
    }

    pub fn text(&self) -> String {
        frames::text(&self.frame())
    }

    pub fn with_colors(&self) -> String {
        self.with_styles(Depth::True)
    }

    pub fn with_styles(&self, depth: Depth) -> String {
        frames::with_styles(&self.frame(), depth)
    }
}
