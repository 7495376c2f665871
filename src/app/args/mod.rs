//! Command lines: explaining other programs' from their manuals, and parsing the user's own.
//!
//! **Explaining** starts with `grammar`, which splits a line or a script as bash would. `explain`
//! then matches each command's words against a `Manual`, which `manual` reads from a manual page and
//! `help` from a program's `--help`. `reading` puts small languages into words, such as a regular
//! expression or a file mode. The result is an `Explanation`: the parts, the problems, and what
//! could not be checked. The subcommand `explain`, the pane and `check` all use this one result, so
//! they cannot disagree.
//!
//! **Parsing** is for the user's own script. `usage` reads its help text into a `Usage`, parses words
//! by it, and generates a shell parser that gives the same result. `spec` parses by a spec that is
//! given as flags. Both leave the words themselves to the library's `args`.
//!
//! Helps are read twice, on purpose. `help` is lenient, because nobody can correct another program's
//! help. `usage` is strict, because code is generated from what it reads.
//!
//! `commands` and `pane` only show these results. `invocation` decides whether a line may be run.

pub mod commands;
pub mod explain;
pub mod grammar;
pub mod help;
pub mod invocation;
pub mod manual;
pub mod pane;
pub mod reading;
pub mod spec;
pub mod usage;
