//! Signals, job control and the reading of keys on Linux, macOS and the BSDs.

use std::fs::File;
use std::io::{self, ErrorKind, PipeReader, PipeWriter, Read};
use std::os::fd::AsRawFd;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle};

use filedescriptor::{POLLIN, pollfd};
use signal_hook::consts::{SIGCONT, SIGINT, SIGQUIT, SIGTSTP, SIGWINCH};

use super::bytes::Decoder;
use super::{HUNG_UP, Listener, TerminalEvent, mark_bursts};
use crate::app::os::owner;
use crate::app::terminal::modes;
use crate::app::terminal::tty::Tty;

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
    pub fn listen(listener: Listener) -> Self {
        let is_lent = Arc::new(AtomicBool::new(false));
        let shared = Arc::clone(&is_lent);
        owner::take_over_signals(&[SIGCONT, SIGTSTP, SIGWINCH], move |signal| {
            let is_lent = shared.load(Ordering::SeqCst);
            match signal {
                // The keyboard's signals are then meant for the editor, but a job stops as one.
                SIGINT | SIGQUIT | SIGCONT if is_lent => {}
                SIGTSTP if is_lent => {
                    _ = signal_hook::low_level::emulate_default_handler(SIGTSTP);
                }
                SIGTSTP => listener(TerminalEvent::Suspend),
                SIGCONT => listener(TerminalEvent::Resumed),
                SIGWINCH => listener(TerminalEvent::Resize(modes::size())),
                _ => listener(TerminalEvent::Terminate(128 + signal as u8)),
            }
        });
        Self { is_lent }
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

fn read_until_stopped(mut terminal: &File, stop: &PipeReader, listener: &Listener) {
    let mut decoder = Decoder::default();
    let mut bytes = vec![0; 1 << 16];
    loop {
        let descriptors = [terminal.as_raw_fd(), stop.as_raw_fd()];
        let mut waiting = descriptors.map(|fd| pollfd {
            fd,
            events: POLLIN,
            revents: 0,
        });
        let mut events = match filedescriptor::poll(&mut waiting, decoder.timeout()) {
            Ok(_) if waiting[1].revents != 0 => return,
            Ok(0) => decoder.give_up(),
            // A signal has interrupted it.
            Err(_) => continue,
            Ok(_) => match terminal.read(&mut bytes) {
                Err(error)
                    if matches!(error.kind(), ErrorKind::Interrupted | ErrorKind::WouldBlock) =>
                {
                    continue;
                }
                Ok(0) | Err(_) => return listener(TerminalEvent::Terminate(HUNG_UP)),
                Ok(length) => decoder.push(&bytes[..length]),
            },
        };
        mark_bursts(&mut events);
        for event in events {
            listener(event);
        }
    }
}
