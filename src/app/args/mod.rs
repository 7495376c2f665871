//! Command lines: explained from the manuals, or parsed against a spec.

pub mod commands;
pub mod explain;
pub mod grammar;
pub mod help;
pub mod invocation;
pub mod manual;
pub mod pane;
pub mod reading;
pub mod spec;
pub mod usage;
