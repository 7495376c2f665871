//! Markdown documents: read, edited, converted and served.

pub mod commands;
pub mod diagram;
pub mod document;
pub mod layout;
pub mod math;
pub mod page;
pub mod pane;
pub mod serve;
