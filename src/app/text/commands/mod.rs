//! The subcommands about coloured text, one file each.

pub mod ansi;
mod check;
pub mod prompt;
