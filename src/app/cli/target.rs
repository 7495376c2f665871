//! What the explorer's PATH stands for: a folder, a document or a log.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use crate::app::command::input;
use crate::app::config::keys::PaneId;
use crate::app::markdown::document;
use crate::app::markdown::pane::Opening;
use crate::app::markdown::stream::growth::OpenPipe;
use crate::app::os::pipe::Pipe;
use crate::app::text::feed::Feed;
use crate::app::text::log::source::{CHUNK, is_terminal_output, starts_a_log};
use crate::files::text::Text;
use crate::files::{Error, MAX_TEXT_BYTES, write};
use crate::path::is_markdown;

/// How long a pipe may take to end, or to show that it is a log, before the explorer opens.
const PATIENCE: Duration = Duration::from_millis(400);

/// What the explorer opens on.
pub enum Target {
    Nothing,
    Folder(PathBuf),
    /// A document, and the folder that it is in.
    Document(Opening, PathBuf),
    Log(Feed),
}

impl Target {
    /// `pane` is the one that the user has asked for.
    pub fn of(path: &Path, pane: Option<PaneId>) -> Result<Self, Error> {
        let unreadable = |error| Error::Read(path.to_owned(), error);
        let asked = match path.extension().and_then(|extension| extension.to_str()) {
            Some("md" | "markdown") => Some(PaneId::Markdown),
            _ if matches!(pane, Some(PaneId::Colors | PaneId::Markdown)) => pane,
            Some("log") => Some(PaneId::Colors),
            _ => None,
        };
        if path == Path::new("-") {
            return Self::of_pipe(Pipe::new(io::stdin()), input::name(path), asked);
        }
        let folder = write::folder_of(path);
        let whole_path = || match dunce::canonicalize(folder) {
            Ok(folder) => folder.join(path.file_name().unwrap_or_default()),
            Err(_) => path.to_owned(),
        };
        let is_free = path
            .symlink_metadata()
            .is_err_and(|error| error.kind() == io::ErrorKind::NotFound);
        if is_free && is_markdown(path) && folder.is_dir() {
            return Ok(Self::Document(
                Opening::New(whole_path()),
                folder.to_owned(),
            ));
        }
        let stat = path.metadata().map_err(unreadable)?;
        if stat.is_dir() {
            input::folder(path)?;
            return Ok(Self::Folder(path.to_owned()));
        }
        let mut file = File::open(path).map_err(unreadable)?;
        if !stat.is_file() {
            return Self::of_pipe(Pipe::new(file), path, asked);
        }
        let is_log = match asked {
            Some(pane) => pane == PaneId::Colors,
            None => is_log(&mut file, || true).map_err(unreadable)?,
        };
        if is_log {
            return Ok(Self::Log(Feed::File(path.to_owned())));
        }
        // A document's text comes later, from a worker. What is plain already is refused now.
        document::check(path)?;
        Ok(Self::Document(
            Opening::File(whole_path()),
            folder.to_owned(),
        ))
    }

    /// A pipe that is neither over nor known to be a log after a moment is shown as it comes.
    fn of_pipe(pipe: Pipe, name: &Path, asked: Option<PaneId>) -> Result<Self, Error> {
        let unreadable = |error| Error::Read(name.to_owned(), error);
        let log = Self::Log(Feed::Pipe(Box::new(pipe.reader())));
        if asked == Some(PaneId::Colors) {
            return Ok(log);
        }
        // Until its first byte, the program that writes may still ask something on the terminal.
        pipe.reader().read(&mut [0]).map_err(unreadable)?;
        let deadline = Instant::now() + PATIENCE;
        let (sender, verdict) = mpsc::channel();
        let mut reader = pipe.reader();
        std::thread::spawn(move || sender.send(is_log(&mut reader, || Instant::now() < deadline)));
        let verdict = verdict
            .recv_timeout(PATIENCE)
            .ok()
            .transpose()
            .map_err(unreadable)?;
        let opening = match verdict {
            Some(true) if asked.is_none() => return Ok(log),
            Some(false) if Instant::now() < deadline => {
                Opening::Piped(Text::read_from(pipe.reader(), 0, name, None)?.into_unix())
            }
            _ => Opening::OpenPipe(OpenPipe {
                pipe,
                is_log: if asked.is_none() {
                    is_terminal_output
                } else {
                    |_| false
                },
            }),
        };
        Ok(Self::Document(opening, ".".into()))
    }

    pub fn pane(&self) -> Option<PaneId> {
        match self {
            Self::Nothing => None,
            Self::Folder(_) => Some(PaneId::Today),
            Self::Document(..) => Some(PaneId::Markdown),
            Self::Log(_) => Some(PaneId::Colors),
        }
    }
}

/// Reads until `input` has shown that it is a log, or has ended, while there `is_time`.
fn is_log(input: &mut impl Read, is_time: impl Fn() -> bool) -> io::Result<bool> {
    let mut chunk = vec![0; CHUNK];
    let mut length = 0;
    while length <= MAX_TEXT_BYTES && is_time() {
        let count = input.read(&mut chunk)?;
        let bytes = &chunk[..count];

        let is_log = if length == 0 {
            starts_a_log(bytes)
        } else {
            is_terminal_output(bytes)
        };
        // Sooner or later, a binary file has every pair of bytes.
        if is_log || bytes.is_empty() || length == 0 && bytes.contains(&0) {
            return Ok(is_log);
        }
        length += count;
    }
    Ok(false)
}
