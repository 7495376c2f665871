//! Finding text in a sheet.

use std::ops::Range;

use regex::{Regex, RegexBuilder};

use super::Sheet;

/// Text to look for. Case matters only if it has a capital.
#[derive(Clone)]
pub struct Query(Regex);

/// A block, and a byte in its text.
pub type Spot = (usize, usize);

impl Query {
    pub fn new(text: &str) -> Option<Self> {
        let mut regex = RegexBuilder::new(&regex::escape(text));
        let regex = regex.case_insensitive(!text.contains(char::is_uppercase)).build();
        regex.ok().filter(|_| !text.is_empty()).map(Self)
    }

    pub(super) fn matches(&self, text: &str) -> impl Iterator<Item = Range<usize>> {
        self.0.find_iter(text).map(|found| found.range())
    }

    /// The first match at or after `from`, or the last before it, going round at the ends.
    pub(super) fn find(&self, sheet: &Sheet, from: Spot, forwards: bool) -> Option<Spot> {
        let spots = |block: usize| {
            self.matches(&sheet.blocks[block].text).map(move |found| (block, found.start))
        };
        let (count, here) = (sheet.blocks.len(), from.0.min(sheet.blocks.len()));
        let (onwards, so_far) = (here..count, 0..count.min(here + 1));
        if forwards {
            onwards
                .flat_map(spots)
                .find(|spot| *spot >= from)
                .or_else(|| so_far.flat_map(spots).next())
        } else {
            let earlier =
                so_far.rev().find_map(|block| spots(block).filter(|spot| *spot < from).last());
            earlier.or_else(|| onwards.rev().find_map(|block| spots(block).last()))
        }
    }
}
