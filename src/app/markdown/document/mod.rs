//! What is done with a Markdown document as a whole: its links, its export, and its other versions.

mod committed;
pub mod export;
pub mod links;
mod picture;
mod place;
pub mod read_doc;

pub use committed::committed_text;
pub use picture::redraw;
pub use place::same_place;
