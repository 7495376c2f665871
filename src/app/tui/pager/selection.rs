//! The cursor, the selected lines and link, and the moves that take them along.

use std::ops::Range;
use std::sync::Arc;

use ratatui::layout::Rect;

use super::columns::Side;
use super::viewport::{Place, byte_of};
use super::{Pager, changes};
use crate::app::os::location::Location;
use crate::app::tui::pane::Clip;
use crate::app::view::display;
use crate::app::view::motion::{Direction, Motion};
use crate::app::view::text::{Block, Fate, Kind, Landmark, Link, LinkKind, Source};

/// The lines from an anchor to the cursor.
#[derive(Clone, Copy)]
pub struct Selection {
    pub anchor: usize,
    /// Whether every move extends it. Otherwise a plain move ends it.
    pub is_sticky: bool,
}

impl<S: Source> Pager<S> {
    /// The marked block. While a text is read anew, the cursor waits on its last block.
    pub fn cursor(&self) -> Option<usize> {
        Some(self.cursor?.min(self.view.length().checked_sub(1)?))
    }

    /// The block that the reader has singled out: with the cursor, or as a match in view.
    pub fn marked(&self, area: Rect) -> Option<usize> {
        let in_view = self.view.blocks_in_view(area);
        let found = self.found().map(|found| found.block);
        self.cursor()
            .or(found.filter(|block| in_view.contains(block)))
    }

    /// The marked block, or else the first in view of the current ones, or else the first in view.
    pub(super) fn here(&self, area: Rect) -> usize {
        let in_view = self.view.blocks_in_view(area);
        let current = in_view.clone().find(|block| self.current.contains(block));
        self.marked(area).or(current).unwrap_or(in_view.start)
    }

    /// Selects some blocks, of which there is at least one.
    pub fn select(&mut self, blocks: Range<usize>) {
        self.cursor = Some(blocks.end - 1);
        self.selection = Some(Selection {
            anchor: blocks.start,
            is_sticky: false,
        });
    }

    pub fn selected(&self) -> Option<Range<usize>> {
        let cursor = self.cursor()?;
        let anchor = self.selection?.anchor.min(self.view.length() - 1);
        Some(anchor.min(cursor)..anchor.max(cursor) + 1)
    }

    /// The selected lines. In a text that has no cursor of its own, the cursor's line counts too.
    pub fn selected_lines(&self) -> Option<Clip> {
        let at_cursor = self.cursor().map(|cursor| cursor..cursor + 1);
        let blocks = match self.selected() {
            None if !self.keeps_cursor => at_cursor?,
            selected => selected?,
        };
        let source = Arc::clone(self.source());
        let preview = display::count(blocks.len(), "line");
        Some(Clip::lazy("the selected lines", preview, move || {
            source.written(blocks.clone()).into()
        }))
    }

    /// Whether [`Self::drop_selection`] would change anything.
    pub(super) fn has_selection(&self) -> bool {
        self.selection.is_some() || self.cursor.is_some() && !self.keeps_cursor
    }

    pub fn drop_selection(&mut self) {
        self.selection = None;
        if !self.keeps_cursor {
            self.cursor = None;
        }
    }

    /// Takes the cursor and the anchor to where their blocks are in a new version of the text.
    pub(super) fn move_selection_by(&mut self, counterpart: impl Fn(usize) -> usize) {
        self.cursor = self.cursor.map(&counterpart);
        if let Some(selection) = &mut self.selection {
            selection.anchor = counterpart(selection.anchor);
        }
    }

    /// Starts a selection where the reader is, unless there is one.
    pub(super) fn start_selection(&mut self, area: Rect) -> &mut Selection {
        let anchor = self.here(area);
        self.cursor = Some(anchor);
        self.is_following = false;
        self.selection.get_or_insert(Selection {
            anchor,
            is_sticky: false,
        })
    }

    /// Whether every move extends the selection.
    pub fn moves_select(&self) -> bool {
        self.selection.is_some_and(|selection| selection.is_sticky)
    }

    /// Ends a selection that only Shift and the mouse extend.
    pub(super) fn end_loose_selection(&mut self) {
        self.selection.take_if(|selection| !selection.is_sticky);
    }

    /// Takes the cursor, if there is one, to a block that is in view or about to be.
    pub(super) fn put_cursor(&mut self, block: usize) {
        if self.cursor.is_some() {
            self.cursor = Some(block);
        }
    }

    pub(super) fn go_to_end(&mut self, area: Rect) {
        self.view.scroll(Motion::Last, area);
        self.put_cursor(self.view.length().saturating_sub(1));
    }

    /// Moves the cursor, or else the text.
    pub(super) fn travel(&mut self, motion: Motion, area: Rect) {
        let rows = motion.rows(area.height);
        if rows < 0 {
            self.is_following = false;
        }
        let Some(cursor) = self.cursor() else {
            return self.view.scroll(motion, area);
        };
        match motion {
            Motion::Left | Motion::Right => self.view.scroll(motion, area),
            Motion::Up | Motion::Down => self.step_cursor(cursor, Direction::of(rows), area),
            Motion::Last => self.go_to_end(area),
            Motion::First => {
                self.view.scroll(motion, area);
                self.cursor = Some(0);
            }
            _ => {
                self.view.scroll_by(rows, area);
                self.cursor = Some(self.view.moved(Place::of(cursor), rows, area).block);
                self.bring_cursor_into_view(area);
            }
        }
    }

    /// A block that is higher than the window is scrolled through before the cursor leaves it.
    fn step_cursor(&mut self, cursor: usize, direction: Direction, area: Rect) {
        let Range { start, end } = self.view.places_in_view(area);
        match direction {
            Direction::Forward if end.block == cursor && end.row > 0 => {
                self.view.scroll_by(1, area);
            }
            Direction::Backward if start.block == cursor && start.row > 0 => {
                self.view.scroll_by(-1, area);
            }
            Direction::Forward => {
                self.cursor = Some((cursor + 1).min(self.view.length() - 1));
                self.reveal_cursor(area);
            }
            Direction::Backward => {
                self.cursor = Some(cursor.saturating_sub(1));
                self.reveal_cursor(area);
            }
        }
    }

    /// Scrolls as little as it takes to show the cursor's block, or its start if it is too high.
    pub(super) fn reveal_cursor(&mut self, area: Rect) {
        let Some(cursor) = self.cursor() else { return };
        let in_view = self.view.places_in_view(area);
        if Place::of(cursor) < in_view.start {
            self.view.wanted = Place::of(cursor);
        } else if in_view.end.block <= cursor {
            let top = self
                .view
                .moved(Place::of(cursor + 1), -(area.height as isize), area);
            self.view.wanted = top.min(Place::of(cursor));
        }
    }

    /// Moves the cursor as little as it takes to be in view.
    pub(super) fn bring_cursor_into_view(&mut self, area: Rect) {
        let Range { start, end } = self.view.blocks_in_view(area);
        if let Some(cursor) = self.cursor() {
            self.cursor = Some(cursor.min(end.saturating_sub(1)).max(start));
        }
    }

    /// Puts the next section at the top. Past the last section, paragraphs take their place.
    pub(super) fn go_to_landmark(&mut self, direction: Direction, area: Rect) {
        let from = self.cursor().unwrap_or(self.view.top(area).block);
        let mut landmark = self.view.next_landmark(Landmark::Section, from, direction);
        if landmark.is_none() {
            landmark = self
                .view
                .next_landmark(Landmark::Paragraph, from, direction);
        }
        match (landmark, direction) {
            (Some(block), _) => {
                self.is_following = false;
                self.view.pin(Place::of(block), 0, area);
                self.put_cursor(block);
            }
            (None, Direction::Forward) => self.travel(Motion::Last, area),
            (None, Direction::Backward) => self.travel(Motion::First, area),
        }
    }

    /// Takes the reader to a column of a block.
    pub fn visit(&mut self, index: usize, column: usize, area: Rect) {
        let Some(last) = self.view.length().checked_sub(1) else {
            return;
        };
        let index = index.min(last);
        let byte = byte_of(&self.source().block(index), column);
        self.is_following = false;
        self.end_loose_selection();
        self.put_cursor(index);
        self.view.reveal(Side::Main, index, byte..byte, area);
    }

    /// The source line that an editor should open at: the marked one, or else that of the first
    /// change of a diff that is in view, or else the first in view.
    pub fn line_to_edit(&self, area: Rect) -> usize {
        let source = self.source();
        let in_view = self.view.blocks_in_view(area);
        let chosen = self
            .marked(area)
            .or_else(|| {
                in_view
                    .clone()
                    .find(|&index| is_changed_line(&source.block(index)))
            })
            .or_else(|| {
                in_view
                    .clone()
                    .find(|&index| !source.block(index).text.is_empty())
            });
        chosen.map_or(1, |index| source.block(index).line)
    }

    /// What looks like a `file:line` in the marked block.
    pub fn named_locations(&self, area: Rect) -> Vec<Location> {
        match self.marked(area) {
            Some(index) => Location::named_in(&self.source().block(index).text),
            None => Vec::new(),
        }
    }

    /// Selects the link next to the selected one, or else the first or the last in view.
    pub fn next_link(&mut self, direction: Direction, area: Rect) {
        let links = self.view.text.main.links();
        if links.is_empty() {
            return;
        }
        let visible = self.view.blocks_in_view(area);
        let selected = self
            .link
            .filter(|&link| visible.contains(&links[link].block));
        let next = match (selected, direction) {
            (Some(link), _) => direction.step(link, links.len()),
            (None, Direction::Forward) => count_before(links, visible.start) % links.len(),
            (None, Direction::Backward) => {
                direction.step(count_before(links, visible.end), links.len())
            }
        };
        self.link = Some(next);
        let block = links[next].block;
        let shown = self.source().block(block);
        let run = shown.runs.iter().find(|run| run.link == Some(next));
        let end = run.map_or(0, |run| run.end);
        let byte = shown.text.floor_char_boundary(end.saturating_sub(1));
        self.drop_selection();
        self.view.reveal(Side::Main, block, byte..byte, area);
    }

    /// Scrolls to the change after the one that was visited last, or else to the nearest.
    pub fn next_change(&mut self, direction: Direction, area: Rect) {
        let in_view = self.view.blocks_in_view(area);
        self.change = changes::next(self.source().changed(), self.change, in_view, direction);
        if let Some(block) = self.change {
            self.show_in_context(block, area);
        }
    }

    /// Scrolls to a block, and keeps some of the text above it in view.
    pub fn show_in_context(&mut self, block: usize, area: Rect) {
        self.drop_selection();
        let rows_above = area.height as isize / 4;
        self.view.pin(Place::of(block), rows_above, area);
    }

    pub fn change_count(&self) -> usize {
        changes::starts(self.source().changed()).count()
    }

    pub fn link(&self) -> Option<&Link> {
        self.link.map(|link| &self.source().links()[link])
    }

    /// Where the selected link leads, or else the first in view.
    pub fn url_in_view(&self, area: Rect) -> Option<&str> {
        let (links, visible) = (self.source().links(), self.view.blocks_in_view(area));
        let onwards = &links[count_before(links, visible.start)..];
        let in_view = onwards.iter().take_while(|link| link.block < visible.end);
        let first = self
            .link()
            .into_iter()
            .chain(in_view)
            .find(|link| link.kind == LinkKind::Url);
        first.map(|link| link.target.as_str())
    }
}

fn is_changed_line(block: &Block) -> bool {
    matches!(block.kind, Kind::Line(fate) if fate != Fate::Kept)
}

/// How many of the links are above a block.
fn count_before(links: &[Link], block: usize) -> usize {
    links.partition_point(|link| link.block < block)
}
