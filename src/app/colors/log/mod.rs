//! Coloured text: what each escape sequence in it means, and what it all looks like.
//!
//! ```text
//! text ─▶ tokens ─┬─▶ meaning: a sentence for each
//!                 ├─▶ review: a style that is never reset, too little contrast
//!                 └─▶ screen ─▶ rows ─▶ export: text, HTML, SVG
//! ```
//!
//! Each step holds only a bounded part of the text. A [`Transcript`] keeps it all, for the pane.

pub mod export;
pub mod meaning;
pub mod pen;
pub mod review;
pub mod row;
pub mod screen;
mod stream;
#[cfg(test)]
mod tests;
pub mod tokens;

pub use meaning::meaning;
pub use pen::{Effect, Pen};
pub use review::{Finding, Review};
pub use row::Row;
pub use screen::Screen;
pub use stream::{Stopped, read_tokens};
pub use tokens::{Kind, Spelling, Token};
