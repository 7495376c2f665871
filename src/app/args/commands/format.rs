//! The values of `aequo-tui args --format`.

/// How the result is printed.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Table,
    Json,
    /// The term that ex_aequo returns
    Elixir,
    /// Code for eval that sets a variable for each option, and the positional parameters, or exits
    Shell,
}

impl Format {
    /// Whether errors go to standard error. The other formats hold them as data.
    pub fn is_for_people(self) -> bool {
        matches!(self, Self::Table | Self::Shell)
    }
}
