//! All that can be said about one command line under one spec.

use clap::Parser;

use super::flags::SpecFlags;
use super::marked_line::{MarkedLine, still_open};
use crate::app::problem::{Kind, Problem};
use crate::args::{Parsed, Spec, SpecError, Split, Unfinished, split};

/// The words of a line, their parse, and the notes on them.
pub struct Analysis {
    pub line: MarkedLine,
    /// The spec, or what is wrong with it. A broken spec counts as none.
    pub flags: Result<SpecFlags, BadSpec>,
    pub parsed: Parsed,
}

/// The spec field, which holds the subcommand's flags and nothing else.
#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct SpecField {
    #[command(flatten)]
    flags: SpecFlags,
}

/// Why the words of a spec are not valid.
#[derive(Debug, thiserror::Error)]
pub enum BadSpec {
    #[error("{}", still_open(*.0))]
    Unfinished(Unfinished),
    #[error("{}", in_one_line(.0))]
    Usage(#[from] clap::Error),
    #[error(transparent)]
    Rules(#[from] SpecError),
}

fn in_one_line(error: &clap::Error) -> String {
    let message = error.to_string();
    let mut lines = message.lines().map(str::trim);
    let cause = lines
        .next()
        .unwrap_or_default()
        .trim_start_matches("error: ");
    match lines.find_map(|line| line.strip_prefix("tip: ")) {
        Some(tip) => format!("{cause}; {tip}"),
        None if cause.starts_with("unexpected") => {
            format!("{cause}; use --required, --optional, --needed, --gnu or --long")
        }
        None => cause.to_owned(),
    }
}

fn read_spec(spec: &str) -> Result<SpecFlags, BadSpec> {
    let Split {
        words, unfinished, ..
    } = split(spec);
    if let Some(open) = unfinished {
        return Err(BadSpec::Unfinished(open));
    }
    let SpecField { flags } = SpecField::try_parse_from(words.into_iter().map(|word| word.text))?;
    flags.spec()?;
    Ok(flags)
}

impl Analysis {
    /// The analysis without the rules that look at the disk.
    pub fn quick(line: &str, spec: &str) -> Self {
        let flags = read_spec(spec);
        let usable = flags.as_ref().cloned().unwrap_or_default();
        let spec = usable
            .without_disk_rules()
            .unwrap_or(usable)
            .spec()
            .unwrap_or_default();
        Self::new(line, flags, &spec)
    }

    pub fn has_disk_rules(&self) -> bool {
        self.flags
            .as_ref()
            .is_ok_and(|flags| flags.without_disk_rules().is_some())
    }

    pub fn thorough(line: &str, spec: &str) -> Self {
        let flags = read_spec(spec);
        let judge = flags.as_ref().ok().and_then(|flags| flags.spec().ok());
        Self::new(line, flags, &judge.unwrap_or_default())
    }

    fn new(line: &str, flags: Result<SpecFlags, BadSpec>, spec: &Spec) -> Self {
        let split = split(line);
        let parsed = spec.parse(split.words.iter().map(|word| &word.text));
        Self {
            line: MarkedLine::new(line, split, 0, parsed.roles.clone(), &parsed.errors),
            flags,
            parsed,
        }
    }

    /// What is wrong with the spec, and the notes on the line.
    pub fn problems(&self) -> Vec<Problem> {
        let mut problems = Vec::new();
        if let Err(error) = &self.flags {
            problems.push(Problem::new(
                Kind::Syntax,
                0..0,
                format!("in the spec: {error}"),
            ));
        }
        problems.extend(self.line.notes.iter().cloned());
        problems
    }
}
