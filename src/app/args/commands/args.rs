//! `aequo-tui args`

use std::ffi::OsString;
use std::io::{self, Write};

use crate::app::args::spec::flags::SpecFlags;
use crate::app::args::spec::report;
use crate::app::command::{Out, Outcome, Run, Stop, failure, warn};
use crate::app::view::display;
use crate::args::ErrorKind;

/// How the result is printed.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Table,
    Json,
    /// The term that ex_aequo returns
    Elixir,
    /// Code for eval that sets kw_NAME and the positional parameters, or exits
    Shell,
}

// The flags of `args`.
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  aequo-tui args --required n:int -- :verbose n: 42 notes.txt
  aequo-tui args --gnu vc: --long all --format json -- -vc3 --al file
  eval "$(aequo-tui args --required n:int --format shell -- "$@")""#)]
pub struct Args {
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
        let result = self.parse(out);
        // `eval` sees no exit code, only text, so the script is ended by what it is given to run.
        match (self.format, &result) {
            (
                Format::Shell,
                Ok(Outcome::InputErrors) | Err(Stop::Error(Outcome::InputErrors, _)),
            ) => writeln!(out, "exit 1")?,
            (Format::Shell, Err(_)) => writeln!(out, "exit 2")?,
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
        // The result itself holds the errors as data, but not the bytes of a word that is no UTF-8.
        let is_for_people = matches!(self.format, Format::Table | Format::Shell);
        let errors = parsed
            .errors
            .iter()
            .filter(|error| is_for_people || error.kind == ErrorKind::NotUtf8);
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
    let own: Vec<_> = words
        .iter()
        .skip(1)
        .take_while(|word| *word != "--")
        .collect();
    let wants_shell = own.iter().any(|word| *word == "--format=shell")
        || own.windows(2).any(|pair| pair == ["--format", "shell"]);
    if wants_shell && own[0] == "args" {
        writeln!(out, "exit 2")
    } else {
        Ok(())
    }
}
