//! Stepping through the blocks that have changed.

use ratatui::layout::Rect;

use super::Viewer;
use crate::app::view::motion::Direction;
use crate::app::view::text::place::Place;

impl Viewer {
    /// Which rows in view belong to a changed block.
    pub fn changed_rows(&self, area: Rect) -> Vec<u16> {
        let rows = self
            .whole_rows(area)
            .zip(0..)
            .take(if self.layout.changed.is_empty() {
                0
            } else {
                usize::MAX
            });
        rows.filter(|((block, _), _)| self.layout.changed.binary_search(block).is_ok())
            .map(|(_, row)| row)
            .collect()
    }

    /// The first block of each stretch of changed ones.
    fn changes(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.layout
            .changed
            .chunk_by(|one, next| next - one <= 2)
            .map(|stretch| stretch[0])
    }

    pub fn change_count(&self) -> usize {
        self.changes().count()
    }

    /// Scrolls to the change after the one that was visited last, or else to the nearest.
    pub fn next_change(&mut self, direction: Direction, area: Rect) {
        let visible = self.visible_blocks(area);
        let next = match (
            self.change.filter(|block| visible.contains(block)),
            direction,
        ) {
            (from, Direction::Forward) => {
                let first = from.map_or(visible.start, |block| block + 1);
                self.changes()
                    .find(|&block| block >= first)
                    .or(self.changes().next())
            }
            (from, Direction::Backward) => self
                .changes()
                .rfind(|&block| block < from.unwrap_or(visible.start))
                .or(self.changes().next_back()),
        };
        self.change = next;
        if let Some(block) = next {
            self.pin(Place::of(block), area.height as isize / 4, area);
        }
    }
}
