//! Colours: choosing one with its escape code in any notation, or a program's whole set of styles.
//!
//! The library's [`crate::color`] has the colours, the styles and their notations. This folder adds
//! what a person needs in order to choose well.
//!
//! In the [`pane`], a `Selection` is the style that is being put together. The grid, the picker and
//! the list of names each change its colour, and the picker does so in the colour spaces of
//! [`space`]. A `Sheet` is the open styles file. [`styles`] reads that file, finds the roles that are
//! faint or alike, repairs them, and exports the set as code.
//!
//! [`commands`] offers the same without a screen: `color`, `ls-colors`, `palette` and `styles`.

pub mod commands;
pub mod pane;
pub mod space;
pub mod styles;
