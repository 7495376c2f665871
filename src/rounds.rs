//! How long a seeded random test runs. The unit tests and the suite share this file.

use std::ops::Range;

/// The seeds for a test whose whole run has `whole` of them.
///
/// `cargo test` takes the first sixteenth. `AEQUO_LONG=1` asks for all, and `AEQUO_FUZZ=N` for N.
pub fn seeds(whole: u64) -> Range<u64> {
    match std::env::var("AEQUO_FUZZ") {
        Ok(count) => 0..count.parse().expect("AEQUO_FUZZ is a number"),
        Err(_) if std::env::var_os("AEQUO_LONG").is_some() => 0..whole,
        Err(_) => 0..whole.div_ceil(16),
    }
}
