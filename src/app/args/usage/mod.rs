//! A script's help text as the spec of its arguments.
//!
//! - A [`Source`] finds the help in a file: all of a plain text, or a script's opening comment.
//! - `reader` reads that help, strictly, into a [`Usage`]: the [`Parameter`]s of the script and of
//!   each subcommand.
//! - A [`Call`] is what some words mean under that usage. `report` prints it.
//!
//! The rest is made from a [`Usage`]. `parser` writes shell code that gives the same result as a
//! [`Call`], and `update` keeps that code in the script. `reference` has the completions and the
//! manual page, and `manual` describes the script to `explain`. A [`Trial`] is all that the pane shows.

mod call;
pub mod manual;
mod model;
mod parameter;
pub mod parser;
mod reader;
pub mod reference;
pub mod report;
mod source;
#[cfg(test)]
mod tests;
mod trial;
pub mod update;

pub use call::{Call, Origin, own_environment};
pub use model::Usage;
pub use parameter::Check;
pub use reader::marks::Mark;
pub use source::Source;
pub use trial::{Trial, Variable};
