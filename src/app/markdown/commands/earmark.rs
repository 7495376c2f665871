//! `aequo-tui earmark`: the original's command line.

use std::path::PathBuf;

use super::convert;
use super::switches::Switches;
use crate::app::command::{Out, Outcome, Run, failure, input, print};
use crate::markdown::Options;

// The flags of `earmark`.
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  aequo-tui earmark README.md
  aequo-tui earmark --smartypants false --code-class-prefix "a- b-" README.md
  echo 'H~2~O' | aequo-tui earmark --sub-sup"#)]
pub struct Earmark {
    /// The document [default: standard input]
    #[arg(value_name = "FILE")]
    input: Option<PathBuf>,

    /// The name that messages give the document
    #[arg(long, value_name = "NAME")]
    file: Option<PathBuf>,

    /// Has no effect, as in Earmark
    #[arg(long, alias = "no-pedantic", num_args = 0..=1, require_equals = true, value_name = "BOOL", default_missing_value = "true", overrides_with = "pedantic")]
    pedantic: Option<bool>,

    /// Not supported, like --template, because both run Elixir code
    #[arg(long, alias = "template", value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", overrides_with = "eex")]
    eex: Option<String>,

    #[arg(long, alias = "no-template", hide = true, overrides_with_all = ["eex", "no_eex"])]
    no_eex: bool,

    #[command(flatten)]
    switches: Switches,
}

impl Earmark {
    pub fn run(self, out: &mut Out) -> Run {
        if self.eex.is_some_and(|value| value != "false") {
            return Err(failure(
                "--eex and --template evaluate Elixir code, which this program cannot do; expand the template first",
            ));
        }
        let input = self.input.unwrap_or_else(|| "-".into());
        let file = Some(self.file.unwrap_or_else(|| input::name(&input).to_owned()));
        let options = Options {
            file,
            ..self.switches.apply(Options::default())
        };
        let text = input::read(&input, self.switches.encoding)?;
        print(
            &convert::convert(text, options, crate::markdown::as_html)?,
            out,
        )?;
        Ok(Outcome::Success)
    }
}
