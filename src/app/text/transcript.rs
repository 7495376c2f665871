//! Builds the lines of a text while it arrives, and collects its problems and counts.

use std::sync::Arc;

use super::lines::{Builder, Chunk, Tail};
use super::log::terminal::Terminal;
use super::log::{Review, Row};
use super::player::{Player, RowSink, Sequence};
use super::prompt::Prompt;
use super::reading::Reading;

/// The lines may take twice the text's size, and this much more. Only a text whose sequences fill
/// many lines from a few bytes gets there.
const SPARE_MEMORY: usize = 24 << 20;

/// What is known of a text as far as it has come, beside its lines.
#[derive(Default)]
pub struct Transcript {
    pub reading: Reading,
    pub review: Review,
    pub prompt: Option<Prompt>,
    pub sequences: usize,
    /// Whether the rest of the text is left out, for lack of memory.
    pub is_cut_short: bool,
}

/// A player whose rows become chunks.
pub struct Transcriber {
    player: Player,
    collector: Collector,
    /// How many full chunks have been handed out.
    settled: usize,
}

/// Packs the rows of a [`Transcriber`] into chunks.
#[derive(Clone, Default)]
struct Collector {
    builder: Builder,
    full: Vec<Arc<Chunk>>,
    sequences: usize,
    memory: usize,
    most_memory: usize,
    is_cut_short: bool,
}

impl RowSink for Collector {
    fn row(&mut self, row: &Row) {
        if let Some(chunk) = self.builder.push(row) {
            self.memory += chunk.memory();
            if self.memory > self.most_memory {
                self.is_cut_short = true;
            }
            self.full.push(Arc::new(chunk));
        }
    }

    fn sequence(&mut self, _sequence: &Sequence) {
        self.sequences += 1;
    }

    fn has_enough(&self) -> bool {
        self.is_cut_short
    }
}

impl Transcriber {
    pub fn new(reading: Reading, terminal: Terminal) -> Self {
        Self {
            player: Player::new(reading, terminal),
            collector: Collector {
                most_memory: SPARE_MEMORY,
                ..Collector::default()
            },
            settled: 0,
        }
    }

    /// What `text` adds to the lines, with an end as if no more were to come.
    pub fn add(&mut self, text: &str) -> (Tail, Transcript) {
        self.collector.most_memory += 2 * text.len();
        self.player.play(text, &mut self.collector);
        let mut tail = Tail {
            first: self.settled,
            chunks: std::mem::take(&mut self.collector.full),
        };
        self.settled += tail.chunks.len();

        // The last rows may still change, so copies make them, and the next call replaces them.
        let mut collector = self.collector.clone();
        let ending = self.player.clone().finish(&mut collector);
        tail.chunks.append(&mut collector.full);
        let last = collector.builder.take();
        if last.rows() > 0 {
            tail.chunks.push(Arc::new(last));
        }
        let transcript = Transcript {
            reading: self.player.reading().clone(),
            review: ending.review,
            prompt: ending.prompt,
            sequences: collector.sequences,
            is_cut_short: self.collector.is_cut_short,
        };
        (tail, transcript)
    }
}
