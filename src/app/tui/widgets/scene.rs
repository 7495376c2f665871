//! What a frame has beside its cells.

use ratatui::layout::Position;

use crate::app::config::keys::{Action, Keyboard};
use crate::app::os::clock::Clock;
use crate::app::view::picture::Placement;

/// The state that the widgets of one frame share: what they may need to know, and what they leave
/// for the terminal that no cell can hold.
pub struct Scene {
    keys: Keyboard,
    pub clock: Clock,
    pub cursor: Option<Position>,
    /// The pictures that nothing covers.
    pub pictures: Vec<Placement>,
}

impl Scene {
    pub fn new(keys: Keyboard, clock: Clock) -> Self {
        Self {
            keys,
            clock,
            cursor: None,
            pictures: Vec::new(),
        }
    }

    /// The key of an action, for a sentence that recommends it.
    pub fn key(&self, action: Action) -> String {
        self.keys.label_of(action)
    }
}
