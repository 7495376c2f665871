//! Pictures that are being scrolled.
//!
//! Only kitty keeps a picture, and moves it on request. The other terminals need all its pixels
//! again for each step. So a picture is shown in half blocks while it moves, and sent once it rests.

use std::time::{Duration, Instant};

use crate::app::terminal::graphics::Protocol;
use crate::app::view::picture::Placement;

/// Longer than the pause between two presses of a key, or two notches of a wheel.
const REST: Duration = Duration::from_millis(300);

/// Where the pictures were in the last frame, and since when.
#[derive(Default)]
pub struct Movement {
    last: Vec<Placement>,
    /// When those that have moved count as resting.
    rests_at: Option<Instant>,
}

impl Movement {
    /// Takes those out of a frame's `pictures` that are not to be sent yet.
    pub fn hold_back(&mut self, pictures: &mut Vec<Placement>, now: Instant) {
        if pictures
            .iter()
            .any(|picture| needs_pixels(picture) && self.has_moved(picture))
        {
            self.rests_at = Some(now + REST);
        }
        self.rests_at.take_if(|rest| *rest <= now);
        self.last.clone_from(pictures);
        if self.rests_at.is_some() {
            pictures.retain(|picture| !needs_pixels(picture));
        }
    }

    fn has_moved(&self, picture: &Placement) -> bool {
        let was_shown = self
            .last
            .iter()
            .any(|old| old.bitmap.id == picture.bitmap.id);
        was_shown && !self.last.contains(picture)
    }

    /// How long it is until a frame would send what is held back.
    pub fn timeout(&self, now: Instant) -> Option<Duration> {
        self.rests_at
            .map(|rest| rest.saturating_duration_since(now))
    }
}

/// Whether the terminal needs all the pixels of a picture again to move it.
fn needs_pixels(picture: &Placement) -> bool {
    matches!(
        picture.bitmap.graphics.protocol(),
        Protocol::Iterm | Protocol::Sixel
    )
}
