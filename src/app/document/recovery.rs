//! Copies of unsaved text, left when the program must end without asking.
//!
//! A copy is a plain UTF-8 Markdown file, so there is no format to migrate.

use std::path::{Path, PathBuf};

use crate::app::render::display;
use crate::app::tui::event::Notice;
use crate::app::tui::terminal;
use crate::files::{Error, write};

fn folder() -> Option<PathBuf> {
    Some(terminal::state_folder()?.join("recovery"))
}

/// Keeps `text`, which belongs to the document called `name`. The temporary folder is the last resort.
pub fn keep(name: &Path, text: &str) -> Result<PathBuf, Error> {
    let stem = crate::path::basename_without_ext(name).to_string_lossy();
    let stem = &stem[..stem.floor_char_boundary(200)];
    let keep_in = |folder: PathBuf| {
        // The text may be private, so the copy gets the permissions of a temporary file.
        let private = std::fs::create_dir_all(&folder)
            .and_then(|()| tempfile::NamedTempFile::new_in(&folder)?.as_file().metadata());
        let private = private.map_err(|error| Error::Write(folder.clone(), error))?;
        write::create_numbered(
            |number| folder.join(format!("{stem}.recovered-{number}.md")),
            text.as_bytes(),
            Some(&private),
        )
    };
    folder()
        .and_then(|folder| keep_in(folder).ok())
        .map_or_else(|| keep_in(std::env::temp_dir()), Ok)
}

/// The copies that are waiting, newest first.
pub fn copies() -> Vec<PathBuf> {
    let entries =
        folder().and_then(|folder| folder.read_dir().ok()).into_iter().flatten().flatten();
    let mut copies: Vec<_> =
        entries.map(|entry| entry.path()).filter(|path| crate::path::is_markdown(path)).collect();
    copies.sort_by_cached_key(|path| {
        std::cmp::Reverse(path.metadata().and_then(|stat| stat.modified()).ok())
    });
    copies
}

/// What a launch has to say about the copies, if there are any.
pub fn mention() -> Option<Notice> {
    let copies = copies();
    let newest = copies.first()?;
    let home = std::env::home_dir().unwrap_or_default();
    let shown = newest
        .strip_prefix(home)
        .map_or_else(|_| newest.clone(), |below| Path::new("~").join(below));
    let more =
        if copies.len() > 1 { format!(" and {} more", copies.len() - 1) } else { String::new() };
    Some(Notice::Failure(format!("Unsaved text was recovered: {}{more}", display::path(&shown))))
}
