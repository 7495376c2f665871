//! Pictures: from a file to pixels that fit some cells, and on to a terminal.

mod animation;
mod bitmap;
mod decode;
mod detail;
mod exif;
pub mod protocols;

pub use bitmap::{Bitmap, Placement};
pub use decode::{Pixels, decode, is_picture, size_of};
pub use detail::is_too_fine;
