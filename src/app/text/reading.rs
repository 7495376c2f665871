//! The ways to read a text: as a log, a patch, source code, a prompt or plain text.

use std::fmt;
use std::path::Path;

use super::log::source::is_terminal_output;
use super::log::tokens::{Kind, Rest, Spelling, Tokenizer};
use super::prompt::{self, Shell};
use crate::app::os::compression::Compression;
use crate::app::view::highlight::Language;
use crate::files::lines::lines;

/// How much of its start a text is judged by.
pub const START: usize = 64 << 10;

/// One way to read a text.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub enum Reading {
    /// A program's output, in which `\e` is a backslash and a letter.
    Log,
    /// A string of source code, in which it is the escape character.
    Escaped,
    Prompt(Shell),
    Code(Language),
    Patch,
    #[default]
    Plain,
}

/// What is known of a text beside its content.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub enum Clue {
    #[default]
    None,
    /// The name of its file, without the ending of a compression.
    Name(String),
    /// It is a program's output, according to its file name or to the user.
    Output,
    Pasted,
}

impl Clue {
    pub fn of_file(path: &Path) -> Self {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let name = match name.rsplit_once('.') {
            Some((stem, ending)) if Compression::of_extension(ending).is_some() => stem,
            _ => &name,
        };
        // A rotated log, such as `app.log.1`, has a number after that word.
        let unnumbered = name.trim_end_matches(|c: char| !c.is_alphabetic());
        if unnumbered.ends_with(".log") {
            Self::Output
        } else {
            Self::Name(name.to_owned())
        }
    }
}

impl Reading {
    /// The reading that the [start](START) of a text or its name settles, if any does.
    pub fn evident(start: &str, clue: &Clue) -> Option<Self> {
        let (first_line, _) = lines(start).next().unwrap_or_default();
        if let Some(language) = Language::of_script(first_line) {
            return Some(Self::Code(language));
        }
        if is_terminal_output(start.as_bytes()) {
            return Some(Self::Log);
        }
        if let Clue::Name(name) = clue
            && let Some(language) = Language::of_source_name(name)
        {
            return Some(Self::Code(language));
        }
        is_patch(start).then_some(Self::Patch)
    }

    /// The likeliest reading of a text that starts so.
    pub fn of(start: &str, clue: &Clue) -> Self {
        if let Some(reading) = Self::evident(start, clue) {
            return reading;
        }
        // A longer text that mentions `\e[1m` is about that sequence, and must be shown as it is.
        let is_short = lines(start).nth(4).is_none();
        let may_be_a_string = is_short || matches!(clue, Clue::Output | Clue::Pasted);
        if prompt::is_prompt(start) {
            Self::Prompt(Shell::of(start))
        } else if may_be_a_string && has_sequences(start) {
            Self::Escaped
        } else if *clue == Clue::Output || overwrites_lines(start) {
            Self::Log
        } else {
            Self::Plain
        }
    }

    /// The one after it, for a text of `length` bytes whose likeliest reading is `guess`.
    pub fn next(&self, guess: &Self, length: usize) -> Self {
        let mut all = vec![Self::Plain, Self::Log, Self::Escaped];
        if length <= prompt::LONGEST {
            all.extend([Shell::Bash, Shell::Zsh].map(Self::Prompt));
        }
        if !all.contains(guess) {
            all.push(guess.clone());
        }
        let place = all.iter().position(|reading| reading == self);
        all.swap_remove(place.map_or(0, |place| (place + 1) % all.len()))
    }

    /// Whether escape sequences act in it, as opposed to being shown.
    pub fn follows_sequences(&self) -> bool {
        matches!(self, Self::Log | Self::Escaped | Self::Prompt(_))
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Log => write!(f, "a log"),
            Self::Escaped => write!(f, r"a string with \e"),
            Self::Prompt(shell) => write!(f, "a prompt of {shell}"),
            Self::Code(_) => write!(f, "source code"),
            Self::Patch => write!(f, "a patch"),
            Self::Plain => write!(f, "plain text"),
        }
    }
}

/// Whether the start of `text` holds escape sequences, in any spelling.
pub fn has_sequences(text: &str) -> bool {
    let mut tokenizer = Tokenizer::new(Spelling::Escaped);
    let mut rest = &text[..text.floor_char_boundary(START)];
    while let Some(token) = tokenizer.next(rest, Rest::Nothing) {
        if matches!(token.kind, Kind::Sgr | Kind::Csi | Kind::Osc) {
            return true;
        }
        rest = &rest[token.written.len()..];
    }
    false
}

/// Whether it has the head of a unified diff, and not merely in a document's block of code.
fn is_patch(text: &str) -> bool {
    let mut previous = "";
    for (line, _) in lines(text) {
        let is_hunk = line.starts_with("@@ -") && previous.starts_with("+++ ");
        if is_hunk || line.starts_with("diff --git ") {
            return true;
        }
        if line.starts_with("```") || line.starts_with("~~~") {
            return false;
        }
        previous = line;
    }
    false
}

/// Whether a return goes back to the start of a line, as in a progress bar. In a text without any
/// line feed, returns are the line ends.
fn overwrites_lines(text: &str) -> bool {
    let mut after_returns = text.split('\r').skip(1);
    text.contains('\n') && after_returns.any(|after| !after.is_empty() && !after.starts_with('\n'))
}
