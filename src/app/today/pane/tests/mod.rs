//! The pane without a terminal: keys go in, and frames come out.

mod changes;
mod files;
mod notes;
mod review;
