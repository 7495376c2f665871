//! The recordings of asciinema, in versions 2 and 3: a header, and then an event on each line.

use std::fmt::Write;
use std::io;

use serde_json::Value;

use super::terminal::Size;
use crate::files::lines::unix_line_ends;

/// One event may hold a whole picture.
const LONGEST_LINE: usize = 16 << 20;

/// Picks the output from the lines of a recording.
pub struct Cast {
    pub size: Option<Size>,
    /// The text that has not been played.
    pub unread: String,
    /// How much of it is known to hold no line end.
    searched: usize,
    line: usize,
}

impl Cast {
    /// The recording that `start` is the start of, if its first line is a header.
    pub fn starting(start: &str) -> Option<Self> {
        let (first, rest) = start.split_once(['\n', '\r']).unwrap_or((start, ""));
        let header: Value = serde_json::from_str(first).ok()?;
        let (columns, rows) = match header["version"].as_u64()? {
            2 => (&header["width"], &header["height"]),
            3 => (&header["term"]["cols"], &header["term"]["rows"]),
            _ => return None,
        };
        Some(Self {
            size: Size::new(columns.as_u64()?, rows.as_u64()?).ok(),
            unread: rest.strip_prefix('\n').unwrap_or(rest).to_owned(),
            searched: 0,
            line: 1,
        })
    }

    /// Adds the output of the whole lines that are unread to `text`.
    pub fn play(&mut self, text: &mut String) -> io::Result<()> {
        let Some(last_end) = self.unread[self.searched..].rfind(['\n', '\r']) else {
            self.searched = self.unread.len();
            if self.searched > LONGEST_LINE {
                return Err(damage(self.line + 1, "is longer than the limit of 16 MiB"));
            }
            return Ok(());
        };
        let rest = self.unread.split_off(self.searched + last_end + 1);
        self.searched = 0;
        for line in unix_line_ends(&std::mem::replace(&mut self.unread, rest)).lines() {
            self.line += 1;
            if !line.trim().is_empty() && !line.starts_with('#') {
                event(line, text).ok_or_else(|| damage(self.line, "is no event"))?;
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

fn damage(line: usize, what: &str) -> io::Error {
    io::Error::other(format!("line {line} of the recording {what}"))
}
