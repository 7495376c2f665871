//! Finding a place again: by its source line, or in a newer version of the layout.

use std::cmp::Reverse;
use std::ops::Range;

use super::{Block, Kind, TextLayout};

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
        const NEIGHBOURS: usize = 8;
        if index < self.common_start(old) {
            return index;
        }
        let same = |(a, b): &(&Block, &Block)| a.text == b.text;
        let mut landmarks = old.blocks.iter().enumerate().skip(index).take(NEIGHBOURS);
        let found = landmarks.find_map(|(at, landmark)| {
            let twins = self
                .blocks
                .iter()
                .enumerate()
                .filter(|(_, b)| !b.text.is_empty() && b.text == landmark.text);
            let (best, _) = twins.max_by_key(|&(twin, _)| {
                let after = self.blocks[twin..].iter().zip(&old.blocks[at..]);
                let before = self.blocks[..twin]
                    .iter()
                    .rev()
                    .zip(old.blocks[..at].iter().rev());
                let agreement = after.take(NEIGHBOURS).filter(same).count()
                    + before.take(NEIGHBOURS).filter(same).count();
                // Among equals, what was added or removed is taken to lie above.
                (
                    agreement,
                    Reverse((self.blocks.len() - twin).abs_diff(old.blocks.len() - at)),
                )
            })?;
            Some(best.saturating_sub(at - index))
        });
        found.unwrap_or(index)
    }
}
