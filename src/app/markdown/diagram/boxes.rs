//! The one place that calls boxmaid.
//!
//! It reads tags, entities and emphasis in every label, and has no way to escape them. So the
//! punctuation of a label travels through it as characters for private use, of the same width.

use super::{Error, arrowheads};

/// The shield of an ASCII character lies this far above it, in the last plane.
const SHIELD: u32 = 0x10_ff00;

/// A drawn diagram, whose labels are still shielded.
pub struct Picture {
    pub rows: Vec<String>,
    pub width: usize,
    /// How many boxes and frames have an arrowhead. `None` if one is covered.
    pub targets: Option<usize>,
}

/// Text that boxmaid draws as it is. Round brackets stay, since they tell a class's methods.
pub fn shielded(text: &str) -> String {
    text.chars().map(shield).collect()
}

fn shield(c: char) -> char {
    if c == '\u{a0}' {
        return char::from_u32(SHIELD + u32::from(b' ')).unwrap_or(' ');
    }
    if c.is_ascii_punctuation() && c != '(' && c != ')' {
        return char::from_u32(SHIELD + u32::from(c)).unwrap_or(c);
    }
    // The label's own character would be mistaken for a shield on the way back.
    if unshielded(c) != c {
        return char::REPLACEMENT_CHARACTER;
    }
    c
}

pub fn unshielded(c: char) -> char {
    match u32::from(c).checked_sub(SHIELD) {
        Some(ascii @ 0x20..0x7f) => char::from_u32(ascii).unwrap_or(c),
        _ => c,
    }
}

/// Without a width, boxmaid takes its first and widest layout. `head_at_frames` is the sign for
/// an arrowhead that a title covers, if that is known.
pub fn draw(
    script: &str,
    width: Option<usize>,
    head_at_frames: Option<&str>,
) -> Result<Picture, Error> {
    let options = boxmaid::Options {
        width: width.unwrap_or(0),
        ascii: false,
    };
    let mut picture = boxmaid::render(script, &options).map_err(|_| Error::NoLayout)?;
    for row in &mut picture.cells {
        keep_walls_plain(row);
    }
    if let Some(sign) = head_at_frames {
        arrowheads::uncover(&mut picture.cells, sign);
    }
    Ok(Picture {
        targets: arrowheads::count_targets(&picture.cells),
        rows: picture.lines(),
        width: picture.w,
    })
}

/// A line that leaves a box beside its label starts outside the wall, as one that arrives ends there.
fn keep_walls_plain(row: &mut [boxmaid::Cell]) {
    for index in 0..row.len() {
        let is_beside_label = match row[index].s.as_str() {
            "├" => starts_with_label(row[..index].iter().rev()),
            "┤" => starts_with_label(row[index + 1..].iter()),
            _ => false,
        };
        if is_beside_label && row[index].role == boxmaid::Role::Node {
            row[index].s = "│".to_owned();
        }
    }
}

/// Whether the first cell that is not blank belongs to a box's label.
fn starts_with_label<'a>(mut cells: impl Iterator<Item = &'a boxmaid::Cell>) -> bool {
    let first = cells.find(|cell| cell.s != " ");
    first.is_some_and(|cell| cell.role == boxmaid::Role::NodeText)
}
