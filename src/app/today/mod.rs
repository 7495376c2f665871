//! One day in one folder: its files and its work in git, found, kept current and looked into.

pub mod commands;
pub mod listing;
pub mod pane;
pub mod preview;
pub mod scan;
pub mod seen;
pub mod snapshots;
pub mod watch;
pub mod work;
