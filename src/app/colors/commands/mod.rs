//! The subcommands about colours, one file each.

pub mod ansi;
mod check;
pub mod color;
pub mod ls_colors;
pub mod palette;
pub mod prompt;
