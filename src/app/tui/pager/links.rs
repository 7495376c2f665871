//! The link that is selected, and what else in view can be copied.

use ratatui::layout::Rect;
use ratatui::style::Modifier;

use super::Pager;
use super::columns::Side;
use crate::app::view::motion::Direction;
use crate::app::view::text::{Block, Layer, Link, LinkKind, Source};
use crate::app::view::theme::ERROR;

fn decoded(target: &str) -> String {
    percent_encoding::percent_decode_str(target)
        .decode_utf8_lossy()
        .into_owned()
}

impl<S: Source> Pager<S> {
    /// Selects the link next to the selected one, or else the first or the last in view.
    pub fn next_link(&mut self, direction: Direction, area: Rect) {
        let links = self.text.main.links();
        if links.is_empty() {
            return;
        }
        let visible = self.blocks_in_view(area);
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
        let own = self.source().block(block);
        let run = own.runs.iter().find(|run| run.link == Some(next));
        let end = run.map_or(0, |run| run.end);
        let byte = own.text.floor_char_boundary(end.saturating_sub(1));
        self.drop_selection();
        self.reveal(Side::Main, block, byte..byte, area);
    }

    pub fn link(&self) -> Option<&Link> {
        self.link.map(|link| &self.source().links()[link])
    }

    /// Where the selected link leads, or else the first in view.
    pub fn url_in_view(&self, area: Rect) -> Option<&str> {
        let (links, visible) = (self.source().links(), self.blocks_in_view(area));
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

    /// Says which words are wrong, each with its source line.
    pub fn mark_wrong<'a>(&mut self, words: impl Iterator<Item = (usize, &'a str)>) {
        self.wrong_words.clear();
        for (line, word) in words {
            self.wrong_words.entry(line).or_default().push(word.into());
        }
    }

    /// The layer that marks a block's wrong words.
    pub(super) fn wrong_layer(&self, block: &Block) -> Layer {
        let style = ERROR.add_modifier(Modifier::BOLD | Modifier::UNDERLINED);
        let is_in_word = |c: char| c.is_alphanumeric() || c == '-';
        let mut layer = Layer::new();
        let mut end = 0;
        for word in self.wrong_words.get(&block.line).into_iter().flatten() {
            let rest = &block.text[end..];
            let mut places = rest.match_indices(word).map(|(at, _)| at..at + word.len());
            let whole = places.find(|own| {
                !rest[..own.start].ends_with(is_in_word) && !rest[own.end..].starts_with(is_in_word)
            });
            if let Some(place) = whole {
                layer.push((end + place.start..end + place.end, style));
                end += place.end;
            }
        }
        layer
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
                .is_some_and(|link| self.is_dead(&self.source().links()[link]))
            {
                layer.push((start..run.end, style));
            }
            start = run.end;
        }
        layer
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
