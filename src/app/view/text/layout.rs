//! One block at one width: its rows, and their styles.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use ratatui::layout::Alignment;
use ratatui::style::{Modifier, Style};
use ratatui::text::Span;
use unicode_segmentation::UnicodeSegmentation;

use super::bitmaps::{Placed, Wanted};
use super::figure::{Figure, Shape, Source};
use super::wrap::{wrap, wrap_where};
use super::{Block, Fate, Gutter, Kind, Link, Listing, TextLayout};
use crate::app::view::display;
use crate::app::view::highlight::{Tokens, highlight};
use crate::app::view::theme::{self, ACCENT, CODE_BACKGROUND, MUTED, NAME, PLAIN, WARNING};

/// What stands before the later rows of a line of code, which are not lines of their own.
const CONTINUED: &str = "↪ ";

/// A stretch of a row.
#[derive(Clone)]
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

/// What becomes of a table or a line that is too wide.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Overflow {
    /// Its rows stick out, for the reader to scroll.
    Scroll,
    /// A line is wrapped, and the cells of a table stand below one another.
    Wrap,
    /// Like `Wrap`, for a pipe, where a long link stays whole.
    Stack,
}

/// A styled part of a row, and where it leads if it is part of a link.
pub struct Segment<'a> {
    pub span: Span<'a>,
    pub link: Option<&'a str>,
}

/// The columns before something that is `width` wide.
fn indent(alignment: Alignment, width: usize, room: usize) -> usize {
    match alignment {
        Alignment::Left => 0,
        Alignment::Center => room.saturating_sub(width) / 2,
        Alignment::Right => room.saturating_sub(width),
    }
}

fn indented(columns: usize, text: &str, style: Style) -> Row {
    vec![
        Piece::Fixed(" ".repeat(columns).into(), PLAIN),
        Piece::Fixed(text.to_owned().into(), style),
    ]
}

pub fn token_layer(tokens: &Tokens) -> Layer {
    tokens
        .iter()
        .map(|(span, token)| (span.clone(), theme::token(*token)))
        .collect()
}

impl Block {
    /// At least one row.
    pub fn rows(&self, width: u16, overflow: Overflow) -> Vec<Row> {
        let (gutter, _) = self.fitting_gutter(width.into());
        let room = self.room(width);
        // A terminal wraps what sticks out of a pipe's line, but on the screen it would be lost.
        if overflow != Overflow::Stack
            && !self.scrolls_sideways()
            && !self.unbroken.iter().all(|span| self.fits(span, room))
        {
            let mut breakable = self.clone();
            breakable.unbroken.retain(|span| self.fits(span, room));
            return breakable.rows(width, overflow);
        }
        let all = 0..self.text.len();
        let mut rows: Vec<Row> = match &self.kind {
            Kind::Left => self
                .wrapped(all, room)
                .into_iter()
                .map(|row| vec![Piece::Text(row)])
                .collect(),
            Kind::Centered => self.centered_rows(room),
            Kind::Line(fate) => self.line_rows(fate.tint(), room, overflow),
            Kind::Code => self.code_rows(room),
            Kind::Figure(figure, alignment) => self.figure_rows(figure, *alignment, room),
            Kind::Rule(stroke, style) => {
                vec![vec![Piece::Fixed(stroke.repeat(room).into(), *style)]]
            }
            Kind::Row(row) => row.rows(self, room, overflow),
            Kind::Border(table, edge) => vec![table.border(*edge, room, overflow)],
        };
        if rows.is_empty() {
            rows.push(Row::new());
        }
        for (index, row) in rows.iter_mut().enumerate() {
            let margin = gutter.iter().map(|gutter| {
                let gutter = if index == 0 {
                    gutter.clone()
                } else {
                    gutter.continued()
                };
                Piece::Fixed(gutter.text.to_string().into(), gutter.style)
            });
            row.splice(..0, margin);
        }
        rows
    }

    fn fits(&self, span: &Range<usize>, room: usize) -> bool {
        display::width(&self.text[span.clone()]) <= room
    }

    /// The columns beside its gutter.
    pub(super) fn room(&self, width: u16) -> usize {
        let (_, room) = self.fitting_gutter(width.into());
        let spare = self.reading_width.map_or(0, |reading| {
            usize::from(width.saturating_sub(reading.get()))
        });
        room.saturating_sub(spare).max(room.min(20))
    }

    /// Its figures: itself, or the pictures in its cells.
    pub fn figures(&self, width: u16, overflow: Overflow) -> Vec<Placed> {
        let room = self.room(width);
        let mut figures = match &self.kind {
            Kind::Row(row) => row.figures(self, room, overflow),
            Kind::Figure(figure, alignment) => {
                let figure_width = figure.cells(room).map_or(0, |cells| cells.width.into());
                vec![Placed {
                    wanted: Wanted {
                        figure: Arc::clone(figure),
                        room,
                    },
                    column: indent(*alignment, figure_width, room),
                    row: 0,
                }]
            }
            _ => return Vec::new(),
        };
        let (_, beside_gutter) = self.fitting_gutter(width.into());
        for placed in &mut figures {
            placed.column += usize::from(width) - beside_gutter;
        }
        figures
    }

    fn figure_rows(&self, figure: &Figure, alignment: Alignment, room: usize) -> Vec<Row> {
        if let Some(cells) = figure.cells(room) {
            let blank = " ".repeat(cells.width.into());
            let row = indented(indent(alignment, blank.len(), room), &blank, PLAIN);
            let mut rows = vec![row; cells.height.into()];
            if let Some(Ok(Shape::Thumbnail(..))) = figure.outcome() {
                let caption = format!(
                    "{} Too fine for this terminal; a browser shows it.",
                    display::safe(&self.text)
                );
                for row in wrap(&caption, room) {
                    let line = caption[row].trim_end();
                    rows.push(indented(
                        indent(alignment, display::width(line), room),
                        line,
                        MUTED,
                    ));
                }
            }
            return rows;
        }
        if let Some(Ok(Shape::Lines(lines))) = figure.outcome() {
            let width = lines
                .iter()
                .map(|line| display::width(line))
                .max()
                .unwrap_or(0);
            let style = if matches!(figure.source, Source::Lines(_)) {
                NAME
            } else {
                PLAIN
            };
            return lines
                .iter()
                .map(|line| indented(indent(alignment, width, room), line, style))
                .collect();
        }
        let mut rows: Vec<_> = self
            .wrapped(0..self.text.len(), room)
            .into_iter()
            .map(|row| vec![Piece::Text(row)])
            .collect();
        if let Some(Err(cause)) = figure.outcome() {
            let note = format!("Not shown: {}.", display::safe(&cause.to_string()));
            rows.extend(wrap(&note, room).into_iter().map(|row| {
                vec![Piece::Fixed(
                    note[row].trim_end().to_owned().into(),
                    WARNING,
                )]
            }));
        }
        rows
    }

    /// The gutter gives way, from the outside in, to keep half the width for text. Returns what is
    /// left of it, and the room beside that.
    fn fitting_gutter(&self, width: usize) -> (&[Gutter], usize) {
        // The heading of a hunk is all gutter.
        if self.text.is_empty() && matches!(self.kind, Kind::Line(Fate::Filler)) {
            return (&self.gutter, 0);
        }
        let mut room = width;
        let mut first = self.gutter.len();
        while first > 0
            && let Some(left) = room.checked_sub(display::width(&self.gutter[first - 1].text))
            && left * 2 >= width
        {
            room = left;
            first -= 1;
        }
        (&self.gutter[first..], room)
    }

    /// The rows of a part of the text, without the spaces at their ends.
    pub(super) fn wrapped(&self, part: Range<usize>, room: usize) -> Vec<Range<usize>> {
        let text = &self.text[part.clone()];
        let mut rows = Vec::new();
        for row in wrap_where(text, room, |offset| self.may_break_at(part.start + offset)) {
            let start = part.start + row.start;
            rows.push(start..start + text[row].trim_end().len());
        }
        rows
    }

    fn may_break_at(&self, byte: usize) -> bool {
        let next = self.unbroken.partition_point(|span| span.end <= byte);
        self.unbroken
            .get(next)
            .is_none_or(|span| byte <= span.start)
    }

    fn line_rows(&self, tint: Style, room: usize, overflow: Overflow) -> Vec<Row> {
        let all = 0..self.text.len();
        let parts = match overflow {
            Overflow::Scroll => vec![all],
            Overflow::Wrap | Overflow::Stack => self.wrapped(all, room),
        };
        let mut rows = Vec::new();
        for part in parts {
            let padding = " ".repeat(room.saturating_sub(display::width(&self.text[part.clone()])));
            rows.push(vec![Piece::Text(part), Piece::Fixed(padding.into(), tint)]);
        }
        rows
    }

    fn centered_rows(&self, room: usize) -> Vec<Row> {
        let mut rows = Vec::new();
        for row in self.wrapped(0..self.text.len(), room) {
            let indent = room.saturating_sub(display::width(&self.text[row.clone()])) / 2;
            rows.push(vec![
                Piece::Fixed(" ".repeat(indent).into(), PLAIN),
                Piece::Text(row),
            ]);
        }
        rows
    }

    fn code_rows(&self, room: usize) -> Vec<Row> {
        let mut rows = self.wrapped(0..self.text.len(), room).into_iter();
        let mut marked = vec![vec![Piece::Text(rows.next().unwrap_or_default())]];
        if let Some(second) = rows.next() {
            let mark = if room > 4 { CONTINUED } else { "" };
            for row in self.wrapped(second.start..self.text.len(), room - display::width(mark)) {
                marked.push(vec![
                    Piece::Fixed(mark.into(), MUTED.patch(CODE_BACKGROUND)),
                    Piece::Text(row),
                ]);
            }
        }
        for row in &mut marked {
            let padding = " ".repeat(room.saturating_sub(self.width_of(row)));
            row.push(Piece::Fixed(padding.into(), CODE_BACKGROUND));
        }
        marked
    }

    pub fn width_of(&self, pieces: &[Piece]) -> usize {
        pieces
            .iter()
            .map(|piece| display::width(self.text_of(piece)))
            .sum()
    }

    fn text_of<'a>(&'a self, piece: &'a Piece) -> &'a str {
        match piece {
            Piece::Text(span) => &self.text[span.clone()],
            Piece::Fixed(text, _) => text,
        }
    }

    /// The part of a row that is in view after scrolling sideways, with a mark at each cut end.
    pub fn scrolled(&self, mut row: Row, offset: usize, width: u16) -> Row {
        let Kind::Line(fate) = self.kind else {
            return self.window(row, offset, width.into());
        };
        if self.text.is_empty() {
            return row;
        }
        // The line numbers stay, and short lines move as far as long ones.
        let (gutter, room) = self.fitting_gutter(width.into());
        let mut text = row.split_off(gutter.len());
        let lacking = (offset + room).saturating_sub(self.width_of(&text));
        text.push(Piece::Fixed(" ".repeat(lacking).into(), fate.tint()));
        row.extend(self.window(text, offset, room));
        row
    }

    fn window(&self, row: Row, offset: usize, width: usize) -> Row {
        let excess = self.width_of(&row).saturating_sub(width);
        if excess == 0 || width < 4 || !self.scrolls_sideways() {
            return row;
        }
        let offset = offset.min(excess);
        let start = offset + usize::from(offset > 0);
        let end = offset + width - usize::from(offset < excess);

        let mut shown = Row::new();
        if offset > 0 {
            shown.push(Piece::Fixed("‹".into(), ACCENT));
        }
        let mut column = 0;
        for piece in &row {
            for (byte, grapheme) in self.text_of(piece).grapheme_indices(true) {
                let cells = column..column + display::width(grapheme);
                column = cells.end;
                if cells.start >= end {
                    break;
                }
                let visible = cells.start.max(start)..cells.end.min(end);
                if visible.is_empty() {
                    continue;
                }
                // Half of a wide character cannot be shown.
                if visible != cells {
                    shown.push(Piece::Fixed(" ".into(), PLAIN));
                    continue;
                }
                shown.push(match piece {
                    Piece::Fixed(_, style) => Piece::Fixed(grapheme.to_owned().into(), *style),
                    Piece::Text(span) => {
                        Piece::Text(span.start + byte..span.start + byte + grapheme.len())
                    }
                });
            }
        }
        if offset < excess {
            shown.push(Piece::Fixed("›".into(), ACCENT));
        }
        shown
    }

    /// The layer of the block's own styles, in which the link with this number is reversed.
    pub fn own_layer(&self, selected_link: Option<usize>) -> Layer {
        let mut layer = Layer::new();
        let mut start = 0;
        for run in &self.runs {
            let is_selected = run.link.is_some() && run.link == selected_link;
            let modifier = if is_selected {
                Modifier::REVERSED
            } else {
                Modifier::empty()
            };
            layer.push((start..run.end, run.style.add_modifier(modifier)));
            start = run.end;
        }
        layer
    }

    /// The number of the link that holds a byte of the text.
    pub fn link_at(&self, byte: usize) -> Option<usize> {
        self.runs
            .get(self.runs.partition_point(|run| run.end <= byte))?
            .link
    }
}

/// The style at the start of `span`, and how far into it that holds.
pub fn style_at(span: Range<usize>, layers: &[Layer]) -> (Style, usize) {
    let mut style = PLAIN;
    let mut end = span.end;
    for layer in layers {
        match layer.get(layer.partition_point(|(part, _)| part.end <= span.start)) {
            Some((part, added)) if part.start <= span.start => {
                style = style.patch(*added);
                end = end.min(part.end);
            }
            Some((part, _)) => end = end.min(part.start),
            None => {}
        }
    }
    (style, end)
}

impl Block {
    /// One of its rows in its styles. `links` are those of its layout.
    pub fn segments<'a>(
        &'a self,
        row: &Row,
        layers: &[Layer],
        links: &'a [Link],
    ) -> Vec<Segment<'a>> {
        let mut segments = Vec::new();
        for piece in row {
            let mut rest = match piece {
                Piece::Text(span) => span.clone(),
                Piece::Fixed(text, style) => {
                    segments.push(Segment {
                        span: Span::styled(text.clone(), *style),
                        link: None,
                    });
                    continue;
                }
            };
            while !rest.is_empty() {
                let (style, end) = style_at(rest.clone(), layers);
                let end = self.text.ceil_char_boundary(end);
                let link = self
                    .link_at(rest.start)
                    .map(|link| links[link].target.as_str());
                segments.push(Segment {
                    span: Span::styled(&self.text[rest.start..end], style),
                    link,
                });
                rest.start = end;
            }
        }
        segments
    }
}

/// Every row of a layout, highlighted, for output that does not scroll.
pub fn all_rows(layout: &TextLayout, width: u16) -> impl Iterator<Item = Vec<Segment<'_>>> {
    let mut listings = layout.listings.iter().peekable();
    let mut tokens = Vec::new().into_iter();
    layout
        .blocks
        .iter()
        .enumerate()
        .flat_map(move |(index, block)| {
            while let Some(listing) = listings.next_if(|listing| listing.blocks.start <= index) {
                tokens = tokens_of(listing, layout).into_iter();
            }
            let layers = [
                block.own_layer(None),
                token_layer(&tokens.next().unwrap_or_default()),
            ];
            let rows = block.rows(width, Overflow::Stack).into_iter();
            rows.map(move |row| block.segments(&row, &layers, &layout.links))
        })
}

/// The tokens of each line of a listing.
fn tokens_of(listing: &Listing, layout: &TextLayout) -> Vec<Tokens> {
    let Some(language) = &listing.language else {
        return Vec::new();
    };
    let blocks = &layout.blocks[listing.blocks.clone()];
    let lines: Vec<_> = blocks.iter().map(|block| &block.text).collect();
    highlight(language, &lines)
}
