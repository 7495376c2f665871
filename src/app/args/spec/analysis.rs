//! All that can be said about one command line under one spec.

use std::ops::Range;

use clap::Parser;

use super::flags::SpecFlags;
use crate::app::problem::{Kind, Level, Problem, Repair};
use crate::args::{Error, ExpansionKind, Parsed, Role, Spec, SpecError, Split, Unfinished, split};

/// The words of a line, their parse, and the notes on them.
pub struct Analysis {
    pub split: Split,
    /// The spec, or what is wrong with it. A broken spec counts as none.
    pub flags: Result<SpecFlags, BadSpec>,
    pub parsed: Parsed,
    /// The errors, and warnings of what a shell would change. In reading order.
    pub notes: Vec<Problem>,
}

/// The spec field, which holds the subcommand's flags and nothing else.
#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct SpecField {
    #[command(flatten)]
    flags: SpecFlags,
}

/// Why the words of a spec make none.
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

fn still_open(open: Unfinished) -> String {
    match open.closer {
        Some(closer) => format!("still open: a shell would wait for the closing {closer}"),
        None => "a backslash at the end: a shell would wait for the next line".to_owned(),
    }
}

fn problem_of(error: &Error, line: &str, split: &Split) -> Problem {
    let Some(word) = error.word.map(|index| &split.words[index]) else {
        let after_the_line = line.len()..line.len() + 1;
        return Problem::new(Kind::BadArgument, after_the_line, &error.message);
    };
    // The library's message has the suggestion in it.
    let mut problem = Problem::new(Kind::BadArgument, word.span.clone(), &error.message);
    if let Some(meant) = &error.suggestion {
        let name = word.text.split('=').next().unwrap_or_default();
        problem.repair = Some(Repair::new(word.span.start, name, meant));
        problem.fit_repair_to(line);
    }
    problem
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
        let mut notes = Vec::new();
        for error in &parsed.errors {
            notes.push(problem_of(error, line, &split));
        }
        let mut note = |span: Range<usize>, text: String| {
            notes.push(Problem::new(Kind::BadArgument, span, text).at_level(Level::Warning));
        };
        if let Some(open) = split.unfinished {
            note(open.start..open.start + 1, still_open(open));
        }
        for (word, role) in split.words.iter().zip(&parsed.roles) {
            if *role == Role::LateOption {
                note(
                    word.span.clone(),
                    format!(
                        "{} is a positional here: it comes after the first one",
                        word.text
                    ),
                );
            }
            for expansion in &word.expansions {
                let deed = match expansion.kind {
                    ExpansionKind::Variable => "put a variable's value in place of",
                    ExpansionKind::Command => "run, and put the output in place of,",
                    ExpansionKind::Glob => "look for file names that match",
                    ExpansionKind::Braces => "make several words of",
                    ExpansionKind::Home => "put a home folder in place of",
                    ExpansionKind::Operator => "not pass on the operator",
                };
                let subject = if expansion.kind == ExpansionKind::Glob {
                    &word.span
                } else {
                    &expansion.span
                };
                let subject = &line[subject.clone()];
                note(
                    expansion.span.clone(),
                    format!(
                        "a shell would {deed} {}",
                        &subject[..subject.floor_char_boundary(80)]
                    ),
                );
            }
        }
        notes.sort_by_key(|note| note.place.span.start);
        Self {
            split,
            flags,
            parsed,
            notes,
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
        problems.extend(self.notes.iter().cloned());
        problems
    }

    /// The word that holds a byte of the line.
    pub fn word_at(&self, byte: usize) -> Option<usize> {
        let words = &self.split.words;
        let index = words.partition_point(|word| word.span.end <= byte);
        let holds_it = words.get(index)?.span.start <= byte;
        holds_it.then_some(index)
    }
}
