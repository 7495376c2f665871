//! What the explorer starts with, and the panes that are made of it.

use std::cell::Cell;
use std::path::PathBuf;
use std::sync::Arc;

use crate::app::args::explain::{Machine, Session};
use crate::app::args::pane::{self as args, Args};
use crate::app::colors::pane::{self as colors, Colors};
use crate::app::config::Config;
use crate::app::config::keys::PaneId;
use crate::app::editor::{Copies, Origin};
use crate::app::markdown::pane::{Markdown, Opening};
use crate::app::os::clock::Clock;
use crate::app::text::pane::{self, Text};
use crate::app::today::pane::Today;
use crate::app::tui::app::{App, Purpose};
use crate::app::tui::pane::{Inspector, Pane};
use crate::app::tui::simulation::Simulation;
use crate::app::view::scheme::Scheme;

/// The arguments and the settings of one run of the explorer.
pub struct Launch {
    /// The folder of the Today pane, as the user wrote it.
    pub folder: PathBuf,
    /// The same folder as the root of a scan.
    pub root: PathBuf,
    /// Where the marks and the notes of a review are stored.
    pub state_folder: Option<PathBuf>,
    pub document: Opening,
    pub styles: colors::Opening,
    pub copies: Copies,
    /// The command line that the Args pane starts with, and that is picked there.
    pub line: Option<String>,
    /// The script that it starts with.
    pub script: Option<Origin>,
    /// Where the Args pane finds programs and their manuals.
    pub machine: Arc<Machine>,
    /// The shell that its line is written for.
    pub session: Session,
    /// What checks the user's project, with `--program`.
    pub inspector: Option<Arc<dyn Inspector>>,
    /// What the Text pane starts with, and takes from here.
    pub text: Cell<Option<pane::Opening>>,
    /// The scheme that Colors and Text start in, and the folder with the user's others.
    pub scheme: Option<Scheme>,
    pub schemes_folder: Option<PathBuf>,
    pub purpose: Purpose,
    pub config: Config,
}

impl Launch {
    /// This is cheap, because a pane starts its work only when it is first shown.
    pub fn app(&self, clock: Clock) -> App {
        let panes = PaneId::ALL.iter().map(|&id| self.pane(id)).collect();
        App::new(panes, &self.config, self.purpose, clock).with_inspector(self.inspector.clone())
    }

    fn pane(&self, id: PaneId) -> Box<dyn Pane> {
        let config = &self.config;
        let root = self.root.clone();
        match id {
            PaneId::Colors => Box::new(Colors::new(
                self.styles.clone(),
                root,
                self.copies.clone(),
                self.simulation(),
                config,
            )),
            PaneId::Args => Box::new(Args::new(
                args::Opening {
                    line: self.line.clone(),
                    script: self.script.clone(),
                },
                self.session.clone(),
                Arc::clone(&self.machine),
                args::Folders {
                    root,
                    copies: self.copies.clone(),
                },
            )),
            PaneId::Today => Box::new(Today::new(
                self.folder.clone(),
                root,
                self.state_folder.as_deref(),
                config,
            )),
            PaneId::Markdown => Box::new(Markdown::new(
                self.document.clone(),
                root,
                self.copies.clone(),
                config,
            )),
            PaneId::Text => Box::new(Text::new(self.text.take(), root, self.simulation())),
        }
    }

    fn simulation(&self) -> Simulation {
        Simulation::new(self.scheme.clone(), self.schemes_folder.clone())
    }
}
