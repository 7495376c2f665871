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
pub mod table;
mod viewer;
mod wrap;

pub use bitmaps::Drawn;
pub use blocks::{Block, Gutter, Kind, Link, LinkKind, Listing, TextLayout};
pub use diff::{Columns, Diff, DiffOptions};
pub use figure::Gallery;
pub use growing::Extent;
pub use highlights::Highlighted;
pub use layout::Segment;
pub use search::Query;
pub use viewer::Viewer;
pub use wrap::{widest_word, wrap};
