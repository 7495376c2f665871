//! Stepping through the blocks that have changed.

use std::ops::Range;

use crate::app::view::motion::Direction;

/// The first block of each stretch of `changed` blocks. A gap of one block does not end a stretch.
pub fn starts(changed: &[usize]) -> impl DoubleEndedIterator<Item = usize> {
    changed
        .chunk_by(|one, next| next - one <= 2)
        .map(|stretch| stretch[0])
}

/// The change next to the `last` visited one if that is still in view, or else the nearest change.
/// It wraps around at both ends of the text.
pub fn next(
    changed: &[usize],
    last: Option<usize>,
    in_view: Range<usize>,
    direction: Direction,
) -> Option<usize> {
    let last = last.filter(|block| in_view.contains(block));
    match direction {
        Direction::Forward => {
            let first = last.map_or(in_view.start, |block| block + 1);
            let later = starts(changed).find(|&block| block >= first);
            later.or(starts(changed).next())
        }
        Direction::Backward => {
            let end = last.unwrap_or(in_view.start);
            let earlier = starts(changed).rfind(|&block| block < end);
            earlier.or(starts(changed).next_back())
        }
    }
}
