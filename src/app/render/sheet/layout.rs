//! One block at one width: its rows, and their styles.

use std::borrow::Cow;
use std::ops::Range;

use ratatui::style::{Modifier, Style};
use ratatui::text::{Line, Span};

use super::table::Edge;
use super::wrap::wrap;
use super::{Block, Gutter, Kind, Sheet};
use crate::app::render::display;
use crate::app::render::highlight::{Tokens, highlight};
use crate::app::render::theme::{self, PLAIN};

/// A stretch of a row.
pub enum Piece {
    /// A part of the block's text.
    Text(Range<usize>),
    /// A gutter, a border or padding.
    Fixed(Cow<'static, str>, Style),
}

/// One row of the screen, from left to right.
pub type Row = Vec<Piece>;

/// Styles to lay over parts of a block's text, in order and without overlap.
pub type Layer = Vec<(Range<usize>, Style)>;

pub fn token_layer(tokens: &Tokens) -> Layer {
    tokens.iter().map(|(span, token)| (span.clone(), theme::token(*token))).collect()
}

impl Block {
    /// At least one row. The gutter gives way, from the outside in, to keep half the width for text.
    pub(super) fn rows(&self, width: u16) -> Vec<Row> {
        let mut room = usize::from(width);
        let fits = |gutter: &&Gutter| {
            let left = room
                .checked_sub(display::width(&gutter.text))
                .filter(|left| left * 2 >= width.into());
            left.inspect(|left| room = *left).is_some()
        };
        let gutter =
            &self.gutter[self.gutter.len() - self.gutter.iter().rev().take_while(fits).count()..];
        let prose = || {
            wrap(&self.text, room)
                .into_iter()
                .map(|row| row.start..row.start + self.text[row].trim_end().len())
        };
        let mut rows: Vec<Row> = match &self.kind {
            Kind::Left => prose().map(|row| vec![Piece::Text(row)]).collect(),
            Kind::Centered => {
                let indent = |row: &Range<usize>| {
                    room.saturating_sub(display::width(&self.text[row.clone()])) / 2
                };
                prose()
                    .map(|row| {
                        vec![Piece::Fixed(" ".repeat(indent(&row)).into(), PLAIN), Piece::Text(row)]
                    })
                    .collect()
            }
            Kind::Rule(stroke, style) => {
                vec![vec![Piece::Fixed(stroke.repeat(room).into(), *style)]]
            }
            Kind::Row(table, follows) => {
                let rule = (*follows && table.wraps(room)).then(|| table.border(Edge::Inner, room));
                rule.into_iter().chain(table.rows(&self.text, room)).collect()
            }
            Kind::Border(table, edge) => vec![table.border(*edge, room)],
        };
        if rows.is_empty() {
            rows.push(Row::new());
        }
        for (index, row) in rows.iter_mut().enumerate() {
            let margin = gutter
                .iter()
                .map(|gutter| if index == 0 { gutter.clone() } else { gutter.continued() });
            row.splice(
                ..0,
                margin.map(|gutter| Piece::Fixed(gutter.text.to_string().into(), gutter.style)),
            );
        }
        rows
    }

    /// The layer of the block's own styles, in which the link with this number is reversed.
    pub(super) fn own_layer(&self, selected_link: Option<usize>) -> Layer {
        let mut layer = Layer::new();
        let mut start = 0;
        for run in &self.runs {
            let is_selected = run.link.is_some() && run.link == selected_link;
            let modifier = if is_selected { Modifier::REVERSED } else { Modifier::empty() };
            layer.push((start..run.end, run.style.add_modifier(modifier)));
            start = run.end;
        }
        layer
    }

    pub(super) fn line(&self, row: &Row, layers: &[Layer]) -> Line<'_> {
        let mut line = Line::default();
        for piece in row {
            match piece {
                Piece::Fixed(text, style) => line.push_span(Span::styled(text.clone(), *style)),
                Piece::Text(span) => {
                    let mut rest = span.clone();
                    while !rest.is_empty() {
                        let (style, end) = style_at(rest.clone(), layers);
                        let end = self.text.ceil_char_boundary(end);
                        line.push_span(Span::styled(&self.text[rest.start..end], style));
                        rest.start = end;
                    }
                }
            }
        }
        line
    }
}

/// The style at the start of `span`, and how far into it that holds.
fn style_at(span: Range<usize>, layers: &[Layer]) -> (Style, usize) {
    layers.iter().fold((PLAIN, span.end), |(style, end), layer| {
        match layer.get(layer.partition_point(|(part, _)| part.end <= span.start)) {
            Some((part, added)) if part.start <= span.start => {
                (style.patch(*added), end.min(part.end))
            }
            Some((part, _)) => (style, end.min(part.start)),
            None => (style, end),
        }
    })
}

impl Sheet {
    /// Every row of the sheet, highlighted, for output that does not scroll.
    pub fn all_lines(&self, width: u16) -> impl Iterator<Item = Line<'_>> {
        let mut listings = self.listings.iter().peekable();
        let mut tokens = Vec::new().into_iter();
        self.blocks.iter().enumerate().flat_map(move |(index, block)| {
            while let Some(listing) = listings.next_if(|listing| listing.blocks.start <= index) {
                let lines: Vec<_> =
                    self.blocks[listing.blocks.clone()].iter().map(|block| &block.text).collect();
                tokens = listing
                    .language
                    .as_ref()
                    .map(|language| highlight(language, &lines))
                    .unwrap_or_default()
                    .into_iter();
            }
            let layers = [block.own_layer(None), token_layer(&tokens.next().unwrap_or_default())];
            block.rows(width).into_iter().map(move |row| block.line(&row, &layers))
        })
    }
}
