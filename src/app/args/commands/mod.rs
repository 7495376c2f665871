//! The subcommands about command lines.

pub mod args;
pub mod explain;
mod format;
mod usage;
