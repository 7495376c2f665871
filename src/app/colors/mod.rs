//! Colours: choosing one, and its escape code in any notation.

pub mod commands;
pub mod pane;
pub mod space;
