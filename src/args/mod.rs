//! Command lines: split as a shell would, parsed in one of two dialects, checked against rules.
//!
//! The default dialect is ex_aequo's: `:flag`, `key: value`, and positionals from the first other
//! word or after a lone `:`. [`Spec::gnu`] switches to that of getopt(1).
//!
//! ```
//! use aequo::args::{Rule, Spec, Value};
//!
//! let spec = Spec::new().required("level", Rule::int()).needed(1..=2);
//! let parsed = spec.parse([":verbose", "level:", "42", "a.txt"]);
//! assert!(parsed.is_ok());
//! assert_eq!(parsed.kwds["level"], Value::Int(42));
//! assert_eq!(parsed.args, [Value::from("a.txt")]);
//! ```

mod error;
mod gnu;
mod parsed;
pub(crate) mod quoting;
pub(crate) mod rule;
mod simple;
mod spec;
pub(crate) mod split;
pub(crate) mod syntax;

pub use error::{Error, ErrorKind, SpecError};
pub use gnu::Getopt;
pub use parsed::{Key, Parsed, Role, Value};
pub use rule::{Refusal, Rule};
pub use spec::{Count, Spec};
pub use split::{Expansion, ExpansionKind, Split, Unfinished, Word, split};

/// Parses `words` in ex_aequo's dialect, with no rules: its `SimpleClaParser`.
pub fn parse(words: impl IntoIterator<Item = impl AsRef<std::ffi::OsStr>>) -> Parsed {
    Spec::new().parse(words)
}
