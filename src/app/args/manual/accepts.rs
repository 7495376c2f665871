//! What a program accepts beyond the words that its manual lists.

/// Whether a program accepts something.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Answer {
    Yes,
    No,
    /// Some such programs do. It is explained as if this one did, and never called wrong.
    Maybe,
}

/// How a program reads its arguments. A framework tells most of this, and a page next to nothing.
#[derive(Clone, Copy)]
pub struct Accepts {
    /// `--verb` for `--verbose`.
    pub abbreviations: Answer,
    /// `--no-cache` where only `--cache` is listed, and the other way round.
    pub negations: Answer,
    /// `--dryRun` for `--dry-run`.
    pub camel_case: Answer,
    /// The program's options after its subcommand, although the subcommand does not list them.
    pub outer_options: Answer,
    /// A subcommand's options before the subcommand.
    pub inner_options: Answer,
    /// Options after the first operand. If not, such words are operands.
    pub late_options: Answer,
    /// `--cache=false`, for an option that is listed without a value.
    pub values_for_flags: Answer,
    /// An option without the value that it is listed with.
    pub missing_values: Answer,
    /// `--output --verbose`, with the second as the value of the first.
    pub options_as_values: Answer,
    /// Subcommands that are not listed, such as plug-ins.
    pub other_subcommands: Answer,
    /// Other names for a subcommand, which only that subcommand's own help lists.
    pub hidden_aliases: Answer,
    /// The options and subcommands that it may have without listing them.
    pub unlisted: &'static [&'static str],
}

impl Accepts {
    /// A parser that accepts what it lists and nothing else. Each framework departs from this a little.
    pub const STRICT: Self = Self {
        abbreviations: Answer::No,
        negations: Answer::No,
        camel_case: Answer::No,
        outer_options: Answer::No,
        inner_options: Answer::No,
        late_options: Answer::Yes,
        values_for_flags: Answer::No,
        missing_values: Answer::No,
        options_as_values: Answer::No,
        other_subcommands: Answer::No,
        hidden_aliases: Answer::No,
        unlisted: &["--help"],
    };

    /// A program of which only a manual page is known.
    pub const OF_PAGE: Self = Self {
        abbreviations: Answer::Maybe,
        negations: Answer::Maybe,
        late_options: Answer::Maybe,
        values_for_flags: Answer::Maybe,
        missing_values: Answer::Maybe,
        options_as_values: Answer::Maybe,
        other_subcommands: Answer::Maybe,
        unlisted: &[
            "--help",
            "--version",
            "--usage",
            "-h",
            "-help",
            "-version",
            "-?",
            "help",
        ],
        ..Self::STRICT
    };
}

impl Answer {
    pub fn is_possible(self) -> bool {
        self != Self::No
    }
}
