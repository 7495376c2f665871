//! Puts finished blocks into the layout, with their margins and the empty lines between them.

use std::num::NonZeroU16;

use crate::app::view::text::{Block, Gutter, Kind, TextLayout};

/// The layout so far, and the lists and quotes that are open at its end.
#[derive(Default)]
pub struct BlockWriter {
    pub layout: TextLayout,
    reading_width: Option<NonZeroU16>,
    /// The margin of each open container, from the outermost to the innermost.
    gutter: Vec<Gutter>,
    /// The margin of an empty line that must come before the next block.
    gap: Option<Vec<Gutter>>,
    /// Whether the next block is the first in its container, and so has no empty line above it.
    pub at_start: bool,
}

impl BlockWriter {
    pub fn new(reading_width: Option<NonZeroU16>) -> Self {
        Self {
            reading_width,
            ..Self::default()
        }
    }

    /// Starts a container, such as a quote or an item of a list.
    pub fn open(&mut self, gutter: Gutter) {
        self.gutter.push(gutter);
        self.at_start = true;
    }

    pub fn close(&mut self) {
        self.at_start = false;
        self.gutter.pop();
        if let Some(gap) = &mut self.gap {
            gap.truncate(self.gutter.len());
        }
    }

    /// The margin of the innermost container.
    pub fn innermost(&self) -> Option<&Gutter> {
        self.gutter.last()
    }

    /// Asks for an empty line before the next block. It belongs to the outermost container that asks.
    pub fn ask_for_gap(&mut self) {
        if self.layout.is_empty() || self.at_start {
            return;
        }
        let depth = self.gutter.len();
        if self.gap.as_ref().is_none_or(|gap| gap.len() > depth) {
            self.gap = Some(self.gutter.iter().map(Gutter::continued).collect());
        }
    }

    /// Adds the empty line that was asked for, if any.
    pub fn close_gap(&mut self) {
        if let Some(gutter) = self.gap.take() {
            let line = self.layout.blocks.last().map_or(0, |block| block.line);
            self.layout.push(Block {
                line,
                gutter,
                ..Block::default()
            });
        }
    }

    pub fn emit(&mut self, mut block: Block) {
        // No window is wide enough for more, and each block has its own copy.
        const DEEPEST: usize = 32;
        self.close_gap();
        let outermost = self.gutter.len().saturating_sub(DEEPEST);
        let margins = self.gutter[outermost..].iter().cloned();
        block.gutter.splice(..0, margins);
        if !matches!(block.kind, Kind::Row(_) | Kind::Border(..)) {
            block.reading_width = self.reading_width;
        }
        self.layout.push(block);
        // A bullet is shown only beside the first block of its item.
        for gutter in self.gutter.iter_mut().filter(|gutter| !gutter.repeats) {
            *gutter = gutter.continued();
        }
        self.at_start = false;
    }
}
