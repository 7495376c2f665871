//! Reading a text for the pane, on a thread of its own: from a file, a pipe or a command.

use std::io::{self, Read};
use std::ops::ControlFlow::{self, Break, Continue};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use super::followed::{Change, FollowedFile};
use super::log::noise::is_binary;
use super::log::source::{CHUNK, Source};
use super::log::terminal::{Origin, Size, Terminal};
use super::log::tokens::Rest;
use crate::app::os::capture::Capture;
use crate::files::{MAX_TEXT_BYTES, cause};

/// How often a followed file is checked for changes. A very large file is checked less often.
const INTERVAL: Duration = Duration::from_millis(200);

/// The pause after the first piece of a large log, which lets the first screen be drawn sooner.
const HEAD_START: Duration = Duration::from_millis(25);

/// Where a text comes from.
pub enum Feed {
    File(PathBuf),
    Pipe(Box<dyn Read + Send>),
    Command(Capture),
}

/// A message from the reading thread to the pane.
pub enum News {
    /// The text starts, or starts anew because its file holds another text now.
    Opened(Terminal),
    Text(Arc<str>),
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

/// Why a text has not been read to its end.
#[derive(Debug, thiserror::Error)]
enum Error {
    #[error("Cannot read the rest: {}", cause(.0))]
    Read(#[from] io::Error),
    #[error("Stopped at the limit of 64 MiB; `aequo-tui ansi` takes any length")]
    TooLong,
    #[error("This is binary data, not text")]
    Binary,
    #[error("Showing the last text that was read: {}", cause(.0))]
    Open(io::Error),
}

/// The reading thread.
pub struct FeedThread<T> {
    pub send: T,
    /// The thread ends when the other end is dropped.
    pub orders: Receiver<Following>,
}

impl<T: Fn(News)> FeedThread<T> {
    pub fn run(self, feed: Feed) {
        match feed {
            Feed::File(path) => self.file(&path),
            Feed::Pipe(pipe) => self.end(self.stream(pipe, Terminal::default())),
            Feed::Command(capture) => {
                let (columns, rows) = capture.size;
                let terminal = Terminal {
                    size: Some(Size { columns, rows }),
                    origin: Origin::Recording,
                };
                let result = self.stream(capture.clone(), terminal);
                capture.end();
                match result {
                    Ok(()) => (self.send)(News::Ended(capture.failure())),
                    Err(_) => self.end(result),
                }
            }
        }
    }

    fn end(&self, result: Result<(), Error>) {
        (self.send)(News::Ended(result.err().map(|error| error.to_string())));
    }

    fn open<'a>(&self, input: impl Read + 'a, known: Terminal) -> Result<Source<'a>, Error> {
        let source = Source::open(input)?;
        (self.send)(News::Opened(source.terminal(known)));
        Ok(source)
    }

    fn stream(&self, input: impl Read, known: Terminal) -> Result<(), Error> {
        self.read_on(&mut self.open(input, known)?, &mut 0)
    }

    /// Sends all the text that `source` has now, and adds its size to `length`.
    fn read_on(&self, source: &mut Source, length: &mut usize) -> Result<(), Error> {
        loop {
            let mut text = String::new();
            let rest = source.read(&mut text);
            let is_long_start = *length == 0 && text.len() >= CHUNK / 4;
            if *length == 0 && is_binary(&text) {
                return Err(Error::Binary);
            }
            *length += text.len();
            if !text.is_empty() {
                (self.send)(News::Text(text.into()));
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

    fn file(&self, path: &Path) {
        let mut following = Following::Off;
        let mut has_reported_failure = false;
        loop {
            let next = match FollowedFile::open(path) {
                Ok(file) => {
                    has_reported_failure = false;
                    self.read_and_follow(&file, &mut following)
                }
                Err(error) => {
                    if !has_reported_failure {
                        self.end(Err(Error::Open(error)));
                    }
                    has_reported_failure = true;
                    self.wait(&mut following, INTERVAL)
                }
            };
            if next.is_break() {
                return;
            }
        }
    }

    /// Reads a file and what is added to it. Continues once it has to be read anew.
    fn read_and_follow(&self, file: &FollowedFile, following: &mut Following) -> ControlFlow<()> {
        /// Checking the file takes at most a twentieth of the time.
        const SHARE: u32 = 20;
        let mut length = 0;
        let mut source = None;
        let read = self
            .open(file, Terminal::default())
            .and_then(|opened| self.read_on(source.insert(opened), &mut length));
        // Without a source, more bytes mean a new start. An empty file has yet to show its format.
        source.take_if(|source| read.is_err() || length == 0 || !source.may_grow());
        file.close();
        self.end(read);
        let mut pause = INTERVAL;
        loop {
            self.wait(following, pause)?;
            let started = Instant::now();
            let change = file.look();
            pause = INTERVAL.max(started.elapsed() * SHARE);
            match (change, &mut source) {
                (Ok(Change::Nothing), _) => {}
                // The pane keeps no more of it.
                (Ok(Change::Grown), _) if length > MAX_TEXT_BYTES => {}
                (Ok(Change::Grown), Some(source)) => {
                    if let Err(error) = self.read_on(source, &mut length) {
                        self.end(Err(error));
                    }
                }
                _ => return Continue(()),
            }
            file.close();
        }
    }

    /// Waits until it is time to look at the file again. Breaks if nobody listens any more.
    fn wait(&self, following: &mut Following, pause: Duration) -> ControlFlow<()> {
        let order = match following {
            Following::On => self.orders.recv_timeout(pause),
            Following::Off => self.orders.recv().map_err(RecvTimeoutError::from),
        };
        match order {
            Ok(order) => *following = order,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return Break(()),
        }
        Continue(())
    }
}
