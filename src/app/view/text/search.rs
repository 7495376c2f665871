//! Finding text in a layout.

use std::ops::Range;

use regex::{Regex, RegexBuilder};

use super::TextLayout;
use crate::app::view::motion::Direction;

/// Text to look for. Case matters only if it has a capital.
#[derive(Clone)]
pub struct Query(Regex);

/// A byte in the text of a block.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Spot {
    pub block: usize,
    pub byte: usize,
}

impl Query {
    pub fn new(text: &str) -> Option<Self> {
        if text.is_empty() {
            return None;
        }
        let mut regex = RegexBuilder::new(&regex::escape(text));
        let regex = regex
            .case_insensitive(!text.contains(char::is_uppercase))
            .build();
        regex.ok().map(Self)
    }

    pub fn matches(&self, text: &str) -> impl Iterator<Item = Range<usize>> {
        self.0.find_iter(text).map(|found| found.range())
    }

    /// The first match at or after `from`, or the last before it, going round at the ends.
    pub(super) fn find(
        &self,
        layout: &TextLayout,
        from: Spot,
        direction: Direction,
    ) -> Option<Spot> {
        let spots = |block: usize| {
            let matches = self.matches(&layout.blocks[block].text);
            matches.map(move |found| Spot {
                block,
                byte: found.start,
            })
        };
        let count = layout.blocks.len();
        let onwards = from.block.min(count)..count;
        let so_far = 0..count.min(from.block + 1);
        match direction {
            Direction::Forward => {
                let later = onwards.flat_map(spots).find(|spot| *spot >= from);
                later.or_else(|| so_far.flat_map(spots).next())
            }
            Direction::Backward => {
                let last_before = |block| spots(block).filter(|spot| *spot < from).last();
                let earlier = so_far.rev().find_map(last_before);
                earlier.or_else(|| onwards.rev().find_map(|block| spots(block).last()))
            }
        }
    }
}
