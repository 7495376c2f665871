//! `aequo-tui today --notes`

use std::io::{self, IsTerminal, Write};

use crate::app::command::{Out, Outcome, Run, failure, warn};
use crate::app::os;
use crate::app::today::notes::{Store, export};
use crate::app::today::scan::Scan;
use crate::app::view::display;

/// How the notes are printed.
#[derive(Clone, Copy)]
pub enum Form {
    Markdown,
    Json,
}

pub fn run(scan: &Scan, form: Form, out: &mut Out) -> Run {
    let folder = os::state_folder();
    let folder = folder.ok_or_else(|| failure("there is no home folder, where notes are kept"))?;
    let store = Store::in_folder(&folder);
    let notes = store.load(&scan.root).map_err(failure)?;
    let mut placed = export::placed(&store, &notes);
    placed.retain(|note| scan.selects(note.path));
    if placed.is_empty() && io::stdout().is_terminal() {
        warn("aequo-tui: there are no notes here; in the Today pane, c writes one");
    }
    match form {
        Form::Markdown => write!(out, "{}", export::markdown(&placed))?,
        Form::Json => {
            for note in &placed {
                writeln!(out, "{}", display::safe_json(&note.json()))?;
            }
        }
    }
    Ok(Outcome::Success)
}
