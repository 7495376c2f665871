//! How a pager looks: its rows, the marks in its margin, and the notes for its panel.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Modifier, Style};
use ratatui::text::{Line, Span};
use ratatui::widgets::{StatefulWidget, Widget};

use super::Pager;
use super::columns::Side;
use super::tally::Spot;
use super::window::Shown;
use crate::app::config::keys::Action;
use crate::app::tui::widgets::{Scene, row, search_note};
use crate::app::view::display::count;
use crate::app::view::motion::Motion;
use crate::app::view::text::{Layer, Overflow, Source, token_layer};
use crate::app::view::theme::{
    ACCENT, CURRENT_MATCH, MATCH, MUTED, PLAIN, SELECTED, SELECTED_TEXT, WARNING,
};

impl<S: Source> Pager<S> {
    /// What the lower border of its panel says of it, the most urgent first.
    pub fn notes(&self, area: Rect, scene: &Scene) -> Vec<(String, Style)> {
        let mut notes = vec![(self.progress(area), MUTED)];
        notes.extend(self.search_note());
        if let Some(blocks) = self.selected() {
            notes.push((format!("{} selected", count(blocks.len(), "line")), ACCENT));
        }
        if self.is_following {
            notes.push(("following".to_owned(), ACCENT));
        }
        if self.excess(area) > 0 {
            let left = scene.key(Action::Move(Motion::Left));
            let right = scene.key(Action::Move(Motion::Right));
            let mut note = format!("too wide: {left} {right} scroll");
            if self.overflow() == Overflow::Scroll && !self.wraps {
                note += &format!(", {} wraps", scene.key(Action::Wrap));
            }
            notes.push((note, ACCENT));
        }
        notes
    }

    /// How far down the reader is. Nothing, if all is in view.
    pub fn progress(&self, area: Rect) -> String {
        if self.is_all_in_view(area) {
            return String::new();
        }
        if self.keeps_cursor
            && let Some(cursor) = self.cursor()
        {
            let line = self.source().block(cursor).line;
            let last = self.source().block(self.length() - 1).line;
            return format!("line {line} of {last}");
        }
        if self.is_at_end(area) {
            return "end".to_owned();
        }
        let percent = self.blocks_in_view(area).end * 100 / self.length();
        format!("{}%", percent.min(99))
    }

    fn match_layer(&self, side: Side, block: usize) -> Layer {
        let Some(search) = &self.search else {
            return Layer::new();
        };
        let mut layer = Layer::new();
        let matches = self.text.matches(block, &search.tally.query);
        for (nth, found) in matches.into_iter().enumerate() {
            let style = if self.found() == Some(Spot { block, nth }) {
                CURRENT_MATCH
            } else {
                MATCH
            };
            if found.side == side {
                layer.push((found.bytes, style));
            }
        }
        layer
    }

    fn pointer_layer(&self, shown: &Shown) -> Layer {
        let reversed = PLAIN.add_modifier(Modifier::REVERSED);
        let bytes = self.pointed_bytes(shown.index, &shown.block);
        Layer::from_iter(bytes.map(|bytes| (bytes, reversed)))
    }

    fn render_column(&self, side: Side, all: &[Shown], area: Rect, buffer: &mut Buffer) {
        let own = self.text.area_of(side, area);
        let source = self.text.on(side);
        let highlights = match side {
            Side::Left => &self.left_highlights,
            Side::Main => &self.highlights,
        };
        let first = all.first().map_or(0, |shown| shown.index);
        let tokens = highlights.of(source, first..first + all.len());
        for shown in all {
            let block = &*shown.block;
            let layers = [
                block.own_layer(self.link),
                self.dead_layer(block),
                tokens
                    .get(&shown.index)
                    .map(|own| token_layer(own))
                    .unwrap_or_default(),
                self.wrong_layer(block),
                self.match_layer(side, shown.index),
                self.pointer_layer(shown),
            ];
            for (y, whole) in (shown.y..).zip(&shown.rows) {
                let visible = block.scrolled(whole.clone(), self.sideways, own.width);
                let segments = block.segments(&visible, &layers, source.links());
                let spans = segments.into_iter().map(|segment| segment.span);
                Line::from_iter(spans).render(row(own, y), buffer);
            }
        }
    }

    /// The selection, and in the margin left of the area, the cursor and the changes.
    fn render_marks(&self, all: &[Shown], area: Rect, buffer: &mut Buffer) {
        // A cursor that is always there gets a gap, as in a list. Other marks fit a panel's padding.
        let margin = if self.keeps_cursor { 2 } else { 1 };
        let selected = self.selected().unwrap_or_default();
        let highlight = Style::reset().patch(SELECTED_TEXT);
        for &Shown {
            index, ref rows, y, ..
        } in all
        {
            let is_changed = self.source().changed().binary_search(&index).is_ok();
            for offset in 0..rows.len() {
                let line = row(area, y + offset);
                if selected.contains(&index) {
                    buffer.set_style(line, highlight);
                }
                let mark = if self.cursor() == Some(index) && offset == 0 {
                    Span::styled("▸", SELECTED)
                } else if is_changed {
                    Span::styled("▌", WARNING)
                } else if self.current.contains(&index) {
                    Span::styled("▌", ACCENT)
                } else {
                    continue;
                };
                if let Some(x) = area.x.checked_sub(margin) {
                    mark.render(Rect::new(x, line.y, 1, 1), buffer);
                }
            }
        }
    }

    /// The field of a search takes the place of the panel's lower border.
    fn render_prompt(&self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let Some(prompt) = &self.prompt else { return };
        let y = area.bottom().min(buffer.area.bottom().saturating_sub(1));
        let border = Rect {
            y,
            height: 1,
            ..area
        };
        let note = self.search_note().unwrap_or_default();
        let field = search_note::render(note, border, buffer);
        let prompted = prompt.field.prompted("/ ", "text or a regular expression");
        prompted.render(field, buffer, scene);
    }
}

/// What a pager has in view. It is drawn after its panel, whose margin and border it uses.
pub struct TextWindow<'a, S>(pub &'a Pager<S>);

impl<S: Source> StatefulWidget for TextWindow<'_, S> {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let Self(pager) = self;
        if area.is_empty() {
            return;
        }
        if pager.text.left.is_some() {
            pager.render_column(Side::Left, &pager.shown(Side::Left, area), area, buffer);
        }
        let shown = pager.shown(Side::Main, area);
        pager.render_column(Side::Main, &shown, area, buffer);
        pager.render_marks(&shown, area, buffer);
        for picture in pager.pictures(&shown, area) {
            picture.draw(buffer);
            scene.pictures.push(picture);
        }
        pager.render_prompt(area, buffer, scene);
    }
}
