//! Stepping through the blocks that have changed, and the place that an editor should open at.

use ratatui::layout::Rect;

use super::Pager;
use super::window::Place;
use crate::app::os::location::Location;
use crate::app::view::motion::Direction;
use crate::app::view::text::{Fate, Kind, Source};

impl<S: Source> Pager<S> {
    pub fn shows_a_change(&self, area: Rect) -> bool {
        let changed = self.source().changed();
        self.blocks_in_view(area)
            .any(|block| changed.binary_search(&block).is_ok())
    }

    /// The source line that an editor should open at: the marked one, or else that of the first
    /// change of a diff that is in view, or else the first in view.
    pub fn line_to_edit(&self, area: Rect) -> usize {
        let block = |index: usize| self.source().block(index);
        let is_changed =
            |index: &usize| matches!(block(*index).kind, Kind::Line(fate) if fate != Fate::Kept);
        let has_text = |index: &usize| !block(*index).text.is_empty();
        let chosen = self
            .marked(area)
            .or_else(|| self.blocks_in_view(area).find(is_changed))
            .or_else(|| self.blocks_in_view(area).find(has_text));
        chosen.map_or(1, |index| block(index).line)
    }

    /// What looks like a `file:line` in the marked block.
    pub fn named_locations(&self, area: Rect) -> Vec<Location> {
        match self.marked(area) {
            Some(index) => Location::named_in(&self.source().block(index).text),
            None => Vec::new(),
        }
    }

    /// The first block of each stretch of changed ones.
    fn changes(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.source()
            .changed()
            .chunk_by(|one, next| next - one <= 2)
            .map(|stretch| stretch[0])
    }

    pub fn change_count(&self) -> usize {
        self.changes().count()
    }

    /// Scrolls to the change after the one that was visited last, or else to the nearest.
    pub fn next_change(&mut self, direction: Direction, area: Rect) {
        let visible = self.blocks_in_view(area);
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
            self.drop_selection();
            self.pin(Place::of(block), area.height as isize / 4, area);
        }
    }
}
