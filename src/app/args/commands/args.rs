//! `aequo-tui args`

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;

use super::format::Format;
use super::usage::{self, Product, Updating};
use crate::app::args::spec::flags::SpecFlags;
use crate::app::args::spec::report;
use crate::app::command::{Out, Outcome, Run, Stop, failure, warn};
use crate::app::view::display;
use crate::args::ErrorKind;

// The flags of `args`.
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  aequo-tui args --usage deploy.sh -- -vv --env=prod web
  aequo-tui args --update deploy.sh
  aequo-tui args --usage deploy.sh --generate bash
  eval "$(aequo-tui args --usage "$0" --format shell -- "$@" || echo exit 2)"
  aequo-tui args --required n:int -- :verbose n: 42 notes.txt
  aequo-tui args --gnu vc: --long all --format json -- -vc3 --al file"#)]
pub struct Args {
    /// Take the spec from a help text, or from a script whose opening comment has a Usage: line
    #[arg(long, value_name = "FILE", conflicts_with = "SpecFlags")]
    usage: Option<PathBuf>,

    /// Print something that is made from the help text, and parse nothing
    #[arg(long, value_name = "WHAT", requires = "usage", conflicts_with_all = ["SpecFlags", "format", "words"])]
    generate: Option<Product>,

    /// Write a parser into the script, from the help in its opening comment
    #[arg(long, value_name = "SCRIPT", conflicts_with_all = ["SpecFlags", "usage", "generate", "format", "words"])]
    update: Option<PathBuf>,

    /// With --update: write nothing, and exit 1 if the parser is missing or out of date
    #[arg(long, requires = "update", conflicts_with_all = ["SpecFlags", "usage", "format", "words"])]
    check: bool,

    #[command(flatten)]
    spec: SpecFlags,

    /// How to print the result
    #[arg(long, value_enum, default_value = "table")]
    format: Format,

    /// The arguments to check, after --
    #[arg(value_name = "WORD")]
    words: Vec<OsString>,
}

impl Args {
    pub fn run(self, out: &mut Out) -> Run {
        if let Some(script) = &self.update {
            let updating = if self.check {
                Updating::Check
            } else {
                Updating::Write
            };
            return usage::update(script, updating, out);
        }
        let result = match (&self.usage, self.generate) {
            (Some(file), Some(product)) => usage::generate(file, product, out),
            (Some(file), None) => usage::parse(file, &self.words, self.format, out),
            (None, _) => self.parse(out),
        };
        // `eval` sees no exit code, only text, so the script is ended by what it is given to run.
        match (self.format, &result) {
            (
                Format::Shell,
                Ok(Outcome::InputErrors) | Err(Stop::Error(Outcome::InputErrors, _)),
            ) if self.usage.is_none() => writeln!(out, "exit 1")?,
            (Format::Shell, Ok(Outcome::InputErrors) | Err(_)) => writeln!(out, "exit 2")?,
            _ => {}
        }
        result
    }

    fn parse(&self, out: &mut Out) -> Run {
        let parsed = self.spec.spec().map_err(failure)?.parse(&self.words);
        match self.format {
            Format::Table => write!(out, "{}", display::safe_lines(&report::table(&parsed)))?,
            Format::Json => writeln!(out, "{}", report::json(&parsed))?,
            Format::Elixir => writeln!(out, "{}", report::elixir(&parsed))?,
            Format::Shell if parsed.is_ok() => {
                let code = report::shell(&parsed)
                    .map_err(|clash| Stop::Error(Outcome::InputErrors, clash.to_string()))?;
                write!(out, "{code}")?;
            }
            Format::Shell => {}
        }
        // The result holds the errors as data, but it cannot hold the bytes of a word that is not UTF-8.
        let errors = parsed
            .errors
            .iter()
            .filter(|error| self.format.is_for_people() || error.kind == ErrorKind::NotUtf8);
        for error in errors {
            warn(format_args!("error: {}", display::safe(&error.message)));
        }
        Ok(if parsed.is_ok() {
            Outcome::Success
        } else {
            Outcome::InputErrors
        })
    }
}

/// After a usage error in `args --format shell`, ends the script that is about to `eval` the output.
pub fn stop_script(words: &[OsString], out: &mut Out) -> io::Result<()> {
    let flags: Vec<_> = words
        .iter()
        .skip(1)
        .take_while(|word| *word != "--")
        .collect();
    let wants_shell = flags.iter().any(|word| *word == "--format=shell")
        || flags.windows(2).any(|pair| pair == ["--format", "shell"]);
    if wants_shell && flags[0] == "args" {
        writeln!(out, "exit 2")
    } else {
        Ok(())
    }
}
