//! The syntax that Earmark has and CommonMark lacks.

mod attributes;
mod marks;
mod tables;

pub use marks::Marks;
pub use tables::tables;
