//! What the user does: keys, pastes and the mouse.

use ratatui::layout::Position;

use super::key::Key;

/// One thing that the user has done.
#[derive(Debug, Clone)]
pub enum Input {
    Key(Key),
    Mouse(Mouse),
    Paste(String),
    /// `Tab` or `Enter` amid text that came all at once, as a paste does that the terminal has not
    /// bracketed. To an editor it is text, and anywhere else it is the key.
    InBurst(Key),
}

/// A use of the mouse, and the cell under it.
#[derive(Debug, Clone, Copy)]
pub struct Mouse {
    pub gesture: Gesture,
    pub at: Position,
}

/// What was done with the mouse.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Gesture {
    Click,
    Drag,
    /// By this many rows, downwards.
    Scroll(isize),
}
