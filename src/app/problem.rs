//! Something that is wrong in a text, whichever job has found it.
//!
//! A checker, such as that of links or of prompts, makes a [`Problem`]. A subcommand prints it, and
//! the explorer lists it. If the checker is sure how to fix it, it adds a [`Repair`].

use std::collections::VecDeque;
use std::ops::Range;
use std::path::PathBuf;

use crate::choice::{DidYouMean, choices};

choices! {
    /// What kind of thing is wrong. The names stand in JSON.
    pub enum Kind("kind of problem") {
        // In a command line.
        Syntax = "syntax",
        UnknownCommand = "unknown_command",
        UnknownSubcommand = "unknown_subcommand",
        UnknownOption = "unknown_option",
        AmbiguousOption = "ambiguous_option",
        MissingValue = "missing_value",
        BadValue = "bad_value",
        BadArgument = "bad_argument",
        // In a script.
        StaleParser = "stale_parser",
        // In a document.
        DeadLink = "dead_link",
        DeadAnchor = "dead_anchor",
        StaleDocs = "stale_docs",
        BadDiagram = "bad_diagram",
        StaleOutput = "stale_output",
        StalePicture = "stale_picture",
        NotRunnable = "not_runnable",
        // In a prompt or a log.
        UnwrappedEscape = "unwrapped_escape",
        WrappedText = "wrapped_text",
        Unbalanced = "unbalanced",
        MissingReset = "missing_reset",
        UnreadEscape = "unread_escape",
        BrokenSequence = "broken_sequence",
        Contrast = "contrast",
        // In how a program treats the terminal.
        StyleNotReset = "style_not_reset",
        CursorHidden = "cursor_hidden",
        AlternateScreen = "alternate_screen",
        ColorInPipe = "color_in_pipe",
        ColorWithNoColor = "color_with_no_color",
        ColorOnDumbTerminal = "color_on_dumb_terminal",
        // In a set of styles.
        Faint = "faint",
        Alike = "alike",
        // In a file or a folder that the explorer needs.
        Unreadable = "unreadable",
    }
}

choices! {
    /// How bad a problem is.
    pub enum Level("level") {
        Error = "error",
        Warning = "warning",
    }
}

/// Where in its text a problem is.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Place {
    /// The bytes at fault.
    pub span: Range<usize>,
    /// Counted from 1. It is 0 if the checker counts no lines, as in a prompt.
    pub line: usize,
    /// In characters, counted from 1. It is 0 if the checker counts no columns.
    pub column: usize,
}

/// An edit that fixes a problem.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Repair {
    pub span: Range<usize>,
    /// What the span must hold. The text may have changed since it was judged.
    pub old: String,
    pub new: String,
}

/// A picture as it ought to be. Writing it fixes a problem.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Redrawing {
    pub file: PathBuf,
    pub svg: String,
}

/// Something that is wrong, where, and perhaps how to put it right.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Problem {
    /// Its document, as an absolute path, where the problems of several are listed together.
    pub file: Option<PathBuf>,
    pub place: Place,
    pub kind: Kind,
    pub level: Level,
    pub message: String,
    /// The link or the word at fault, without its quotes and escapes. It may be empty.
    pub subject: String,
    /// What may have been meant in place of the subject.
    pub suggestion: Option<String>,
    pub repair: Option<Repair>,
    pub redrawing: Option<Redrawing>,
}

/// The line of `text` that holds a byte, counted from 1.
pub fn line_of(text: &str, byte: usize) -> usize {
    let before = text.bytes().take(byte);
    1 + before.filter(|&byte| byte == b'\n').count()
}

impl Place {
    pub fn of_line(line: usize) -> Self {
        Self {
            line,
            ..Self::default()
        }
    }
}

impl From<Range<usize>> for Place {
    fn from(span: Range<usize>) -> Self {
        Self {
            span,
            ..Self::default()
        }
    }
}

impl Repair {
    /// Puts `new` in the place of `old`, which starts at the byte `start`.
    pub fn new(start: usize, old: &str, new: &str) -> Self {
        Self {
            span: start..start + old.len(),
            old: old.to_owned(),
            new: new.to_owned(),
        }
    }

    /// Turns `old` into `new`. It holds the lines from the first that differs to the last.
    pub fn between(old: &str, new: &str) -> Self {
        let [mut old_lines, mut new_lines] =
            [old, new].map(|text| text.split_inclusive('\n').collect::<VecDeque<_>>());
        let mut start = 0;
        while !old_lines.is_empty() && old_lines.front() == new_lines.front() {
            start += old_lines[0].len();
            old_lines.pop_front();
            new_lines.pop_front();
        }
        while !old_lines.is_empty() && old_lines.back() == new_lines.back() {
            old_lines.pop_back();
            new_lines.pop_back();
        }
        Self::new(
            start,
            &String::from_iter(old_lines),
            &String::from_iter(new_lines),
        )
    }

    /// The same edit in a text in which `bytes` more come before it.
    pub fn moved_by(self, bytes: usize) -> Self {
        Self {
            span: self.span.start + bytes..self.span.end + bytes,
            ..self
        }
    }

    pub fn fits(&self, text: &str) -> bool {
        text.get(self.span.clone()) == Some(&self.old)
    }
}

impl Problem {
    /// An error without a suggestion.
    pub fn new(kind: Kind, place: impl Into<Place>, message: impl Into<String>) -> Self {
        Self {
            file: None,
            place: place.into(),
            kind,
            level: Level::Error,
            message: message.into(),
            subject: String::new(),
            suggestion: None,
            repair: None,
            redrawing: None,
        }
    }

    pub fn has_cure(&self) -> bool {
        self.repair.is_some() || self.redrawing.is_some()
    }

    pub fn at_level(self, level: Level) -> Self {
        Self { level, ..self }
    }

    /// Names the subject, and what may have been meant by it.
    pub fn about(self, subject: &str, suggestion: Option<String>) -> Self {
        Self {
            subject: subject.to_owned(),
            suggestion,
            ..self
        }
    }

    /// Makes the suggestion a repair, for a subject that is written at the start of the place.
    pub fn repaired_by_suggestion(mut self) -> Self {
        if let Some(meant) = &self.suggestion {
            self.repair = Some(Repair::new(self.place.span.start, &self.subject, meant));
        }
        self
    }

    /// Moves the repair to where its old text is written in the place, such as behind a quote.
    /// If it is written differently, as in a word with escapes, the repair is dropped.
    pub fn fit_repair_to(&mut self, text: &str) {
        let Some(repair) = self.repair.take_if(|repair| !repair.fits(text)) else {
            return;
        };
        let span = self.place.span.clone();
        let offset = text
            .get(span.clone())
            .and_then(|written| written.find(&repair.old));
        self.repair =
            offset.map(|offset| Repair::new(span.start + offset, &repair.old, &repair.new));
    }

    /// The message, with the suggestion if there is one.
    pub fn sentence(&self) -> String {
        format!("{}{}", self.message, DidYouMean(self.suggestion.as_deref()))
    }
}
