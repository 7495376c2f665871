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

/// The palette of a theme file, and a sentence if that may have been read only in part.
pub fn read(file: &Path) -> Result<(Palette, Option<String>), Error> {
    let mut theme = Theme::default();
    theme.read(file)?;
    if theme.palette != Palette::default() {
        return Ok((theme.palette, theme.doubt(file)));
    }
    match theme.missing {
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
    /// How many more colours the files spell in hex than have been read.
    other_colors: usize,
    /// The first include that is not there. Terminals pass over it, since it may hold only keys.
    missing: Option<crate::files::Error>,
}

impl Theme {
    /// Any theme has a few other colours, as for its cursor. If it has many, and entries are
    /// missing, it probably gives those in a way that is not understood.
    fn doubt(&self, file: &Path) -> Option<String> {
        const MANY: usize = 6;
        let read = self.palette.colors.iter().flatten().count();
        if read == self.palette.colors.len() || self.other_colors < MANY {
            return None;
        }
        Some(format!(
            "{}: {read} of the 16 colours were read, and {} other colours were not; xterm's stand in for the rest",
            file.display(),
            self.other_colors
        ))
    }

    fn read(&mut self, file: &Path) -> Result<(), Error> {
        let text = read_text(file)?;
        if text.len() > LARGEST {
            return Err(Error::TooLarge(file.to_owned()));
        }
        let entries = formats::parse(&unix_line_ends(&text));
        let entries = entries.map_err(|(line, cause)| fault(file, line, cause))?;
        self.other_colors += count_hex_colors(&text).saturating_sub(entries.len());
        self.count += 1;
        self.open.push(identity(file));
        for entry in entries {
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

fn count_hex_colors(text: &str) -> usize {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric());
    words
        .filter(|word| word.len() == 6 && word.chars().all(|c| c.is_ascii_hexdigit()))
        .count()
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
