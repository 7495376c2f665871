//! Running an example, and what it leaves on a terminal.

use std::io::Read;
use std::path::Path;
use std::sync::atomic::Ordering;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use crate::app::args::invocation::{Invocation, NotRunnable, StartError};
use crate::app::os::capture::{Capture, Surroundings};
use crate::app::text::log::row::without_tabs;
use crate::app::text::log::terminal::{Origin, Size, Terminal};
use crate::app::text::log::tokens::{Rest, Tokenizer};
use crate::app::text::log::{Row, Screen, Spelling};

pub const TIME_LIMIT: Duration = Duration::from_secs(20);
const OUTPUT_LIMIT: usize = 1 << 20;

/// Why an example has no output.
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("this line is not run: {0}")]
    Refused(#[from] NotRunnable),
    #[error(transparent)]
    NotStarted(#[from] StartError),
    #[error("the command did not finish within {} seconds, and was stopped", .0.as_secs())]
    TimedOut(Duration),
    #[error("the command printed more than 1 MiB, and was stopped")]
    Flood,
}

/// The rows of a terminal of 80 columns, without the empty ones at the end.
pub struct Output(pub Vec<Row>);

/// A line as outputs are compared: with spaces for its tabs, and none at its end.
pub fn plain(line: &str) -> String {
    without_tabs(line.trim_end(), 0)
}

impl Output {
    /// Runs a call in `folder`, for at most the time of `limit`.
    pub fn of(invocation: &Invocation, folder: &Path, limit: Duration) -> Result<Self, Failure> {
        let capture = invocation.start(Some(folder), Size::USUAL.columns, Surroundings::Example)?;
        let bytes = read_within(limit, &capture)?;
        // A usage line names the program as it was started, and that path differs between machines.
        let path = invocation.program.script();
        let text = String::from_utf8_lossy(&bytes);
        Self::left_by(&text.replace(&*path.to_string_lossy(), &invocation.written_name))
    }

    fn left_by(mut text: &str) -> Result<Self, Failure> {
        let mut screen = Screen::new(Terminal {
            size: Some(Size::USUAL),
            origin: Origin::Recording,
        });
        let mut rows = Vec::new();
        let mut length = 0;
        // A few bytes can ask a terminal for many rows.
        let mut take = |row: &Row| {
            length += row.text.len() + 1;
            rows.push(row.clone());
            if length > 2 * OUTPUT_LIMIT {
                return Err(Failure::Flood);
            }
            Ok(())
        };
        let mut tokenizer = Tokenizer::new(Spelling::Raw);
        while let Some(token) = tokenizer.next(text, Rest::Nothing) {
            screen.follow(&token, &mut take)?;
            text = &text[token.written.len()..];
        }
        screen.finish(&mut take)?;
        while rows.pop_if(|last| last.text.trim().is_empty()).is_some() {}
        Ok(Self(rows))
    }

    /// Its [`plain`] lines. One that the terminal has wrapped is whole again.
    pub fn lines(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for rows in self.0.split_inclusive(|row| !row.is_wrapped) {
            let whole: String = rows.iter().map(|row| row.text.as_str()).collect();
            lines.push(plain(&whole));
        }
        lines
    }
}

fn read_within(limit: Duration, capture: &Capture) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    std::thread::scope(|scope| {
        let (reading, has_read) = mpsc::channel::<()>();
        scope.spawn(move || {
            if has_read.recv_timeout(limit) == Err(RecvTimeoutError::Timeout) {
                capture.is_interrupted.store(true, Ordering::Relaxed);
            }
        });
        // What has been read before an error is all that there is.
        _ = capture
            .clone()
            .take(OUTPUT_LIMIT as u64 + 1)
            .read_to_end(&mut bytes);
        drop(reading);
    });
    capture.end();
    if bytes.len() > OUTPUT_LIMIT {
        Err(Failure::Flood)
    } else if capture.is_interrupted.load(Ordering::Relaxed) {
        Err(Failure::TimedOut(limit))
    } else {
        Ok(bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrapped_line_keeps_the_spaces_at_its_break() {
        let long = format!("{}   b\tc", "a".repeat(78));
        let output = Output::left_by(&format!("{long}  \r\n\r\n")).unwrap();
        assert_eq!(output.lines(), [plain(&long)]);
    }

    #[test]
    #[cfg(unix)]
    fn a_command_that_ignores_an_interrupt_is_still_stopped() {
        let line = "sh -c \"trap '' INT; sleep 600\"";
        let invocation = Invocation::of_line(line, &["sh".parse().unwrap()]).unwrap();
        let output = Output::of(&invocation, Path::new("."), Duration::from_millis(100));
        assert!(matches!(output, Err(Failure::TimedOut(_))));
    }
}
