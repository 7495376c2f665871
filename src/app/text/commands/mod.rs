//! The subcommands about coloured text, one file each.

pub mod ansi;
mod check;
mod log;
pub mod prompt;
