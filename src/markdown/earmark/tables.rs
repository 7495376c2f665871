//! Earmark's tables. They need no header, but without `gfm_tables` they need spaces around their bars.

use std::ops::Range;

use pulldown_cmark::{Alignment, Event, Tag, TagEnd};

use crate::markdown::Options;
use crate::markdown::events::{Spanned, content, source_text};

/// `events`, with paragraphs of rows turned into tables, and cramped tables into paragraphs.
pub fn tables<'a>(
    mut events: impl Iterator<Item = Spanned<'a>>,
    text: &'a str,
    options: &Options,
) -> impl Iterator<Item = Spanned<'a>> {
    let (headerless, cramped) = (options.is_earmark(), options.gfm_tables);
    let mut pending = Vec::new().into_iter();
    std::iter::from_fn(move || {
        if let Some(event) = pending.next() {
            return Some(event);
        }
        let (event, span) = events.next()?;
        let mut lines = text[span.clone()].lines().map(without_container);
        let replacement = match event {
            Event::Start(Tag::Paragraph) if headerless && lines.all(is_roomy_row) => {
                let content: Vec<_> = content(&mut events).collect();
                as_table(&content, text, &span)
                    .unwrap_or_else(|| wrapped(Tag::Paragraph, content, &span))
            }
            Event::Start(Tag::Table(_)) if !cramped && !lines.next().is_some_and(is_roomy_row) => {
                as_paragraph(content(&mut events), text, &span)
            }
            event => return Some((event, span)),
        };
        pending = replacement.into_iter();
        pending.next()
    })
}

fn without_container(line: &str) -> &str {
    line.trim_start_matches([' ', '\t', '>']).trim_end()
}

pub(super) fn is_roomy_row(line: &str) -> bool {
    line.len() > 2 && line.starts_with('|') && line.ends_with('|') || line.contains(" | ")
}

fn wrapped<'a>(tag: Tag<'a>, content: Vec<Spanned<'a>>, span: &Range<usize>) -> Vec<Spanned<'a>> {
    let end = (Event::End(tag.to_end()), span.clone());
    [(Event::Start(tag), span.clone())]
        .into_iter()
        .chain(content)
        .chain([end])
        .collect()
}

/// Cuts a paragraph at its line ends and bars. It is a table if that gives equal rows.
fn as_table<'a>(
    content: &[Spanned<'a>],
    text: &'a str,
    span: &Range<usize>,
) -> Option<Vec<Spanned<'a>>> {
    let mut rows: Vec<Vec<Vec<Spanned>>> = vec![vec![Vec::new()]];
    let mut depth = 0;
    for (event, at) in content {
        let row = rows.last_mut()?;
        match event {
            Event::SoftBreak | Event::HardBreak if depth == 0 => rows.push(vec![Vec::new()]),
            Event::Text(piece) if depth == 0 && **piece == text[at.clone()] => {
                let mut start = at.start;
                let bars = piece
                    .match_indices('|')
                    .map(|(offset, _)| at.start + offset);
                for bar in bars.filter(|&bar| !text[..bar].ends_with('\\')) {
                    row.last_mut()?.push(source_text(text, start..bar));
                    row.push(Vec::new());
                    start = bar + 1;
                }
                row.last_mut()?.push(source_text(text, start..at.end));
            }
            _ => {
                match event {
                    Event::Start(_) => depth += 1,
                    Event::End(_) => depth -= 1,
                    _ => {}
                }
                row.last_mut()?.push((event.clone(), at.clone()));
            }
        }
    }
    for row in &mut rows {
        for cell in row.iter_mut() {
            trim(cell, text);
        }
        // Outer bars leave an empty cell at each end.
        row.pop_if(|cell| cell.is_empty());
        if row.first().is_some_and(Vec::is_empty) {
            row.remove(0);
        }
    }
    let columns = rows.first()?.len();
    let has_bars = columns > 1 || text[span.clone()].starts_with('|');
    if rows.len() < 2 || columns == 0 || !has_bars || rows.iter().any(|row| row.len() != columns) {
        return None;
    }
    let table = Tag::Table(vec![Alignment::None; columns]);
    let rows = rows.into_iter().flat_map(|cells| table_row(cells, span));
    Some(wrapped(table, rows.collect(), span))
}

/// The events of one row. It has the span of its first event, or else that of the table.
fn table_row<'a>(cells: Vec<Vec<Spanned<'a>>>, table: &Range<usize>) -> Vec<Spanned<'a>> {
    let first = cells.iter().flatten().next();
    let span = first.map_or(table, |(_, span)| span).clone();
    let cells = cells
        .into_iter()
        .flat_map(|cell| wrapped(Tag::TableCell, cell, &span));
    wrapped(Tag::TableRow, cells.collect(), &span)
}

/// Whether an event is text that reads as it does in the source, without escapes or entities.
fn is_as_written((event, span): &Spanned, text: &str) -> bool {
    matches!(event, Event::Text(piece) if **piece == text[span.clone()])
}

fn trim<'a>(cell: &mut Vec<Spanned<'a>>, text: &'a str) {
    if let Some(first) = cell.first_mut().filter(|first| is_as_written(first, text)) {
        let at = first.1.clone();
        *first = source_text(text, at.end - text[at.clone()].trim_start().len()..at.end);
    }
    if let Some(last) = cell.last_mut().filter(|last| is_as_written(last, text)) {
        let at = last.1.clone();
        *last = source_text(text, at.start..at.start + text[at].trim_end().len());
    }
    cell.retain(|(event, _)| !matches!(event, Event::Text(piece) if piece.is_empty()));
}

/// The cells' content, with the source's own bars and dashes between them.
fn as_paragraph<'a>(
    table: impl Iterator<Item = Spanned<'a>>,
    text: &'a str,
    span: &Range<usize>,
) -> Vec<Spanned<'a>> {
    let mut content = Vec::new();
    let mut read_to = span.start;
    for (event, at) in table {
        match event {
            Event::Start(Tag::TableCell | Tag::TableRow | Tag::TableHead)
            | Event::End(TagEnd::TableCell | TagEnd::TableRow | TagEnd::TableHead) => {}
            event => {
                let gap_end = if matches!(event, Event::End(_)) {
                    read_to
                } else {
                    at.start
                };
                let is_inside = content
                    .last()
                    .is_some_and(|(last, _)| matches!(last, Event::Start(_)));
                if !is_inside && text.get(read_to..gap_end) != Some("\\") {
                    push_source(&mut content, text, read_to..gap_end);
                }
                read_to = if matches!(event, Event::Start(_)) {
                    at.start
                } else {
                    at.end
                };
                content.push((event, at));
            }
        }
    }
    let end = span.start + text[span.clone()].trim_end().len();
    push_source(&mut content, text, read_to..end);
    wrapped(Tag::Paragraph, content, span)
}

/// Appends the source text of `gap`, without the indentation and quote marks of its later lines.
fn push_source<'a>(content: &mut Vec<Spanned<'a>>, text: &'a str, gap: Range<usize>) {
    let place = gap.start..gap.start;
    for (index, mut line) in text.get(gap).unwrap_or_default().split('\n').enumerate() {
        if index > 0 {
            content.push((Event::SoftBreak, place.clone()));
            line = line.trim_start_matches([' ', '\t', '>']);
        }
        content.push((Event::Text(line.into()), place.clone()));
    }
}
