//! What read-doc would change in a document's file.

use std::path::Path;

use crate::app::editor::{Copies, brief};
use crate::app::os::git::work_tree;
use crate::files;
use crate::files::write::folder_of;
use crate::read_doc::{
    Format, LookupError, Options, ProblemKind, Rewritten, Sources, Update, rewrite,
};

/// Why a change was not applied.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("Not applied: the file or its sources have changed meanwhile")]
    Outdated,
    #[error(transparent)]
    File(#[from] files::Error),
}

/// Whether a text may have markers. Most texts have none, and then no source file is read.
pub fn may_have_markers(text: &str) -> bool {
    text.contains("@doc")
}

/// What read-doc makes of the text of a `file`, which is an absolute path, and the sources for that.
///
/// Without a manifest, nothing tells where a project starts. So each folder above the document is
/// tried, up to the top of its repository, or else up to the current folder.
pub fn fill(text: &str, file: &Path) -> (Rewritten, Sources) {
    let folder = folder_of(file);
    let current = dunce::canonicalize(".").unwrap_or_else(|_| folder.to_owned());
    let top = work_tree(folder).unwrap_or(&current);
    let mut best = fill_from(folder, text, file);
    for above in folder.ancestors().skip(1) {
        if failed_lookups(&best.0) == 0 || !above.starts_with(top) {
            break;
        }
        let next = fill_from(above, text, file);
        if failed_lookups(&next.0) < failed_lookups(&best.0) {
            best = next;
        }
    }
    best
}

fn fill_from(project: &Path, text: &str, file: &Path) -> (Rewritten, Sources) {
    let mut sources = Sources::new(project);
    let rewritten = rewrite(text, Format::of(file), &mut sources, &Options::default());
    (rewritten, sources)
}

/// How badly the items were found. To find no sources at all is worse than to miss one item.
fn failed_lookups(rewritten: &Rewritten) -> usize {
    let mut failures = 0;
    for problem in &rewritten.problems {
        failures += match problem.kind {
            ProblemKind::Lookup(LookupError::NoSources(_)) => 2,
            ProblemKind::Lookup(_) => 1,
            _ => 0,
        };
    }
    failures
}

/// The update for a file that has markers.
pub fn plan(path: &Path) -> Option<Update> {
    let (_, mut sources) = fill(&files::read_text(path).ok()?, path);
    let update = Update::plan(path, &mut sources, &Options::default()).ok()?;
    let has_markers = update.rewritten().blocks > 0 || update.is_stale();
    if has_markers { Some(update) } else { None }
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
