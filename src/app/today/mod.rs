//! The files of one day: finding them, keeping their list current, and looking into them.

pub mod listing;
pub mod preview;
mod rules;
pub mod scan;
pub mod selector;
pub mod status;
pub mod watch;
