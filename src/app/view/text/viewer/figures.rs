//! The figures near the view: which to work out next, and where the pictures stand.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::Viewer;
use crate::app::terminal::graphics::Graphics;
use crate::app::view::picture::Placement;
use crate::app::view::text::bitmaps::Drawn;

impl Viewer {
    /// The job for the next figure that lacks anything, in view or within half a page of it.
    pub fn figure_job(
        &mut self,
        area: Rect,
        graphics: Graphics,
    ) -> Option<impl FnOnce() -> Drawn + Send + use<>> {
        if let Some(pin) = self.pin.filter(|pin| pin.top == self.wanted) {
            self.pin(pin.place, pin.rows, area);
        }
        let (top, half_page) = (self.top(area), area.height as isize / 2);
        let [first, last] =
            [-half_page, 3 * half_page].map(|rows| self.layout.moved(top, rows, area.width).block);
        let blocks = &self.layout.blocks;
        let mut near = Vec::new();
        for index in (top.block..blocks.len().min(last + 1)).chain((first..top.block).rev()) {
            for placed in blocks[index].figures(area.width) {
                // Above the view, one is worked out only when it enters, or the reader's place could shift.
                if index >= top.block || placed.wanted.figure.outcome().is_some() {
                    near.push(placed.wanted);
                }
            }
        }
        self.bitmaps.job(&near, graphics)
    }

    pub fn receive_figure(&mut self, drawn: Drawn) {
        self.bitmaps.receive(drawn);
    }

    /// The pictures in view.
    pub fn pictures(&self, area: Rect) -> Vec<Placement> {
        let top = self.top(area);
        let rows: Vec<_> = self.whole_rows(area).collect();
        let mut placements = Vec::new();
        let mut y = area.y;
        for rows in rows.chunk_by(|(one, _), (next, _)| one == next) {
            let (index, first_row) = &rows[0];
            let block = &self.layout.blocks[*index];
            let first = if *index == top.block { top.row } else { 0 };
            let excess = block.width_of(first_row).saturating_sub(area.width.into());
            for placed in block.figures(area.width) {
                let Some(bitmap) = self.bitmaps.of(&placed.wanted) else {
                    continue;
                };
                let Some(column) = placed.column.checked_sub(self.sideways.min(excess)) else {
                    continue;
                };
                let start = placed.row.max(first);
                let end = (placed.row + usize::from(bitmap.cells.height)).min(first + rows.len());
                if start < end && column + usize::from(bitmap.cells.width) <= area.width.into() {
                    let (x, y) = (area.x + column as u16, y + (start - first) as u16);
                    placements.push(Placement {
                        bitmap: Arc::clone(bitmap),
                        area: Rect::new(x, y, bitmap.cells.width, (end - start) as u16),
                        skipped: (start - placed.row) as u16,
                    });
                }
            }
            y += rows.len() as u16;
        }
        placements
    }
}
