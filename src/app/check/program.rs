//! A program whose calls are checked. It is only ever run for its help, and for each help once.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use super::help::Help;
use crate::app::args::manual::{AskError, Folders, help_text};

/// A machine for CI can be slow, and a program can take long to start.
const TIME_LIMIT: Duration = Duration::from_secs(20);

/// The extensions that a script has in its project, and not where it is installed.
const EXTENSIONS: [&str; 8] = ["cjs", "exe", "js", "mjs", "pl", "py", "rb", "sh"];

/// A program that has no help to check against.
#[derive(Debug, thiserror::Error)]
#[error("`{command} --help` did not help: {cause}")]
pub struct Error {
    command: String,
    cause: AskError,
}

/// A program, and the helps that it has given.
pub struct Program {
    /// What a document calls it.
    pub name: String,
    file: PathBuf,
    /// The words of its command, such as `python3 -m tool`.
    pub words: Vec<String>,
    pub help: Arc<Help>,
    subcommands: Mutex<HashMap<Vec<String>, Option<Arc<Help>>>>,
}

/// The last part of a path, without a script's extension.
pub fn name_of(word: &str) -> &str {
    let name = word.rsplit(['/', '\\']).next().unwrap_or(word);
    match name.rsplit_once('.') {
        Some((stem, extension)) if EXTENSIONS.contains(&extension) => stem,
        _ => name,
    }
}

impl Program {
    /// `command` is a path or a name, or several words of which the last names the program.
    pub fn ask(command: &str) -> Result<Self, Error> {
        let error = |cause| Error {
            command: command.to_owned(),
            cause,
        };
        let words = match shlex::split(command) {
            Some(words) if command.contains(' ') && !Path::new(command).exists() => words,
            _ => vec![command.to_owned()],
        };
        let (Some(first), Some(last)) = (words.first(), words.last()) else {
            return Err(error(AskError::NotInstalled));
        };
        let file = match Folders::of_environment().program(first) {
            Some(file) => file,
            // Running it tells what is wrong with it.
            None if Path::new(first).exists() => Path::new(".").join(first),
            None => return Err(error(AskError::NotInstalled)),
        };
        let name = name_of(last).to_owned();
        let text = help_text(&file, &words[1..], TIME_LIMIT).map_err(error)?;
        let help = Help::new(text, std::slice::from_ref(&name));
        Ok(Self {
            help: Arc::new(help.ok_or_else(|| error(AskError::NoOptions))?),
            name,
            file,
            words,
            subcommands: Mutex::default(),
        })
    }

    /// The help of a subcommand that `outer` lists. There is none if it only repeats that one.
    pub fn help_of(&self, subcommands: &[String], outer: &Help) -> Option<Arc<Help>> {
        let ask = || {
            let words = [&self.words[1..], subcommands].concat();
            let text = help_text(&self.file, &words, TIME_LIMIT).ok()?;
            if text.contains(outer.text.trim()) {
                return None;
            }
            let path = [std::slice::from_ref(&self.name), subcommands].concat();
            Help::new(text, &path).map(Arc::new)
        };
        let mut known = self
            .subcommands
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        known
            .entry(subcommands.to_vec())
            .or_insert_with(ask)
            .clone()
    }
}
