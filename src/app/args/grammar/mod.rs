//! Bash's grammar: from a line to its operators, keywords and redirects, and the words of each
//! command in it.
//!
//! The parser is our own because a line is mostly half typed. The crates for this give no tree at
//! all for an open quote, a trailing `|` or a loop without its `done`. This one notes the first
//! fault and reads on.

mod compound;
pub mod conditions;
mod dialects;
mod parser;
mod scanner;
mod script;
mod sentences;
mod words;

pub use parser::{MAX_NESTING, parse};
pub use script::{Kind, Script, Shell, Word, interpreter};
pub use sentences::{of_assignment, of_test_operator};
pub use words::assignment_length;
