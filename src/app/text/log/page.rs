//! The lines within the cursor's reach, and those that have scrolled out of it.

use std::collections::VecDeque;
use std::ops::Range;

use super::line::Line;

/// The lines of a screen, from its top down to the last that has been used.
#[derive(Default, Clone)]
pub struct Page {
    lines: VecDeque<Line>,
    /// The lines that have left at the top, until they are taken.
    gone: Vec<Line>,
    /// How many lines have ever left.
    pub gone_count: usize,
    /// It is used again and again, to spare the allocations.
    spare: Line,
}

impl Page {
    pub fn line(&mut self, row: usize) -> &mut Line {
        while self.lines.len() <= row {
            self.lines.push_back(std::mem::take(&mut self.spare));
        }
        &mut self.lines[row]
    }

    pub fn is_wrapped(&self, row: usize) -> bool {
        self.lines.get(row).is_some_and(|line| line.is_wrapped)
    }

    /// The number of rows down to the last that holds anything.
    pub fn used(&self) -> usize {
        let last = self.lines.iter().rposition(|line| line.length() > 0);
        last.map_or(0, |row| row + 1)
    }

    pub fn is_blank(&self) -> bool {
        self.lines.iter().all(Line::is_blank)
    }

    /// Lets the first `count` lines leave, and moves all others up.
    pub fn retire(&mut self, count: usize) {
        for _ in 0..count {
            self.gone.push(self.lines.pop_front().unwrap_or_default());
        }
        self.gone_count += count;
    }

    /// Moves the `rows` up by one. The first of them leaves.
    pub fn scroll(&mut self, rows: &Range<usize>) {
        let first = self.delete(rows);
        self.gone.push(first);
        self.gone_count += 1;
    }

    /// Moves the `rows` up by one, and returns the first of them.
    pub fn delete(&mut self, rows: &Range<usize>) -> Line {
        let first = self.lines.remove(rows.start).unwrap_or_default();
        if self.lines.len() >= rows.end {
            self.lines.insert(rows.end - 1, Line::default());
        }
        first
    }

    /// Moves the `rows` down by one. The last of them is lost.
    pub fn insert(&mut self, rows: &Range<usize>) {
        self.lines.remove(rows.end - 1);
        if rows.start < self.lines.len() {
            self.lines.insert(rows.start, Line::default());
        }
    }

    pub fn erase(&mut self, rows: Range<usize>) {
        for line in self.lines.iter_mut().take(rows.end).skip(rows.start) {
            line.clear();
        }
    }

    /// Calls `take` with each line that has left since the last call.
    pub fn take_gone<E>(
        &mut self,
        mut take: impl FnMut(&mut Line) -> Result<(), E>,
    ) -> Result<(), E> {
        for mut line in self.gone.drain(..) {
            take(&mut line)?;
            line.clear();
            self.spare = line;
        }
        Ok(())
    }
}
