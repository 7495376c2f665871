//! The subcommand `today`.

pub mod changes;
mod notes;
pub mod today;
mod when;
