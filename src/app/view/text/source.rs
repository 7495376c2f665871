//! What a pager needs of the text that it shows.

use std::borrow::Cow;
use std::ops::Range;

use super::{Block, Fate, Kind, Link, Listing, Overflow, Query, TextLayout};

/// A search counts its matches for each stretch of this many blocks, and then skips the empty ones.
pub const STRETCH: usize = 128;

/// What a search has found in one stretch, and how much work that was.
#[derive(Clone, Copy, Default)]
pub struct Count {
    pub matches: usize,
    pub bytes: usize,
}

/// A block that starts a part of the text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Landmark {
    /// A hunk, a heading, or a section of a manual.
    Section,
    Paragraph,
}

/// A list of blocks. A document holds all of its blocks, and a long log makes each when asked.
pub trait Source: Clone + Default + Send + Sync + 'static {
    /// The number of blocks.
    fn length(&self) -> usize;

    fn block(&self, index: usize) -> Cow<'_, Block>;

    fn landmark(&self, index: usize) -> Option<Landmark>;

    /// Some blocks as lines for the clipboard.
    fn written(&self, blocks: Range<usize>) -> String;

    /// The rows that a block takes.
    fn height(&self, index: usize, width: u16, overflow: Overflow) -> usize {
        self.block(index).rows(width, overflow).len()
    }

    /// The matches in a block, as bytes of its text.
    fn matches(&self, index: usize, query: &Query) -> Vec<Range<usize>> {
        query.matches(&self.block(index).text).collect()
    }

    /// The sum of the [matches](Self::matches) in one [stretch](STRETCH).
    fn count(&self, stretch: usize, query: &Query) -> Count {
        let mut count = Count::default();
        for index in self.blocks_of(stretch) {
            count.matches += self.matches(index, query).len();
            count.bytes += self.block(index).text.len() + 1;
        }
        count
    }

    fn blocks_of(&self, stretch: usize) -> Range<usize> {
        stretch * STRETCH..self.length().min((stretch + 1) * STRETCH)
    }

    /// The pieces of code to highlight, in order.
    fn listings(&self) -> &[Listing];

    fn links(&self) -> &[Link] {
        &[]
    }

    /// The blocks that differ from an earlier version, in order.
    fn changed(&self) -> &[usize] {
        &[]
    }
}

impl Source for TextLayout {
    fn length(&self) -> usize {
        self.blocks.len()
    }

    fn block(&self, index: usize) -> Cow<'_, Block> {
        Cow::Borrowed(&self.blocks[index])
    }

    fn landmark(&self, index: usize) -> Option<Landmark> {
        let block = &self.blocks[index];
        if block.starts_section {
            return Some(Landmark::Section);
        }
        let follows_a_gap = index == 0 || self.blocks[index - 1].text.is_empty();
        if follows_a_gap && !block.text.is_empty() {
            Some(Landmark::Paragraph)
        } else {
            None
        }
    }

    fn written(&self, blocks: Range<usize>) -> String {
        let mut written = String::new();
        for block in &self.blocks[blocks] {
            let line = match block.kind {
                Kind::Rule(..) | Kind::Border(..) | Kind::Line(Fate::Filler) => continue,
                Kind::Row(_) => block.text.trim_end_matches('\t'),
                _ => block.original.as_deref().unwrap_or(&block.text),
            };
            written.extend([line, "\n"]);
        }
        written
    }

    fn listings(&self) -> &[Listing] {
        &self.listings
    }

    fn links(&self) -> &[Link] {
        &self.links
    }

    fn changed(&self) -> &[usize] {
        &self.changed
    }
}
