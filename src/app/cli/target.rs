//! What opens where: a folder in Today, a document in Markdown, a shell script in Args, and any
//! other text in Text.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use crate::app::args::explain::{LONGEST_SCRIPT, is_shell_script};
use crate::app::command::input;
use crate::app::config::keys::PaneId;
use crate::app::editor::{self, OpenPipe, Origin};
use crate::app::markdown::pane::Opening;
use crate::app::markdown::signs::looks_like_markdown;
use crate::app::os::pipe::Pipe;
use crate::app::text::feed::Feed;
use crate::app::text::log::noise::is_binary;
use crate::app::text::log::source::{CHUNK, is_terminal_output, start_as_text};
use crate::app::text::pane;
use crate::app::text::reading::{Clue, Reading, START};
use crate::files::text::Text;
use crate::files::{Error, MAX_TEXT_BYTES, write};
use crate::path::is_markdown;

/// How long a pipe may take to show what it holds, before the explorer opens on what has come.
const PATIENCE: Duration = Duration::from_millis(400);

/// What the explorer opens on.
pub enum Target {
    Nothing,
    Folder(PathBuf),
    /// A document, and the folder that it is in.
    Document(Opening, PathBuf),
    Script(Origin),
    Text(pane::Opening),
}

/// What a text seems to be, judged by its start.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    /// It is for Text, whatever follows.
    Text,
    /// It has no sign of anything so far.
    Plain,
    /// It is a document, unless an escape sequence follows.
    Markdown,
    /// It is for Args, unless it is too long to be explained.
    Script,
    Binary,
}

fn judge(start: &[u8], clue: &Clue) -> Verdict {
    let Some(text) = start_as_text(start) else {
        return Verdict::Text;
    };
    let is_output = *clue == Clue::Output || is_terminal_output(text.as_bytes());
    let name = match clue {
        Clue::Name(name) => Path::new(name),
        _ => Path::new(""),
    };
    // A log has zeros where it was emptied while its program wrote on, and any text may have a stray one.
    let zeros = text.matches('\0').count();
    if is_binary(&text) || zeros * 100 > text.len() && !is_output {
        Verdict::Binary
    } else if zeros == 0 && *clue != Clue::Output && is_shell_script(&text, name) {
        Verdict::Script
    } else if is_output || zeros > 0 || Reading::evident(&text, clue).is_some() {
        Verdict::Text
    } else if looks_like_markdown(&text) {
        Verdict::Markdown
    } else {
        Verdict::Plain
    }
}

impl Target {
    /// `asked` is the pane that the user has named.
    pub fn of(path: &Path, asked: Option<PaneId>) -> Result<Self, Error> {
        if path == Path::new("-") {
            return Self::of_pipe(Pipe::new(io::stdin()), input::name(path), asked);
        }
        let folder = write::folder_of(path);
        let whole_path = match dunce::canonicalize(folder) {
            Ok(folder) => folder.join(path.file_name().unwrap_or_default()),
            Err(_) => path.to_owned(),
        };
        let is_free = path
            .symlink_metadata()
            .is_err_and(|error| error.kind() == io::ErrorKind::NotFound);
        if is_free && is_markdown(path) && folder.is_dir() {
            return Ok(Self::Document(Opening::New(whole_path), folder.to_owned()));
        }
        let stat = path.metadata().map_err(unreadable(path))?;
        if stat.is_dir() {
            input::folder(path)?;
            return Ok(Self::Folder(path.to_owned()));
        }
        let is_document = is_markdown(path) && asked != Some(PaneId::Text);
        let asked = if is_document {
            Some(PaneId::Markdown)
        } else {
            asked
        };
        let file = File::open(path).map_err(unreadable(path))?;
        if !stat.is_file() {
            return Self::of_pipe(Pipe::new(file), path, asked);
        }
        let clue = match asked {
            Some(PaneId::Colors) => Clue::Output,
            _ => Clue::of_file(path),
        };
        let verdict = match asked {
            Some(PaneId::Markdown) => Verdict::Markdown,
            _ => judge_file(file, &clue).map_err(unreadable(path))?,
        };
        if verdict == Verdict::Binary {
            return Err(Error::Binary(path.to_owned()));
        }
        if verdict == Verdict::Markdown && !matches!(asked, Some(PaneId::Text | PaneId::Args)) {
            // A worker reads the text later. A file that is plainly unfit is refused now.
            editor::check(path)?;
            return Ok(Self::Document(Opening::File(whole_path), folder.to_owned()));
        }
        let is_short = stat.len() <= LONGEST_SCRIPT as u64;
        if is_for_args(verdict, asked) && is_short && editor::check(path).is_ok() {
            return Ok(Self::Script(Origin::File(whole_path)));
        }
        let feed = Feed::File(whole_path);
        Ok(Self::Text(pane::Opening { feed, clue }))
    }

    /// What standard input holds. Empty input is [`Target::Nothing`].
    pub fn of_standard_input() -> Result<Self, Error> {
        let name = input::name(Path::new("-"));
        let pipe = Pipe::new(io::stdin());
        match pipe.reader().read(&mut [0]) {
            Ok(1..) => Self::of_pipe(pipe, name, None),
            // A descriptor that cannot be read was not meant as input.
            Ok(0) | Err(_) => Ok(Self::Nothing),
        }
    }

    /// A pipe that has not ended after a moment is shown as it comes.
    fn of_pipe(pipe: Pipe, name: &Path, asked: Option<PaneId>) -> Result<Self, Error> {
        match asked {
            Some(PaneId::Colors) => return Ok(Self::piped_text(&pipe, Clue::Output)),
            Some(PaneId::Text) => return Ok(Self::piped_text(&pipe, Clue::None)),
            _ => {}
        }
        // Until its first byte, the program that writes may still ask something on the terminal.
        pipe.reader().read(&mut [0]).map_err(unreadable(name))?;
        let is_document = asked == Some(PaneId::Markdown);
        let deadline = Instant::now() + PATIENCE;
        let chunks = read_ahead(&pipe);
        let mut start = Vec::new();
        let mut verdict = if is_document {
            Verdict::Markdown
        } else {
            Verdict::Plain
        };
        let mut has_ended = false;
        let mut length = 0;
        while let Some(left) = deadline.checked_duration_since(Instant::now())
            && let Ok(chunk) = chunks.recv_timeout(left)
        {
            let chunk = chunk.map_err(unreadable(name))?;
            has_ended = chunk.is_empty();
            length += chunk.len();
            if !is_document && start.len() < START {
                start.extend(&chunk);
                verdict = judge(&start, &Clue::None);
            } else if !is_document && is_terminal_output(&chunk) {
                verdict = Verdict::Text;
            }
            let is_settled = match verdict {
                Verdict::Text | Verdict::Binary => true,
                Verdict::Plain => start.len() >= START,
                Verdict::Script => length > LONGEST_SCRIPT,
                Verdict::Markdown => false,
            };
            if has_ended || is_settled {
                break;
            }
        }
        let is_whole_script = is_for_args(verdict, asked) && has_ended && length <= LONGEST_SCRIPT;
        if is_whole_script && verdict != Verdict::Binary {
            let text = Text::read_from(pipe.reader(), 0, name, None)?.into_unix();
            return Ok(Self::Script(Origin::Piped(Arc::new(text))));
        }
        let opening = match verdict {
            Verdict::Binary => return Err(Error::Binary(name.to_owned())),
            Verdict::Text | Verdict::Plain | Verdict::Script => {
                return Ok(Self::piped_text(&pipe, Clue::None));
            }
            Verdict::Markdown if has_ended => {
                Opening::Piped(Text::read_from(pipe.reader(), 0, name, None)?.into_unix())
            }
            Verdict::Markdown => Opening::OpenPipe(OpenPipe {
                pipe,
                is_log: if is_document {
                    |_| false
                } else {
                    is_terminal_output
                },
            }),
        };
        Ok(Self::Document(opening, ".".into()))
    }

    fn piped_text(pipe: &Pipe, clue: Clue) -> Self {
        let feed = Feed::Pipe(Box::new(pipe.reader()));
        Self::Text(pane::Opening { feed, clue })
    }

    pub fn pane(&self) -> Option<PaneId> {
        match self {
            Self::Nothing => None,
            Self::Folder(_) => Some(PaneId::Today),
            Self::Document(..) => Some(PaneId::Markdown),
            Self::Script(_) => Some(PaneId::Args),
            Self::Text(_) => Some(PaneId::Text),
        }
    }
}

fn unreadable(path: &Path) -> impl FnOnce(io::Error) -> Error {
    |error| Error::Read(path.to_owned(), error)
}

/// A script opens in Args unless Text was asked for. If Args was, so does text of no clear kind.
fn is_for_args(verdict: Verdict, asked: Option<PaneId>) -> bool {
    match asked {
        Some(PaneId::Args) => verdict != Verdict::Text,
        Some(PaneId::Text) => false,
        _ => verdict == Verdict::Script,
    }
}

/// Only a file that looks like a document is read past its start, for an escape sequence.
fn judge_file(file: File, clue: &Clue) -> io::Result<Verdict> {
    let mut file = file.take(MAX_TEXT_BYTES as u64);
    let mut chunk = Vec::new();
    file.by_ref().take(START as u64).read_to_end(&mut chunk)?;
    let verdict = judge(&chunk, clue);
    while verdict == Verdict::Markdown && !chunk.is_empty() {
        chunk.clear();
        file.by_ref().take(CHUNK as u64).read_to_end(&mut chunk)?;
        if is_terminal_output(&chunk) {
            return Ok(Verdict::Text);
        }
    }
    Ok(verdict)
}

/// The pipe's bytes from its start, read on a thread so that they can be waited for with a
/// deadline. An empty chunk is its end. The thread ends when nobody takes the next chunk.
fn read_ahead(pipe: &Pipe) -> Receiver<io::Result<Vec<u8>>> {
    let (sender, chunks) = mpsc::sync_channel(0);
    let mut reader = pipe.reader().take(MAX_TEXT_BYTES as u64 + 1);
    std::thread::spawn(move || {
        let mut buffer = vec![0; CHUNK];
        loop {
            let chunk = reader
                .read(&mut buffer)
                .map(|length| buffer[..length].to_vec());
            if sender.send(chunk).is_err() {
                return;
            }
        }
    });
    chunks
}
