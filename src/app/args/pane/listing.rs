//! A script as numbered lines, in the colours of its parts.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use ratatui::style::{Modifier, Style};

use crate::app::editor::as_shown;
use crate::app::view::display;
use crate::app::view::text::{self, Block, Gutter, Landmark, Source};
use crate::app::view::theme::{ERROR, FAINT, PLAIN};

/// One version of a script, for the pager and the editor. Lines are counted from 0.
#[derive(Clone, Default)]
pub struct Listing {
    text: Arc<String>,
    line_starts: Vec<usize>,
    /// The style of each part, in order.
    parts: Vec<(Range<usize>, Style)>,
    /// The bytes of each problem, in the order of their starts.
    faults: Vec<Range<usize>>,
}

/// Where two versions of a text differ: all before `start` is the same, and all from the ends on.
struct Change {
    start: usize,
    old_end: usize,
    new_end: usize,
}

impl Change {
    fn between(old: &str, new: &str) -> Self {
        let start = common_length(old.bytes(), new.bytes());
        let start = old.floor_char_boundary(start);
        let same_end = common_length(old[start..].bytes().rev(), new[start..].bytes().rev());
        let old_end = old.ceil_char_boundary(old.len() - same_end);
        Self {
            start,
            old_end,
            new_end: new.len() - (old.len() - old_end),
        }
    }

    /// Where some bytes are in the new version, unless they have changed.
    fn carry(&self, bytes: &Range<usize>) -> Option<Range<usize>> {
        if bytes.start >= self.old_end {
            let start = bytes.start - self.old_end + self.new_end;
            return Some(start..start + bytes.len());
        }
        (bytes.end <= self.start).then_some(bytes.clone())
    }
}

fn common_length(one: impl Iterator<Item = u8>, other: impl Iterator<Item = u8>) -> usize {
    one.zip(other).take_while(|(a, b)| a == b).count()
}

impl Listing {
    /// Takes a new text. What has not changed keeps its colours until the text is explained again.
    pub fn edit(&mut self, text: Arc<String>) {
        let change = Change::between(&self.text, &text);
        let parts = self.parts.iter();
        self.parts = parts
            .filter_map(|(bytes, style)| Some((change.carry(bytes)?, *style)))
            .collect();
        let faults = self.faults.iter();
        self.faults = faults.filter_map(|bytes| change.carry(bytes)).collect();
        let line_ends = memchr::memchr_iter(b'\n', text.as_bytes());
        let later_starts = line_ends.map(|end| end + 1);
        self.line_starts = [0].into_iter().chain(later_starts).collect();
        self.text = text;
    }

    /// The line of `text` that takes the place of one of its own lines.
    pub fn counterpart(&self, line: usize, text: &str) -> usize {
        let change = Change::between(&self.text, text);
        match change.carry(&self.bytes_of(line)) {
            Some(bytes) => text[..bytes.start].matches('\n').count(),
            None => line,
        }
    }

    pub fn colour(&mut self, parts: Vec<(Range<usize>, Style)>, faults: Vec<Range<usize>>) {
        self.parts = parts;
        self.faults = faults;
    }

    /// The line that holds a byte.
    pub fn line_of(&self, byte: usize) -> usize {
        let lines_begun = self.line_starts.partition_point(|&start| start <= byte);
        lines_begun.saturating_sub(1)
    }

    /// The bytes of a line, without its end.
    pub fn bytes_of(&self, line: usize) -> Range<usize> {
        let length = self.text.len();
        let start = self.line_starts.get(line).copied().unwrap_or(length);
        let next = self.line_starts.get(line + 1);
        start..next.map_or(length, |next| next - 1)
    }

    /// The column of a line at which a byte is shown. A byte outside it is at the nearer end.
    pub fn column_of(&self, line: usize, byte: usize) -> usize {
        let Range { start, end } = self.bytes_of(line);
        let byte = self.text.floor_char_boundary(byte.clamp(start, end));
        display::width(&as_shown(&self.text[start..byte]))
    }

    /// The byte that is shown at a column of a line.
    pub fn byte_at(&self, line: usize, column: usize) -> usize {
        let bytes = self.bytes_of(line);
        let mut used = 0;
        for (offset, character) in self.text[bytes.clone()].char_indices() {
            used += display::width(&as_shown(character.encode_utf8(&mut [0; 4])));
            if used > column {
                return bytes.start + offset;
            }
        }
        bytes.end
    }

    pub fn faults(&self) -> &[Range<usize>] {
        &self.faults
    }

    /// The faults that start in a line.
    pub fn faults_in(&self, line: usize) -> &[Range<usize>] {
        let Range { start, end } = self.bytes_of(line);
        let first = self.faults.partition_point(|fault| fault.start < start);
        let last = self.faults.partition_point(|fault| fault.start <= end);
        &self.faults[first..last]
    }

    /// The number of a line, with a mark if the line has a problem.
    fn gutter(&self, line: usize) -> Gutter {
        let digits = self.line_starts.len().to_string().len();
        let (mark, style) = match self.faults_in(line) {
            [] => (' ', FAINT),
            _ => ('✗', ERROR),
        };
        Gutter::marker(format!("{:>digits$}{mark} ", line + 1), style)
    }

    /// Some bytes, cut into pieces that have one style each.
    pub fn styles(&self, bytes: Range<usize>) -> Vec<(Range<usize>, Style)> {
        let first = self
            .parts
            .partition_point(|(part, _)| part.end <= bytes.start);
        let mut pieces = Vec::new();
        let mut done = bytes.start;
        for (part, style) in &self.parts[first..] {
            if part.start >= bytes.end {
                break;
            }
            let piece = part.start.max(bytes.start)..part.end.min(bytes.end);
            let faults = self.faults_in(self.line_of(piece.start));
            let is_wrong = faults.iter().any(|fault| part.contains(&fault.start));
            pieces.push((done..piece.start, PLAIN));
            done = piece.end;
            pieces.push((piece, if is_wrong { WRONG } else { *style }));
        }
        pieces.push((done..bytes.end, PLAIN));
        pieces
    }

    fn is_blank(&self, line: usize) -> bool {
        self.text[self.bytes_of(line)].trim().is_empty()
    }
}

const WRONG: Style = ERROR.add_modifier(Modifier::UNDERLINED);

impl Source for Listing {
    /// A final line end does not start another line.
    fn length(&self) -> usize {
        self.line_starts.len() - usize::from(self.text.ends_with('\n'))
    }

    fn block(&self, index: usize) -> Cow<'_, Block> {
        let mut block = Block {
            line: index + 1,
            ..Block::default()
        };
        for (bytes, style) in self.styles(self.bytes_of(index)) {
            block.push(&as_shown(&self.text[bytes]), style, None);
        }
        Cow::Owned(block.behind(self.gutter(index)))
    }

    fn landmark(&self, index: usize) -> Option<Landmark> {
        let follows_a_gap = index == 0 || self.is_blank(index - 1);
        (follows_a_gap && !self.is_blank(index)).then_some(Landmark::Paragraph)
    }

    fn written(&self, blocks: Range<usize>) -> String {
        let lines = blocks.map(|line| &self.text[self.bytes_of(line)]);
        lines.flat_map(|line| [line, "\n"]).collect()
    }

    fn listings(&self) -> &[text::Listing] {
        &[]
    }
}
