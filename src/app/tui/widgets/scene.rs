//! What a frame has beside its cells.

use std::rc::Rc;

use ratatui::layout::Position;

use crate::app::config::keys::{Action, Keymap};
use crate::app::os::clock::Clock;
use crate::app::terminal::key::Key;
use crate::app::view::motion::Motion;
use crate::app::view::picture::Placement;

/// The state that the widgets of one frame share: what they may need to know, and what they leave
/// for the terminal that no cell can hold.
pub struct Scene {
    keys: Rc<Keymap>,
    pub clock: Clock,
    pub cursor: Option<Position>,
    /// The pictures that nothing covers.
    pub pictures: Vec<Placement>,
}

impl Scene {
    pub fn new(keys: Rc<Keymap>, clock: Clock) -> Self {
        Self {
            keys,
            clock,
            cursor: None,
            pictures: Vec::new(),
        }
    }

    /// The key of an action, for a sentence that recommends it.
    pub fn key(&self, action: Action) -> String {
        self.keys
            .key_of(action)
            .map_or_else(|| "(no key)".to_owned(), Key::label)
    }

    /// The note for a panel whose content sticks out.
    pub fn too_wide(&self) -> String {
        let left = self.key(Action::Move(Motion::Left));
        let right = self.key(Action::Move(Motion::Right));
        format!("too wide: {left} {right} scroll")
    }

    /// The same, for lines that can also be wrapped.
    pub fn too_wide_unless_wrapped(&self) -> String {
        format!("{}, {} wraps", self.too_wide(), self.key(Action::Wrap))
    }
}
