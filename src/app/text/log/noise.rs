//! Telling binary data from a log, which may hold any byte too.

use super::tokens::{Kind, Token};

/// Counts the control characters that no program writes for a terminal. Packed data, in whatever
/// format, has all of them, and about one in twenty bytes is one.
#[derive(Default)]
pub struct Noise {
    bytes: usize,
    count: usize,
    /// A bit for each such character that was seen.
    seen: u32,
}

impl Noise {
    pub fn follow(&mut self, token: &Token) {
        self.bytes += token.written.len();
        if token.kind == Kind::Control
            && let [byte] = token.written.as_bytes()
        {
            self.note(*byte);
        }
    }

    fn note(&mut self, byte: u8) {
        if matches!(byte, 0x03..=0x06 | 0x10..=0x19) {
            self.count += 1;
            self.seen |= 1 << byte;
        }
    }

    pub fn is_binary(&self) -> bool {
        self.seen.count_ones() >= 3 && self.count * 200 >= self.bytes
    }
}

/// Whether a text that starts so is binary data.
pub fn is_binary(start: &str) -> bool {
    let mut noise = Noise {
        bytes: start.len(),
        ..Noise::default()
    };
    for byte in start.bytes() {
        noise.note(byte);
    }
    noise.is_binary()
}
