//! Reading a log for the pane, on a thread of its own: from a file, a pipe or a command.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use super::log::source::{CHUNK, Source};
use super::log::terminal::{Origin, Size, Terminal};
use super::log::tokens::Rest;
use crate::app::os::capture::Capture;
use crate::files::MAX_TEXT_BYTES;

/// How often a file that is followed is looked at.
const INTERVAL: Duration = Duration::from_millis(200);

/// How long the first screen has the machine to itself. The rest of a large log would crowd it out.
const HEAD_START: Duration = Duration::from_millis(25);

/// Where a log comes from.
pub enum Feed {
    File(PathBuf),
    Pipe(Box<dyn Read + Send>),
    Command(Capture),
}

/// What the reading thread tells.
pub enum News {
    /// The text starts, or starts anew because its file was emptied.
    Opened(Terminal),
    Text(String),
    /// All has been read that is there, with a sentence on what went wrong if anything has.
    Ended(Option<String>),
}

/// Whether to look for more at the end of a file.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Following {
    #[default]
    Off,
    On,
}

/// Why a log has not been read to its end.
#[derive(Debug, thiserror::Error)]
enum Error {
    #[error("Cannot read on: {0}")]
    Read(#[from] io::Error),
    #[error("Stopped at the limit of 64 MiB; `aequo-tui ansi` takes any length")]
    TooLong,
}

/// The reading thread.
pub struct Reader<T> {
    pub tell: T,
    /// The thread ends when the other end is dropped.
    pub orders: Receiver<Following>,
}

impl<T: Fn(News)> Reader<T> {
    pub fn run(self, feed: Feed) {
        let result = match feed {
            Feed::File(path) => self.file(&path),
            Feed::Pipe(pipe) => self
                .stream(pipe, Terminal::default())
                .map(|()| self.end(None)),
            Feed::Command(capture) => {
                let terminal = Terminal {
                    size: Some(Size::USUAL),
                    origin: Origin::Recording,
                };
                let result = self.stream(capture.clone(), terminal);
                capture.end();
                result.map(|()| self.end(capture.failure()))
            }
        };
        if let Err(error) = result {
            self.end(Some(error.to_string()));
        }
    }

    fn end(&self, trouble: Option<String>) {
        (self.tell)(News::Ended(trouble));
    }

    fn open<'a>(&self, input: impl Read + 'a, known: Terminal) -> Result<Source<'a>, Error> {
        let source = Source::open(input)?;
        (self.tell)(News::Opened(source.terminal(known)));
        Ok(source)
    }

    fn stream(&self, input: impl Read, known: Terminal) -> Result<(), Error> {
        self.read_on(&mut self.open(input, known)?, &mut 0)
    }

    /// Tells all that `source` has now. `length` counts it.
    fn read_on(&self, source: &mut Source, length: &mut usize) -> Result<(), Error> {
        loop {
            let mut text = String::new();
            let rest = source.read(&mut text);
            let is_long_start = *length == 0 && text.len() >= CHUNK / 4;
            *length += text.len();
            if !text.is_empty() {
                (self.tell)(News::Text(text));
            }
            if is_long_start {
                std::thread::sleep(HEAD_START);
            }
            if rest? == Rest::Nothing {
                return Ok(());
            }
            if *length > MAX_TEXT_BYTES {
                return Err(Error::TooLong);
            }
        }
    }

    fn file(&self, path: &Path) -> Result<(), Error> {
        let mut following = Following::Off;
        loop {
            let file = File::open(path)?;
            let mut source = self.open(&file, Terminal::default())?;
            let mut length = 0;
            self.read_on(&mut source, &mut length)?;
            self.end(None);
            loop {
                if !source.may_grow() || !self.wait(&mut following) {
                    return Ok(());
                }
                // A file that is shorter than what was read has been emptied or replaced.
                let position = (&file).stream_position()?;
                if path.metadata().is_ok_and(|stat| stat.len() < position) {
                    break;
                }
                self.read_on(&mut source, &mut length)?;
            }
        }
    }

    /// Waits until it is time to look at the file again. False if nobody listens any more.
    fn wait(&self, following: &mut Following) -> bool {
        let order = match following {
            Following::On => self.orders.recv_timeout(INTERVAL),
            Following::Off => self.orders.recv().map_err(RecvTimeoutError::from),
        };
        *following = order.unwrap_or(*following);
        order != Err(RecvTimeoutError::Disconnected)
    }
}
