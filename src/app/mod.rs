//! The program.

pub mod cli;
mod clipboard;
mod clock;
mod color_space;
mod config;
mod document;
mod fuzzy;
mod keys;
mod launcher;
mod render;
mod spec;
mod subscription;
mod today;
mod tui;
