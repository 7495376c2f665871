//! One day in one folder: its files and its work in git, found, kept current and reviewed.
//!
//! [`scan`] finds the day's files, and [`work`] asks git for its changes. [`watch`] keeps both current.
//! [`listing`] makes rows of them, and [`preview`] the diff of one row. What a review leaves is kept
//! in the state folder: the marks in [`seen`], and the [`notes`].

pub mod commands;
mod filter;
mod json;
pub mod listing;
mod markup;
pub mod notes;
pub mod pane;
pub mod preview;
pub mod scan;
pub mod seen;
mod snapshots;
mod state_file;
mod versions;
pub mod watch;
pub mod work;
