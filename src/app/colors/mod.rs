//! Colours: choosing one and its escape code in any notation, or a program's whole set of [`styles`].

pub mod commands;
pub mod pane;
pub mod space;
pub mod styles;
