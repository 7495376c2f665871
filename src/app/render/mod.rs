//! Text, code and Markdown as styled lines, for the screen and for a pipe.

pub mod display;
pub mod highlight;
mod html_lines;
pub mod ink;
pub mod markdown;
pub mod page;
pub mod pipe;
pub mod sheet;
pub mod theme;
mod tree;
pub mod urls;
pub mod views;
