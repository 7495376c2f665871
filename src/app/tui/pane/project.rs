//! What the explorer and its panes know of the user's project, with `--program`.

use std::path::{Path, PathBuf};

use crate::app::problem::Problem;

/// Checks the project's documents against its files and its program. It is called on a worker.
pub trait Inspector: Send + Sync {
    /// What the program is called. This alone does no I/O.
    fn name(&self) -> String;

    fn inspect(&self, depth: Depth) -> Inspection;
}

/// How much an inspection does anew. Each depth includes those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Depth {
    /// The program is asked for its help only if its file has changed.
    Documents,
    /// It is asked in any case, since it may be made of more files than one.
    Help,
    /// The marked examples are run.
    Examples,
}

/// Checks the text of a document, which may be unsaved or have no file.
type CheckText = dyn Fn(&str, Option<&Path>) -> Vec<Problem> + Send + Sync;

/// The project as it was at one moment.
pub struct Inspection {
    pub root: PathBuf,
    /// It changes whenever the program's help may have.
    pub build: u64,
    /// In the order of their files. One of the program itself has no file.
    pub problems: Vec<Problem>,
    /// What was not checked, as a list for a sentence.
    pub unchecked: Option<String>,
    /// Whether any command is marked to be run.
    pub has_examples: bool,
    /// The files and folders whose change calls for another inspection.
    pub watched: Vec<PathBuf>,
    /// It does I/O, and so is for a worker.
    pub check_text: Box<CheckText>,
}
