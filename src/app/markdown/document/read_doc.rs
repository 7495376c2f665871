//! What read-doc would change in a document's file.

use std::path::Path;

use crate::app::editor::{Copies, brief};
use crate::files;
use crate::files::write::folder_of;
use crate::read_doc::{Options, Sources, Update};

/// Why a change was not applied.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("Not applied: the file or its sources have changed meanwhile")]
    Outdated,
    #[error(transparent)]
    File(#[from] files::Error),
}

/// Whether a text may have markers. Most have none, and so cost no look at any source.
pub fn may_have_markers(text: &str) -> bool {
    text.contains("@doc")
}

/// The update for a file that has markers.
pub fn plan(path: &Path) -> Option<Update> {
    let mut sources = Sources::new(folder_of(path));
    let update = Update::plan(path, &mut sources, &Options::default()).ok()?;
    (update.rewritten().blocks > 0 || update.is_stale()).then_some(update)
}

/// Applies the change that was `shown`, unless the file or the sources have changed since.
pub fn apply(path: &Path, shown: &Update, copies: &Copies) -> Result<(), Error> {
    match plan(path) {
        Some(update) if update.diff() == shown.diff() => {
            copies.keep_file(path).map_err(brief)?;
            Ok(update.apply().map_err(brief)?)
        }
        _ => Err(Error::Outdated),
    }
}
