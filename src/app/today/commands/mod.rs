//! The subcommand `today`.

pub mod changes;
mod since;
pub mod today;
