//! What a program's manual page or its `--help` says about its options.
//!
//! Each source is first read into the same plain [`Paragraph`]s. The options are then found by the
//! shape that all of them share: a short line of names, with indented text below it.

mod ask;
mod entries;
mod escapes;
mod find;
mod help;
mod man;
mod mdoc;
mod names;
mod page;
mod roff;
#[cfg(test)]
mod tests;

pub use ask::{AskError, ask};
pub use entries::{Entry, Manual};
pub use find::Folders;
pub use names::{Name, Takes};
pub use page::Role;
