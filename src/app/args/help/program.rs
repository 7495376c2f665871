//! A program of the user's own, which `--program` names. It is only ever run for its help.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::ask::{AskError, help_text};
use crate::app::args::manual::{Folders, Manual};

/// A machine for CI can be slow, and a program can take long to start.
const TIME_LIMIT: Duration = Duration::from_secs(20);

/// The extensions that a script has in its project, and not where it is installed.
const EXTENSIONS: [&str; 8] = ["cjs", "exe", "js", "mjs", "pl", "py", "rb", "sh"];

/// A program, and how it is started.
#[derive(Clone)]
pub struct Program {
    /// What a command line calls it.
    pub name: String,
    file: PathBuf,
    /// The words of its command, such as `python3 -m tool`.
    words: Vec<String>,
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
    pub fn find(command: &str) -> Result<Self, AskError> {
        let split = crate::args::split(command);
        let is_one_word =
            !command.contains(' ') || Path::new(command).exists() || split.unfinished.is_some();
        let words: Vec<_> = if is_one_word {
            vec![command.to_owned()]
        } else {
            split.words.into_iter().map(|word| word.text).collect()
        };
        let (Some(first), Some(last)) = (words.first(), words.last()) else {
            return Err(AskError::NotInstalled);
        };
        let file = match Folders::of_environment().program(first) {
            Some(file) => file,
            // Running it tells what is wrong with it.
            None if Path::new(first).exists() => Path::new(".").join(first),
            None => return Err(AskError::NotInstalled),
        };
        Ok(Self {
            name: name_of(last).to_owned(),
            file,
            words,
        })
    }

    /// Whether `word` is one of those that start it.
    pub fn is_started_with(&self, word: &str) -> bool {
        self.words.iter().any(|own| name_of(own) == name_of(word))
    }

    /// The file that may be its script: the last word of `sh deploy.sh`, or else its own.
    pub fn script(&self) -> &Path {
        match &self.words[..] {
            [_, .., last] => Path::new(last),
            _ => &self.file,
        }
    }

    /// Runs it for the help of `path`, which is its name and its subcommands.
    pub fn ask(&self, path: &[String]) -> Result<Manual, AskError> {
        let words = [&self.words[1..], &path[1..]].concat();
        let help = help_text(&self.file, &words, TIME_LIMIT)?;
        super::read(&help, path).ok_or(AskError::NoOptions)
    }
}
