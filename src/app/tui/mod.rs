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
//! Each module uses only those in the rows below its own.
//!
//! | modules | job |
//! |---|---|
//! | [`runtime`], [`workers`] | the loop and its threads, which do all the I/O |
//! | [`app`], [`chrome`] | who gets each event; the tabs, the footer and the help |
//! | [`panes`] | the four panes |
//! | [`pane`] | what a pane must do, and what it may ask for |
//! | [`widgets`], [`terminal`] | fields, lists and dialogs; the screen and the keyboard |
//! | [`frame`], [`input`], [`launch`] | plain values |

mod app;
mod chrome;
mod frame;
mod help;
mod input;
mod launch;
mod pane;
mod panes;
mod runtime;
mod terminal;
#[cfg(test)]
mod tests;
mod widgets;
mod workers;

pub use launch::{Launch, Opening};
pub use runtime::{Ending, run};
