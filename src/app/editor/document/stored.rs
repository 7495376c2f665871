//! A document's file: reading it, and writing it back in the encoding that it had.

use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use super::line_ends::LineEnds;
use crate::app::os;
use crate::files::lines::without_returns;
use crate::files::text::{self, Text};
use crate::files::{Error, write};

/// A file as it was last read or written.
#[derive(Clone)]
pub struct Stored {
    /// How it is encoded. The content has been taken out.
    file: Arc<Text>,
    line_ends: Arc<LineEnds>,
    /// With `\n` line ends.
    pub(super) text: Arc<String>,
}

impl Stored {
    /// Reads a regular file. A pipe would block, and could not be read a second time.
    pub(super) fn read(path: &Path) -> Result<Self, Error> {
        if path.metadata().is_ok_and(|stat| !stat.is_file()) {
            return Err(Error::Read(
                path.to_owned(),
                io::Error::other("not a regular file"),
            ));
        }
        let mut file = Text::read(path, None)?;
        let content = std::mem::take(&mut file.content);
        Ok(Self {
            line_ends: Arc::new(LineEnds::of(&content)),
            text: Arc::new(without_returns(content)),
            file: Arc::new(file),
        })
    }

    /// Writes `text` with the encoding and the line ends of `like`, or else as plain UTF-8.
    /// `last_look` is that of [`write::replace`].
    pub(super) fn write<E: From<Error>>(
        path: &Path,
        text: &Arc<String>,
        like: Option<&Self>,
        last_look: impl Fn() -> Result<(), E>,
    ) -> Result<Self, E> {
        let (file, content) = match like {
            Some(like) => (
                Arc::clone(&like.file),
                like.line_ends.restore(&like.text, text),
            ),
            None => (
                Arc::new(Text::decode(Vec::new(), path, None)?),
                text.to_string(),
            ),
        };
        let is_new_script = text.starts_with("#!") && !path.exists();
        write::replace(path, &file.encode(&content)?, last_look)?;
        if is_new_script {
            // Some file systems have no modes, and the text is saved.
            _ = os::allow_running(path);
        }
        // The recovery copy goes next, and a power cut must not take both.
        os::sync_folder_of(&write::link_target(path));
        Ok(Self {
            file,
            line_ends: Arc::new(LineEnds::of(&content)),
            text: Arc::clone(text),
        })
    }
}

/// Puts the text `new` in the place of `old`, in the file's encoding and with its line ends. It
/// fails if the file holds another text by now.
pub fn rewrite(path: &Path, old: &str, new: String) -> Result<(), Error> {
    let stored = read_unchanged(path, old)?;
    Stored::write(path, &Arc::new(new), Some(&stored), || {
        read_unchanged(path, old).map(drop)
    })?;
    Ok(())
}

/// Reads a file that is about to be replaced, and fails unless it still holds `expected`.
fn read_unchanged(path: &Path, expected: &str) -> Result<Stored, Error> {
    let stored = Stored::read(path)?;
    if *stored.text != expected {
        let cause = io::Error::other("another program has changed it in the meantime");
        return Err(Error::Write(path.to_owned(), cause));
    }
    Ok(stored)
}

/// Returns the start of a file's text, or an error if its size or its start shows that it cannot
/// be read as text.
pub fn check(path: &Path) -> Result<String, Error> {
    const START: usize = 32 << 10;
    let (file, _) = text::open(path)?;
    Ok(Text::read_from(file.take(START as u64), START, path, None)?.content)
}

pub(super) fn is_missing(error: &Error) -> bool {
    matches!(error, Error::Read(_, cause) if cause.kind() == io::ErrorKind::NotFound)
}

/// The error with only the name of its file, since the status line is short.
pub fn brief(mut error: Error) -> Error {
    match &mut error {
        Error::Read(path, _)
        | Error::Write(path, _)
        | Error::Binary(path)
        | Error::TooLarge(path)
        | Error::Unencodable(path, ..)
        | Error::HalfWritten { path, .. }
        | Error::Damaged(path, _) => {
            if let Some(name) = path.file_name() {
                *path = name.into();
            }
        }
        Error::BadGlob(..) => {}
    }
    error
}
