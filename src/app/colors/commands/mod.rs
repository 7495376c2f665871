//! The subcommands about colours, one file each.

pub mod color;
pub mod ls_colors;
pub mod palette;
pub mod styles;
