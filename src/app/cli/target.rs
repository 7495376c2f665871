//! What the explorer's PATH stands for: a folder, a document or a log.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::app::colors::feed::Feed;
use crate::app::colors::log::source::{CHUNK, is_terminal_output, starts_a_log};
use crate::app::command::input;
use crate::app::config::keys::PaneId;
use crate::app::markdown::document;
use crate::app::markdown::pane::Opening;
use crate::files::text::Text;
use crate::files::{Error, MAX_TEXT_BYTES, write};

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
            return Self::of_pipe(Box::new(io::stdin()), input::name(path), asked);
        }
        let stat = path.metadata().map_err(unreadable)?;
        if stat.is_dir() {
            input::folder(path)?;
            return Ok(Self::Folder(path.to_owned()));
        }
        let mut file = File::open(path).map_err(unreadable)?;
        if !stat.is_file() {
            return Self::of_pipe(Box::new(file), path, asked);
        }
        if is_log(&mut file, asked, |_| ()).map_err(unreadable)? {
            return Ok(Self::Log(Feed::File(path.to_owned())));
        }
        // A document's text comes later, from a worker. What is plain already is refused now.
        document::check(path)?;
        let folder = write::folder_of(path);
        let file = match dunce::canonicalize(folder) {
            Ok(folder) => folder.join(path.file_name().unwrap_or_default()),
            Err(_) => path.to_owned(),
        };
        Ok(Self::Document(Opening::File(file), folder.to_owned()))
    }

    fn of_pipe(
        mut pipe: Box<dyn Read + Send>,
        name: &Path,
        asked: Option<PaneId>,
    ) -> Result<Self, Error> {
        let mut start = Vec::new();
        let is_log = is_log(&mut pipe, asked, |bytes| start.extend(bytes));
        let is_log = is_log.map_err(|error| Error::Read(name.to_owned(), error))?;
        let whole = io::Cursor::new(start).chain(pipe);
        if is_log {
            return Ok(Self::Log(Feed::Pipe(Box::new(whole))));
        }
        let text = Text::read_from(whole, 0, name, None)?.into_unix();
        Ok(Self::Document(Opening::Piped(text), ".".into()))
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

/// Reads until `input` has shown that it is a log, unless the user has said what it is. What is read
/// is given to `keep`.
fn is_log(
    input: &mut impl Read,
    asked: Option<PaneId>,
    mut keep: impl FnMut(&[u8]),
) -> io::Result<bool> {
    if let Some(pane) = asked {
        return Ok(pane == PaneId::Colors);
    }
    let mut chunk = vec![0; CHUNK];
    let mut length = 0;
    while length <= MAX_TEXT_BYTES {
        let count = input.read(&mut chunk)?;
        let bytes = &chunk[..count];
        keep(bytes);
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
