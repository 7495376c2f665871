//! Bash's grammar: from a line to its operators, keywords and redirects, and the words of each
//! command in it.
//!
//! The parser is our own because a line is mostly half typed. The crates for this give no tree at
//! all for an open quote, a trailing `|` or a loop without its `done`. This one notes the first
//! fault and reads on.
//!
//! A `Parser` is only a place in the text, and the [`Script`] found so far. The grammar is a set of
//! functions that call each other and move that place on: `lists` reads commands and pipelines,
//! `compound` reads `if`, `for` and their like, and `words` reads one word, which can hold more commands.

mod compound;
pub mod conditions;
mod dialects;
mod lists;
mod parser;
mod script;
mod sentences;
mod words;

pub use lists::parse;
pub use parser::MAX_NESTING;
pub use script::{Kind, Script, Shell, Word, interpreter};
pub use sentences::{of_assignment, of_test_operator};
pub use words::assignment_length;
