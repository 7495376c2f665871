//! What the editor knows of Markdown: lists and quotes, tables, and the colours of the source.
//!
//! All of it reads a few lines around the cursor or the view, so a key costs the same in a document
//! of any length. A key's function returns a [`Command`](super::document::Command), and changes nothing itself.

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
