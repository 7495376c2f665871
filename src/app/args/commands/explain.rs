//! `aequo-tui explain`

use std::collections::HashSet;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use crate::app::args::explain::{Asking, Machine, ManualCache, Session, explain_fully, report};
use crate::app::command::{Out, Outcome, Run, encoder_for_stdout, failure, input, terminal_width};
use crate::app::view::display;

// The flags of `explain`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  aequo-tui explain 'tar -xzf a.tgz -C /tmp | grep -i foo'
  fc -ln -1 | aequo-tui explain -
  aequo-tui explain --ask-program --json 'mytool build --release'")]
pub struct Explain {
    /// The command line, in quotes, or - for a line or a script on standard input. It is never run
    #[arg(value_name = "LINE")]
    line: Option<String>,

    /// Print the parts and the problems as JSON
    #[arg(long)]
    json: bool,

    /// Run PROGRAM --help for each program that has no manual page
    #[arg(long)]
    ask_program: bool,
    #[command(flatten)]
    session: Session,
}

impl Explain {
    pub fn run(self, out: &mut Out) -> Run {
        let line = match self.line.as_deref() {
            None if io::stdin().is_terminal() => {
                return Err(failure(
                    "give a command line in quotes: aequo-tui explain 'ls -l'",
                ));
            }
            None | Some("-") => input::read(Path::new("-"), None)?,
            Some(line) => line.to_owned(),
        };
        let asking = if self.ask_program {
            Asking::All
        } else {
            Asking::None
        };
        let machine = Machine::of_environment();
        let explanation = explain_fully(
            &line,
            &self.session,
            &mut ManualCache::default(),
            &machine,
            &asking,
        )
        .map_err(failure)?;
        if self.json {
            report::write_json(&line, &explanation, out)?;
        } else {
            let mut encoder = encoder_for_stdout()?;
            for row in report::lines(&line, &explanation, terminal_width().into()) {
                writeln!(out, "{}", encoder.line(&row))?;
            }
            let askable = explanation.gaps.iter().filter(|gap| gap.can_be_asked);
            let askable: HashSet<_> = askable.map(|gap| gap.message.as_str()).collect();
            for (index, note) in explanation.notes().into_iter().enumerate() {
                let advice = if askable.contains(note) {
                    " --ask-program runs it with --help."
                } else {
                    ""
                };
                let before = if index == 0 { "\n" } else { "" };
                writeln!(out, "{before}{}{advice}", display::safe(note))?;
            }
        }
        Ok(if explanation.problems.is_empty() {
            Outcome::Success
        } else {
            Outcome::InputErrors
        })
    }
}
