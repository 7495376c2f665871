//! A layout that grows at its end, at the cost of what is added.

use super::{Block, TextLayout};

/// How long a layout is.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    pub blocks: usize,
    listings: usize,
    links: usize,
}

impl TextLayout {
    pub fn extent(&self) -> Extent {
        Extent {
            blocks: self.blocks.len(),
            listings: self.listings.len(),
            links: self.links.len(),
        }
    }

    /// Takes away what has been appended since it had this extent.
    pub fn truncate(&mut self, extent: Extent) {
        self.blocks.truncate(extent.blocks);
        self.listings.truncate(extent.listings);
        self.links.truncate(extent.links);
    }

    /// Adds another layout, after an empty line.
    pub fn append(&mut self, mut other: Self) {
        if let Some(last) = self.blocks.last()
            && !other.is_empty()
        {
            self.blocks.push(Block {
                line: last.line,
                ..Block::default()
            });
        }
        let Extent { blocks, links, .. } = self.extent();
        for run in other.blocks.iter_mut().flat_map(|block| &mut block.runs) {
            run.link = run.link.map(|link| link + links);
        }
        for listing in &mut other.listings {
            listing.blocks = listing.blocks.start + blocks..listing.blocks.end + blocks;
        }
        for link in &mut other.links {
            link.block = link.block.saturating_add(blocks);
        }
        self.blocks.extend(other.blocks);
        self.listings.extend(other.listings);
        self.links.extend(other.links);
    }
}
