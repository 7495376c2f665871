//! `aequo-tui read-doc`

use std::fmt::Display;
use std::path::{Path, PathBuf};

use crate::app::command::{Out, Outcome, Run, Stop, input, print, warn};
use crate::app::os::owner;
use crate::read_doc::{Options, Sources, Trigger, Update};

// The flags of `read-doc`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  aequo-tui read-doc README.md
  aequo-tui read-doc --check --diff docs/*.md
  aequo-tui read-doc --source ../core --keep-copy README.md")]
pub struct ReadDoc {
    /// Files with <!-- begin @doc NAME --> and <!-- end @doc NAME --> lines
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// Print no messages; only set the exit code
    #[arg(long)]
    silent: bool,

    /// Before a file is changed, copy it to FILE.bup1, FILE.bup2, …
    #[arg(long)]
    keep_copy: bool,

    /// Remove end markers that close no block [default]
    #[arg(long, overrides_with = "no_fix_errors")]
    fix_errors: bool,

    /// Keep end markers that close no block, and report them as errors
    #[arg(long, overrides_with = "fix_errors")]
    no_fix_errors: bool,

    /// An extended regex for the line that opens a block; its first group is the name
    #[arg(long, value_name = "RE", allow_hyphen_values = true)]
    begin_trigger: Option<Trigger>,

    /// An extended regex for the line that closes a block; its first group is the name
    #[arg(long, value_name = "RE", allow_hyphen_values = true)]
    end_trigger: Option<Trigger>,

    /// Write nothing, and exit 1 if a file is out of date
    #[arg(long)]
    check: bool,

    /// Write nothing, and print what would change
    #[arg(long)]
    diff: bool,

    /// The folder of the project whose docs are read
    #[arg(long, value_name = "DIR", default_value = ".")]
    source: PathBuf,
}

impl ReadDoc {
    pub fn run(self, out: &mut Out) -> Run {
        let defaults = Options::default();
        let options = Options {
            begin_trigger: self.begin_trigger.clone().unwrap_or(defaults.begin_trigger),
            end_trigger: self.end_trigger.clone().unwrap_or(defaults.end_trigger),
            fix_errors: !self.no_fix_errors,
        };
        let mut sources = Sources::new(input::folder(&self.source)?);
        let mut worst = Outcome::Success;
        for file in &self.files {
            let outcome = match self.update(file, &mut sources, &options, out) {
                Ok(outcome) => outcome,
                Err(Stop::Error(outcome, _)) if self.silent => outcome,
                Err(stop) => stop.report(),
            };
            worst = worst.max(outcome);
        }
        Ok(worst)
    }

    fn update(&self, file: &Path, sources: &mut Sources, options: &Options, out: &mut Out) -> Run {
        let update = Update::plan(file, sources, options)?;
        let problems = &update.rewritten().problems;
        for problem in problems {
            self.say(format_args!(
                "{}:{}: {}",
                file.display(),
                problem.line,
                problem.kind
            ));
        }
        let mut has_errors = problems.iter().any(|problem| problem.is_error());
        if self.diff {
            print(&update.diff(), out)?;
        }
        if update.is_stale() && self.check {
            self.say(format_args!(
                "{}: stale; run read-doc on it without --check",
                file.display()
            ));
            has_errors = true;
        } else if update.is_stale() && !self.diff {
            owner::uninterrupted(file, || {
                if self.keep_copy {
                    update.keep_copy()?;
                }
                update.apply()
            })?;
        }
        Ok(if has_errors {
            Outcome::InputErrors
        } else {
            Outcome::Success
        })
    }

    fn say(&self, message: impl Display) {
        if !self.silent {
            warn(message);
        }
    }
}
