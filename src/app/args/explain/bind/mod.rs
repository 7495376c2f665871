//! The second stage: which program each command runs, and what each of its words is to that program.
//!
//! A [`Binder`] goes through the commands that the grammar has found, and adds a part for each word.
//! It calls nothing wrong. Where a word fits no manual, it leaves a question for the judge, with the
//! doubts that it has met on the way.
//!
//! | file | binds |
//! |---|---|
//! | `calls` | scripts, and the commands in them |
//! | `programs` | the first word of a command, to its manuals |
//! | `words` | each later word, by handing it to one of the files below |
//! | `options`, `cluster`, `values` | a word with a dash, and the words that are its values |
//! | `subcommands`, `operands`, `conditions` | the other words |

mod calls;
mod cluster;
mod conditions;
mod operands;
mod options;
mod programs;
mod subcommands;
mod values;
mod words;

pub use calls::Binder;
