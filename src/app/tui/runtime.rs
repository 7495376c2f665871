//! The loop: wait, update, carry out the effects, draw.

use std::collections::HashMap;
use std::ffi::OsString;
use std::fmt::Display;
use std::io;
use std::ops::ControlFlow::{self, Break, Continue};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use ratatui::Terminal;

use super::app::{App, Event};
use super::backend::{Movement, Painter, reserve_cells};
use super::pane::{Clip, Effect, Exit, Lane, Notice};
use super::recovery::{self, Order, Schedule};
use super::workers::{Queue, Workers};
use crate::app::config::Config;
use crate::app::config::keys::PaneId;
use crate::app::os::clock::Clock;
use crate::app::os::follow::{follow, follow_all};
use crate::app::os::location::Location;
use crate::app::os::subscription::Subscription;
use crate::app::terminal::events::{self, InputReader, Listener, Signals, TerminalEvent};
use crate::app::terminal::graphics::Graphics;
use crate::app::terminal::modes::{self, MouseCapture, Screen};
use crate::app::terminal::palette::Palette;
use crate::app::terminal::tty::Tty;
use crate::app::terminal::{clipboard, launcher, query};
use crate::app::view::encoder::StyleEncoder;

const PANICKED: u8 = 101;
/// A flood of events is interrupted this often for a frame.
const LONGEST_DRAIN: Duration = Duration::from_millis(30);
/// How long a terminal may take to answer. Only a program that ends sooner than this ever waits.
const ANSWER_DELAY: Duration = Duration::from_millis(150);
const FREEING: Lane = Lane::new("freeing");

/// Why the explorer ended.
pub enum Ending {
    Quit,
    Picked(OsString),
    /// By a signal, a hang-up or a panic, with the exit code for it.
    Terminated(u8),
}

/// What there is to say once the explorer has ended.
pub struct Summary {
    pub ending: Ending,
    /// The writes that failed too late to be shown on the screen.
    pub failures: Vec<String>,
    /// What else the panes have to say.
    pub notes: Vec<String>,
    /// An order to keep each text that was not saved.
    pub unsaved: Vec<Order>,
}

/// What comes through the loop's one channel.
enum Incoming {
    Terminal(TerminalEvent),
    App(Event),
}

/// The sending end of the loop's channel.
#[derive(Clone)]
struct Post(Sender<Incoming>);

impl Post {
    fn send(&self, event: Event) {
        // Once the loop has ended, nobody is waiting for the event.
        _ = self.0.send(Incoming::App(event));
    }

    fn complain(&self, error: impl Display) {
        self.send(Event::Notice(Notice::Failure(error.to_string())));
    }

    fn listener(&self) -> Listener {
        let sender = self.0.clone();
        Arc::new(move |event| _ = sender.send(Incoming::Terminal(event)))
    }
}

/// Runs the explorer until it ends.
pub fn run(
    app: App,
    config: &Config,
    tty: Tty,
    recovery_store: recovery::Store,
) -> io::Result<Summary> {
    let (sender, incoming) = mpsc::channel();
    let post = Post(sender);
    let signals = Signals::listen(post.listener());
    let after_panic = post.listener();
    modes::give_back_on_panic(move || after_panic(TerminalEvent::Terminate(PANICKED)));

    let encoder = StyleEncoder::new(config.theme, config.color_depth);
    let mut terminal = Terminal::new(Painter::new(Screen, encoder, modes::size()))?;
    modes::take(&tty, config.mouse)?;
    terminal.clear()?;
    let mut runtime = Runtime {
        app,
        reader: Some(InputReader::start(&tty, post.listener())?),
        workers: Workers::default(),
        recovery: Schedule::default(),
        recovery_store,
        subscriptions: HashMap::new(),
        project_subscription: None,
        clipboard: config.clipboard,
        palette: Palette::default(),
        graphics: Graphics::new(config.pictures),
        movement: Movement::default(),
        answers_due: None,
        mouse: config.mouse,
        terminal,
        tty,
        signals,
        post,
    };
    runtime.app.update(
        Event::Resize(runtime.terminal.backend().size),
        Clock::system(),
    );
    runtime.graphics.measure(modes::cell_size());
    runtime
        .app
        .update(Event::Graphics(runtime.graphics), Clock::system());
    runtime.app.launch();

    let ending = catch_unwind(AssertUnwindSafe(|| runtime.turn_until_ended(&incoming)));
    let ending = ending.unwrap_or(Ending::Terminated(PANICKED));
    // The next keys are the shell's. After a hang-up, the reader may never come to a stop.
    if !matches!(ending, Ending::Terminated(_)) {
        runtime.await_answers(&incoming);
        runtime.stop_reading();
    }
    // Whatever happens there, the unsaved text is still kept below.
    _ = catch_unwind(AssertUnwindSafe(|| runtime.finish_writes(&incoming)));
    modes::give_back();
    let mut app = runtime.app;
    Ok(Summary {
        ending,
        failures: app.take_unseen_failures(),
        notes: app.take_parting_notes(),
        unsaved: app.unsaved().iter().map(Order::keep).collect(),
    })
}

/// The app, and all that does I/O for it.
struct Runtime {
    app: App,
    terminal: Terminal<Painter<Screen>>,
    tty: Tty,
    mouse: MouseCapture,
    /// `None` while another program has the terminal.
    reader: Option<InputReader>,
    signals: Signals,
    workers: Workers,
    recovery: Schedule,
    recovery_store: recovery::Store,
    subscriptions: HashMap<PaneId, Subscription>,
    project_subscription: Option<Subscription>,
    post: Post,
    clipboard: clipboard::Way,
    /// What the terminal has told of its colours.
    palette: Palette,
    graphics: Graphics,
    movement: Movement,
    /// Until when more answers are waited for at the end, once the question has been asked.
    answers_due: Option<Instant>,
}

impl Runtime {
    fn turn_until_ended(&mut self, incoming: &Receiver<Incoming>) -> Ending {
        loop {
            if let Break(ending) = self.turn(incoming) {
                return ending;
            }
        }
    }

    /// Draws, blocks until something happens, and handles all that is queued by then.
    fn turn(&mut self, incoming: &Receiver<Incoming>) -> ControlFlow<Ending> {
        self.app.prepare_frame();
        self.perform_effects()?;
        unless_hung_up(self.draw())?;
        if self.answers_due.is_none() {
            self.ask_the_terminal();
        }

        let now = Instant::now();
        for order in self.recovery.due_orders(&self.app.unsaved(), now) {
            self.store_recovery_copy(order);
        }

        let timeouts = [
            self.app.timeout(),
            self.movement.timeout(now),
            self.recovery.timeout(now),
        ];
        let first = match timeouts.into_iter().flatten().min() {
            Some(timeout) => incoming.recv_timeout(timeout).ok(),
            None => incoming.recv().ok(),
        };
        let woken = Instant::now();
        self.handle(first.unwrap_or(Incoming::App(Event::Tick)))?;
        while woken.elapsed() < LONGEST_DRAIN
            && let Ok(next) = incoming.try_recv()
        {
            self.handle(next)?;
        }
        Continue(())
    }

    /// It joins the queue of the saves, so a copy is removed only after its text has been written.
    fn store_recovery_copy(&mut self, order: Order) {
        let store = Arc::clone(&self.recovery_store);
        let post = self.post.clone();
        self.workers.write(Queue::Files, move || {
            if let Err(error) = store(order) {
                post.complain(format_args!("No recovery copy was kept: {error}"));
            }
        });
    }

    fn draw(&mut self) -> io::Result<()> {
        let mut pictures = Vec::new();
        self.terminal.draw(|frame| {
            pictures = self.app.draw(frame);
            self.movement.hold_back(&mut pictures, Instant::now());
            reserve_cells(&mut pictures, frame.buffer_mut());
        })?;
        self.terminal.backend_mut().show_pictures(pictures)
    }

    fn ask_the_terminal(&mut self) {
        self.answers_due = Some(Instant::now());
        let Some(about_colors) = query::question() else {
            return;
        };
        let questions = [Graphics::question(), &about_colors].concat();
        if self.tty.send(questions.as_bytes()).is_ok() {
            self.answers_due = Some(Instant::now() + ANSWER_DELAY);
        }
    }

    fn take_answer(&mut self, answer: &str) {
        query::take_answer(answer, &mut self.palette);
        self.graphics.learn(answer);
        let is_last = answer.starts_with("\x1b[?");
        let wait = if is_last {
            Duration::ZERO
        } else {
            ANSWER_DELAY
        };
        self.answers_due = Some(Instant::now() + wait);
    }

    /// An answer that came after the end would be typed into the shell.
    fn await_answers(&mut self, incoming: &Receiver<Incoming>) {
        let mut others = Vec::new();
        while let Some(left) = self
            .answers_due
            .and_then(|due| due.checked_duration_since(Instant::now()))
            && let Ok(next) = incoming.recv_timeout(left)
        {
            match next {
                Incoming::Terminal(TerminalEvent::Answer(answer)) => self.take_answer(&answer),
                Incoming::App(event) => others.push(event),
                Incoming::Terminal(_) => {}
            }
        }
        for event in others {
            _ = self.update(event);
        }
    }

    fn handle(&mut self, incoming: Incoming) -> ControlFlow<Ending> {
        match incoming {
            Incoming::App(event) => self.update(event),
            Incoming::Terminal(TerminalEvent::Input(input)) => self.update(Event::Input(input)),
            Incoming::Terminal(TerminalEvent::Resize(size)) => {
                self.terminal.backend_mut().size = size;
                unless_hung_up(self.terminal.clear())?;
                self.graphics.measure(modes::cell_size());
                self.update(Event::Graphics(self.graphics))?;
                self.update(Event::Resize(size))
            }
            Incoming::Terminal(TerminalEvent::Answer(answer)) => {
                self.take_answer(&answer);
                if self.terminal.backend_mut().encoder.suit(&self.palette) {
                    unless_hung_up(self.terminal.clear())?;
                }
                self.update(Event::Graphics(self.graphics))?;
                self.update(Event::Palette(self.palette))
            }
            Incoming::Terminal(TerminalEvent::Suspend) => self.lend(events::suspend),
            Incoming::Terminal(TerminalEvent::Resumed) => self.lend(|_| ()),
            Incoming::Terminal(TerminalEvent::Terminate(code)) => Break(Ending::Terminated(code)),
        }
    }

    fn update(&mut self, event: Event) -> ControlFlow<Ending> {
        if let Event::Copied(receipt) = &event
            && let Some(sequence) = receipt.sequence()
        {
            // If the terminal has gone, the next paint notices.
            _ = self.tty.send(sequence.as_bytes());
        }
        self.app.update(event, Clock::system());
        self.perform_effects()?;
        while self.app.handle_next_input() {
            self.perform_effects()?;
        }
        self.perform_effects()
    }

    /// Lets the writes run that were asked for before the end, and those that they lead to.
    fn finish_writes(&mut self, incoming: &Receiver<Incoming>) {
        self.app.begin_ending();
        self.subscriptions.clear();
        self.project_subscription = None;
        while self.workers.has_writers() {
            self.workers.finish_writes();
            for next in incoming.try_iter() {
                if let Incoming::App(event) = next {
                    _ = self.update(event);
                }
            }
        }
    }

    fn perform_effects(&mut self) -> ControlFlow<Ending> {
        for effect in self.app.take_effects() {
            self.perform(effect)?;
        }
        Continue(())
    }

    fn perform(&mut self, effect: Effect) -> ControlFlow<Ending> {
        let post = self.post.clone();
        match effect {
            Effect::Read { lane, job } => {
                self.workers
                    .read(lane, move || post.send(Event::Message(job())));
            }
            Effect::Write(job) => {
                self.workers
                    .write(Queue::Files, move || post.send(Event::Message(job())));
            }
            Effect::Free(value) => self.workers.read(FREEING, move || drop(value)),
            Effect::Subscribe { pane, start } => {
                let subscription = start(Box::new(move |sent| post.send(Event::Message(sent))));
                self.subscriptions.insert(pane, subscription);
            }
            Effect::Follow {
                pane,
                path,
                changed,
            } => {
                let subscription = follow(path, move || post.send(Event::Message(changed())));
                self.subscriptions.insert(pane, subscription);
            }
            Effect::FollowProject { paths, changed } => {
                let subscription = follow_all(paths, move || post.send(Event::Message(changed())));
                self.project_subscription = Some(subscription);
            }
            Effect::Unsubscribe(pane) => _ = self.subscriptions.remove(&pane),
            Effect::Copy(clip) => self.copy(clip),
            Effect::ReadClipboard => {
                let way = self.clipboard;
                self.workers.write(Queue::Clipboard, move || {
                    post.send(Event::ClipboardRead(clipboard::read(way)));
                });
            }
            Effect::Edit(candidates) => match candidates.choose() {
                Some(Location { file, line }) => self.lend(|tty| {
                    if let Err(reason) = launcher::edit(&file, line, tty) {
                        post.complain(reason);
                    }
                })?,
                None => post.complain("This line names no file that exists here"),
            },
            Effect::Browse(target) => {
                launcher::browse(&target, move |reason| post.complain(reason));
            }
            Effect::Suspend => self.lend(events::suspend)?,
            Effect::Exit(Exit::Quit) => return Break(Ending::Quit),
            Effect::Exit(Exit::Pick(clip)) => return Break(Ending::Picked((clip.content)())),
        }
        Continue(())
    }

    fn copy(&mut self, clip: Clip) {
        let post = self.post.clone();
        let way = self.clipboard;
        self.workers.write(Queue::Clipboard, move || {
            let text = (clip.content)().to_string_lossy().into_owned();
            post.send(Event::Copied(clipboard::copy(text, way)));
        });
    }

    fn stop_reading(&mut self) {
        if let Some(reader) = self.reader.take() {
            reader.stop();
        }
    }

    /// Gives the terminal back for the time that `borrower` takes.
    fn lend(&mut self, borrower: impl FnOnce(&Tty)) -> ControlFlow<Ending> {
        // The loop stands still meanwhile, and a stopped job is often killed.
        for order in self.recovery.urgent_orders(&self.app.unsaved()) {
            self.store_recovery_copy(order);
        }
        self.workers.finish(Queue::Files);
        self.stop_reading();
        self.signals.lend();
        modes::give_back();
        borrower(&self.tty);
        unless_hung_up(modes::take(&self.tty, self.mouse))?;
        self.signals.take_back();
        let reader = InputReader::start(&self.tty, self.post.listener());
        self.reader = Some(unless_hung_up(reader)?);
        self.post.listener()(TerminalEvent::Resize(modes::size()));
        Continue(())
    }
}

/// A terminal that cannot be used any more has hung up.
fn unless_hung_up<T>(result: io::Result<T>) -> ControlFlow<Ending, T> {
    match result {
        Ok(value) => Continue(value),
        Err(_) => Break(Ending::Terminated(events::HUNG_UP)),
    }
}
