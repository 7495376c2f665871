//! The notes of a folder, as they are handed to a colleague or a tool.

use std::path::Path;

use serde_json::{Value, json};

use super::{Finder, Note, Notes, Position, Store};
use crate::app::today::json::add_path_bytes;
use crate::app::today::markup::{code, code_block};
use crate::app::today::versions;
use crate::app::today::work::Content;
use crate::app::view::display;

/// A note, and where its lines are in the file on disk.
pub struct Placed<'a> {
    pub path: &'a Path,
    note: &'a Note,
    position: Position,
}

/// All notes, by file and line. This reads their files.
pub fn placed<'a>(store: &Store, notes: &'a Notes) -> Vec<Placed<'a>> {
    let mut all = Vec::new();
    for (path, of_file) in &notes.by_file {
        // A file that is gone, or is no longer text, has none of the lines.
        let text = versions::text(&Content::Disk, &of_file[0].file).unwrap_or_default();
        let mut finder = Finder::new(store, &text);
        for note in of_file.iter() {
            let position = finder.find(note);
            all.push(Placed {
                path,
                note,
                position,
            });
        }
    }
    all.sort_by_key(|placed| (placed.path, placed.position.line));
    all
}

pub fn markdown(all: &[Placed]) -> String {
    let sections: Vec<_> = all.iter().map(Placed::markdown).collect();
    sections.join("\n")
}

impl Placed<'_> {
    fn markdown(&self) -> String {
        let place = format!("{}:{}", display::path(self.path), self.position.numbers());
        let remark = if self.position.is_outdated {
            " (outdated: the lines have changed since)"
        } else if self.note.is_on_removed_lines() {
            " (on removed lines)"
        } else {
            ""
        };
        let extension = self.path.extension().unwrap_or_default().to_string_lossy();
        format!(
            "### {}{remark}\n\n{}\n{}\n",
            code(&place),
            code_block(&self.note.quote, &extension),
            display::safe_lines(&self.note.text).trim_end()
        )
    }

    pub fn json(&self) -> Value {
        let mut object = json!({
            "path": self.path.to_string_lossy(),
            "line": self.position.line,
            "end_line": self.position.end_line,
            "text": self.note.text,
            "quote": self.note.quote,
            "outdated": self.position.is_outdated,
        });
        if self.note.is_on_removed_lines() {
            object["removed"] = true.into();
        }
        add_path_bytes(&mut object, self.path);
        object
    }
}
