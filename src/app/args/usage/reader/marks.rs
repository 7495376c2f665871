//! The pieces of a help that have a colour of their own in the pane.

use std::ops::Range;

use super::{notes, sections};
use crate::app::args::usage::source::Source;
use crate::app::problem::Problem;

/// What a piece of a help is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    Usage,
    Option,
    /// Also a subcommand.
    Operand,
    Note,
    /// What a script has around its help.
    Code,
    Fault,
}

/// The pieces in the order of their bytes. None overlaps another.
pub fn of(source: &Source, faults: &[Problem]) -> Vec<(Range<usize>, Mark)> {
    let mut marks = of_help(source);
    if source.is_script() {
        let mut end = 0;
        for line in &source.help {
            marks.push((end..line.start, Mark::Code));
            end = line.bytes().end;
        }
        marks.push((end..source.text.len(), Mark::Code));
    }
    marks.extend(
        faults
            .iter()
            .map(|fault| (fault.place.span.clone(), Mark::Fault)),
    );
    marks.sort_by_key(|(bytes, mark)| (bytes.start, *mark == Mark::Fault));

    // A fault takes the place of the piece in which it starts.
    let mut kept: Vec<(Range<usize>, Mark)> = Vec::new();
    for (bytes, mark) in marks {
        if mark == Mark::Fault {
            kept.pop_if(|(last, _)| last.end > bytes.start);
        }
        if kept.last().is_none_or(|(last, _)| last.end <= bytes.start) {
            kept.push((bytes, mark));
        }
    }
    kept
}

/// The usage lines, the names and the notes, as far as they can be told in a help with faults.
fn of_help(source: &Source) -> Vec<(Range<usize>, Mark)> {
    let mut marks = Vec::new();
    for page in sections::of_each_page(&source.help) {
        marks.extend(page.usage.iter().map(|line| (line.bytes(), Mark::Usage)));
        marks.extend(
            page.subcommands
                .iter()
                .map(|item| (item.head.bytes(), Mark::Operand)),
        );
        for (items, mark) in [
            (&page.options, Mark::Option),
            (&page.operands, Mark::Operand),
        ] {
            for item in items {
                marks.push((item.head.bytes(), mark));
                let notes = notes::places(&item.description).into_iter();
                marks.extend(notes.map(|bytes| (bytes, Mark::Note)));
            }
        }
    }
    marks
}
