//! The files of one day: finding them, keeping their list current, and looking into them.

pub mod git;
pub mod listing;
pub mod preview;
pub mod scan;
pub mod selector;
pub mod watch;
