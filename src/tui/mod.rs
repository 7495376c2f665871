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
pub mod clipboard;
pub mod clock;
pub mod config;
pub mod display;
mod event;
pub mod ink;
pub mod keys;
mod launcher;
mod panes;
mod platform;
mod recovery;
mod runtime;
mod screen;
pub mod sheet;
#[cfg(test)]
mod tests;
pub mod theme;
mod widgets;
mod workers;

use std::path::PathBuf;

pub use panes::PaneId;
pub use panes::markdown::Opening;
pub use platform::survive_size_limit;
pub use runtime::{Ending, run};
pub use screen::Tty;
pub use theme::Theme;

/// What the explorer starts with.
pub struct Launch {
    /// The folder of the Today pane, as the user wrote it.
    pub folder: PathBuf,
    /// The same folder as the root of a scan.
    pub root: PathBuf,
    pub document: Opening,
    /// Whether `Enter` ends the program with the selection.
    pub pick: bool,
    pub config: config::Config,
}
