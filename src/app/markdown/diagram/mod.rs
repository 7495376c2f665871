//! Mermaid diagrams as box drawing.
//!
//! The crate that lays diagrams out skips what it does not understand. So it never sees the
//! author's text. A parser for each kind of diagram takes every statement or refuses the diagram,
//! the diagram is written again in one plain spelling, and the drawing is checked for its words
//! and its arrowheads. A layout starts only if [`size`] has found that its drawing is small enough.

mod arrowheads;
mod boxes;
mod charts;
mod class;
mod entity;
mod fit;
mod flowchart;
mod graph;
mod label;
mod layers;
mod script;
mod sequence;
mod size;
mod source;
mod state;
#[cfg(test)]
mod tests;
mod words;

use std::time::Duration;

use fit::{Body, Bounds, Diagram};
use graph::{MOST_EDGES, MOST_NODES};
use source::Source;

use crate::app::os::guard::{Failure, Workplace};
use crate::app::typo::is_typo;

const MOST_LINES: usize = 400;
const LONGEST: usize = 32 << 10;
const TIME_LIMIT: Duration = Duration::from_secs(2);

/// The kinds that a misspelt one is compared with.
const KINDS: [&str; 12] = [
    "classDiagram",
    "erDiagram",
    "flowchart",
    "gantt",
    "gitGraph",
    "graph",
    "journey",
    "mindmap",
    "sequenceDiagram",
    "stateDiagram",
    "stateDiagram-v2",
    "timeline",
];

/// Why a diagram is not drawn. Lines are counted from 1, in the diagram's own text.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("it is longer than the limit of {MOST_LINES} lines or 32 KiB")]
    TooLong,
    #[error("it has more than the limit of {MOST_NODES} nodes or {MOST_EDGES} edges")]
    TooMany,
    #[error("its drawing would be too large")]
    TooLarge,
    #[error("it is empty")]
    Empty,
    #[error("aequo-tui cannot draw a diagram of the kind `{0}`")]
    OtherKind(String),
    /// Mermaid refuses it too.
    #[error("in its line {line}, {mistake}")]
    Wrong { line: usize, mistake: SyntaxError },
    /// Mermaid may or may not take it.
    #[error("its line {0} is not understood")]
    NotUnderstood(usize),
    #[error("it takes longer than 2 seconds")]
    TimedOut,
    #[error("the layout of another diagram has not ended")]
    Busy,
    #[error("its layout has failed")]
    NoLayout,
    #[error("its drawing would lose the word `{0}`")]
    LostWord(String),
    #[error("its drawing would lose an arrowhead")]
    LostArrowhead,
    #[error("its drawing would show `{0}`, which is in no label")]
    StrayWord(String),
}

/// Something that is certainly wrong in a diagram.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum SyntaxError {
    #[error("`{written}` is not a kind of diagram; did you mean `{meant}`?")]
    MisspeltKind {
        written: String,
        meant: &'static str,
    },
    #[error("`{0}` is never closed")]
    Unclosed(String),
    #[error("`{0}` belongs to no open block")]
    Stray(String),
    #[error("a label with `{0}` in it needs quotes")]
    NeedsQuotes(char),
    #[error("an arrow leads nowhere")]
    LooseArrow,
    #[error("`->` is not an arrow in a flowchart; write `-->`")]
    ShortArrow,
    #[error("`end` closes a subgraph, so it cannot name a node; write `End`")]
    NodeCalledEnd,
    #[error("a message needs a colon before its text")]
    NoColon,
}

impl SyntaxError {
    fn at(self, line: usize) -> Error {
        Error::Wrong {
            line,
            mistake: self,
        }
    }
}

/// The lines of the drawing. They are at most `width` columns wide, if any layout is.
pub fn draw(text: &str, width: usize) -> Result<Vec<String>, Error> {
    /// Layouts that ran side by side would add up their memory.
    static LAYOUTS: Workplace = Workplace::new();
    let diagram = read(text)?;
    if let Body::Graph(graph) = &diagram.body
        && (graph.node_count() > MOST_NODES || graph.edges.len() > MOST_EDGES)
    {
        return Err(Error::TooMany);
    }
    let drawn = LAYOUTS.run_within(TIME_LIMIT, move |deadline| {
        diagram.draw(Bounds { width, deadline })
    });
    match drawn {
        Ok(drawn) => drawn,
        Err(Failure::TimedOut) => Err(Error::TimedOut),
        Err(Failure::Busy) => Err(Error::Busy),
        Err(Failure::Panicked) => Err(Error::NoLayout),
    }
}

/// What is certainly wrong in a diagram, with its line.
pub fn mistake_in(text: &str) -> Option<(usize, SyntaxError)> {
    match read(text) {
        Err(Error::Wrong { line, mistake }) => Some((line, mistake)),
        _ => None,
    }
}

fn read(text: &str) -> Result<Diagram, Error> {
    if text.len() > LONGEST || text.lines().count() > MOST_LINES {
        return Err(Error::TooLong);
    }
    let source = Source::new(text).ok_or(Error::Empty)?;
    if source.lines().next().is_none() && KINDS.contains(&source.kind.as_str()) {
        return Err(Error::Empty);
    }
    let mut diagram = match source.kind.as_str() {
        "flowchart" | "flowchart-elk" | "graph" => flowchart::read(&source)?.into(),
        "stateDiagram" | "stateDiagram-v2" => state::read(&source)?.into(),
        "classDiagram" | "classDiagram-v2" => class::read(&source)?.into(),
        "erDiagram" => entity::read(&source)?.into(),
        "sequenceDiagram" => sequence::read(&source)?,
        "pie" => charts::read(&source, charts::pie)?,
        "gantt" => charts::read(&source, charts::gantt)?,
        "journey" => charts::read(&source, charts::journey)?,
        "timeline" => charts::read(&source, charts::timeline)?,
        "mindmap" => charts::read(&source, charts::mindmap)?,
        "gitGraph" => match text
            .lines()
            .position(|line| line.contains("mainBranchName"))
        {
            Some(index) => return Err(Error::NotUnderstood(index + 1)),
            None => charts::read(&source, charts::git_graph)?,
        },
        _ => return Err(unknown_kind(&source)),
    };
    if diagram.title.is_empty() {
        diagram.title = source.title;
    }
    Ok(diagram)
}

/// Mermaid gains kinds, so a name is wrong only if it is a typo of a known one.
fn unknown_kind(source: &Source) -> Error {
    let written = source.kind.clone();
    match KINDS.into_iter().find(|kind| is_typo_of(&written, kind)) {
        Some(meant) => SyntaxError::MisspeltKind { written, meant }.at(source.first_line),
        None => Error::OtherKind(written),
    }
}

fn is_typo_of(written: &str, kind: &str) -> bool {
    // Mermaid accepts any word that starts with the name of a kind.
    if written.starts_with(kind) {
        return false;
    }
    written.eq_ignore_ascii_case(kind) || is_typo(&written.to_lowercase(), &kind.to_lowercase())
}
