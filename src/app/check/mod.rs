//! A project's documents, checked against its files and against its program.
//!
//! A `checker::Checker` takes each of the `documents` through three checks:
//!
//! 1. `markdown::findings` finds what needs no program, such as a dead link.
//! 2. `calls` checks each command line against the program's help. `script` makes a script of a
//!    code block, and `args::explain` judges that.
//! 3. `examples` compares the marked examples with their output, if the user has had them run.
//!
//! The subcommand in [`command`] prints the problems, and may `fix` them. The explorer gets them
//! from a [`LiveCheck`], which sees one build after another, and so knows of `renames`.

mod calls;
mod checker;
pub mod command;
mod documents;
mod examples;
mod fix;
mod live;
mod renames;
mod script;

pub use checker::Settings;
pub use live::LiveCheck;
