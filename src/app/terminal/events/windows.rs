//! The reading of keys on Windows, which has neither signals nor job control.

use std::io;
use std::sync::mpsc::{self, Sender, TryRecvError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use super::{HUNG_UP, Listener, TerminalEvent, mark_bursts, translate};
use crate::app::os::owner;
use crate::app::terminal::tty::Tty;

pub fn suspend(_tty: &Tty) {}

/// Turns the closing of the console's window into a hang-up.
pub struct Signals;

impl Signals {
    pub fn listen(listener: Listener) -> Self {
        owner::take_over_signals(&[], move |_| listener(TerminalEvent::Terminate(HUNG_UP)));
        Self
    }

    pub fn lend(&self) {}

    pub fn take_back(&self) {}
}

/// The thread that reads the console.
pub struct InputReader {
    /// Dropping this ends the thread.
    stopper: Sender<()>,
    thread: JoinHandle<()>,
}

impl InputReader {
    pub fn start(_tty: &Tty, listener: Listener) -> io::Result<Self> {
        let (stopper, stop) = mpsc::channel();
        let thread = thread::spawn(move || {
            while stop.try_recv() == Err(TryRecvError::Empty) {
                match next_burst() {
                    Ok(events) => {
                        for event in events {
                            listener(event);
                        }
                    }
                    Err(_) => {
                        listener(TerminalEvent::Terminate(HUNG_UP));
                        return;
                    }
                }
            }
        });
        Ok(Self { stopper, thread })
    }

    pub fn stop(self) {
        drop(self.stopper);
        _ = self.thread.join();
    }
}

/// The events that arrive together. The console brackets no paste, so that is how one comes.
fn next_burst() -> io::Result<Vec<TerminalEvent>> {
    let mut events = Vec::new();
    let mut patience = Duration::from_millis(100);
    while crossterm::event::poll(patience)? {
        events.extend(translate(crossterm::event::read()?));
        patience = Duration::from_millis(2);
    }
    mark_bursts(&mut events);
    Ok(events)
}
