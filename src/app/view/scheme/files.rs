//! A theme file, with the files that it includes.

use std::path::{Path, PathBuf};

use super::formats::{self, Cause, Entry};
use super::setting::Setting;
use crate::UnknownName;
use crate::app::terminal::palette::{Palette, parse_rgb};
use crate::files::lines::unix_line_ends;
use crate::files::read_text;

const LARGEST: usize = 1 << 20;
const MOST_FILES: usize = 64;

/// Why there is no such scheme.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Unknown(#[from] UnknownName),
    #[error(transparent)]
    Unreadable(#[from] crate::files::Error),
    #[error("{}: larger than the limit of 1 MiB for a theme", .0.display())]
    TooLarge(PathBuf),
    #[error("{}:{line}: {cause}", .file.display())]
    Faulty {
        file: PathBuf,
        line: usize,
        cause: Cause,
    },
}

pub fn read(file: &Path) -> Result<Palette, Error> {
    let mut theme = Theme::default();
    theme.read(file)?;
    match theme.missing {
        _ if theme.palette != Palette::default() => Ok(theme.palette),
        Some(error) => Err(error.into()),
        None => Err(fault(file, 1, Cause::NoColors)),
    }
}

fn fault(file: &Path, line: usize, cause: Cause) -> Error {
    let file = file.to_owned();
    Error::Faulty { file, line, cause }
}

/// A theme, while its files are read.
#[derive(Default)]
struct Theme {
    palette: Palette,
    /// The files that are being read, the outermost first.
    open: Vec<PathBuf>,
    count: usize,
    /// The first include that is not there. Terminals pass over it, since it may hold only keys.
    missing: Option<crate::files::Error>,
}

impl Theme {
    fn read(&mut self, file: &Path) -> Result<(), Error> {
        let text = read_text(file)?;
        if text.len() > LARGEST {
            return Err(Error::TooLarge(file.to_owned()));
        }
        let entries = formats::parse(&unix_line_ends(&text));
        self.count += 1;
        self.open.push(identity(file));
        for entry in entries.map_err(|(line, cause)| fault(file, line, cause))? {
            match entry {
                Entry::Color(Setting { line, slot, value }) => {
                    let rgb = parse_rgb(&value)
                        .ok_or_else(|| fault(file, line, Cause::BadColor(value)))?;
                    self.palette.set(slot, rgb);
                }
                Entry::Include { line, path } => {
                    let other = beside(file, &path);
                    if self.count == MOST_FILES || self.open.contains(&identity(&other)) {
                        return Err(fault(file, line, Cause::Endless));
                    }
                    match self.read(&other) {
                        Err(Error::Unreadable(error)) if !other.exists() => {
                            self.missing.get_or_insert(error);
                        }
                        result => result?,
                    }
                }
            }
        }
        self.open.pop();
        Ok(())
    }
}

fn identity(file: &Path) -> PathBuf {
    dunce::canonicalize(file).unwrap_or_else(|_| file.to_owned())
}

/// The file that `path` stands for in `file`.
fn beside(file: &Path, path: &str) -> PathBuf {
    let in_home = ["~/", "$HOME/", "${HOME}/"]
        .into_iter()
        .find_map(|home| path.strip_prefix(home));
    match (in_home, std::env::home_dir()) {
        (Some(below), Some(home)) => home.join(below),
        _ => file.with_file_name("").join(path),
    }
}
