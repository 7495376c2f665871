//! What is to be on the screen.

use ratatui::buffer::Buffer;
use ratatui::layout::Position;

use crate::app::render::picture::Placement;

/// One picture of the whole window.
#[derive(Default, PartialEq)]
pub struct Frame {
    pub buffer: Buffer,
    /// Where the cursor stands, if it is shown.
    pub cursor: Option<Position>,
    /// The pictures that nothing covers. The buffer has them too, as half blocks.
    pub pictures: Vec<Placement>,
}
