//! Copies of unsaved text, left when the program must end without asking.
//!
//! A copy is a plain UTF-8 Markdown file, so there is no format to migrate.

use std::cmp::Reverse;
use std::fs::{self, Metadata};
use std::io;
use std::path::{Path, PathBuf};

use crate::app::platform;
use crate::app::render::display;
use crate::files::{Error, write};
use crate::path::{basename_without_ext, is_markdown};

fn folder() -> Option<PathBuf> {
    Some(platform::state_folder()?.join("recovery"))
}

/// Keeps `text`, which belongs to the document called `name`. The temporary folder is the last resort.
pub fn keep(name: &Path, text: &str) -> Result<PathBuf, Error> {
    if let Some(folder) = folder()
        && let Ok(copy) = keep_in(&folder, name, text)
    {
        return Ok(copy);
    }
    keep_in(&std::env::temp_dir(), name, text)
}

fn keep_in(folder: &Path, name: &Path, text: &str) -> Result<PathBuf, Error> {
    const LONGEST_STEM: usize = 200;
    let stem = basename_without_ext(name).to_string_lossy();
    let stem = &stem[..stem.floor_char_boundary(LONGEST_STEM)];
    let private = private_file(folder).map_err(|error| Error::Write(folder.to_owned(), error))?;
    let numbered = |number| folder.join(format!("{stem}.recovered-{number}.md"));
    write::create_numbered(numbered, text.as_bytes(), Some(&private))
}

/// The text may be private, so the copy gets the permissions of a temporary file.
fn private_file(folder: &Path) -> io::Result<Metadata> {
    fs::create_dir_all(folder)?;
    tempfile::NamedTempFile::new_in(folder)?.as_file().metadata()
}

/// The copies that are waiting, newest first.
pub fn copies() -> Vec<PathBuf> {
    let Some(Ok(entries)) = folder().map(fs::read_dir) else { return Vec::new() };
    let paths = entries.flatten().map(|entry| entry.path());
    let mut copies: Vec<_> = paths.filter(|path| is_markdown(path)).collect();
    copies
        .sort_by_cached_key(|path| Reverse(path.metadata().and_then(|stat| stat.modified()).ok()));
    copies
}

/// What a launch has to say about the copies, if there are any.
pub fn mention() -> Option<String> {
    let copies = copies();
    let (newest, older) = copies.split_first()?;
    let home = std::env::home_dir().unwrap_or_default();
    let shown = match newest.strip_prefix(home) {
        Ok(below) => Path::new("~").join(below),
        Err(_) => newest.clone(),
    };
    let more = if older.is_empty() { String::new() } else { format!(" and {} more", older.len()) };
    Some(format!("Unsaved text was recovered: {}{more}", display::path(&shown)))
}
