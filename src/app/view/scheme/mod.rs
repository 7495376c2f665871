//! The colours that people really see: the terminal's own palette, other schemes, colour blindness,
//! and whether a style can be read there.

mod base16;
mod catalog;
mod files;
mod formats;
mod iterm;
pub mod legibility;
pub mod perception;
mod setting;
mod vision;

pub use catalog::{Scheme, Side, built_in, find, in_folder};
pub use files::Error;
pub use vision::Vision;
