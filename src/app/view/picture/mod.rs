//! Pictures: from a file to pixels that fit some cells, and on to a terminal.

mod bitmap;
mod decode;
pub mod protocols;

pub use bitmap::{Bitmap, Placement};
pub use decode::{decode, is_picture, size_of};
