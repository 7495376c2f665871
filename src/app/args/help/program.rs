//! A program of the user's own, which `--program` names.

use std::convert::Infallible;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Duration;

use super::ask::{AskError, help_text};
use crate::app::args::manual::{Folders, Manual};

/// A machine for CI can be slow, and a program can take long to start.
const TIME_LIMIT: Duration = Duration::from_secs(20);

/// The extensions that a script has in its project, and not where it is installed.
const EXTENSIONS: [&str; 8] = ["cjs", "exe", "js", "mjs", "pl", "py", "rb", "sh"];

/// A program, and how it is started. It need not have been built yet.
#[derive(Clone)]
pub struct Program {
    /// What a command line calls it.
    pub name: String,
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

impl FromStr for Program {
    type Err = Infallible;

    /// `command` is a path or a name, or several words of which the last names the program.
    fn from_str(command: &str) -> Result<Self, Infallible> {
        let split = crate::args::split(command);
        let is_one_word =
            !command.contains(' ') || Path::new(command).exists() || split.unfinished.is_some();
        let words: Vec<_> = if is_one_word || split.words.is_empty() {
            vec![command.to_owned()]
        } else {
            split.words.into_iter().map(|word| word.text).collect()
        };
        Ok(Self {
            name: name_of(&words[words.len() - 1]).to_owned(),
            words,
        })
    }
}

impl Program {
    /// Its command, as the user wrote it but for quotes.
    pub fn command(&self) -> String {
        self.words.join(" ")
    }

    /// The file that its first word stands for.
    fn file(&self) -> Result<PathBuf, AskError> {
        let first = &self.words[0];
        match Folders::of_environment().program(first) {
            Some(file) => Ok(file),
            // Running it tells what is wrong with it.
            None if Path::new(first).exists() => Ok(Path::new(".").join(first)),
            None if first.contains(std::path::is_separator) => Err(AskError::NotBuilt),
            None => Err(AskError::NotInstalled),
        }
    }

    /// The words that start it from any folder.
    pub fn words_from_anywhere(&self) -> Result<Vec<PathBuf>, AskError> {
        let mut words = vec![whole(self.file()?)];
        for word in self.words[1..].iter().map(PathBuf::from) {
            words.push(if word.is_file() { whole(word) } else { word });
        }
        Ok(words)
    }

    /// Whether `word` is one of those that start it.
    pub fn is_started_with(&self, word: &str) -> bool {
        self.words
            .iter()
            .any(|known| name_of(known) == name_of(word))
    }

    /// The file that may be its script: the last word of `sh deploy.sh`, or else its own.
    pub fn script(&self) -> PathBuf {
        match &self.words[..] {
            [_, .., last] => whole(last.into()),
            words => whole(self.file().unwrap_or_else(|_| PathBuf::from(&words[0]))),
        }
    }

    /// Runs it for the help of `path`, which is its name and its subcommands.
    pub fn ask(&self, path: &[String]) -> Result<Manual, AskError> {
        let words = [&self.words[1..], &path[1..]].concat();
        let help = help_text(&self.file()?, &words, TIME_LIMIT)?;
        super::read(&help, path).ok_or(AskError::NoOptions)
    }
}

fn whole(path: PathBuf) -> PathBuf {
    std::path::absolute(&path).unwrap_or(path)
}
