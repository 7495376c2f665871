//! A project's documents, checked against its files and against its program's own help.
//!
//! What needs no program is found in `markdown::findings`, which the Markdown pane shows too. A
//! command line is judged by `args::explain`. Here, `script` only makes a script of a code block, and
//! `examples` hands that to the judge.

pub mod command;
mod documents;
mod examples;
mod script;
