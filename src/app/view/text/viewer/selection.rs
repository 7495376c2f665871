//! The match and the link that are selected.

use ratatui::layout::{Position, Rect};
use ratatui::style::Modifier;
use unicode_segmentation::UnicodeSegmentation;

use super::Viewer;
use crate::app::view::display;
use crate::app::view::motion::Direction;
use crate::app::view::text::blocks::{Block, Link, LinkKind};
use crate::app::view::text::layout::{Layer, Piece};
use crate::app::view::text::search::{Query, Spot};
use crate::app::view::theme::ERROR;

fn decoded(target: &str) -> String {
    percent_encoding::percent_decode_str(target)
        .decode_utf8_lossy()
        .into_owned()
}

impl Viewer {
    /// Marks the matches of `query`, and goes to the first from here on.
    pub fn search(&mut self, query: Option<Query>, area: Rect) {
        self.query = query;
        self.found = None;
        self.next_match(Direction::Forward, area);
    }

    pub fn next_match(&mut self, direction: Direction, area: Rect) {
        let visible = self.visible_blocks(area);
        let from = match self.found.filter(|spot| visible.contains(&spot.block)) {
            Some(spot) if direction == Direction::Forward => Spot {
                byte: spot.byte + 1,
                ..spot
            },
            Some(spot) => spot,
            None => Spot {
                block: visible.start,
                byte: 0,
            },
        };
        self.found = self
            .query
            .as_ref()
            .and_then(|query| query.find(&self.layout, from, direction));
        if let Some(spot) = self.found {
            self.reveal(spot, area);
        }
    }

    /// Selects the link next to the selected one, or else the first or the last in view.
    pub fn next_link(&mut self, direction: Direction, area: Rect) {
        let links = &self.layout.links;
        if links.is_empty() {
            return;
        }
        let visible = self.visible_blocks(area);
        let count_before = |block| links.partition_point(|link| link.block < block);
        let selected = self
            .link
            .filter(|&link| visible.contains(&links[link].block));
        let next = match (selected, direction) {
            (Some(link), _) => direction.step(link, links.len()),
            (None, Direction::Forward) => count_before(visible.start) % links.len(),
            (None, Direction::Backward) => direction.step(count_before(visible.end), links.len()),
        };
        self.link = Some(next);
        let block = links[next].block;
        let run = self.layout.blocks[block]
            .runs
            .iter()
            .find(|run| run.link == self.link);
        let byte = run.map_or(0, |run| run.end.saturating_sub(1));
        self.reveal(Spot { block, byte }, area);
    }

    pub fn select_link_at(&mut self, at: Position, area: Rect) {
        self.link = self.link_at(at, area);
    }

    fn link_at(&self, at: Position, area: Rect) -> Option<usize> {
        let (index, row) = self.visible(area).nth(at.y.checked_sub(area.y)?.into())?;
        let block = &self.layout.blocks[index];
        let mut cells_left = usize::from(at.x.checked_sub(area.x)?);
        for piece in row {
            match piece {
                Piece::Fixed(text, _) => {
                    cells_left = cells_left.checked_sub(display::width(&text))?;
                }
                Piece::Text(span) => {
                    let text = &block.text[span.clone()];
                    let before = display::fitting(text.graphemes(true), cells_left);
                    if before < text.len() {
                        return block.link_at(span.start + before);
                    }
                    cells_left -= display::width(text);
                }
            }
        }
        None
    }

    pub fn link(&self) -> Option<&Link> {
        self.link.map(|link| &self.layout.links[link])
    }

    /// Where the selected link leads, or else the first in view.
    pub fn url_in_view(&self, area: Rect) -> Option<&str> {
        let (links, visible) = (&self.layout.links, self.visible_blocks(area));
        let onwards = &links[links.partition_point(|link| link.block < visible.start)..];
        let in_view = onwards.iter().take_while(|link| link.block < visible.end);
        let first = self
            .link()
            .into_iter()
            .chain(in_view)
            .find(|link| link.kind == LinkKind::Url);
        first.map(|link| link.target.as_str())
    }

    /// Says which targets lead nowhere. They are compared without their percent signs' encoding.
    pub fn mark_dead<'a>(&mut self, targets: impl Iterator<Item = &'a str>) {
        self.dead = targets.map(decoded).collect();
    }

    pub fn is_dead(&self, link: &Link) -> bool {
        !self.dead.is_empty()
            && link.kind == LinkKind::Url
            && self.dead.contains(&decoded(&link.target))
    }

    /// The layer that strikes out a block's dead links.
    pub(super) fn dead_layer(&self, block: &Block) -> Layer {
        let style = ERROR
            .add_modifier(Modifier::CROSSED_OUT)
            .remove_modifier(Modifier::UNDERLINED);
        let mut layer = Layer::new();
        let mut start = 0;
        for run in &block.runs {
            if run
                .link
                .is_some_and(|link| self.is_dead(&self.layout.links[link]))
            {
                layer.push((start..run.end, style));
            }
            start = run.end;
        }
        layer
    }

    /// The code blocks in view, as they were written.
    pub fn code_in_view(&self, area: Rect) -> impl Iterator<Item = &str> {
        let (listings, visible) = (&self.layout.listings, self.visible_blocks(area));
        let from =
            &listings[listings.partition_point(|listing| listing.blocks.end <= visible.start)..];
        let shown = from
            .iter()
            .take_while(move |listing| listing.blocks.start < visible.end);
        shown
            .map(|listing| listing.source.as_str())
            .filter(|source| !source.is_empty())
    }

    pub fn is_searching(&self) -> bool {
        self.query.is_some()
    }

    pub fn has_match(&self) -> bool {
        self.found.is_some()
    }

    pub fn clear_selection(&mut self) {
        self.query = None;
        self.found = None;
        self.link = None;
    }
}
