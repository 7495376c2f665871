//! A window on a layout: scrolling, searching, stepping through links, and drawing what is in view.

mod changes;
mod figures;
mod selection;

use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;

use ratatui::layout::Rect;
use ratatui::style::Modifier;
use ratatui::text::Line;

use super::bitmaps::Bitmaps;
use super::blocks::{Kind, TextLayout};
use super::diff::Fate;
use super::highlights::{Highlighted, Highlights};
use super::layout::{Layer, Overflow, Piece, Row, token_layer};
use super::place::Place;
use super::search::{Query, Spot};
use crate::app::view::motion::Motion;
use crate::app::view::theme::{SELECTED, WARNING};

/// A layout, and where its reader is in it.
#[derive(Default)]
pub struct Viewer {
    layout: Arc<TextLayout>,
    /// Where the reader wants to be. Near the end, more than that is shown: see [`Self::top`].
    wanted: Place,
    /// How many columns the wide tables are scrolled to the left.
    sideways: usize,
    highlights: Highlights,
    bitmaps: Bitmaps,
    query: Option<Query>,
    found: Option<Spot>,
    link: Option<usize>,
    /// The targets that lead nowhere.
    dead: HashSet<String>,
    /// The block of the change that was visited last.
    change: Option<usize>,
    pin: Option<Pin>,
}

/// A place that was put some rows below the top. It stays there when a figure above it gets its size.
#[derive(Clone, Copy)]
struct Pin {
    place: Place,
    rows: isize,
    /// The top that this gave. Once the reader is elsewhere, the pin no longer holds.
    top: Place,
}

impl Viewer {
    pub fn new(layout: TextLayout) -> Self {
        Self {
            layout: Arc::new(layout),
            ..Self::default()
        }
    }

    pub fn is_empty(&self) -> bool {
        self.layout.is_empty()
    }

    pub fn layout(&self) -> Arc<TextLayout> {
        Arc::clone(&self.layout)
    }

    /// Shows another layout, from its start.
    pub fn show(&mut self, layout: TextLayout) {
        self.layout = Arc::new(layout);
        self.wanted = Place::default();
        self.sideways = 0;
        self.pin = None;
        self.found = None;
        self.link = None;
    }

    /// Shows a newer version of the layout at the same paragraph. A reader at the end of text that
    /// has only grown stays at the end.
    pub fn refresh(&mut self, layout: TextLayout, area: Rect) {
        let old = Arc::clone(&self.layout);
        let top = self.top(area);
        let has_grown = layout.blocks.len() > old.blocks.len()
            && layout.common_start(&old) + 2 >= old.blocks.len();
        let follows = has_grown && !old.is_empty() && self.is_at_end(area);
        let sideways = self.sideways;
        self.show(layout);
        self.sideways = sideways;
        if follows {
            self.scroll(Motion::Last, area);
        } else if top != Place::default() {
            self.wanted = Place {
                block: self.layout.counterpart(&old, top.block),
                ..top
            };
        }
    }

    /// Changes the end of the layout. A reader who is at the end stays there.
    pub fn grow(&mut self, area: Rect, change: impl FnOnce(&mut TextLayout)) {
        let follows = self.is_at_end(area);
        change(Arc::make_mut(&mut self.layout));
        self.link = self.link.filter(|&link| link < self.layout.links.len());
        if follows {
            self.scroll(Motion::Last, area);
        }
    }

    fn pin(&mut self, place: Place, rows: isize, area: Rect) {
        self.wanted = self.layout.moved(place, -rows, area.width);
        self.pin = Some(Pin {
            place,
            rows,
            top: self.wanted,
        });
    }

    /// The top of the last page.
    fn last_top(&self, area: Rect) -> Place {
        self.layout.moved(
            Place::of(self.layout.blocks.len()),
            -(area.height as isize),
            area.width,
        )
    }

    /// The first row in view. The window is never scrolled past the last page.
    fn top(&self, area: Rect) -> Place {
        let wanted = self.layout.moved(self.wanted, 0, area.width);
        let is_near_end = wanted.block + usize::from(area.height) >= self.layout.blocks.len();
        if is_near_end {
            wanted.min(self.last_top(area))
        } else {
            wanted
        }
    }

    pub fn is_at_end(&self, area: Rect) -> bool {
        self.layout
            .moved(self.top(area), area.height as isize, area.width)
            .block
            >= self.layout.blocks.len()
    }

    /// Whether the end is in view, and the start is not.
    pub fn has_scrolled_to_end(&self, area: Rect) -> bool {
        self.top(area) != Place::default() && self.is_at_end(area)
    }

    pub fn scroll(&mut self, motion: Motion, area: Rect) {
        match motion {
            Motion::First => self.wanted = Place::default(),
            Motion::Last => {
                self.pin(
                    Place::of(self.layout.blocks.len()),
                    area.height as isize,
                    area,
                );
            }
            Motion::Left | Motion::Right => {
                self.scroll_sideways(motion, self.excess(area), area);
            }
            _ => self.scroll_by(motion.rows(area.height), area),
        }
    }

    /// Scrolls left or right, where the widest row is `excess` columns too wide.
    pub fn scroll_sideways(&mut self, motion: Motion, excess: usize, area: Rect) {
        let step = usize::from(area.width / 4).max(1);
        let from = self.sideways.min(excess);
        self.sideways = if motion == Motion::Left {
            from.saturating_sub(step)
        } else {
            (from + step).min(excess)
        };
    }

    pub fn scroll_by(&mut self, rows: isize, area: Rect) {
        self.pin(self.top(area), rows.saturating_neg(), area);
        if rows >= 0 {
            self.pin = None;
        }
        self.wanted = self.top(area);
    }

    /// The source line that the reader is at.
    pub fn line(&self) -> usize {
        let mut below = self.layout.blocks.iter().skip(self.wanted.block).take(3);
        let first = self.layout.blocks.get(self.wanted.block);
        below
            .find(|block| !block.text.is_empty())
            .or(first)
            .map_or(1, |block| block.line)
    }

    /// In a diff, the line of the first change in view, or else the top line.
    pub fn line_of_change(&self, area: Rect) -> usize {
        let blocks = &self.layout.blocks[self.visible_blocks(area)];
        let changed = blocks
            .iter()
            .find(|block| matches!(block.kind, Kind::Line(fate) if fate != Fate::Kept));
        changed.map_or(self.line(), |block| block.line)
    }

    /// Goes to where `other` is, in a layout with the same rows.
    pub fn keep_up_with(&mut self, other: &Self) {
        self.wanted = other.wanted;
        self.sideways = other.sideways;
    }

    /// Puts the block of a source line this many rows below the top.
    pub fn go_to_line(&mut self, line: usize, row: u16, area: Rect) {
        self.pin(
            Place::of(self.layout.block_of_line(line)),
            row as isize,
            area,
        );
    }

    /// [`go_to_line`](Self::go_to_line) for a layout of a file's own lines, in logarithmic time.
    pub fn go_to_own_line(&mut self, line: usize) {
        self.wanted = Place::of(
            self.layout
                .blocks
                .partition_point(|block| block.line < line),
        );
    }

    pub fn go_to_block(&mut self, block: usize) {
        self.wanted = Place::of(block.min(self.layout.blocks.len()));
    }

    /// The rows in view at their whole width, each with the number of its block.
    fn whole_rows(&self, area: Rect) -> impl Iterator<Item = (usize, Row)> {
        let top = self.top(area);
        let blocks = self.layout.blocks[top.block..].iter().zip(top.block..);
        let rows = blocks.flat_map(move |(block, index)| {
            block
                .rows(area.width, Overflow::Scroll)
                .into_iter()
                .map(move |row| (index, row))
        });
        rows.skip(top.row).take(area.height.into())
    }

    fn visible(&self, area: Rect) -> impl Iterator<Item = (usize, Row)> {
        self.whole_rows(area).map(move |(index, row)| {
            (
                index,
                self.layout.blocks[index].scrolled(row, self.sideways, area.width),
            )
        })
    }

    /// By how many columns the widest table in view is too wide.
    pub fn excess(&self, area: Rect) -> usize {
        let mut widest = 0;
        for (index, row) in self.whole_rows(area) {
            let block = &self.layout.blocks[index];
            if block.scrolls_sideways() {
                widest = widest.max(block.width_of(&row));
            }
        }
        widest.saturating_sub(area.width.into())
    }

    fn visible_blocks(&self, area: Rect) -> Range<usize> {
        let first = self.top(area).block;
        first
            ..self
                .visible(area)
                .last()
                .map_or(first, |(last, _)| last + 1)
    }

    /// How many of the area's rows it fills.
    pub fn rows_in(&self, area: Rect) -> u16 {
        self.visible(area).count() as u16
    }

    /// How far down the reader is. Nothing, if all is in view.
    pub fn progress(&self, area: Rect) -> String {
        match (self.top(area) == Place::default(), self.is_at_end(area)) {
            (true, true) => String::new(),
            (_, true) => "end".to_owned(),
            _ => format!(
                "{}%",
                (self.visible_blocks(area).end * 100 / self.layout.blocks.len()).min(99)
            ),
        }
    }

    /// Scrolls, if it must, to show the row that holds a byte of a block.
    fn reveal(&mut self, spot: Spot, area: Rect) {
        let block = &self.layout.blocks[spot.block];
        let holds_it =
            |piece: &Piece| matches!(piece, Piece::Text(span) if span.contains(&spot.byte));
        let mut place = Place::of(spot.block);
        for (index, row) in block.rows(area.width, Overflow::Scroll).iter().enumerate() {
            let Some(piece) = row.iter().position(holds_it) else {
                continue;
            };
            place.row = index;
            let start = block.width_of(&row[..piece]);
            let end = block.width_of(&row[..=piece]);
            if start <= self.sideways || end >= self.sideways + usize::from(area.width) {
                self.sideways = start.saturating_sub(2);
            }
        }
        let top = self.top(area);
        if !(top..self.layout.moved(top, area.height as isize, area.width)).contains(&place) {
            self.pin(place, area.height as isize / 3, area);
        }
    }

    /// The job that highlights the code in view and a page further, if any of it needs that.
    pub fn highlight_job(
        &mut self,
        area: Rect,
    ) -> Option<impl FnOnce() -> Highlighted + Send + use<>> {
        let first = self.top(area).block;
        self.highlights
            .job(&self.layout, first..first + 2 * usize::from(area.height))
    }

    pub fn receive(&mut self, highlighted: Highlighted) {
        self.highlights.receive(highlighted);
    }

    /// The rows in view.
    pub fn lines(&self, area: Rect) -> Vec<Line<'_>> {
        let rows: Vec<_> = self.visible(area).collect();
        let (Some((first, _)), Some((last, _))) = (rows.first(), rows.last()) else {
            return Vec::new();
        };
        let tokens = self.highlights.of(&self.layout, *first..last + 1);
        let mut lines = Vec::new();
        for rows in rows.chunk_by(|(one, _), (another, _)| one == another) {
            let index = rows[0].0;
            let block = &self.layout.blocks[index];
            let layers = [
                block.own_layer(self.link),
                self.dead_layer(block),
                tokens
                    .get(&index)
                    .map(|tokens| token_layer(tokens))
                    .unwrap_or_default(),
                self.match_layer(index),
            ];
            for (_, row) in rows {
                let segments = self.layout.segments(block, row, &layers);
                lines.push(segments.into_iter().map(|segment| segment.span).collect());
            }
        }
        lines
    }

    fn match_layer(&self, block: usize) -> Layer {
        let Some(query) = &self.query else {
            return Layer::new();
        };
        let marked = query.matches(&self.layout.blocks[block].text).map(|span| {
            let is_current = self.found
                == Some(Spot {
                    block,
                    byte: span.start,
                });
            let style = if is_current {
                SELECTED.add_modifier(Modifier::UNDERLINED)
            } else {
                WARNING
            };
            (span, style.add_modifier(Modifier::REVERSED))
        });
        marked.collect()
    }
}
