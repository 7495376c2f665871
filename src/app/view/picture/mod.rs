//! Pictures: from a file to pixels that fit some cells, and on to a terminal.

mod bitmap;
mod decode;
mod graphics;
pub mod protocols;

pub use bitmap::{Bitmap, Placement};
pub use decode::{decode, is_picture, size_of};
pub use graphics::{Graphics, Protocol};
