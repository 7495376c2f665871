//! A text as it came, in pieces that jobs can share while it grows.

use std::ops::Range;
use std::sync::Arc;

/// Shorter arrivals are joined, since each piece costs some memory of its own.
const PIECE: usize = 32 << 10;

/// A clone copies only the last piece.
#[derive(Clone, Default)]
pub struct Pieces {
    full: Vec<Arc<str>>,
    last: String,
    length: usize,
}

impl Pieces {
    pub fn length(&self) -> usize {
        self.length
    }

    /// A long piece is not copied, so that a large file does not keep the loop from the keys.
    pub fn push(&mut self, text: Arc<str>) {
        self.length += text.len();
        if text.len() >= PIECE {
            self.close_last();
            self.full.push(text);
            return;
        }
        self.last.push_str(&text);
        if self.last.len() >= PIECE {
            self.close_last();
        }
    }

    fn close_last(&mut self) {
        if !self.last.is_empty() {
            self.full.push(std::mem::take(&mut self.last).into());
        }
    }

    pub fn all(&self) -> impl Iterator<Item = &str> {
        let full = self.full.iter().map(|piece| &**piece);
        full.chain([self.last.as_str()])
    }

    /// Some of its bytes. An end inside a character counts from that character's start.
    pub fn slice(&self, bytes: Range<usize>) -> String {
        let mut text = String::new();
        let mut offset = 0;
        for piece in self.all() {
            let start = piece.floor_char_boundary(bytes.start.saturating_sub(offset));
            let end = piece.floor_char_boundary(bytes.end.saturating_sub(offset));
            text.push_str(&piece[start..end]);
            offset += piece.len();
        }
        text
    }

    pub fn whole(&self) -> String {
        self.slice(0..self.length)
    }
}
