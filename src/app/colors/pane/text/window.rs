//! The lines of a log that are in view: cut at the window's edge, or wrapped.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::{Modifier, Style};
use ratatui::text::Line;
use ratatui::widgets::Widget;

use crate::app::text::log::Row;
use crate::app::text::log::row::without_tabs;
use crate::app::tui::widgets::{Emphasis, ScrolledLine, row};
use crate::app::view::display;
use crate::app::view::motion::Direction;
use crate::app::view::text::Query;

/// The columns of the selection's marker.
const GUTTER: u16 = 2;

/// Where the user is in a log.
#[derive(Default, Clone, Copy)]
pub struct Window {
    pub selected: usize,
    top: usize,
    /// The first column in view. With wrapping, that of a selected line that is too high to fit.
    left: usize,
    pub wraps: bool,
}

/// One row of the screen: some columns of a line.
struct Strip {
    line: usize,
    columns: Range<usize>,
}

/// A window, with the lines and the area that it is for.
#[derive(Clone, Copy)]
pub struct Lines<'a> {
    pub window: Window,
    pub rows: &'a [Row],
    pub area: Rect,
    pub query: Option<&'a Query>,
    /// The line and the column of a cell to point out.
    pub pointer: Option<(usize, usize)>,
}

impl Lines<'_> {
    fn room(self) -> usize {
        usize::from(self.area.width.saturating_sub(GUTTER)).max(2)
    }

    fn height(self) -> usize {
        usize::from(self.area.height).max(1)
    }

    fn line(self, index: usize) -> Line<'static> {
        self.rows[index].spans().collect()
    }

    /// The columns of each row that a line takes.
    fn cuts(self, index: usize) -> Vec<Range<usize>> {
        if !self.window.wraps {
            let columns = self.window.left..self.window.left + self.room();
            return Vec::from([columns]);
        }
        let mut cuts = Vec::new();
        let mut last = 0..0;
        for grapheme in self.line(index).styled_graphemes(Style::new()) {
            let width = display::width(grapheme.symbol);
            if last.len() + width > self.room() {
                cuts.push(last.clone());
                last.start = last.end;
            }
            last.end += width;
        }
        cuts.push(last);
        cuts
    }

    /// The earliest line at the top with which line `last` is still whole.
    fn top_for(self, last: usize) -> usize {
        let mut height = 0;
        let fits = |index: &usize| {
            height += self.cuts(*index).len();
            height <= self.height()
        };
        (0..=last).rev().take_while(fits).last().unwrap_or(last)
    }

    fn top(self) -> usize {
        let Some(last) = self.rows.len().checked_sub(1) else {
            return 0;
        };
        let selected = self.window.selected.min(last);
        let top = self.window.top.min(selected).min(self.top_for(last));
        top.max(self.top_for(selected))
    }

    fn strips(self) -> Vec<Strip> {
        let mut strips = Vec::new();
        for line in (self.top()..self.rows.len()).take(self.height()) {
            let mut cuts = self.cuts(line);
            if cuts.len() > self.height() && line == self.window.selected {
                let before = cuts.partition_point(|cut| cut.end <= self.window.left);
                cuts.drain(..before.min(cuts.len() - self.height()));
            }
            strips.extend(cuts.into_iter().map(|columns| Strip { line, columns }));
        }
        strips.truncate(self.area.height.into());
        strips
    }

    pub fn in_view(self) -> Range<usize> {
        self.top()..self.strips().last().map_or(0, |strip| strip.line + 1)
    }

    /// By how many columns the widest line in view is too wide.
    pub fn excess(self) -> usize {
        let room = self.room() * if self.window.wraps { self.height() } else { 1 };
        let widest = self.in_view().map(|index| self.line(index).width()).max();
        widest.unwrap_or(0).saturating_sub(room)
    }

    pub fn select(mut self, line: usize) -> Window {
        self.window.selected = line.min(self.rows.len().saturating_sub(1));
        self.window.top = self.top();
        self.window.left = self.window.left.min(self.excess());
        self.window
    }

    /// The window in which a column of a line is selected and in view.
    pub fn reveal(mut self, line: usize, column: usize) -> Window {
        self.window = self.select(line);
        // The last column may hold the sign that the line goes on.
        self.window.left = match (column + 2).saturating_sub(self.room()) {
            0 => 0,
            least => (least + self.room() / 2).min(self.excess()).max(least),
        };
        self.window
    }

    pub fn scroll_sideways(mut self, direction: Direction) -> Window {
        let step = if self.window.wraps {
            self.room()
        } else {
            self.room().div_ceil(4)
        };
        let left = match direction {
            Direction::Forward => self.window.left + step,
            Direction::Backward => self.window.left.saturating_sub(step),
        };
        self.window.left = left.min(self.excess() + if self.window.wraps { step } else { 0 });
        self.window
    }

    /// The line and the column that are drawn at a place.
    pub fn place_at(self, at: Position) -> Option<(usize, usize)> {
        if !self.area.contains(at) {
            return None;
        }
        let strip = self.strips().into_iter().nth((at.y - self.area.y).into())?;
        let x = (at.x - self.area.x).saturating_sub(GUTTER);
        Some((strip.line, strip.columns.start + usize::from(x)))
    }

    /// The columns of a line that stand out.
    fn highlights(self, line: usize) -> Vec<Range<usize>> {
        let pointed = self.pointer.filter(|(own, _)| *own == line);
        let pointed = pointed.map(|(_, column)| column..column + 1);
        let found = self
            .query
            .into_iter()
            .flat_map(|query| matches(&self.rows[line], query));
        found.chain(pointed).collect()
    }

    fn render_strip(self, strip: &Strip, area: Rect, buffer: &mut Buffer) {
        let line = self.line(strip.line);
        let skipped = strip.columns.start;
        if self.window.wraps {
            let mut column = 0;
            for grapheme in line.styled_graphemes(Style::new()) {
                if strip.columns.contains(&column) && column - skipped < area.width.into() {
                    let x = area.x + (column - skipped) as u16;
                    buffer.set_string(x, area.y, grapheme.symbol, grapheme.style);
                }
                column += display::width(grapheme.symbol);
            }
        } else {
            ScrolledLine { line, skipped }.render(area, buffer);
        }
        let highlights = self.highlights(strip.line);
        for (at, column) in area.positions().zip(strip.columns.clone()) {
            if highlights.iter().any(|columns| columns.contains(&column)) {
                buffer[at].modifier.toggle(Modifier::REVERSED);
            }
        }
    }
}

impl Widget for Lines<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let mut previous = None;
        for (y, strip) in self.strips().iter().enumerate() {
            let mut place = row(area, y);
            if previous.replace(strip.line) != Some(strip.line) {
                let emphasis = Emphasis::if_equal(strip.line, self.window.selected);
                emphasis.marker().render(place, buffer);
            }
            place.x += GUTTER.min(place.width);
            place.width = place.width.saturating_sub(GUTTER);
            self.render_strip(strip, place, buffer);
        }
    }
}

/// The columns of each match in a row.
pub fn matches(row: &Row, query: &Query) -> Vec<Range<usize>> {
    let column = |byte: usize| display::width(&without_tabs(&row.text[..byte], 0));
    let found = query.matches(&row.text);
    found
        .map(|bytes| column(bytes.start)..column(bytes.end))
        .collect()
}
