//! The four panes. They never call one another.

mod args;
mod colors;
mod markdown;
mod today;

use super::launch::Launch;
use super::pane::Pane;
use crate::app::keys::PaneId;

/// Makes a pane. That costs next to nothing: a pane starts its work when it is first shown.
pub fn create(id: PaneId, launch: &Launch) -> Box<dyn Pane> {
    match id {
        PaneId::Colors => Box::new(colors::Colors::new(launch)),
        PaneId::Args => Box::new(args::Args::new(launch)),
        PaneId::Today => Box::new(today::Today::new(launch)),
        PaneId::Markdown => Box::new(markdown::Markdown::new(launch)),
    }
}
