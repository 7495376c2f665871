//! A place in a layout, and the ways from one place to another.

use std::cmp::Reverse;

use super::layout::Overflow;
use super::{Block, TextLayout};

/// A row of a block.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub block: usize,
    pub row: usize,
}

impl Place {
    pub const fn of(block: usize) -> Self {
        Self { block, row: 0 }
    }
}

impl TextLayout {
    fn height(&self, block: usize, width: u16) -> usize {
        self.blocks
            .get(block)
            .map_or(1, |block| block.rows(width, Overflow::Scroll).len())
    }

    /// The place that lies `rows` below `from`, or above it. It stops just past the last block.
    pub(super) fn moved(&self, from: Place, rows: isize, width: u16) -> Place {
        let mut block = from.block.min(self.blocks.len());
        let mut row = (from.row.min(self.height(block, width) - 1) as isize).saturating_add(rows);
        while row < 0 && block > 0 {
            block -= 1;
            row += self.height(block, width) as isize;
        }
        while block < self.blocks.len()
            && let height = self.height(block, width) as isize
            && row >= height
        {
            block += 1;
            row -= height;
        }
        Place {
            block,
            row: if block < self.blocks.len() {
                row.max(0) as usize
            } else {
                0
            },
        }
    }

    /// The first block of the latest source line that is no later than `line`.
    pub(super) fn block_of_line(&self, line: usize) -> usize {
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

    /// How many blocks at the start of two layouts are the same.
    pub(super) fn common_start(&self, other: &Self) -> usize {
        self.blocks
            .iter()
            .zip(&other.blocks)
            .take_while(|(a, b)| a.text == b.text)
            .count()
    }

    /// Where the block at `index` of `old` is now: the one with its text whose neighbours agree
    /// best. If it was edited, one of the next blocks leads there.
    pub(super) fn counterpart(&self, old: &Self, index: usize) -> usize {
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
