//! Where the lines of a note are in a later text of its file.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use similar::{Algorithm, DiffOp, DiffTag};

use super::{Note, Store};
use crate::app::view::text::in_order;

/// Past this, a diff is finished roughly.
const TIME_LIMIT: Duration = Duration::from_millis(500);

/// Where a note is now.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Position {
    /// Counted from 1. For an outdated note these are the lines that stand in the place of its own.
    pub line: usize,
    pub end_line: usize,
    pub is_outdated: bool,
}

/// Finds notes in one text. Those that were written on the same earlier text share one diff.
pub struct Finder<'a> {
    store: &'a Store,
    lines: Vec<&'a str>,
    /// By the name of the earlier text. An entry is `None` if the store has lost that text.
    passages: HashMap<String, Option<Passage>>,
}

/// The way from an earlier text to the present one.
struct Passage {
    earlier: String,
    steps: Vec<DiffOp>,
}

/// What has become of one line of the earlier text.
#[derive(Clone, Copy)]
struct Fate {
    index: usize,
    is_kept: bool,
}

impl Position {
    /// Such as `12` or `12-14`.
    pub fn numbers(self) -> String {
        if self.line == self.end_line {
            self.line.to_string()
        } else {
            format!("{}-{}", self.line, self.end_line)
        }
    }
}

impl<'a> Finder<'a> {
    pub fn new(store: &'a Store, text: &'a str) -> Self {
        Self {
            store,
            lines: text.lines().collect(),
            passages: HashMap::new(),
        }
    }

    pub fn find(&mut self, note: &Note) -> Position {
        let lines = &self.lines[..];
        let passage = self.passages.entry(note.source.clone()).or_insert_with(|| {
            let earlier = self.store.source_of(note)?;
            Some(Passage::new(earlier, lines))
        });
        let quote: Vec<_> = note.quote.split('\n').collect();
        let (first, last, is_outdated) = if note.is_on_removed_lines() {
            let (index, is_outdated) = find_gap(passage.as_ref(), note.lines.start, &quote, lines);
            (index, index, is_outdated)
        } else if let Some(first) = find_lines(passage.as_ref(), note, &quote, lines) {
            (first, first + quote.len() - 1, false)
        } else {
            let [first, last] = [note.lines.start, note.lines.end - 1]
                .map(|index| passage.as_ref().map_or(index, |way| way.fate(index).index));
            (first, last, true)
        };
        let [line, end_line] = [first, last].map(|index| (index + 1).min(lines.len().max(1)));
        Position {
            line,
            end_line: end_line.max(line),
            is_outdated,
        }
    }
}

/// Where the quoted lines start now, unless they have changed.
fn find_lines(
    passage: Option<&Passage>,
    note: &Note,
    quote: &[&str],
    lines: &[&str],
) -> Option<usize> {
    if let Some(passage) = passage {
        // A diff may pair a line with its twin further on, so either end of the quote can lead there.
        for offset in [0, quote.len() - 1] {
            let fate = passage.fate(note.lines.start + offset);
            if let Some(start) = fate.index.checked_sub(offset)
                && fate.is_kept
                && holds(lines, start, quote)
            {
                return Some(start);
            }
        }
        // If the lines were in the file twice, and the diff has lost them, the other copy is not them.
        only_place(&passage.earlier.lines().collect::<Vec<_>>(), quote)?;
    }
    only_place(lines, quote)
}

/// Where some removed lines were, and whether they are back or all around them has changed.
fn find_gap(
    passage: Option<&Passage>,
    gap: usize,
    quote: &[&str],
    lines: &[&str],
) -> (usize, bool) {
    let Some(passage) = passage else {
        return (gap, true);
    };
    let before = gap.checked_sub(1).map(|index| passage.fate(index));
    let after = passage.fate(gap);
    let index = if let Some(before) = before
        && before.is_kept
    {
        before.index + 1
    } else if after.is_kept {
        after.index
    } else if gap == 0 && lines.is_empty() && passage.earlier.is_empty() {
        0
    } else {
        return (after.index, true);
    };
    let start_before = index.checked_sub(quote.len());
    let starts = [Some(index), start_before].into_iter().flatten();
    // The lines next to the gap may have been the same as the removed ones all along.
    let mut new_starts = starts.filter(|&start| !passage.has_kept_all(start, quote.len()));
    (index, new_starts.any(|start| holds(lines, start, quote)))
}

fn holds(lines: &[&str], start: usize, quote: &[&str]) -> bool {
    lines.get(start..start + quote.len()) == Some(quote)
}

/// Where `lines` hold the quote, if they do so exactly once.
fn only_place(lines: &[&str], quote: &[&str]) -> Option<usize> {
    let mut places = (0..lines.len()).filter(|&start| holds(lines, start, quote));
    let first = places.next()?;
    if places.next().is_some() {
        return None;
    }
    Some(first)
}

impl Passage {
    fn new(earlier: String, now: &[&str]) -> Self {
        let lines: Vec<_> = earlier.lines().collect();
        let deadline = Some(Instant::now() + TIME_LIMIT);
        let steps =
            similar::capture_diff_slices_deadline(Algorithm::Patience, &lines, now, deadline);
        let steps = in_order(&steps);
        Self { earlier, steps }
    }

    fn fate(&self, index: usize) -> Fate {
        let place = self
            .steps
            .partition_point(|step| step.old_range().end <= index);
        let Some((tag, old, new)) = self.steps.get(place).map(DiffOp::as_tag_tuple) else {
            return Fate {
                index: self.steps.last().map_or(0, |last| last.new_range().end),
                is_kept: false,
            };
        };
        Fate {
            index: new.start + (index - old.start).min(new.len().saturating_sub(1)),
            is_kept: tag == DiffTag::Equal,
        }
    }

    /// Whether the earlier text had all of these lines of the present one.
    fn has_kept_all(&self, start: usize, length: usize) -> bool {
        let kept = self
            .steps
            .iter()
            .filter(|step| step.tag() == DiffTag::Equal);
        kept.map(DiffOp::new_range)
            .any(|kept| kept.start <= start && start + length <= kept.end)
    }
}
