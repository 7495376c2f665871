//! `aequo-tui args --usage` and `aequo-tui args --update`

use std::ffi::OsString;
use std::io::Write;
use std::path::Path;

use clap_complete::Shell;

use super::format::Format;
use crate::app::args::usage::reference::{self as definition, Purpose};
use crate::app::args::usage::update::{State, examine};
use crate::app::args::usage::{Call, Source, Usage, own_environment, parser, report};
use crate::app::command::{Out, Outcome, Run, Stop, failure, input, print, reference, warn};
use crate::app::problem::Problem;
use crate::app::view::display;
use crate::args::ErrorKind;
use crate::files::text::Text;
use crate::files::write;

/// What `--generate` prints.
#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Product {
    /// Shell code that parses the script's arguments, and needs no other program
    Parser,
    /// Completions for bash
    Bash,
    /// Completions for zsh
    Zsh,
    /// Completions for fish
    Fish,
    /// A manual page
    Man,
}

/// Whether `--update` may write.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Updating {
    Write,
    Check,
}

pub fn parse(file: &Path, words: &[OsString], format: Format, out: &mut Out) -> Run {
    let usage = read(file, &Source::of(&input::read(file, None)?))?;
    let call = Call::new(&usage, words, &own_environment);
    match format {
        Format::Table => write!(out, "{}", display::safe_lines(&report::table(&call)))?,
        Format::Json => print(&format!("{}\n", report::json(&call)), out)?,
        Format::Shell if call.is_ok() => print(&report::shell(&call), out)?,
        Format::Shell => {}
        Format::Elixir => {
            return Err(failure(
                "with --usage, the formats are table, json and shell",
            ));
        }
    }
    if call.is_ok() {
        return Ok(Outcome::Success);
    }
    out.flush()?;
    for error in &call.errors {
        if format.is_for_people() || error.kind == ErrorKind::NotUtf8 {
            warn(display::safe(&call.sentence(error)));
        }
    }
    if format.is_for_people() {
        warn(usage.advice());
    }
    Ok(Outcome::InputErrors)
}

pub fn generate(file: &Path, product: Product, out: &mut Out) -> Run {
    let usage = read(file, &Source::of(&input::read(file, None)?))?;
    let shell = match product {
        Product::Parser => {
            print(&parser::generate(&usage), out)?;
            return Ok(Outcome::Success);
        }
        Product::Man => {
            let command = definition::command(&usage, Purpose::ManualPage).map_err(failure)?;
            reference::manual(command, out)?;
            return Ok(Outcome::Success);
        }
        Product::Bash => Shell::Bash,
        Product::Zsh => Shell::Zsh,
        Product::Fish => Shell::Fish,
    };
    let command = definition::command(&usage, Purpose::Completions).map_err(failure)?;
    reference::completions(shell, command, out)?;
    Ok(Outcome::Success)
}

pub fn update(script: &Path, updating: Updating, out: &mut Out) -> Run {
    let name = display::path(script);
    let file = Text::read(script, None)?;
    let source = Source::of(&file.content);
    if !source.is_shell_script() {
        let what = "a script for sh, bash or zsh with its help in its opening comment";
        return Err(failure(format!("{name} is not {what}")));
    }
    let (usage, state) = examine(&source).map_err(|faults| refusal(script, &faults))?;
    let Some(edit) = state.edit() else {
        writeln!(out, "The parser of {name} is up to date.")?;
        return Ok(Outcome::Success);
    };
    if updating == Updating::Check {
        let verdict = if matches!(state, State::Missing(_)) {
            "missing"
        } else {
            "out of date"
        };
        writeln!(
            out,
            "The parser of {name} is {verdict}. Run this without --check to write it."
        )?;
        return Ok(Outcome::InputErrors);
    }
    let mut text = file.content.clone();
    text.replace_range(edit.span.clone(), &edit.new);
    write::replace(script, &file.encode(&text)?, || {
        if Text::read(script, None)? == file {
            Ok(())
        } else {
            Err(failure(format!(
                "{name} has changed meanwhile, and was left alone"
            )))
        }
    })?;
    for warning in usage.warnings() {
        warn(format_args!("{name}: {}", display::safe(&warning)));
    }
    writeln!(out, "Wrote the parser of {name}.")?;
    Ok(Outcome::Success)
}

fn read(file: &Path, source: &Source) -> Result<Usage, Stop> {
    Usage::read(source).map_err(|faults| refusal(file, &faults))
}

/// The errors in a help text, one on each line.
fn refusal(file: &Path, faults: &[Problem]) -> Stop {
    let name = display::path(input::name(file));
    let mut lines = Vec::new();
    for fault in faults {
        lines.push(format!("{name}:{}: {}", fault.place.line, fault.sentence()));
    }
    failure(lines.join("\n"))
}
