//! Coloured text: what each escape sequence in it means, and what it all looks like.
//!
//! ```text
//! source ─▶ tokens ─┬─▶ meaning: a sentence for each
//!                   ├─▶ review: the styles that are used, and one that is never reset
//!                   ├─▶ manners: what a program leaves behind
//!                   └─▶ screen ─▶ rows ─▶ export: text, HTML, SVG
//! ```
//!
//! Each step holds only a bounded part of the text.

mod cast;
mod decoding;
pub mod export;
mod line;
mod long_lines;
pub mod manners;
pub mod meaning;
pub mod noise;
mod page;
pub mod pen;
pub mod review;
pub mod row;
pub mod screen;
mod sequences;
pub mod source;
mod spelling;
mod stream;
pub mod terminal;
#[cfg(test)]
pub mod tests;
pub mod tokens;

pub use meaning::meaning;
pub use pen::{Effect, Pen};
pub use review::Review;
pub use row::Row;
pub use screen::Screen;
pub use stream::{Stopped, read_tokens};
pub use tokens::{Kind, Spelling, Token};
