//! One day in one folder: its files and its work in git, found, kept current and looked into.

pub mod comparison;
pub mod listing;
mod memory;
pub mod preview;
mod rules;
pub mod scan;
pub mod seen;
pub mod selector;
mod versions;
pub mod watch;
pub mod work;
