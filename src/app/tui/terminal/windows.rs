//! Windows, which has neither signals nor job control.

use std::fs::File;
use std::io;
use std::os::windows::io::AsHandle;
use std::os::windows::process::CommandExt;
use std::process::Command;
use std::sync::mpsc::{self, Sender, TryRecvError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use crossterm_winapi::{Console, Handle};
pub(super) use etcetera::base_strategy::Windows as Folders;

use super::screen::Tty;
use super::{HUNG_UP, translate};
use crate::app::tui::event::{Event, Post};

pub const TERMINAL_INPUT: &str = "CONIN$";
pub const TERMINAL_OUTPUT: &str = "CONOUT$";
pub const EDITOR: &str = "notepad";
/// Unlike `start`, this involves no shell that would read `&` in a URL.
pub const OPENER: &str = "rundll32 url.dll,FileProtocolHandler";
pub const CLIPBOARD_DIES_WITH_OWNER: bool = false;

pub fn terminal(stream: Option<impl AsHandle>, device: &str) -> io::Result<File> {
    // Asking turns the console's escape sequences on.
    crossterm::ansi_support::supports_ansi();
    match stream {
        Some(stream) => stream.as_handle().try_clone_to_owned().map(File::from),
        None => File::options().read(true).write(true).open(device),
    }
}

/// Written as a file, the console would read the bytes in its legacy code page.
pub fn write(_terminal: &File, utf8: &[u8]) -> io::Result<()> {
    Console::from(Handle::current_out_handle()?).write_char_buffer(utf8).map(drop)
}

pub fn detach(command: &mut Command) {
    const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;
    command.creation_flags(CREATE_NEW_PROCESS_GROUP);
}

pub fn own_clipboard(text: String) -> Result<(), arboard::Error> {
    arboard::Clipboard::new()?.set_text(text)
}

pub fn survive_size_limit() {}

pub fn suspend(_tty: &Tty) {}

pub struct Signals;

impl Signals {
    pub fn listen(_post: Post) -> io::Result<Self> {
        Ok(Self)
    }

    pub fn set_lent(&self, _lent: bool) {}
}

/// The thread that reads the console.
pub struct Input(Option<(Sender<()>, JoinHandle<()>)>);

impl Input {
    pub fn start(_tty: &Tty, post: Post) -> io::Result<Self> {
        let (stopper, stop) = mpsc::channel();
        let next = || match crossterm::event::poll(Duration::from_millis(100))? {
            true => crossterm::event::read().map(translate),
            false => Ok(None),
        };
        let read = move || {
            while stop.try_recv() == Err(TryRecvError::Empty) {
                match next() {
                    Ok(event) => event.into_iter().for_each(|event| _ = post.send(event)),
                    Err(_) => {
                        _ = post.send(Event::Terminate(HUNG_UP));
                        return;
                    }
                }
            }
        };
        Ok(Self(Some((stopper, thread::spawn(read)))))
    }

    pub fn stop(&mut self) {
        if let Some((stopper, thread)) = self.0.take() {
            drop(stopper);
            _ = thread.join();
        }
    }
}
