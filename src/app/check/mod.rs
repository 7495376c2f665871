//! A project's documents, checked against its files and against its program's own help.
//!
//! What needs no program is found in `markdown::findings`, which the Markdown pane shows too.

mod calls;
pub mod command;
mod documents;
mod help;
mod judge;
mod program;
