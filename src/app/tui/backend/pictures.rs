//! The pictures on a terminal that takes pixels, from one frame to the next.

use std::io::{self, Write};

use crossterm::cursor::MoveTo;
use crossterm::queue;
use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};

use crate::app::terminal::graphics::Protocol;
use crate::app::terminal::modes;
use crate::app::view::picture::{Placement, protocols};

/// No cell of text has both.
const RESERVED: Modifier = Modifier::HIDDEN.union(Modifier::RAPID_BLINK);

/// Keeps only the pictures that go as pixels, and reserves their cells, which are painted blank.
///
/// All pictures but kitty's go when their cells are written again. So each cell notes which piece
/// of which bitmap covers it, and ratatui's diff has it painted when that changes.
pub fn reserve_cells(pictures: &mut Vec<Placement>, buffer: &mut Buffer) {
    pictures.retain(|picture| picture.bitmap.graphics.sends_pixels());
    for picture in pictures {
        let [_, high, middle, low] = picture.bitmap.id.to_be_bytes();
        for position in picture.area.positions() {
            let column = position.x - picture.area.x;
            let row = position.y - picture.area.y + picture.skipped;
            let cell = &mut buffer[position];
            cell.reset();
            cell.modifier = RESERVED;
            cell.fg = Color::Rgb(high, middle, low);
            cell.bg = Color::Rgb(0, row as u8, column as u8);
        }
    }
}

pub fn is_reserved(cell: &Cell) -> bool {
    cell.modifier == RESERVED
}

fn is_kitty(picture: &Placement) -> bool {
    picture.bitmap.graphics.protocol() == Protocol::Kitty
}

/// Takes away those of kitty's `shown` pictures that are not `wanted`.
pub fn remove(shown: &[Placement], wanted: &[Placement], bytes: &mut Vec<u8>) {
    for old in shown
        .iter()
        .filter(|old| is_kitty(old) && !wanted.contains(old))
    {
        if wanted.iter().any(|new| new.bitmap.id == old.bitmap.id) {
            bytes.extend(protocols::kitty_hide(&old.bitmap).bytes());
        } else {
            bytes.extend(protocols::kitty_forget(&old.bitmap).bytes());
        }
    }
}

pub fn add(shown: &[Placement], wanted: &[Placement], bytes: &mut Vec<u8>) -> io::Result<()> {
    for (index, new) in wanted.iter().enumerate() {
        let id = new.bitmap.id;
        // kitty hides all places of a bitmap at once.
        let was_hidden = is_kitty(new)
            && shown
                .iter()
                .any(|old| old.bitmap.id == id && !wanted.contains(old));
        if shown.contains(new) && !was_hidden {
            continue;
        }
        queue!(bytes, MoveTo(new.area.x, new.area.y))?;
        match new.bitmap.graphics.protocol() {
            Protocol::Kitty => {
                if !shown
                    .iter()
                    .chain(&wanted[..index])
                    .any(|other| other.bitmap.id == id)
                {
                    modes::note_kitty_picture();
                    bytes.extend(
                        new.bitmap
                            .sequences
                            .iter()
                            .flat_map(|sequence| sequence.bytes()),
                    );
                }
                bytes.write_all(protocols::kitty_place(new).as_bytes())?;
            }
            Protocol::Iterm => {
                let sequences = new.bitmap.sequences.iter().skip(new.skipped.into());
                for (row, sequence) in new.area.rows().zip(sequences) {
                    queue!(bytes, MoveTo(row.x, row.y))?;
                    bytes.write_all(sequence.as_bytes())?;
                }
            }
            _ => bytes.write_all(protocols::sixel(new).as_bytes())?,
        }
    }
    Ok(())
}
