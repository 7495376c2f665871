//! The recordings of asciinema. Versions 2 and 3 have a header, and then an event on each line.
//! Version 1 is one JSON object.

use std::fmt::Write;
use std::io;
use std::sync::LazyLock;

use regex::Regex;
use serde::de::IgnoredAny;
use serde_json::Value;

use super::terminal::Size;
use crate::files::lines::unix_line_ends;

/// The limit for an event, which may hold a whole picture, and for a recording of version 1.
pub const LONGEST_VALUE: usize = 16 << 20;

/// Picks the output from the lines of a recording.
pub struct Cast {
    pub size: Option<Size>,
    /// The text that has not been played.
    pub unread: String,
    /// How much of it is known to hold no line end.
    searched: usize,
    line: usize,
}

/// Whether more of a text than its `start` is needed to tell if it is a recording.
pub fn may_have_more_header(start: &str) -> bool {
    if !start.starts_with('{') {
        return start.is_empty();
    }
    let parsed = serde_json::from_str::<IgnoredAny>(start);
    !start.contains('\n') || parsed.is_err_and(|error| error.is_eof())
}

/// Version 1 is recognised by its list of timed output, since its keys can come in any order.
pub fn is_version_1(start: &str) -> bool {
    static FRAMES: LazyLock<Option<Regex>> =
        LazyLock::new(|| Regex::new(r#"(?-u)"stdout"\s*:\s*\[\s*\[\s*\d"#).ok());
    start.starts_with('{') && FRAMES.as_ref().is_some_and(|frames| frames.is_match(start))
}

impl Cast {
    /// The recording that `start` is the start of, if its first line is a header.
    pub fn starting(start: &str) -> io::Result<Option<Self>> {
        let (first, rest) = start.split_once(['\n', '\r']).unwrap_or((start, ""));
        let header: Value = serde_json::from_str(first).unwrap_or_default();
        let has_terminal = header["width"].is_number() || header["term"].is_object();
        if !has_terminal {
            return Ok(None);
        }
        let (columns, rows) = match header["version"].as_u64() {
            None | Some(0 | 1) => return Ok(None),
            Some(2) => (&header["width"], &header["height"]),
            Some(3) => (&header["term"]["cols"], &header["term"]["rows"]),
            Some(version) => {
                let message =
                    format!("it is a recording of version {version}; only 1 to 3 are known");
                return Err(io::Error::other(message));
            }
        };
        let unread = rest.strip_prefix('\n').unwrap_or(rest);
        Ok(Some(Self::new(columns, rows, unread)))
    }

    /// Adds all output of a whole `recording` to `text`.
    pub fn of_version_1(recording: &str, text: &mut String) -> io::Result<Self> {
        if recording.len() > LONGEST_VALUE {
            return Err(io::Error::other(
                "a recording of version 1 has a limit of 16 MiB; `asciinema convert` makes a newer one",
            ));
        }
        let mut whole: Value = serde_json::from_str(recording).map_err(damaged)?;
        let frames: Vec<(f64, String)> =
            serde_json::from_value(whole["stdout"].take()).map_err(damaged)?;
        for (_delay, output) in frames {
            text.push_str(&output);
        }
        Ok(Self::new(&whole["width"], &whole["height"], ""))
    }

    fn new(columns: &Value, rows: &Value, unread: &str) -> Self {
        let [columns, rows] = [columns, rows].map(|number| number.as_u64().unwrap_or(0));
        Self {
            size: Size::new(columns, rows).ok(),
            unread: unread.to_owned(),
            searched: 0,
            line: 1,
        }
    }

    /// Adds the output of the whole lines that are unread to `text`.
    pub fn play(&mut self, text: &mut String) -> io::Result<()> {
        let Some(last_end) = self.unread[self.searched..].rfind(['\n', '\r']) else {
            self.searched = self.unread.len();
            if self.searched > LONGEST_VALUE {
                return Err(damage(self.line + 1, "is longer than the limit of 16 MiB"));
            }
            return Ok(());
        };
        let rest = self.unread.split_off(self.searched + last_end + 1);
        self.searched = 0;
        for line in unix_line_ends(&std::mem::replace(&mut self.unread, rest)).lines() {
            self.line += 1;
            if !line.trim().is_empty() && !line.starts_with('#') {
                event(line, text).ok_or_else(|| damage(self.line, "is not an event"))?;
            }
        }
        Ok(())
    }
}

fn event(line: &str, text: &mut String) -> Option<()> {
    let (_time, code, data): (f64, String, Value) = serde_json::from_str(line).ok()?;
    match (code.as_str(), data.as_str()) {
        ("o", output) => text.push_str(output?),
        ("r", Some(size)) => {
            if let Ok(Size { columns, rows }) = size.parse() {
                _ = write!(text, "\x1b[8;{rows};{columns}t");
            }
        }
        _ => {}
    }
    Some(())
}

fn damaged(error: serde_json::Error) -> io::Error {
    io::Error::other(format!("the recording is damaged: {error}"))
}

fn damage(line: usize, what: &str) -> io::Error {
    io::Error::other(format!("line {line} of the recording {what}"))
}
