//! The syntax that Earmark has and CommonMark lacks.

mod attributes;
mod blocks;
mod links;
mod marks;
mod tables;

pub use blocks::{is_html_line, opening_fence, separate_blocks};
pub use links::respell_links;
pub use marks::Marks;
pub use tables::tables;
