//! What a program's manual says about its options, its operands and its subcommands.
//!
//! A manual page is first read into plain [`Paragraph`]s, and so is a `--help`, in `args::help`. The
//! options are then found by the shape that all of them share: a short line of names, with indented
//! text below it. The result is a [`Manual`]. Beside what is listed, it says how far the list can
//! be trusted: by its [`Omission`], and by what the program [`Accepts`] beyond it.

mod accepts;
pub mod aliases;
mod calls;
mod commands;
mod entries;
mod escapes;
mod folders;
mod items;
pub mod keywords;
mod listing;
mod man;
mod mdoc;
mod mentions;
mod names;
mod omissions;
pub mod page;
mod roff;
pub mod roles;
mod roots;
mod settings;
mod source;
pub mod synopsis;
#[cfg(test)]
mod tests;
mod toolchains;
pub mod values;

pub use accepts::{Accepts, Answer};
pub use commands::is_a_name;
pub use entries::{Entry, Manual};
pub use folders::{Folders, UnreadablePage};
pub use items::split_item;
pub use mentions::has_word;
pub use names::{Name, Takes};
pub use omissions::Omission;
pub use page::{Paragraph, Role};
pub use values::Values;
