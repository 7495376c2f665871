//! Text, code and Markdown as styled lines, for the screen and for a pipe.

mod diagram;
pub mod display;
pub mod highlight;
mod html_lines;
pub mod ink;
pub mod markdown;
mod math;
pub mod page;
pub mod picture;
pub mod pipe;
mod scripts;
pub mod sheet;
pub mod theme;
mod tree;
pub mod urls;
pub mod views;
pub mod words;
