//! The pictures on a terminal that takes pixels, from one frame to the next.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use crossterm::cursor::MoveTo;
use crossterm::queue;
use ratatui::buffer::Buffer;
use ratatui::style::Modifier;

use crate::app::render::picture::{Placement, Protocol, protocols};
use crate::app::tui::frame::Frame;

/// It is global because the terminal is also given back from the panic hook.
static KITTY_HOLDS_PICTURES: AtomicBool = AtomicBool::new(false);

/// Leaves in `frame` only the pictures that go as pixels, with blank cells behind them.
pub fn keep_pixels(frame: &mut Frame) {
    frame.pictures.retain(|picture| picture.bitmap.graphics.sends_pixels());
    for position in frame.pictures.iter().flat_map(|picture| picture.area.positions()) {
        frame.buffer[position].reset();
    }
}

fn is_kitty(picture: &Placement) -> bool {
    picture.bitmap.graphics.protocol() == Protocol::Kitty
}

/// Takes all pictures away, before the screen is cleared.
pub fn clear(bytes: &mut Vec<u8>) {
    if KITTY_HOLDS_PICTURES.swap(false, Ordering::Relaxed) {
        bytes.extend(protocols::KITTY_CLEAR.bytes());
    }
}

/// Takes away those of the `shown` pictures that are not `wanted`. All but kitty's go when their
/// cells are written again, so those are marked in `cells` as out of date.
pub fn remove(shown: &[Placement], wanted: &[Placement], cells: &mut Buffer, bytes: &mut Vec<u8>) {
    for old in shown.iter().filter(|old| !wanted.contains(old)) {
        if !is_kitty(old) {
            for position in old.area.positions() {
                // No frame has a cell that is both.
                cells[position].modifier = Modifier::HIDDEN | Modifier::RAPID_BLINK;
            }
        } else if wanted.iter().any(|new| new.bitmap.id == old.bitmap.id) {
            bytes.extend(protocols::kitty_hide(&old.bitmap).bytes());
        } else {
            bytes.extend(protocols::kitty_forget(&old.bitmap).bytes());
        }
    }
}

pub fn add(shown: &[Placement], wanted: &[Placement], bytes: &mut Vec<u8>) -> io::Result<()> {
    for (index, new) in wanted.iter().enumerate() {
        let is_same_bitmap = |other: &Placement| other.bitmap.id == new.bitmap.id;
        // kitty hides all places of a bitmap at once.
        let was_hidden =
            is_kitty(new) && shown.iter().any(|old| is_same_bitmap(old) && !wanted.contains(old));
        if shown.contains(new) && !was_hidden {
            continue;
        }
        queue!(bytes, MoveTo(new.area.x, new.area.y))?;
        let sequences = match new.bitmap.graphics.protocol() {
            Protocol::Kitty if shown.iter().chain(&wanted[..index]).any(is_same_bitmap) => {
                protocols::kitty_place(new)
            }
            Protocol::Kitty => {
                KITTY_HOLDS_PICTURES.store(true, Ordering::Relaxed);
                protocols::kitty_transmit(&new.bitmap) + &protocols::kitty_place(new)
            }
            Protocol::Iterm => protocols::iterm(new),
            _ => protocols::sixel(new),
        };
        bytes.write_all(sequences.as_bytes())?;
    }
    Ok(())
}
