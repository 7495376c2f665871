//! The loop: wait, update, carry out the effects, draw.

use std::ffi::OsString;
use std::io;
use std::ops::ControlFlow::{self, Break, Continue};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use super::Launch;
use super::app::App;
use super::event::{Effect, Event, Lane, Notice, Post};
use super::terminal::screen::{self, Screen, Tty};
use super::terminal::{self, Input, Signals};
use super::workers::Workers;
use crate::app::clock::Clock;
use crate::app::document::recovery;
use crate::app::render::ink::Ink;
use crate::app::{clipboard, launcher};

const PANICKED: u8 = 101;
/// A flood of events is interrupted this often for a frame.
const LONGEST_DRAIN: Duration = Duration::from_millis(30);

/// How the explorer ended.
pub enum Ending {
    Quit,
    Picked(OsString),
    /// By a signal, a hang-up or a panic, with the exit code for it.
    Terminated(u8),
}

/// Runs the explorer. Text that is unsaved at the end is kept in a file, which is returned too.
pub fn run(
    launch: Launch,
    tty: Tty,
) -> io::Result<(Ending, Option<Result<PathBuf, crate::files::Error>>)> {
    let (post, events) = mpsc::channel();
    let signals = Signals::listen(post.clone())?;
    let after_panic = post.clone();
    screen::give_back_on_panic(move || _ = after_panic.send(Event::Terminate(PANICKED)));

    let config = &launch.config;
    let mut screen = Screen::new(tty, Ink::new(config.theme, config.color_depth), config.mouse);
    screen.take()?;
    let mut runtime = Runtime {
        input: Input::start(&screen.tty, post.clone())?,
        workers: Workers::new(post.clone()),
        way: config.clipboard,
        app: App::new(launch, screen::size(), Clock::system()),
        screen,
        signals,
        post,
    };
    let mention = runtime.post.clone();
    std::thread::spawn(move || {
        recovery::mention().map(|notice| mention.send(notice.into()).is_ok())
    });

    let ending = catch_unwind(AssertUnwindSafe(|| runtime.turn_until_ended(&events)));
    if matches!(ending, Ok(Ending::Quit | Ending::Picked(_))) {
        // The next keys are the shell's. After a hang-up, the reader may never come to a stop.
        runtime.input.stop();
    }
    // What was copied just before `q` must still arrive.
    runtime.workers.finish();
    events.try_iter().for_each(|event| runtime.send_clipboard(&event));
    screen::give_back();
    let kept = runtime.app.unsaved().map(|(name, text)| recovery::keep(name, text));
    Ok((ending.unwrap_or(Ending::Terminated(PANICKED)), kept))
}

struct Runtime {
    app: App,
    screen: Screen,
    input: Input,
    signals: Signals,
    workers: Workers,
    post: Post,
    way: clipboard::Way,
}

impl Runtime {
    fn turn_until_ended(&mut self, events: &Receiver<Event>) -> Ending {
        loop {
            if let Break(ending) = self.turn(events) {
                return ending;
            }
        }
    }

    fn turn(&mut self, events: &Receiver<Event>) -> ControlFlow<Ending> {
        let effects = self.app.settle();
        self.perform(effects)?;
        let (frame, cursor) = self.app.draw();
        unless_hung_up(self.screen.paint(frame, cursor))?;

        let first = match self.app.patience() {
            Some(patience) => events.recv_timeout(patience).ok(),
            None => events.recv().ok(),
        };
        let woken = Instant::now();
        let queued = std::iter::from_fn(|| {
            (woken.elapsed() < LONGEST_DRAIN).then(|| events.try_recv().ok())?
        });
        for event in std::iter::once(first.unwrap_or(Event::Tick)).chain(queued) {
            match event {
                Event::Terminate(code) => return Break(Ending::Terminated(code)),
                Event::Suspend => self.lend(terminal::suspend)?,
                Event::Resumed => self.lend(|_| ())?,
                Event::Resize(_) => self.screen.forget(),
                _ => self.send_clipboard(&event),
            }
            let effects = self.app.update(event, Clock::system());
            self.perform(effects)?;
        }
        Continue(())
    }

    fn send_clipboard(&self, event: &Event) {
        if let Event::Copied(receipt) = event
            && let Some(sequence) = receipt.sequence()
        {
            // If the terminal has gone, the next paint notices.
            _ = self.screen.tty.send(sequence.as_bytes());
        }
    }

    fn perform(&mut self, effects: Vec<Effect>) -> ControlFlow<Ending> {
        for effect in effects {
            let post = self.post.clone();
            let complain = move |text| _ = post.send(Notice::Failure(text).into());
            match effect {
                Effect::Work(lane, job) => self.workers.run(lane, job),
                Effect::Subscribe(feed, start) => {
                    _ = self.workers.feeds.insert(feed, start(self.post.clone()))
                }
                Effect::Unsubscribe(feed) => _ = self.workers.feeds.remove(&feed),
                Effect::Copy(clip) => {
                    let way = self.way;
                    let copy = move || {
                        clipboard::copy((clip.content)().to_string_lossy().into_owned(), way)
                    };
                    self.workers.run(Lane::Clipboard, Box::new(move || Event::Copied(copy())));
                }
                Effect::Edit(file, line) => {
                    self.lend(|tty| launcher::edit(&file, line, tty).unwrap_or_else(complain))?
                }
                Effect::Browse(target) => {
                    launcher::browse(&target, complain.clone()).unwrap_or_else(complain)
                }
                Effect::Suspend => self.lend(terminal::suspend)?,
                Effect::Pick(clip) => return Break(Ending::Picked((clip.content)())),
                Effect::Quit => return Break(Ending::Quit),
                // The app has dealt with these itself.
                Effect::Notify(_) | Effect::OpenMarkdown(_) => {}
            }
        }
        Continue(())
    }

    /// Gives the terminal back for the time that `borrower` takes.
    fn lend(&mut self, borrower: impl FnOnce(&Tty)) -> ControlFlow<Ending> {
        self.input.stop();
        self.signals.set_lent(true);
        screen::give_back();
        borrower(&self.screen.tty);
        unless_hung_up(self.screen.take())?;
        self.signals.set_lent(false);
        self.input = unless_hung_up(Input::start(&self.screen.tty, self.post.clone()))?;
        _ = self.post.send(Event::Resize(screen::size()));
        Continue(())
    }
}

/// A terminal that cannot be used any more has hung up.
fn unless_hung_up<T>(result: io::Result<T>) -> ControlFlow<Ending, T> {
    result.map_or(Break(Ending::Terminated(terminal::HUNG_UP)), Continue)
}
