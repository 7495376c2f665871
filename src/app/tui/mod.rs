//! The explorer.
//!
//! ```text
//! keys, mouse, resize ─┐
//! file events ─────────┼─▶ one channel ─▶ App::update ─▶ effects ─▶ runtime: workers, editor, …
//! worker results ──────┘                      │
//!                                             ▼
//!                                        App::draw ─▶ screen: only the cells that changed
//! ```
//!
//! [`app`], [`panes`], [`widgets`] and [`sheet`] do no I/O: they ask for it with an
//! [`event::Effect`]. [`runtime`] carries those out, with [`screen`] and [`platform`] below it.

mod app;
mod chrome;
pub mod event;
pub mod panes;
mod runtime;
pub mod terminal;
#[cfg(test)]
mod tests;
pub mod widgets;
mod workers;

use std::path::PathBuf;

pub use panes::PaneId;
pub use panes::markdown::Opening;
pub use runtime::{Ending, run};
pub use terminal::survive_size_limit;

/// What the explorer starts with.
pub struct Launch {
    /// The folder of the Today pane, as the user wrote it.
    pub folder: PathBuf,
    /// The same folder as the root of a scan.
    pub root: PathBuf,
    pub document: Opening,
    /// Whether `Enter` ends the program with the selection.
    pub pick: bool,
    pub config: crate::app::config::Config,
}
