//! A description that goes on over several lines, as one text.

use std::ops::Range;

use crate::app::args::usage::source::Line;

/// Lines that are joined by spaces.
pub struct Passage<'a> {
    pub text: String,
    /// Each line, and the byte of `text` at which it starts.
    lines: Vec<(usize, Line<'a>)>,
}

impl<'a> Passage<'a> {
    pub fn of(lines: &[Line<'a>]) -> Self {
        let mut passage = Self {
            text: String::new(),
            lines: Vec::new(),
        };
        for &line in lines {
            if !passage.text.is_empty() {
                passage.text.push(' ');
            }
            passage.lines.push((passage.text.len(), line));
            passage.text.push_str(line.text);
        }
        passage
    }

    /// Where some bytes of the text are written, up to the end of the line in which they start.
    pub fn written(&self, bytes: Range<usize>) -> Line<'a> {
        let index = self
            .lines
            .partition_point(|(start, _)| *start <= bytes.start)
            - 1;
        let (start, line) = self.lines[index];
        line.piece(bytes.start - start..line.text.len().min(bytes.end - start))
    }
}
