//! The subcommand `today`.

pub mod changes;
pub mod today;
