//! Plain words for the mistakes that come of the first word being either a PATH or a subcommand.

use std::ffi::OsString;
use std::path::Path;

use clap::error::{ContextKind, ErrorKind};
use clap::{CommandFactory, Parser};

use super::Cli;
use super::explorer::stray_word;
use crate::app::command::{Stop, failure};
use crate::choice::closest;

/// `aequo-tui styles` was released as the way to open a folder or a file of that name. It still is,
/// if there is one and the subcommand cannot be meant.
pub(super) fn prefer_path(words: &mut [OsString]) {
    if words.get(1).is_none_or(|word| word != "styles") || !Path::new("styles").exists() {
        return;
    }
    let Err(error) = Cli::try_parse_from(&*words) else {
        return;
    };
    let mut with_path = words.to_vec();
    with_path[1] = "./styles".into();
    if error.use_stderr() && Cli::try_parse_from(&with_path).is_ok() {
        words.clone_from_slice(&with_path);
    }
}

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
        "`{word}` is not a subcommand, a file or a folder; did you mean `{meant}`?"
    )))
}

fn late_subcommand(error: &clap::Error) -> Option<Stop> {
    if error.kind() != ErrorKind::ArgumentConflict {
        return None;
    }
    error.get(ContextKind::InvalidSubcommand).map(stray_word)
}
