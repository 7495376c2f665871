//! Any text that is not a document: a log, a prompt, a patch, source code or plain text.
//!
//! Three types carry a text from its file to the screen.
//!
//! - A [`feed::Feed`] is a file, a pipe or a command. A thread reads it, and sends the text in pieces.
//! - A [`player::Player`] turns text into rows, in one [`reading::Reading`]. A log goes through the
//!   terminal in [`log`], a prompt through [`prompt`], and anything else is only cut into lines.
//! - [`lines::Lines`] keeps those rows in little memory, and is what the pager shows.
//!
//! When the pane opens `build.log`, each piece joins its [`playback::Playback`]. That hands out
//! one job after another, each of which plays some more of the text into a
//! [`transcript::Transcript`]. The first job is short, so that the first screen comes at once. What
//! the lines do not keep, such as the list of [`sequences`] or the HTML, is made by playing again.

pub mod commands;
pub mod feed;
mod followed;
mod hunks;
mod legibility;
mod lines;
pub mod log;
pub mod pane;
mod pieces;
mod plain;
mod playback;
mod player;
pub mod prompt;
pub mod reading;
mod sequences;
mod transcript;
