//! What a program's `--help` says, read into the same [`Manual`] as a page.
//!
//! Most helps are written by a framework, and the framework also decides what the program accepts
//! beyond its help. So each has a module here that implements [`Framework`]. [`read`] takes a help
//! through four steps:
//!
//! 1. It finds the framework by a phrase that only this one prints.
//! 2. The framework rewrites what it lays out differently from the others.
//! 3. `layout` turns the lines into paragraphs, in which [`Manual`] finds the options.
//! 4. The framework corrects each option, and says what the program accepts.
//!
//! `ask` runs a program for its help.

mod argparse;
mod ask;
mod clap;
mod click;
mod cobra;
mod columns;
mod commander;
mod framework;
mod go_flag;
mod handwritten;
mod layout;
mod notes;
mod program;
#[cfg(test)]
mod tests;
mod typer;
mod usage;
mod yargs;

pub use ask::{AskError, ask, remembered};
use framework::Framework;
pub use program::{Program, name_of};

use super::manual::{Answer, Manual, Omission, values};

/// The order matters, because one framework's help can hold the phrase of a later one too.
const FRAMEWORKS: [&dyn Framework; 8] = [
    &argparse::Argparse,
    &commander::Commander,
    &typer::Typer,
    &click::Click,
    &yargs::Yargs,
    &cobra::Cobra,
    &clap::Clap,
    &go_flag::GoFlag,
];

/// Some programs start their help with a line such as `foo 1.2.0`, which is not part of the summary.
fn without_version(summary: String, program: &str) -> String {
    if let [name, version, rest] = summary.splitn(3, ' ').collect::<Vec<_>>()[..]
        && name == program
        && version.contains('.')
        && version
            .trim_start_matches('v')
            .starts_with(|c: char| c.is_ascii_digit())
    {
        return rest.to_owned();
    }
    summary
}

/// The manual in the help of `path`, which is a program and its subcommands. A help that lists
/// nothing gives none.
pub fn read(help: &str, path: &[String]) -> Option<Manual> {
    let known = FRAMEWORKS.into_iter().find(|one| one.has_written(help));
    let framework = known.unwrap_or(&handwritten::Handwritten);
    let mut names: Vec<_> = path.iter().map(String::as_str).collect();
    names[0] = names[0].rsplit('/').next().unwrap_or(names[0]);

    let lines = help.lines().map(layout::without_decoration).collect();
    let lines = framework.rewrite(lines, &names);
    let lines = usage::with_own_name(lines, &names);
    let mut manual = Manual::new(layout::paragraphs(lines), &names.join("-"));
    if manual.entries.is_empty() && !manual.has_commands() && !manual.takes_operands() {
        return None;
    }

    manual.summary = manual
        .summary
        .take()
        .map(|summary| without_version(summary, names[0]));
    manual.correct_entries(|option| {
        option.values = framework.values(&notes::placeholder(option), &option.text);
        framework.correct(option);
    });
    values::note_for_operands(&mut manual, |name, description| {
        framework.values(name, description)
    });
    if known.is_some() {
        manual.keep_only_listed_commands();
    }
    notes::add_aliases_of_subcommands(&mut manual);
    manual.accepts = framework.accepts(help);
    // A program may add negations to its framework, and say so once for all options.
    if ["--no-NAME", "--no-<", "--no-*"]
        .iter()
        .any(|pattern| help.contains(pattern))
    {
        manual.accepts.negations = Answer::Yes;
    }
    manual.omission = framework.omission(help).or(omission_of_any_help(&manual));
    Some(manual)
}

fn omission_of_any_help(manual: &Manual) -> Option<Omission> {
    if manual.entries.is_empty() {
        return Some(Omission::NoList);
    }
    // As in `--help-all`, `--long-help` and `--help <category>`.
    let has_longer_help = manual.spellings().any(|(_, name)| {
        let bare = name.text.trim_start_matches('-');
        let is_variant = bare.starts_with("help-") || bare.ends_with("help") && bare != "help";
        is_variant || bare == "help" && !name.placeholder.is_empty()
    });
    has_longer_help.then_some(Omission::ShortHelp)
}
