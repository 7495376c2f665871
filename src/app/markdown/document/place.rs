//! From a place in a view of a document back to the same place in its source.

use std::ops::Range;

use crate::app::editor::EditBuffer;
use crate::app::view::text::TextLayout;

/// How many letters on each side of a word are compared.
const CONTEXT: usize = 40;
/// How far into a block's source the word is looked for.
const FARTHEST: usize = 256 << 10;

/// The byte of the source at which some bytes of a block were written, or else the block's start.
///
/// A block knows only its line. The source from there on may have the word several times, also in
/// an address that is not shown. So the one wins whose surroundings agree best.
pub fn same_place(
    source: &EditBuffer,
    layout: &TextLayout,
    index: usize,
    bytes: Range<usize>,
) -> usize {
    let block = &layout.blocks[index];
    let start = source.start_of_line(block.line);
    let mut later_lines = layout.blocks[index..].iter().map(|later| later.line);
    let end = match later_lines.find(|&line| line > block.line) {
        Some(line) => source.line_around(source.start_of_line(line)).end,
        None => source.text().len(),
    };
    let text = &source.text()[start..];
    let text = &text[..text.floor_char_boundary(FARTHEST.min(end - start))];

    // Markup may stand between any two words, and a sign may be written in another way.
    let found = &block.text[bytes.clone()];
    let word_start = found.find(char::is_alphanumeric).unwrap_or(0);
    let mut words = found.split(|c: char| !c.is_alphanumeric());
    let word = words.find(|word| !word.is_empty()).unwrap_or(found);
    let (before, after) = block.text.split_at(bytes.start + word_start);

    let mut best = None;
    for (at, _) in text.match_indices(word) {
        let agreement = shared_letters(before.chars().rev(), text[..at].chars().rev())
            + shared_letters(after.chars(), text[at..].chars());
        if best.is_none_or(|(most, _)| agreement > most) {
            best = Some((agreement, at));
        }
    }
    let Some((_, at)) = best else { return start };
    let signs = &found[..word_start];
    start + text[..at].strip_suffix(signs).map_or(at, str::len)
}

/// How many of the first letters and digits of two texts are the same.
fn shared_letters(one: impl Iterator<Item = char>, other: impl Iterator<Item = char>) -> usize {
    let one = one.take(4 * CONTEXT).filter(|c| c.is_alphanumeric());
    let other = other.take(4 * CONTEXT).filter(|c| c.is_alphanumeric());
    let pairs = one.zip(other).take(CONTEXT);
    pairs.take_while(|(a, b)| a == b).count()
}
