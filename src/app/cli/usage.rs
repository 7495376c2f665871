//! Plain words for the mistakes that come of the first word being either a PATH or a subcommand.

use std::ffi::OsString;
use std::path::Path;

use clap::CommandFactory;

use clap::error::{ContextKind, ErrorKind};

use super::Cli;
use super::explorer::stray_word;
use crate::app::command::{Stop, failure};
use crate::choice::closest;

/// What to say instead of clap's error, or before the explorer looks for a PATH in vain.
pub(super) fn mistake(words: &[OsString], parsed: Result<&Cli, &clap::Error>) -> Option<Stop> {
    match parsed {
        Ok(cli) if cli.command.is_some() => None,
        Ok(_) => misspelt_subcommand(words),
        Err(error) => misspelt_subcommand(words).or_else(|| late_subcommand(error)),
    }
}

fn misspelt_subcommand(words: &[OsString]) -> Option<Stop> {
    let word = words.get(1)?.to_str()?;
    let is_bare = word.starts_with(char::is_alphabetic) && !word.contains(['.', '/', '\\']);
    if !is_bare || Path::new(word).exists() {
        return None;
    }
    let command = Cli::command();
    let names = command
        .get_subcommands()
        .map(clap::Command::get_name)
        .chain(["help"]);
    let meant = closest(word, names).filter(|name| name != word)?;
    Some(failure(format!(
        "`{word}` is no subcommand, file or folder; did you mean `{meant}`?"
    )))
}

fn late_subcommand(error: &clap::Error) -> Option<Stop> {
    let word = error.get(ContextKind::InvalidSubcommand)?;
    (error.kind() == ErrorKind::ArgumentConflict).then(|| stray_word(word))
}
