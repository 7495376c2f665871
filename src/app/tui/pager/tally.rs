//! The matches of a search, counted for each stretch of the text.
//!
//! A list of all matches could be larger than the text. These counts are tiny, and are enough to
//! say "2 of 7" and to go to the next match without looking at the stretches in between.

use std::sync::atomic::{AtomicU64, Ordering};

use super::columns::Columns;
use crate::app::view::motion::Direction;
use crate::app::view::text::{Query, STRETCH, Source};

/// What may be searched between two keys.
const FEW_STRETCHES: usize = 8;
const QUICK_STEP: usize = 32 << 10;
/// The bytes that one job searches. A new search waits no longer than that for its worker.
const JOB_STEP: usize = 4 << 20;

/// One match: its block, and which of the block's matches it is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Spot {
    pub block: usize,
    pub nth: usize,
}

/// The counts, from the text's start as far as they have come.
pub struct Tally {
    pub query: Query,
    counts: Vec<usize>,
    awaited: Option<Awaited>,
}

/// The job that is under way.
struct Awaited {
    job: u64,
    /// The first stretch that has changed since the job began.
    outdated_from: usize,
}

/// A job's answer: the counts that follow those known when it began.
pub struct Counted {
    job: u64,
    counts: Vec<usize>,
}

fn stretches(text: &Columns<impl Source>) -> usize {
    text.main.length().div_ceil(STRETCH)
}

fn count_from(
    first: usize,
    bytes: usize,
    text: &Columns<impl Source>,
    query: &Query,
) -> Vec<usize> {
    let mut counts = Vec::new();
    let mut searched = 0;
    for stretch in first..stretches(text) {
        if searched >= bytes {
            break;
        }
        let count = text.count(stretch, query);
        searched += count.bytes;
        counts.push(count.matches);
    }
    counts
}

impl Tally {
    pub fn new(query: Query) -> Self {
        Self {
            query,
            counts: Vec::new(),
            awaited: None,
        }
    }

    pub fn is_whole(&self, text: &Columns<impl Source>) -> bool {
        self.counts.len() >= stretches(text)
    }

    pub fn total(&self) -> usize {
        self.counts.iter().sum()
    }

    /// Forgets what it knows of the blocks from `first` on.
    pub fn forget_from(&mut self, first: usize) {
        let stretch = first / STRETCH;
        if stretch < self.counts.len() {
            self.counts.truncate(stretch);
            self.awaited = None;
        }
        if let Some(awaited) = &mut self.awaited {
            awaited.outdated_from = awaited.outdated_from.min(stretch);
        }
    }

    /// Counts on for a moment, if little is left. That spares a short text the wait for a job.
    pub fn count_a_little(&mut self, text: &Columns<impl Source>) {
        let left = stretches(text).saturating_sub(self.counts.len());
        if self.awaited.is_none() && left <= FEW_STRETCHES {
            let more = count_from(self.counts.len(), QUICK_STEP, text, &self.query);
            self.counts.extend(more);
        }
    }

    /// The job that counts on, if one is needed and none is under way.
    pub fn job<S: Source>(
        &mut self,
        text: &Columns<S>,
    ) -> Option<impl FnOnce() -> Counted + use<S>> {
        static JOBS: AtomicU64 = AtomicU64::new(0);
        if self.awaited.is_some() || self.is_whole(text) {
            return None;
        }
        let job = JOBS.fetch_add(1, Ordering::Relaxed);
        self.awaited = Some(Awaited {
            job,
            outdated_from: usize::MAX,
        });
        let first = self.counts.len();
        let text = text.clone();
        let query = self.query.clone();
        Some(move || Counted {
            job,
            counts: count_from(first, JOB_STEP, &text, &query),
        })
    }

    pub fn take(&mut self, counted: Counted) {
        if let Some(awaited) = self.awaited.take_if(|awaited| awaited.job == counted.job) {
            self.counts.extend(counted.counts);
            self.counts.truncate(awaited.outdated_from);
        }
    }

    fn spots_in(&self, stretch: usize, text: &Columns<impl Source>) -> Vec<Spot> {
        let mut spots = Vec::new();
        if self.counts[stretch] > 0 {
            for block in text.main.blocks_of(stretch) {
                let count = text.matches(block, &self.query).len();
                spots.extend((0..count).map(|nth| Spot { block, nth }));
            }
        }
        spots
    }

    pub fn has_reached(&self, block: usize) -> bool {
        block / STRETCH < self.counts.len()
    }

    /// Among the matches counted so far, the first at or after `from`, or the last before it.
    pub fn find(
        &self,
        from: Spot,
        direction: Direction,
        text: &Columns<impl Source>,
    ) -> Option<Spot> {
        let stretch = from.block / STRETCH;
        let counted = self.counts.len();
        match direction {
            Direction::Forward => (stretch..counted)
                .flat_map(|stretch| self.spots_in(stretch, text))
                .find(|spot| *spot >= from),
            Direction::Backward => (0..counted.min(stretch + 1))
                .flat_map(|stretch| self.spots_in(stretch, text))
                .rfind(|spot| *spot < from),
        }
    }

    /// The number of a match among all, from 1.
    pub fn number_of(&self, spot: Spot, text: &Columns<impl Source>) -> Option<usize> {
        if !self.has_reached(spot.block) {
            return None;
        }
        let stretch = spot.block / STRETCH;
        let before: usize = self.counts[..stretch].iter().sum();
        let within = self.spots_in(stretch, text).binary_search(&spot).ok()?;
        Some(before + within + 1)
    }
}
