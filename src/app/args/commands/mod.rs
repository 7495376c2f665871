//! The subcommands about command lines, one file each.

pub mod args;
pub mod explain;
