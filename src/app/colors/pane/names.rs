//! A list of named colours: all of them, or those that match a query.

use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use crate::app::tui::widgets::{Cursor, Emphasis, Panel, SelectList};
use crate::app::view::display::padded;
use crate::app::view::fuzzy::Fuzzy;
use crate::app::view::theme::{MUTED, swatch};
use crate::color::{self, Color};

const NAME_WIDTH: usize = 21;

/// Named colours, one of which is selected.
pub struct Names {
    entries: Vec<(&'static str, Color)>,
    cursor: Cursor,
    /// The colour that the cursor was last brought to.
    pointed: Option<Color>,
}

impl Names {
    pub fn all() -> Self {
        Self::of(color::names().collect())
    }

    pub fn matching(query: &str) -> Self {
        let all: Vec<_> = color::names().collect();
        let ranked =
            Fuzzy::new(&query.replace(['-', '_'], " ")).rank(all.iter().map(|(name, _)| *name));
        Self::of(ranked.into_iter().map(|at| all[at]).collect())
    }

    pub fn of(entries: Vec<(&'static str, Color)>) -> Self {
        Self {
            entries,
            cursor: Cursor::default(),
            pointed: None,
        }
    }

    pub fn selected(&self) -> Option<Color> {
        self.entries
            .get(self.cursor.selected)
            .map(|(_, color)| *color)
    }

    /// Brings the cursor to the name that is nearest to `color`, unless it is on that colour.
    pub fn point_at(&mut self, color: Color, area: Rect) {
        if self.pointed.replace(color) == Some(color) || self.selected() == Some(color) {
            return;
        }
        let differences = self
            .entries
            .iter()
            .map(|(_, named)| named.rgb().difference(color.rgb()));
        let nearest = differences
            .enumerate()
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map_or(0, |(at, _)| at);
        self.cursor = Cursor::centered(nearest, area.height);
    }

    pub fn move_by(&mut self, rows: isize, area: Rect) -> Option<Color> {
        self.cursor.move_by(rows, area.height, self.entries.len());
        self.selected()
    }

    pub fn click(&mut self, at: Position, area: Rect) -> Option<Color> {
        self.cursor.select(
            self.cursor.row_at(at, area, self.entries.len())?,
            area.height,
            self.entries.len(),
        );
        self.selected()
    }

    /// `panel`, with a scrollbar for a list of this height.
    pub fn scroll(&self, panel: Panel, height: u16) -> Panel {
        panel.scrolled(
            self.cursor.window(height, self.entries.len()),
            self.entries.len(),
        )
    }

    /// The names as a widget, each with a patch of its colour.
    pub fn list(&self, emphasis: Emphasis, width: u16) -> impl Widget {
        let patch = usize::from(width)
            .saturating_sub(NAME_WIDTH + 12)
            .clamp(2, 24);
        SelectList {
            cursor: self.cursor,
            length: self.entries.len(),
            emphasis,
            row: move |index, emphasis| self.row(index, emphasis, patch),
        }
    }

    fn row(&self, index: usize, emphasis: Emphasis, patch_width: usize) -> Line<'static> {
        let (name, color) = self.entries[index];
        let value = match color.index() {
            Some(index) => format!("entry {index}"),
            None => color.rgb().to_string(),
        };
        Line::from(vec![
            Span::styled(" ".repeat(patch_width), swatch(color)),
            Span::styled(format!(" {}", padded(name, NAME_WIDTH)), emphasis.style()),
            Span::styled(value, MUTED),
        ])
    }
}
