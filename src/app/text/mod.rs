//! Any text that is no document: coloured logs and prompts.

pub mod commands;
pub mod feed;
mod followed;
pub mod legibility;
pub mod log;
pub mod playback;
pub mod player;
pub mod prompt;
pub mod transcript;
