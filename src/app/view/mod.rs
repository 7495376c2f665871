//! The theme and the colour schemes, and text, code, diffs and pictures as styled lines, for the screen and for a pipe.

pub mod display;
pub mod encoder;
pub mod fuzzy;
pub mod highlight;
pub mod motion;
pub mod picture;
pub mod receipt;
pub mod role;
pub mod scheme;
pub mod text;
pub mod theme;
pub mod words;
