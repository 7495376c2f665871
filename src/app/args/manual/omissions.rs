//! Whether a manual lists all options of its program.
//!
//! This is told from a page's shape, never from its sentences. A page that leaves options to another
//! page has a line in `assets/programs.txt`, with the trait `also` or `more`.

/// Why a program may have options that its manual lacks.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Omission {
    /// It has no list of options, or many stand only in its synopsis.
    NoList,
    /// It is a short help, and points to a longer one.
    ShortHelp,
    /// The program hands options to a subcommand that need not be named, or that has no help.
    DefaultSubcommand,
}
