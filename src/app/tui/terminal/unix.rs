//! Linux, macOS and the BSDs.

use std::fs::File;
use std::io::{self, IsTerminal, PipeWriter, Write};
use std::os::fd::{AsFd, AsRawFd};
use std::os::unix::process::CommandExt;
use std::process::Command;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle};
use std::time::Duration;

pub(super) use etcetera::base_strategy::Xdg as Folders;
use filedescriptor::{POLLERR, POLLHUP, POLLIN, pollfd};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH, SIGXFSZ};

use super::screen::{self, Tty};
use super::{HUNG_UP, translate};
use crate::app::tui::event::{Event, Post};

pub const TERMINAL_INPUT: &str = "/dev/tty";
pub const TERMINAL_OUTPUT: &str = "/dev/tty";
pub const EDITOR: &str = "vi";
pub const OPENER: &str = if cfg!(target_os = "macos") { "open" } else { "xdg-open" };
pub const CLIPBOARD_DIES_WITH_OWNER: bool = !cfg!(target_os = "macos");

/// A standard stream that is a terminal, or else the terminal's device.
pub fn terminal(stream: Option<impl AsFd>, device: &str) -> io::Result<File> {
    match stream {
        Some(stream) => stream.as_fd().try_clone_to_owned().map(File::from),
        None => File::options().read(true).write(true).open(device),
    }
}

pub fn write(mut terminal: &File, utf8: &[u8]) -> io::Result<()> {
    terminal.write_all(utf8)
}

/// Keeps a child alive through the signals that the terminal sends to this program.
pub fn detach(command: &mut Command) {
    command.process_group(0);
}

/// Sets the clipboard, and returns when its content no longer depends on this process.
pub fn own_clipboard(text: String) -> Result<(), arboard::Error> {
    let mut board = arboard::Clipboard::new()?;
    #[cfg(not(target_os = "macos"))]
    return arboard::SetExtLinux::wait(board.set()).text(text);
    #[cfg(target_os = "macos")]
    return board.set_text(text);
}

/// Turns a file that grows past `ulimit -f` into an error of the write, instead of sudden death.
pub fn survive_size_limit() {
    _ = signal_hook::flag::register(SIGXFSZ, Arc::default());
}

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
    lent: Arc<AtomicBool>,
}

impl Signals {
    pub fn listen(post: Post) -> io::Result<Self> {
        let all = [SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH];
        let mut signals = signal_hook::iterator::Signals::new(all)?;
        let lent = Arc::new(AtomicBool::new(false));
        let is_lent = Arc::clone(&lent);
        thread::spawn(move || {
            for signal in signals.forever() {
                let event = match (signal, is_lent.load(Ordering::SeqCst)) {
                    // The keyboard's signals are then meant for the editor, but a job stops as one.
                    (SIGINT | SIGQUIT | SIGCONT, true) => continue,
                    (SIGTSTP, true) => {
                        _ = signal_hook::low_level::emulate_default_handler(SIGTSTP);
                        continue;
                    }
                    (SIGTSTP, _) => Event::Suspend,
                    (SIGCONT, _) => Event::Resumed,
                    (SIGWINCH, _) => Event::Resize(screen::size()),
                    _ => Event::Terminate(128 + signal as u8),
                };
                _ = post.send(event);
            }
        });
        Ok(Self { lent })
    }

    /// Says whether another program has the terminal.
    pub fn set_lent(&self, lent: bool) {
        self.lent.store(lent, Ordering::SeqCst);
    }
}

/// The thread that reads the terminal.
pub struct Input(Option<(PipeWriter, JoinHandle<()>)>);

impl Input {
    pub fn start(tty: &Tty, post: Post) -> io::Result<Self> {
        let (stop, stopper) = io::pipe()?;
        let terminal = tty.input.try_clone()?;
        let read = move || {
            // crossterm spins on a terminal that has hung up, so the waiting is done here, and
            // crossterm is called only when there is something to read.
            loop {
                let mut waiting = [terminal.as_raw_fd(), stop.as_raw_fd()].map(|fd| pollfd {
                    fd,
                    events: POLLIN,
                    revents: 0,
                });
                // An error here is a signal's interruption.
                _ = filedescriptor::poll(&mut waiting, None);
                if waiting[1].revents != 0 {
                    return;
                }
                let hung_up =
                    waiting[0].revents & (POLLHUP | POLLERR) != 0 || !terminal.is_terminal();
                if hung_up || drain(&post).is_err() {
                    _ = post.send(Event::Terminate(HUNG_UP));
                    return;
                }
            }
        };
        Ok(Self(Some((stopper, thread::spawn(read)))))
    }

    /// Ends the thread and waits for it, so that it takes no key from the next reader.
    pub fn stop(&mut self) {
        if let Some((stopper, thread)) = self.0.take() {
            drop(stopper);
            _ = thread.join();
        }
    }
}

fn drain(post: &Post) -> io::Result<()> {
    // With no time at all, crossterm would not read.
    while crossterm::event::poll(Duration::from_millis(2))? {
        translate(crossterm::event::read()?).into_iter().for_each(|event| _ = post.send(event));
    }
    Ok(())
}
