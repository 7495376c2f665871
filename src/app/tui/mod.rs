//! The explorer's loop and its widgets. It knows no pane.
//!
//! ```text
//! keys, mouse, resize ─┐
//! file events ─────────┼─▶ one channel ─▶ App::update ─▶ effects ─▶ runtime: workers, editor, …
//! worker results ──────┘                      │
//!                                             ▼
//!                          Terminal::draw(App::draw) ─▶ backend: only the cells that changed
//! ```
//!
//! Each module uses only those in the rows below its own.
//!
//! | modules | job |
//! |---|---|
//! | [`runtime`], [`workers`], [`backend`] | the loop, its threads and its screen, which do all the I/O |
//! | [`app`], [`chrome`] | who gets each event; the tabs and the footer |
//! | [`overlay`], [`help`], [`problems`] | the dialogs in front of any pane: the help and the list of problems |
//! | [`text_overlay`], [`pager`] | every text that scrolls, with its keys and its search |
//! | [`simulation`] | a pane as it looks in another colour scheme, or with colour blindness |
//! | [`recovery`] | when unsaved text is copied to the disk |
//! | [`pane`] | what a pane must do, and what it may ask for |
//! | [`widgets`] | panels, fields, lists and dialogs |

pub mod app;
pub mod backend;
mod chrome;
mod help;
mod overlay;
pub mod pager;
pub mod pane;
mod problems;
pub mod recovery;
mod runtime;
pub mod simulation;
pub mod text_overlay;
pub mod widgets;
mod workers;

pub use runtime::{Ending, Summary, run};
