//! The second stage: which program each command runs, and what each of its words is to that program.
//!
//! A [`Binder`] goes through the commands that the grammar has found, and adds a part for each word.
//! It calls nothing wrong. Where a word fits no manual, it leaves a question for the judge, with the
//! doubts that it has met on the way.
//!
//! The binder reads scripts (`calls`), words (`words`) and operands (`operands`) itself, because
//! each of those can hold another command. It leaves the rest to helpers that cannot:
//!
//! | helper | job |
//! |---|---|
//! | `Programs` | binds the first word of a command, and knows the aliases and functions |
//! | `OptionWord` | binds a word with a dash, and the words that are its values |
//! | `SubcommandBinder` | binds a word that stands where a subcommand does |
//! | `Lookups` | gives them the manuals, and notes which ones are missing |

mod calls;
mod cluster;
mod conditions;
mod lookups;
mod operands;
mod options;
mod programs;
mod subcommands;
mod values;
mod words;

pub use calls::Binder;
