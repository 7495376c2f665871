//! A command line under a spec that the user wrote: the spec's flags, the parse, and its reports.

pub mod analysis;
pub mod flags;
pub mod marked_line;
pub mod report;
