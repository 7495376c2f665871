//! The figures near the view: which to work out next, and where the pictures stand.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::viewport::{Shown, Viewport};
use crate::app::terminal::graphics::Graphics;
use crate::app::view::picture::Placement;
use crate::app::view::text::{Bitmaps, Drawn, Source};

/// The job for the next figure that lacks anything, in view or within half a page of it.
pub fn job<S: Source>(
    view: &Viewport<S>,
    bitmaps: &mut Bitmaps,
    area: Rect,
    graphics: Graphics,
) -> Option<impl FnOnce() -> Drawn + Send + use<S>> {
    let top = view.top(area);
    let half_page = area.height as isize / 2;
    let first = view.moved(top, -half_page, area).block;
    let last = view.moved(top, 3 * half_page, area).block;
    let mut near = Vec::new();
    for index in (top.block..view.length().min(last + 1)).chain((first..top.block).rev()) {
        for placed in view
            .source()
            .block(index)
            .figures(area.width, view.overflow())
        {
            // Above the view, one is worked out only when it enters, or the reader's place could shift.
            if index >= top.block || placed.wanted.figure.outcome().is_some() {
                near.push(placed.wanted);
            }
        }
    }
    bitmaps.job(&near, graphics)
}

/// The pictures in view.
pub fn placements(
    view: &Viewport<impl Source>,
    bitmaps: &Bitmaps,
    all: &[Shown],
    area: Rect,
) -> Vec<Placement> {
    let mut placements = Vec::new();
    for shown in all {
        let &Shown {
            ref block,
            skipped,
            ref rows,
            y,
            ..
        } = shown;
        for placed in block.figures(area.width, view.overflow()) {
            let Some(bitmap) = bitmaps.of(&placed.wanted) else {
                continue;
            };
            let excess = block.width_of(&rows[0]).saturating_sub(area.width.into());
            let Some(column) = placed.column.checked_sub(view.sideways.min(excess)) else {
                continue;
            };
            let start = placed.row.max(skipped);
            let end = (placed.row + usize::from(bitmap.cells.height)).min(skipped + rows.len());
            if start < end && column + usize::from(bitmap.cells.width) <= area.width.into() {
                let x = area.x + column as u16;
                let y = area.y + (y + start - skipped) as u16;
                placements.push(Placement {
                    bitmap: Arc::clone(bitmap),
                    area: Rect::new(x, y, bitmap.cells.width, (end - start) as u16),
                    skipped: (start - placed.row) as u16,
                });
            }
        }
    }
    placements
}
