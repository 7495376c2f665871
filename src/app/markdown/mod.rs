//! Markdown documents: read, edited, converted and served.

pub mod commands;
pub mod diagram;
pub mod document;
pub mod findings;
pub mod flavor;
pub mod layout;
pub mod math;
pub mod page;
pub mod pane;
pub mod serve;
pub mod shell_block;
pub mod signs;
pub mod stream;
