//! Searching: the field that is typed in, and the way from one match to the next.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::Pager;
use super::tally::{Counted, Spot, Tally};
use super::viewport::Place;
use crate::app::tui::widgets::{Field, Reply, search_note};
use crate::app::view::motion::Direction;
use crate::app::view::text::{Query, Source, TooLarge};
use crate::app::view::theme::{ACCENT, ERROR, MUTED};

/// The field of a search, while it is typed in.
pub struct Prompt {
    pub field: Field,
    refusal: Option<TooLarge>,
    /// Where the reader was. Each key searches from there, and `Esc` leads back.
    top: Place,
    sideways: usize,
    cursor: Option<usize>,
}

/// A search that is on.
pub struct Search {
    pub tally: Tally,
    /// The match that the reader is at, and its number among all.
    found: Option<(Spot, usize)>,
    /// The match that was asked for, until the tally has come far enough to tell it.
    seek: Option<Seek>,
}

/// The first match at or after a spot, or the last before it.
#[derive(Clone, Copy)]
struct Seek {
    from: Spot,
    direction: Direction,
}

impl<S: Source> Pager<S> {
    pub fn is_searching(&self) -> bool {
        self.search.is_some()
    }

    pub(super) fn found(&self) -> Option<Spot> {
        let (spot, _) = self.search.as_ref()?.found?;
        if spot.block < self.view.length() {
            Some(spot)
        } else {
            None
        }
    }

    /// The block and the bytes of the match that the reader is at, unless they have moved away.
    pub fn match_in_view(&self, area: Rect) -> Option<(usize, Range<usize>)> {
        let spot = self
            .found()
            .filter(|spot| self.marked(area) == Some(spot.block))?;
        let query = &self.search.as_ref()?.tally.query;
        let found = self
            .view
            .text
            .matches(spot.block, query)
            .into_iter()
            .nth(spot.nth)?;
        Some((spot.block, found.bytes))
    }

    /// Whether the reader is about to be taken to a match.
    pub(super) fn is_seeking(&self) -> bool {
        self.search.as_ref().is_some_and(|search| {
            search.seek.is_some() && (self.is_loading || !search.tally.is_whole(&self.view.text))
        })
    }

    pub(super) fn open_prompt(&mut self, area: Rect) {
        self.search = None;
        self.is_following = false;
        self.prompt = Some(Prompt {
            field: Field::default(),
            refusal: None,
            top: self.view.top(area),
            sideways: self.view.sideways,
            cursor: self.cursor,
        });
    }

    /// Changes the field, and searches for what it then holds.
    pub(super) fn edit_prompt(&mut self, area: Rect, edit: impl FnOnce(&mut Field) -> Reply<()>) {
        let Some(prompt) = &mut self.prompt else {
            return;
        };
        let before = prompt.field.text().to_owned();
        let reply = edit(&mut prompt.field);
        let typed = match reply {
            // A pattern that is refused stays in its field, beside the reason.
            Reply::Chosen(()) if prompt.refusal.is_some() => return,
            Reply::Chosen(()) => return self.prompt = None,
            Reply::Pending if prompt.field.text() == before => return,
            Reply::Pending => prompt.field.text(),
            Reply::Cancelled => "",
        };
        let query = if typed.is_empty() {
            Ok(None)
        } else {
            Query::new(typed).map(Some)
        };
        prompt.refusal = query.as_ref().err().copied();
        self.view.wanted = prompt.top;
        self.view.sideways = prompt.sideways;
        self.cursor = prompt.cursor;
        self.search = query.ok().flatten().map(|query| Search {
            tally: Tally::new(query),
            found: None,
            seek: None,
        });
        if matches!(reply, Reply::Cancelled) {
            self.prompt = None;
        }
        self.next_match(Direction::Forward, area);
    }

    /// Goes on from the match that the reader is at, or else from where they have moved to.
    pub(super) fn next_match(&mut self, direction: Direction, area: Rect) {
        let block = self.here(area);
        let from = match (self.found().filter(|spot| spot.block == block), direction) {
            (Some(spot), Direction::Forward) => Spot {
                nth: spot.nth + 1,
                ..spot
            },
            (Some(spot), Direction::Backward) => spot,
            (None, _) => Spot { block, nth: 0 },
        };
        if let Some(search) = &mut self.search {
            search.seek = Some(Seek { from, direction });
            search.tally.count_a_little(&self.view.text);
        }
        self.go_to_sought_match(area);
    }

    /// A search that has found nothing goes to a match that arrives later, until the reader moves.
    pub(super) fn stop_awaiting_a_match(&mut self) {
        if !self.is_seeking()
            && let Some(search) = &mut self.search
        {
            search.seek = None;
        }
    }

    /// Goes to the match that was asked for, if that is known now.
    pub(super) fn go_to_sought_match(&mut self, area: Rect) {
        let Some(spot) = self.sought_match() else {
            return;
        };
        let Some(search) = &mut self.search else {
            return;
        };
        let number = search.tally.number_of(spot, &self.view.text).unwrap_or(1);
        search.found = Some((spot, number));
        search.seek = None;
        let found = self
            .view
            .text
            .matches(spot.block, &search.tally.query)
            .swap_remove(spot.nth);
        self.is_following = false;
        self.end_loose_selection();
        self.put_cursor(spot.block);
        self.view.reveal(found.side, spot.block, found.bytes, area);
    }

    fn sought_match(&self) -> Option<Spot> {
        let Search { tally, seek, .. } = self.search.as_ref()?;
        let Seek { from, direction } = (*seek)?;
        let is_whole = tally.is_whole(&self.view.text);
        if !is_whole && !tally.has_reached(from.block) {
            return None;
        }
        let next = tally.find(from, direction, &self.view.text);
        if next.is_some() || !is_whole || self.is_loading {
            return next;
        }
        // It goes round at the ends.
        let block = match direction {
            Direction::Forward => 0,
            Direction::Backward => self.view.length(),
        };
        tally.find(Spot { block, nth: 0 }, direction, &self.view.text)
    }

    pub(super) fn search_job(&mut self) -> Option<impl FnOnce() -> Counted + use<S>> {
        self.search.as_mut()?.tally.job(&self.view.text)
    }

    pub(super) fn take_count(&mut self, counted: Counted) {
        if let Some(search) = &mut self.search {
            search.tally.take(counted);
        }
    }

    /// Notes that the text has changed from the block `first` on.
    pub(super) fn search_again_from(&mut self, first: usize) {
        let Some(search) = &mut self.search else {
            return;
        };
        search.tally.forget_from(first);
        // The end of a text that grows is replaced again and again, mostly by the same lines.
        search.tally.count_a_little(&self.view.text);
        if let Some((spot, _)) = search.found.filter(|(spot, _)| spot.block >= first) {
            let number = search.tally.number_of(spot, &self.view.text);
            search.found = number.map(|number| (spot, number));
        }
    }

    /// How the search stands, such as "2 of 7".
    pub(super) fn search_note(&self) -> Option<(String, Style)> {
        if let Some(refusal) = self.prompt.as_ref().and_then(|prompt| prompt.refusal) {
            return Some((refusal.to_string(), ERROR));
        }
        let Search { tally, found, .. } = self.search.as_ref()?;
        let is_final = tally.is_whole(&self.view.text) && !self.is_loading;
        let so_far = if is_final { "" } else { " so far" };
        Some(match (found, tally.total()) {
            (Some((_, number)), total) => (format!("{number} of {total}{so_far}"), ACCENT),
            (None, _) if !is_final => ("searching…".to_owned(), MUTED),
            (None, total) => search_note::of_total(total),
        })
    }
}
