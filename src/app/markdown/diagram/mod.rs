//! Mermaid diagrams as box drawing.

use std::time::Duration;

use crate::app::os::guard::{self, Failure};
use crate::app::view::display;

const MOST_LINES: usize = 200;
const LONGEST: usize = 16 << 10;
const TIME_LIMIT: Duration = Duration::from_secs(2);
/// Past these, a drawing is no help in a terminal.
const LARGEST_DRAWING: usize = 1 << 20;

/// The lines of the drawing, or why there is none.
pub fn draw(source: &str) -> Result<Vec<String>, String> {
    if source.len() > LONGEST || source.lines().count() > MOST_LINES {
        return Err(format!("it is longer than the limit of {MOST_LINES} lines or 16 KiB"));
    }
    let own = without_front_matter(source).to_owned();
    let drawing = match guard::within(TIME_LIMIT, move || mermaid_text::render(&own)) {
        Ok(drawn) => drawn.map_err(|error| display::clip(&error.to_string(), 200))?,
        Err(Failure::TimedOut) => return Err("it takes longer than 2 seconds".to_owned()),
        Err(Failure::Panicked) => return Err("its layout has failed".to_owned()),
    };
    if drawing.trim().is_empty() || drawing.len() > LARGEST_DRAWING {
        return Err("its drawing is empty or too large".to_owned());
    }
    let lines = drawing.trim_end().lines().map(|line| display::safe_line(line.trim_end()));
    let lines: Vec<_> = lines.skip_while(String::is_empty).collect();
    let indents = lines
        .iter()
        .filter(|line| !line.is_empty())
        .map(|line| line.len() - line.trim_start_matches(' ').len());
    let margin = indents.min().unwrap_or(0);
    Ok(lines.iter().map(|line| line.get(margin..).unwrap_or_default().to_owned()).collect())
}

fn without_front_matter(source: &str) -> &str {
    let rest = source.trim_start().strip_prefix("---\n").and_then(|it| it.split_once("\n---\n"));
    rest.map_or(source, |(_, diagram)| diagram)
}
