//! What the explorer starts with.

use std::path::PathBuf;
use std::sync::Arc;

use crate::app::config::Config;
use crate::app::document::copies::Copies;
use crate::app::explain::Machine;
use crate::app::scheme::Scheme;

/// The arguments and the settings of one run of the explorer.
pub struct Launch {
    /// The folder of the Today pane, as the user wrote it.
    pub folder: PathBuf,
    /// The same folder as the root of a scan.
    pub root: PathBuf,
    /// Where the changes that were marked as seen are stored.
    pub seen_file: Option<PathBuf>,
    pub document: Opening,
    pub copies: Copies,
    /// The command line that the Args pane starts with, and that is picked there.
    pub line: Option<String>,
    /// Where the Args pane finds programs and their manuals.
    pub machine: Arc<Machine>,
    /// A program's output, which the Colors pane starts with.
    pub colored_text: Option<String>,
    /// The scheme that the Colors pane starts in, and the folder with the user's others.
    pub scheme: Option<Scheme>,
    pub schemes_folder: Option<PathBuf>,
    /// Whether `Enter` ends the program with the selection.
    pub pick: bool,
    pub config: Config,
}

/// What the Markdown pane shows first.
#[derive(Clone)]
pub enum Opening {
    /// The folder's README, or else the sample.
    Default,
    File(PathBuf),
    Piped(String),
}
