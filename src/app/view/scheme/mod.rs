//! The colours that people really see: the terminal's own palette, other schemes, and colour blindness.

mod base16;
mod catalog;
mod files;
mod formats;
mod iterm;
mod setting;
mod vision;

pub use catalog::{Scheme, built_in, find, in_folder};
pub use files::Error;
pub use vision::Vision;
