//! Text for reading, as a flat list of small blocks that know nothing of the window's width.
//!
//! A worker makes the [`TextLayout`]. Only the blocks in view are ever wrapped, highlighted or drawn,
//! so a frame costs the same for a document of any length.

mod bitmaps;
mod blocks;
mod changes;
mod diff;
pub mod figure;
mod growing;
mod highlights;
mod layout;
mod place;
mod search;
mod source;
pub mod table;
mod wrap;

pub use bitmaps::{Bitmaps, Drawn};
pub use blocks::{Block, Gutter, Kind, Link, LinkKind, Listing, TextLayout};
pub use diff::{Columns, Diff, DiffOptions, Fate, Hunk, in_order};
pub use figure::Gallery;
pub use growing::Extent;
pub use highlights::{Highlighted, Highlights};
pub use layout::{Layer, Overflow, Piece, Row, Segment, all_rows, style_at, token_layer};
pub use search::{Query, TooLarge};
pub use source::{Count, Landmark, STRETCH, Source};
pub use wrap::{widest_word, wrap};
