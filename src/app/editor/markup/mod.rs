//! What the editor knows of Markdown: lists and quotes, tables, and the colours of the source.
//!
//! Only the block around the cursor or the view is parsed. The text above it is at most scanned for
//! open fences. A key's function returns a [`Command`](super::document::Command), and changes
//! nothing itself.

mod colours;
pub mod indentation;
pub mod list;
mod passage;
mod prefix;
pub mod table;
#[cfg(test)]
mod tests;

pub use colours::{CodeColours, Colours};
pub use passage::is_verbatim;
