//! One day in one folder: its files and its work in git, found, kept current and reviewed.
//!
//! There are two sources of truth. A [`scan::Scan`] walks the folder for the files that were modified
//! on the day; it needs no git. A [`work::Tracker`] asks git what has really changed in one repository,
//! and sums that up as a [`work::Summary`]. Together the summaries are the day's [`work::Work`].
//!
//! The subcommand in [`commands`] asks each source once. The [`pane`] lets [`watch`] keep both current.
//! On each update a worker merges them into a [`listing::Listing`], which has the rows of the list.
//! Another worker makes the [`preview`] of the selected row: its diff, or the file itself.
//!
//! What a review leaves is kept in the state folder, where all running copies share it: the marks in
//! [`seen`], and the [`notes`].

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
