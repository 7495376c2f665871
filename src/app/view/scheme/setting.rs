//! What the readers of theme files have in common.

use crate::app::terminal::palette::Slot;

/// One colour of a file, as it is written.
pub struct Setting {
    pub line: usize,
    pub slot: Slot,
    pub value: String,
}
