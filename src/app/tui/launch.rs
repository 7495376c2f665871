//! What the explorer starts with.

use std::path::PathBuf;

use crate::app::config::Config;

/// The arguments and the settings of one run of the explorer.
pub struct Launch {
    /// The folder of the Today pane, as the user wrote it.
    pub folder: PathBuf,
    /// The same folder as the root of a scan.
    pub root: PathBuf,
    pub document: Opening,
    /// Whether `Enter` ends the program with the selection.
    pub pick: bool,
    pub config: Config,
    /// Where pages for the browser are written.
    pub cache_folder: Option<PathBuf>,
}

/// What the Markdown pane shows first.
#[derive(Clone)]
pub enum Opening {
    /// The folder's README, or else the sample.
    Default,
    File(PathBuf),
    Piped(String),
}
