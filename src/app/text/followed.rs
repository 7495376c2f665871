//! A log's file while it is followed: has it only grown, or is it another text now?
//!
//! One rule covers a file that is emptied, rewritten, replaced or rotated: what is at its path must
//! still start with the bytes that have been read.

use std::cell::RefCell;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::time::Duration;

use flate2::{Crc, CrcReader};

use crate::files::stamp::Stamp;

/// A file that is younger than this can be written again without getting another time.
const COARSEST_CLOCK: Duration = Duration::from_secs(2);

/// What has happened to a file since the last look.
#[derive(Debug, PartialEq, Eq)]
pub enum Change {
    Nothing,
    /// What has been read still stands, and there is more.
    Grown,
    Rewritten,
}

/// A file that remembers what has been read from it. A shared reference reads it.
pub struct FollowedFile<'a> {
    path: &'a Path,
    state: RefCell<State>,
}

/// How far a [`FollowedFile`] has been read.
struct State {
    /// The file from a look until it is closed.
    file: Option<File>,
    length: u64,
    checksum: Crc,
    /// The file's stamp at the last look, if another write is sure to change it.
    stamp: Option<Stamp>,
    /// Its size at the last look. A reader that has met damage leaves some of that unread.
    size: u64,
}

impl<'a> FollowedFile<'a> {
    pub fn open(path: &'a Path) -> io::Result<Self> {
        let file = File::open(path)?;
        let state = State {
            size: file.metadata()?.len(),
            file: Some(file),
            length: 0,
            checksum: Crc::new(),
            stamp: None,
        };
        Ok(Self {
            path,
            state: RefCell::new(state),
        })
    }

    /// Lets go of the file until the next look. Windows can refuse to replace a file that is open,
    /// and that is how editors save.
    pub fn close(&self) {
        self.state.borrow_mut().file = None;
    }

    /// Compares the file at the path with what has been read. If they agree, reading goes on there.
    pub fn look(&self) -> io::Result<Change> {
        let state = &mut *self.state.borrow_mut();
        let stamp = Stamp::of(self.path).ok_or(io::ErrorKind::NotFound)?;
        if state.stamp == Some(stamp) {
            return Ok(Change::Nothing);
        }
        let is_settled = stamp
            .modified
            .elapsed()
            .is_ok_and(|age| age > COARSEST_CLOCK);
        let mut start = CrcReader::new(File::open(self.path)?.take(state.length));
        let length = io::copy(&mut start, &mut io::sink())?;
        if length != state.length || start.crc().sum() != state.checksum.sum() {
            return Ok(Change::Rewritten);
        }
        state.file = Some(start.into_inner().into_inner());
        state.stamp = is_settled.then_some(stamp);
        let size_before = std::mem::replace(&mut state.size, stamp.size);
        Ok(if stamp.size > length && stamp.size != size_before {
            Change::Grown
        } else {
            Change::Nothing
        })
    }
}

impl Read for &FollowedFile<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let state = &mut *self.state.borrow_mut();
        let Some(file) = &mut state.file else {
            return Ok(0);
        };
        let length = file.read(buffer)?;
        state.checksum.update(&buffer[..length]);
        state.length += length as u64;
        Ok(length)
    }
}
