//! Finding a place again: by its source line, or in a newer version of the layout.

use std::cmp::Reverse;
use std::ops::Range;

use super::{Block, Kind, TextLayout};

/// How many blocks around a place are compared to recognise it.
const NEIGHBOURS: usize = 8;

impl TextLayout {
    /// The first block of the latest source line that is no later than `line`.
    pub fn block_of_line(&self, line: usize) -> usize {
        // Footnotes stand at the end wherever they were written, so the lines are not sorted.
        let earlier = self
            .blocks
            .iter()
            .enumerate()
            .filter(|(_, block)| block.line <= line);
        earlier
            .min_by_key(|(_, block)| line - block.line)
            .map_or(0, |(index, _)| index)
    }

    /// The blocks of each section, such as a hunk, without the rule that ends it.
    pub fn sections(&self) -> Vec<Range<usize>> {
        let mut sections: Vec<Range<usize>> = Vec::new();
        for (index, block) in self.blocks.iter().enumerate() {
            if block.starts_section {
                sections.push(index..index + 1);
            } else if let Some(last) = sections.last_mut()
                && !matches!(block.kind, Kind::Rule(..))
            {
                last.end = index + 1;
            }
        }
        sections
    }

    /// How many blocks at the start of two layouts are the same.
    pub fn common_start(&self, other: &Self) -> usize {
        self.blocks
            .iter()
            .zip(&other.blocks)
            .take_while(|(a, b)| a.text == b.text)
            .count()
    }

    /// Where the block at `index` of `old` is now: the one with its text whose neighbours agree
    /// best. If it was edited, one of the next blocks leads there.
    pub fn counterpart(&self, old: &Self, index: usize) -> usize {
        if index < self.common_start(old) {
            return index;
        }
        for landmark in (index..old.blocks.len()).take(NEIGHBOURS) {
            if let Some(twin) = self.best_twin(old, landmark) {
                return twin.saturating_sub(landmark - index);
            }
        }
        index
    }

    /// Of the blocks with the same text as the block `at` of `old`, the one whose neighbours agree best.
    fn best_twin(&self, old: &Self, at: usize) -> Option<usize> {
        let text = &old.blocks[at].text;
        if text.is_empty() {
            return None;
        }
        let twins = (0..self.blocks.len()).filter(|&twin| self.blocks[twin].text == *text);
        twins.max_by_key(|&twin| {
            let after = count_same(self.blocks[twin..].iter(), old.blocks[at..].iter());
            let before = count_same(
                self.blocks[..twin].iter().rev(),
                old.blocks[..at].iter().rev(),
            );
            // In a tie, the edit is assumed to be above, so the distance to the end has stayed.
            let shift = (self.blocks.len() - twin).abs_diff(old.blocks.len() - at);
            (after + before, Reverse(shift))
        })
    }
}

/// How many of the first few blocks of two lists have the same text.
fn count_same<'a>(
    new: impl Iterator<Item = &'a Block>,
    old: impl Iterator<Item = &'a Block>,
) -> usize {
    let pairs = new.zip(old).take(NEIGHBOURS);
    pairs.filter(|(new, old)| new.text == old.text).count()
}
