//! Docs from Rust sources. Only the files on the way to an item are parsed.

mod docs;
mod manifest;
mod outline;
mod readme;
mod resolve;

pub use resolve::Workspace;
