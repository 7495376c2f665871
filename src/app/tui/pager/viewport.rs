//! Which rows are in view, and the ways to scroll.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use ratatui::layout::{Position, Rect};
use unicode_segmentation::UnicodeSegmentation;

use super::columns::{Columns, Side};
use crate::app::view::display;
use crate::app::view::motion::{Direction, Motion};
use crate::app::view::text::{Block, Kind, Landmark, Overflow, Piece, Row, Source};

/// A row of a block.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub block: usize,
    pub row: usize,
}

/// A place that was put some rows below the top. It stays there when a figure above it gets its size.
#[derive(Clone, Copy)]
pub struct Pin {
    place: Place,
    rows: isize,
    /// The top that this gave. Once the reader is elsewhere, the pin no longer holds.
    top: Place,
}

/// A block that is in view, wholly or in part.
pub struct Shown<'a> {
    pub index: usize,
    pub block: Cow<'a, Block>,
    /// How many of its rows lie above the view.
    pub skipped: usize,
    /// Its rows in view, at their whole width.
    pub rows: Vec<Row>,
    /// The row of the view at which they start.
    pub y: usize,
}

impl Place {
    pub const fn of(block: usize) -> Self {
        Self { block, row: 0 }
    }
}

/// A text and the part of it that is in view. It scrolls and measures, and knows nothing of keys.
#[derive(Default)]
pub struct Viewport<S> {
    pub(super) text: Columns<S>,
    /// Where the user wants to be. Near the end, more than that is shown: see [`Self::top`].
    pub(super) wanted: Place,
    pub(super) pin: Option<Pin>,
    /// How many columns the wide rows are scrolled to the left.
    pub(super) sideways: usize,
    /// Whether the user has chosen to wrap long lines.
    pub(super) wraps: bool,
    /// Whether long lines are wrapped whatever the user has chosen, as in half a window.
    pub must_wrap: bool,
    /// A block and the columns of it that the pager's owner points out.
    pointed: Option<(usize, Range<usize>)>,
}

impl<S: Source> Viewport<S> {
    pub(super) fn source(&self) -> &Arc<S> {
        &self.text.main
    }

    /// Shows another text, from its start.
    pub(super) fn show(&mut self, source: S) {
        self.text = Columns::one(source);
        self.wanted = Place::default();
        self.pin = None;
        self.sideways = 0;
    }

    /// Makes up for a figure that has got its size, and for a wide row that has left the view.
    pub(super) fn keep_place(&mut self, area: Rect) {
        if let Some(pin) = self.pin
            && pin.top == self.wanted
            && pin.place.block <= self.length()
        {
            self.pin(pin.place, pin.rows, area);
        }
        if self.sideways > 0 {
            self.sideways = self.sideways.min(self.excess(area));
        }
    }

    /// The nearest block before or after `from` that is a landmark of this kind.
    pub(super) fn next_landmark(
        &self,
        wanted: Landmark,
        from: usize,
        direction: Direction,
    ) -> Option<usize> {
        let source = self.source();
        match direction {
            Direction::Forward => {
                (from + 1..self.length()).find(|&index| source.landmark(index) == Some(wanted))
            }
            Direction::Backward => (0..from).rfind(|&index| source.landmark(index) == Some(wanted)),
        }
    }

    /// Two columns are never wrapped, since their rows must stay side by side.
    pub(super) fn overflow(&self) -> Overflow {
        if (self.wraps || self.must_wrap) && self.text.left.is_none() {
            Overflow::Wrap
        } else {
            Overflow::Scroll
        }
    }

    pub(super) fn height_of(&self, block: usize, area: Rect) -> usize {
        if block < self.length() {
            self.source().height(block, area.width, self.overflow())
        } else {
            1
        }
    }

    /// The place that lies `rows` below `from`, or above it. It stops just past the last block.
    pub(super) fn moved(&self, from: Place, rows: isize, area: Rect) -> Place {
        let length = self.length();
        let mut block = from.block.min(length);
        let mut row = (from.row.min(self.height_of(block, area) - 1) as isize).saturating_add(rows);
        while row < 0 && block > 0 {
            block -= 1;
            row += self.height_of(block, area) as isize;
        }
        while block < length
            && let height = self.height_of(block, area) as isize
            && row >= height
        {
            block += 1;
            row -= height;
        }
        if block == length {
            return Place::of(length);
        }
        Place {
            block,
            row: row.max(0) as usize,
        }
    }

    pub(super) fn pin(&mut self, place: Place, rows: isize, area: Rect) {
        self.wanted = self.moved(place, -rows, area);
        self.pin = Some(Pin {
            place,
            rows,
            top: self.wanted,
        });
    }

    /// The first row in view. The window is never scrolled past the last page.
    pub(super) fn top(&self, area: Rect) -> Place {
        let wanted = self.moved(self.wanted, 0, area);
        if wanted.block + usize::from(area.height) < self.length() {
            return wanted;
        }
        let last_top = self.moved(Place::of(self.length()), -(area.height as isize), area);
        wanted.min(last_top)
    }

    /// From the first row in view to the first below it.
    pub(super) fn places_in_view(&self, area: Rect) -> Range<Place> {
        let top = self.top(area);
        top..self.moved(top, area.height as isize, area)
    }

    pub fn blocks_in_view(&self, area: Rect) -> Range<usize> {
        let Range { start, end } = self.places_in_view(area);
        start.block..end.block + usize::from(end.row > 0)
    }

    pub fn is_at_end(&self, area: Rect) -> bool {
        self.places_in_view(area).end.block >= self.length()
    }

    /// Whether the end is in view, and the start is not.
    pub fn has_scrolled_to_end(&self, area: Rect) -> bool {
        self.top(area) != Place::default() && self.is_at_end(area)
    }

    pub fn is_all_in_view(&self, area: Rect) -> bool {
        self.top(area) == Place::default() && self.is_at_end(area)
    }

    /// Moves the text, and leaves the cursor where it is.
    pub fn scroll(&mut self, motion: Motion, area: Rect) {
        let step = usize::from(self.text.area_of(Side::Main, area).width / 4).max(1);
        match motion {
            Motion::First => self.wanted = Place::default(),
            Motion::Last => self.pin(Place::of(self.length()), area.height as isize, area),
            Motion::Left => {
                self.sideways = self.sideways.min(self.excess(area)).saturating_sub(step);
            }
            Motion::Right => self.sideways = (self.sideways + step).min(self.excess(area)),
            _ => self.scroll_by(motion.rows(area.height), area),
        }
    }

    pub fn scroll_by(&mut self, rows: isize, area: Rect) {
        self.pin(self.top(area), rows.saturating_neg(), area);
        if rows >= 0 {
            self.pin = None;
        }
        self.wanted = self.top(area);
    }

    fn shown_block(&self, side: Side, index: usize) -> Cow<'_, Block> {
        let mut block = self.text.on(side).block(index);
        // A place after the last character needs a cell to show in.
        let pointed = self.pointed_bytes(index, &block);
        if pointed.is_some_and(|bytes| bytes.start == block.text.len()) {
            block.to_mut().text.push('\u{a0}');
        }
        block
    }

    /// The blocks of one column that are in view.
    pub(super) fn shown(&self, side: Side, area: Rect) -> Vec<Shown<'_>> {
        let top = self.top(area);
        let width = self.text.area_of(side, area).width;
        let height = usize::from(area.height);
        let mut shown = Vec::new();
        let mut y = 0;
        for index in top.block..self.length() {
            if y >= height {
                break;
            }
            let block = self.shown_block(side, index);
            let skipped = if index == top.block { top.row } else { 0 };
            let rows = block.rows(width, self.overflow()).into_iter();
            let rows: Vec<_> = rows.skip(skipped).take(height - y).collect();
            let next_y = y + rows.len();
            shown.push(Shown {
                index,
                block,
                skipped,
                rows,
                y,
            });
            y = next_y;
        }
        shown
    }

    /// By how many columns the widest row in view is too wide.
    pub(super) fn excess(&self, area: Rect) -> usize {
        let mut excess = 0;
        for &side in self.text.sides() {
            let width = self.text.area_of(side, area).width;
            for index in self.blocks_in_view(area) {
                let block = self.shown_block(side, index);
                if block.scrolls_sideways() {
                    let rows = block.rows(width, self.overflow());
                    let widest = rows.iter().map(|row| block.width_of(row)).max();
                    excess = excess.max(widest.unwrap_or(0).saturating_sub(width.into()));
                }
            }
        }
        excess
    }

    /// How many of the area's rows it fills.
    pub fn rows_in(&self, area: Rect) -> u16 {
        let shown = self.shown(Side::Main, area);
        shown.last().map_or(0, |last| last.y + last.rows.len()) as u16
    }

    /// Scrolls, if it must, to show some bytes of a block.
    pub(super) fn reveal(&mut self, side: Side, index: usize, bytes: Range<usize>, area: Rect) {
        let width = self.text.area_of(side, area).width;
        let block = self.text.on(side).block(index);
        let mut place = Place::of(index);
        let mut column = 0;
        for (number, row) in block.rows(width, self.overflow()).iter().enumerate() {
            if let Some(found) = column_of(&block, row, bytes.start) {
                place.row = number;
                column = found;
            }
        }
        // The line numbers stay where they are, and each cut end has a mark.
        let fixed = match block.kind {
            Kind::Line(_) => block
                .gutter
                .iter()
                .map(|gutter| display::width(&gutter.text))
                .sum(),
            _ => 0,
        };
        let width = usize::from(width);
        let end = column + display::width(&block.text[bytes]).min(width / 3) + 1;
        if end < width || !block.scrolls_sideways() {
            self.sideways = 0;
        } else if column <= self.sideways + fixed || end >= self.sideways + width {
            // A little of what follows is shown, and as much as possible of the lines' starts.
            self.sideways = (end + width / 8).saturating_sub(width);
        }
        if !self.places_in_view(area).contains(&place) {
            self.pin(place, area.height as isize / 3, area);
        }
    }

    /// The block that is drawn at a place, and the byte of its text there if there is one.
    pub(super) fn spot_at(&self, at: Position, area: Rect) -> Option<(usize, Option<usize>)> {
        let y = usize::from(at.y.checked_sub(area.y)?);
        let all = self.shown(Side::Main, area);
        let shown = all.iter().find(|shown| y < shown.y + shown.rows.len())?;
        let main = self.text.area_of(Side::Main, area);
        let row = shown.rows[y - shown.y].clone();
        let row = shown.block.scrolled(row, self.sideways, main.width);
        let column = at.x.checked_sub(main.x);
        let byte = column.and_then(|column| byte_at(&shown.block, &row, column.into()));
        Some((shown.index, byte))
    }

    pub(super) fn pointed_bytes(&self, index: usize, block: &Block) -> Option<Range<usize>> {
        let (_, columns) = self
            .pointed
            .as_ref()
            .filter(|(pointed, _)| *pointed == index)?;
        let start = byte_of(block, columns.start);
        // One column of a wide character stands for all of it.
        Some(start..byte_of(block, columns.end).max(start + 1))
    }

    /// The first block in view.
    pub fn first_in_view(&self, area: Rect) -> usize {
        self.top(area).block
    }

    /// Makes some columns of a block stand out, or none.
    pub fn point_out(&mut self, cells: Option<(usize, Range<usize>)>) {
        self.pointed = cells;
    }

    pub(super) fn length(&self) -> usize {
        self.source().length()
    }

    pub fn go_to_block(&mut self, block: usize) {
        self.wanted = Place::of(block.min(self.length()));
    }

    pub fn shows_a_change(&self, area: Rect) -> bool {
        let changed = self.source().changed();
        self.blocks_in_view(area)
            .any(|block| changed.binary_search(&block).is_ok())
    }

    /// The code blocks in view, as they were written.
    pub fn code_in_view(&self, area: Rect) -> impl Iterator<Item = &str> {
        let (listings, visible) = (self.source().listings(), self.blocks_in_view(area));
        let from =
            &listings[listings.partition_point(|listing| listing.blocks.end <= visible.start)..];
        let shown = from
            .iter()
            .take_while(move |listing| listing.blocks.start < visible.end);
        shown
            .map(|listing| listing.source.as_str())
            .filter(|source| !source.is_empty())
    }
}

/// The column of a row at which a byte of its block stands, if the row has it.
fn column_of(block: &Block, row: &Row, byte: usize) -> Option<usize> {
    for (index, piece) in row.iter().enumerate() {
        if let Piece::Text(span) = piece
            && (span.start..=span.end).contains(&byte)
        {
            let before = display::width(&block.text[span.start..byte]);
            return Some(block.width_of(&row[..index]) + before);
        }
    }
    None
}

fn byte_at(block: &Block, row: &Row, mut column: usize) -> Option<usize> {
    for piece in row {
        match piece {
            Piece::Fixed(text, _) => column = column.checked_sub(display::width(text))?,
            Piece::Text(span) => {
                let text = &block.text[span.clone()];
                let before = display::fitting(text.graphemes(true), column);
                if before < text.len() {
                    return Some(span.start + before);
                }
                column -= display::width(text);
            }
        }
    }
    None
}

pub fn byte_of(block: &Block, column: usize) -> usize {
    display::fitting(block.text.graphemes(true), column)
}
