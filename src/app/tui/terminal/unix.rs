//! Signals, job control and the reading of keys on Linux, macOS and the BSDs.

use std::fs::File;
use std::io::{self, IsTerminal, PipeReader, PipeWriter};
use std::os::fd::AsRawFd;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use filedescriptor::{POLLERR, POLLHUP, POLLIN, pollfd};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH};

use super::answers::Answers;
use super::{HUNG_UP, Listener, TerminalEvent, screen};
use crate::app::tty::Tty;

/// Stops the whole job, as Ctrl-Z does in a shell, and returns after `fg`.
pub fn suspend(tty: &Tty) {
    use rustix::process::{Signal, getpgrp, getsid, kill_current_process_group};
    // As under `ssh -t HOST aequo-tui`, where nothing else would say why the terminal is silent.
    if getsid(None) == Ok(getpgrp()) {
        let group = getpgrp().as_raw_nonzero();
        _ = tty
            .send(format!("Stopped without a shell; to go on: kill -CONT -{group}\n").as_bytes());
    }
    _ = kill_current_process_group(Signal::STOP);
}

/// Turns signals into events.
pub struct Signals {
    /// Whether another program has the terminal.
    is_lent: Arc<AtomicBool>,
}

impl Signals {
    pub fn listen(listener: Listener) -> io::Result<Self> {
        let all = [SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH];
        let mut signals = signal_hook::iterator::Signals::new(all)?;
        let shared = Arc::new(AtomicBool::new(false));
        let is_lent = Arc::clone(&shared);
        thread::spawn(move || {
            for signal in signals.forever() {
                let is_lent = shared.load(Ordering::SeqCst);
                match signal {
                    // The keyboard's signals are then meant for the editor, but a job stops as one.
                    SIGINT | SIGQUIT | SIGCONT if is_lent => {}
                    SIGTSTP if is_lent => {
                        _ = signal_hook::low_level::emulate_default_handler(SIGTSTP);
                    }
                    SIGTSTP => listener(TerminalEvent::Suspend),
                    SIGCONT => listener(TerminalEvent::Resumed),
                    SIGWINCH => listener(TerminalEvent::Resize(screen::size())),
                    _ => listener(TerminalEvent::Terminate(128 + signal as u8)),
                }
            }
        });
        Ok(Self { is_lent })
    }

    /// Notes that another program has the terminal.
    pub fn lend(&self) {
        self.is_lent.store(true, Ordering::SeqCst);
    }

    pub fn take_back(&self) {
        self.is_lent.store(false, Ordering::SeqCst);
    }
}

/// The thread that reads the terminal.
pub struct InputReader {
    /// Closing this ends the thread.
    stopper: PipeWriter,
    thread: JoinHandle<()>,
}

impl InputReader {
    pub fn start(tty: &Tty, listener: Listener) -> io::Result<Self> {
        let (stop, stopper) = io::pipe()?;
        let terminal = tty.input.try_clone()?;
        let thread = thread::spawn(move || read_until_stopped(&terminal, &stop, &listener));
        Ok(Self { stopper, thread })
    }

    /// Ends the thread and waits for it, so that it takes no key from the next reader.
    pub fn stop(self) {
        drop(self.stopper);
        _ = self.thread.join();
    }
}

/// crossterm spins on a terminal that has hung up, so the waiting is done here, and crossterm is
/// called only when there is something to read.
fn read_until_stopped(terminal: &File, stop: &PipeReader, listener: &Listener) {
    let mut answers = Answers::new();
    loop {
        let descriptors = [terminal.as_raw_fd(), stop.as_raw_fd()];
        let mut waiting = descriptors.map(|fd| pollfd { fd, events: POLLIN, revents: 0 });
        // An error here is a signal's interruption.
        let ready = filedescriptor::poll(&mut waiting, answers.timeout());
        if waiting[1].revents != 0 {
            return;
        }
        if matches!(ready, Ok(0)) {
            for event in answers.give_up() {
                listener(event);
            }
        }
        let has_hung_up = waiting[0].revents & (POLLHUP | POLLERR) != 0 || !terminal.is_terminal();
        if has_hung_up || drain(&mut answers, listener).is_err() {
            listener(TerminalEvent::Terminate(HUNG_UP));
            return;
        }
    }
}

fn drain(answers: &mut Answers, listener: &Listener) -> io::Result<()> {
    // With no time at all, crossterm would not read.
    while crossterm::event::poll(Duration::from_millis(2))? {
        for event in answers.take(crossterm::event::read()?) {
            listener(event);
        }
    }
    Ok(())
}
