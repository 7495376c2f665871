//! How a pager looks: its rows, and the marks in its margin.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Modifier, Style};
use ratatui::text::{Line, Span};
use ratatui::widgets::{StatefulWidget, Widget};

use super::columns::Side;
use super::tally::Spot;
use super::viewport::Shown;
use super::{Pager, figures};
use crate::app::tui::widgets::{Scene, row, search_note};
use crate::app::view::text::{Layer, Source, token_layer};
use crate::app::view::theme::{
    ACCENT, CURRENT_MATCH, MATCH, PLAIN, SELECTED, SELECTED_TEXT, WARNING,
};

/// What a pager has in view. It is drawn after its panel, whose margin and border it uses.
pub struct TextWindow<'a, S>(pub &'a Pager<S>);

impl<S: Source> TextWindow<'_, S> {
    fn match_layer(&self, side: Side, block: usize) -> Layer {
        let Self(pager) = self;
        let Some(search) = &pager.search else {
            return Layer::new();
        };
        let mut layer = Layer::new();
        let matches = pager.view.text.matches(block, &search.tally.query);
        for (nth, found) in matches.into_iter().enumerate() {
            let style = if pager.found() == Some(Spot { block, nth }) {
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
        let Self(pager) = self;
        let reversed = PLAIN.add_modifier(Modifier::REVERSED);
        let bytes = pager.view.pointed_bytes(shown.index, &shown.block);
        Layer::from_iter(bytes.map(|bytes| (bytes, reversed)))
    }

    fn render_column(&self, side: Side, all: &[Shown], area: Rect, buffer: &mut Buffer) {
        let Self(pager) = self;
        let column = pager.view.text.area_of(side, area);
        let source = pager.view.text.on(side);
        let highlights = match side {
            Side::Left => &pager.left_highlights,
            Side::Main => &pager.highlights,
        };
        let first = all.first().map_or(0, |shown| shown.index);
        let tokens = highlights.of(source, first..first + all.len());
        for shown in all {
            let block = &*shown.block;
            let layers = [
                block.own_layer(pager.link),
                pager.marks.dead_layer(block, source.links()),
                tokens
                    .get(&shown.index)
                    .map(|tokens| token_layer(tokens))
                    .unwrap_or_default(),
                pager.marks.wrong_layer(block),
                self.match_layer(side, shown.index),
                self.pointer_layer(shown),
            ];
            for (y, whole) in (shown.y..).zip(&shown.rows) {
                let visible = block.scrolled(whole.clone(), pager.view.sideways, column.width);
                let segments = block.segments(&visible, &layers, source.links());
                let spans = segments.into_iter().map(|segment| segment.span);
                Line::from_iter(spans).render(row(column, y), buffer);
            }
        }
    }

    /// The selection, and in the margin left of the area, the cursor and the changes.
    fn render_marks(&self, all: &[Shown], area: Rect, buffer: &mut Buffer) {
        let Self(pager) = self;
        // A cursor that is always there gets a gap, as in a list. Other marks fit a panel's padding.
        let margin = if pager.keeps_cursor { 2 } else { 1 };
        let selected = pager.selected().unwrap_or_default();
        let highlight = Style::reset().patch(SELECTED_TEXT);
        for &Shown {
            index, ref rows, y, ..
        } in all
        {
            let is_changed = pager.source().changed().binary_search(&index).is_ok();
            for offset in 0..rows.len() {
                let line = row(area, y + offset);
                if selected.contains(&index) {
                    buffer.set_style(line, highlight);
                }
                let mark = if pager.cursor() == Some(index) && offset == 0 {
                    Span::styled("▸", SELECTED)
                } else if is_changed {
                    Span::styled("▌", WARNING)
                } else if pager.current.contains(&index) {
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
        let Self(pager) = self;
        let Some(prompt) = &pager.prompt else { return };
        let y = area.bottom().min(buffer.area.bottom().saturating_sub(1));
        let border = Rect {
            y,
            height: 1,
            ..area
        };
        let note = pager.search_note().unwrap_or_default();
        let field = search_note::render(note, border, buffer);
        let prompted = prompt.field.prompted("/ ", "text or a regular expression");
        prompted.render(field, buffer, scene);
    }
}

impl<S: Source> StatefulWidget for TextWindow<'_, S> {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let Self(pager) = self;
        if area.is_empty() {
            return;
        }
        if pager.view.text.left.is_some() {
            self.render_column(
                Side::Left,
                &pager.view.shown(Side::Left, area),
                area,
                buffer,
            );
        }
        let shown = pager.view.shown(Side::Main, area);
        self.render_column(Side::Main, &shown, area, buffer);
        self.render_marks(&shown, area, buffer);
        for picture in figures::placements(&pager.view, &pager.bitmaps, &shown, area) {
            picture.draw(buffer);
            scene.pictures.push(picture);
        }
        self.render_prompt(area, buffer, scene);
    }
}
