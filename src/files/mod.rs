//! Finding files by glob and by day, and reading text files in whatever encoding they were saved.
//!
//! A [`Glob`] says which paths are wanted, and [`files`] walks only the folders that it can match.
//! A [`Day`] is the span of time of one date in one zone, so [`modified_on`] is right on the days
//! when the clocks change. [`today`] puts the two together.
//!
//! [`read_text`] finds a file's encoding and gives its text with `\n` line ends. Inside the crate,
//! the same decoder remembers how the file was stored, so that an edit can be written back without
//! changing any other byte. Every write goes through one function, which replaces a file atomically.
//!
//! ```
//! use aequo::files::{Glob, today};
//!
//! for (path, stat) in today(&Glob::new("src/**/*.{rs,toml}")?) {
//!     println!("{} has {} bytes", path.display(), stat.len());
//! }
//! # Ok::<(), aequo::files::Error>(())
//! ```

mod day;
mod glob;
pub(crate) mod lines;
mod os;
pub(crate) mod staged;
pub(crate) mod stamp;
pub(crate) mod text;
pub(crate) mod write;

use std::fs::Metadata;
use std::io;
use std::path::{Path, PathBuf};

pub use day::Day;
pub use glob::Glob;

/// The size of the largest text that is read: 64 MiB.
pub const MAX_TEXT_BYTES: usize = 64 << 20;

/// Why a file could not be found, read or written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The system refused to read it.
    #[error("{}: cannot read it: {}", .0.display(), cause(.1))]
    Read(PathBuf, #[source] io::Error),
    /// The system refused to write it. A file that was there is unchanged.
    #[error("{}: cannot write it: {}; nothing was changed", .0.display(), cause(.1))]
    Write(PathBuf, #[source] io::Error),
    /// It is not text.
    #[error("{}: this is a binary file, not text", .0.display())]
    Binary(PathBuf),
    /// It is larger than [`MAX_TEXT_BYTES`].
    #[error("{}: larger than the limit of 64 MiB; split it first", .0.display())]
    TooLarge(PathBuf),
    /// The file's encoding, named here, cannot store a character.
    #[error("{}: its encoding, {}, has no `{}`; save it as UTF-8", .0.display(), .1, .2)]
    Unencodable(PathBuf, &'static str, char),
    /// Writing its text back in the encoding named here would change other bytes.
    #[error("{}: it holds bytes that {} cannot keep; save it as UTF-8", .0.display(), .1)]
    Damaged(PathBuf, &'static str),
    /// The pattern is not a valid glob, for the reason given.
    #[error("`{0}` is not a valid glob: {1}")]
    BadGlob(String, String),
    /// A write in place failed, and so did putting the old content back.
    #[error("{}: cannot write it: {}; its old content is in {}", path.display(), cause(source), backup.display())]
    #[non_exhaustive]
    HalfWritten {
        /// The file that is now damaged.
        path: PathBuf,
        /// A copy of what it held.
        backup: PathBuf,
        /// Why the write failed.
        source: io::Error,
    },
}

/// The message of an error, without its number. The commonest errors read the same on every system.
pub(crate) fn cause(error: &io::Error) -> String {
    let has_own_message = error.get_ref().is_some();
    if !has_own_message {
        match error.kind() {
            io::ErrorKind::NotFound => return "no such file or directory".to_owned(),
            io::ErrorKind::AddrInUse => return "address already in use".to_owned(),
            _ => {}
        }
    }
    let text = error.to_string();
    let words = text.split(" (os error").next().unwrap_or(&text);
    let mut words = words.trim_end_matches('.').to_owned();
    // An abbreviation such as `OS` keeps its capitals.
    let is_abbreviation = words.chars().nth(1).is_some_and(char::is_uppercase);
    if !is_abbreviation && let Some(first) = words.get_mut(..1) {
        first.make_ascii_lowercase();
    }
    words
}

/// The files and folders that `glob` matches, sorted. Folders that cannot be read are passed over.
pub fn files(glob: &Glob) -> Vec<PathBuf> {
    glob.expand()
}

/// [`files`], each with its metadata. A link is followed, and a dangling one left out.
pub fn files_with_stat(glob: &Glob) -> Vec<(PathBuf, Metadata)> {
    let mut found = Vec::new();
    for path in files(glob) {
        if let Ok(stat) = path.metadata() {
            found.push((path, stat));
        }
    }
    found
}

/// Those of [`files_with_stat`] that are files, and were last modified on `day`.
pub fn modified_on(glob: &Glob, day: Day) -> Vec<(PathBuf, Metadata)> {
    let mut found = files_with_stat(glob);
    found.retain(|(_, stat)| stat.is_file() && stat.modified().is_ok_and(|at| day.contains(at)));
    found
}

/// [`modified_on`] the present local day.
pub fn today(glob: &Glob) -> Vec<(PathBuf, Metadata)> {
    modified_on(glob, Day::containing(&chrono::Local::now()))
}

/// The text of a file, whatever its encoding, with every line end as `\n`.
///
/// A byte-order mark decides the encoding. Without one, UTF-16 and UTF-8 are recognised, and a
/// legacy code page is guessed as a browser would.
pub fn read_text(path: impl AsRef<Path>) -> Result<String, Error> {
    text::Text::read(path.as_ref(), None).map(text::Text::into_unix)
}

/// The lines of [`read_text`], without their ends.
pub fn readlines(path: impl AsRef<Path>) -> Result<Vec<String>, Error> {
    Ok(read_text(path)?.lines().map(str::to_owned).collect())
}
