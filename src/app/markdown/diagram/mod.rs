//! Mermaid diagrams as box drawing.

use std::time::Duration;

use crate::app::os::guard::{self, Failure};
use crate::app::view::display;

const MOST_LINES: usize = 200;
const LONGEST: usize = 16 << 10;
const TIME_LIMIT: Duration = Duration::from_secs(2);
/// Past these, a drawing is no help in a terminal.
const LARGEST_DRAWING: usize = 1 << 20;

/// Why a diagram is not drawn.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("it is longer than the limit of {MOST_LINES} lines or 16 KiB")]
    TooLong,
    #[error("{}", display::clip(&.0.to_string(), 200))]
    Refused(#[from] mermaid_text::Error),
    #[error("it takes longer than 2 seconds")]
    TimedOut,
    #[error("its layout has failed")]
    Panicked,
    #[error("its drawing is empty or too large")]
    Unfit,
}

/// The lines of the drawing.
pub fn draw(source: &str) -> Result<Vec<String>, Error> {
    if source.len() > LONGEST || source.lines().count() > MOST_LINES {
        return Err(Error::TooLong);
    }
    let own = without_front_matter(source).to_owned();
    let drawing = match guard::within(TIME_LIMIT, move || mermaid_text::render(&own)) {
        Ok(drawn) => drawn?,
        Err(Failure::TimedOut) => return Err(Error::TimedOut),
        Err(Failure::Panicked) => return Err(Error::Panicked),
    };
    if drawing.trim().is_empty() || drawing.len() > LARGEST_DRAWING {
        return Err(Error::Unfit);
    }
    let lines = drawing
        .trim_end()
        .lines()
        .map(|line| display::safe_line(line.trim_end()));
    let lines: Vec<_> = lines.skip_while(String::is_empty).collect();
    let indents = lines
        .iter()
        .filter(|line| !line.is_empty())
        .map(|line| line.len() - line.trim_start_matches(' ').len());
    let margin = indents.min().unwrap_or(0);
    Ok(lines
        .iter()
        .map(|line| line.get(margin..).unwrap_or_default().to_owned())
        .collect())
}

fn without_front_matter(source: &str) -> &str {
    let rest = source
        .trim_start()
        .strip_prefix("---\n")
        .and_then(|rest| rest.split_once("\n---\n"));
    rest.map_or(source, |(_, diagram)| diagram)
}
