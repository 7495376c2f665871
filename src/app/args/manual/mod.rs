//! What a program's manual page or its `--help` says about its options.
//!
//! Each source is first read into the same plain [`Paragraph`]s. The options are then found by the
//! shape that all of them share: a short line of names, with indented text below it.

pub mod aliases;
mod argparse;
mod ask;
mod commands;
mod entries;
mod escapes;
mod folders;
mod help;
mod items;
mod keywords;
mod listing;
mod man;
mod mdoc;
mod mentions;
mod names;
mod page;
mod roff;
pub mod roles;
mod roots;
mod settings;
mod source;
pub mod synopsis;
#[cfg(test)]
mod tests;
mod toolchains;

pub use ask::{AskError, ask, help_text, manual_of, remembered};
pub use commands::is_a_name;
pub use entries::{Entry, Manual};
pub use folders::{Folders, UnreadablePage};
pub use mentions::has_word;
pub use names::{Name, Takes};
pub use page::Role;
