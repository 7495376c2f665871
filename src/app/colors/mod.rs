//! Colours: escape codes, coloured logs, prompts and colour schemes.

pub mod commands;
pub mod feed;
mod followed;
pub mod legibility;
pub mod log;
pub mod pane;
pub mod playback;
pub mod player;
pub mod prompt;
pub mod space;
pub mod transcript;
