//! The subcommands about documents, and what they share.

pub mod convert;
pub mod earmark;
pub mod md;
pub mod read_doc;
pub mod serve;
pub mod switches;
