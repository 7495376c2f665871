//! Tables: which column each cell stands in, and the blocks inside a cell.

use std::sync::Arc;

use pulldown_cmark::Alignment;

use super::{Builder, Look, code_of, elements};
use crate::app::view::display;
use crate::app::view::text::figure::Figure;
use crate::app::view::text::table::{CellPicture, Column, Edge, RowPlace, Table, TableRow};
use crate::app::view::text::{Block, Kind, widest_word};
use crate::app::view::theme::{ACCENT, BOLD, PLAIN, WARNING};
use crate::markdown::{Element, Node, find_att_in_node};

/// A cell cannot reach further to the right than this column, so that a few bytes of `colspan`
/// cannot make a huge table.
const WIDEST_SPAN: usize = 64;

/// The columns that a picture in a cell asks for at most, and can do with at least.
const WIDEST_PICTURE: usize = 60;
const NARROWEST_PICTURE: usize = 8;

/// The columns of a table while its rows are read.
#[derive(Default)]
struct Grid {
    columns: Vec<Column>,
    /// For each column, how many more rows a cell from above covers.
    covered: Vec<usize>,
    has_tall_cells: bool,
}

impl Grid {
    /// Makes room for `text` in a cell that starts at `first` and covers `span` columns.
    fn add(&mut self, first: usize, span: usize, text: &str, cell: &Element) {
        while self.columns.len() < first + span {
            let alignment = if span == 1 {
                alignment(cell)
            } else {
                Alignment::Left
            };
            self.columns.push(Column {
                natural: 0,
                least: 0,
                alignment,
                heading: String::new(),
            });
            self.covered.push(0);
        }
        self.has_tall_cells |= text.trim_end().contains('\n');
        let natural = text
            .lines()
            .map(|line| display::width(line.trim_end()))
            .max()
            .unwrap_or(0);
        // A cell that covers several columns has the borders between them too.
        let borders = 3 * (span - 1);
        let natural = natural.saturating_sub(borders).div_ceil(span);
        let least = widest_word(text).saturating_sub(borders).div_ceil(span);
        for column in &mut self.columns[first..first + span] {
            column.natural = column.natural.max(natural);
            column.least = column.least.max(least);
        }
        self.covered[first..first + span].fill(count(cell, "rowspan"));
    }

    /// Makes room for a picture in a column. It shrinks before words are cut.
    fn add_picture(&mut self, column: usize, figure: &Figure) {
        let width = figure
            .cells(WIDEST_PICTURE)
            .map_or(0, |cells| cells.width.into());
        let column = &mut self.columns[column];
        column.natural = column.natural.max(width);
        column.least = column.least.max(width.min(NARROWEST_PICTURE));
        self.has_tall_cells = true;
    }
}

/// A row that waits for the table's columns to be known.
struct Row {
    /// The text of its cells, with a tab after each.
    block: Block,
    /// How many columns each cell covers.
    spans: Vec<usize>,
    place: RowPlace,
    pictures: Vec<CellPicture>,
}

/// Adds a table to the layout.
pub fn add(builder: &mut Builder, table: &Element, look: Look) {
    for caption in elements(table, &["caption"]) {
        builder.block(caption, look);
    }
    let mut grid = Grid::default();
    let mut rows = Vec::new();
    let mut place = RowPlace::Head;
    for section in elements(table, &["thead", "tbody", "tfoot"]).chain([table]) {
        // No cell reaches into the next section.
        grid.covered.fill(0);
        for row in elements(section, &["tr"]) {
            place = match place {
                RowPlace::Head if elements(row, &["td"]).next().is_none() => RowPlace::Head,
                RowPlace::Head => RowPlace::FirstOfBody,
                RowPlace::FirstOfBody | RowPlace::Later => RowPlace::Later,
            };
            rows.push(read_row(builder, row, place, &mut grid, look));
        }
    }

    let shape = Arc::new(Table {
        columns: grid.columns,
        has_tall_cells: grid.has_tall_cells,
    });
    let mut line = table.line;
    builder.out.emit(border(&shape, Edge::Top, line));
    for (index, row) in rows.into_iter().enumerate() {
        if row.place == RowPlace::FirstOfBody && index > 0 {
            builder.out.emit(border(&shape, Edge::Inner, line));
        }
        line = row.block.line;
        let kind = Kind::Row(Box::new(TableRow {
            table: Arc::clone(&shape),
            spans: row.spans,
            place: row.place,
            pictures: row.pictures,
        }));
        builder.out.emit(Block { kind, ..row.block });
    }
    builder.out.emit(border(&shape, Edge::Bottom, line));
}

fn border(table: &Arc<Table>, edge: Edge, line: usize) -> Block {
    Block {
        line,
        kind: Kind::Border(Arc::clone(table), edge),
        ..Block::default()
    }
}

/// Collects a row's cells, and makes room for them in `grid`.
fn read_row(
    builder: &mut Builder,
    row: &Element,
    place: RowPlace,
    grid: &mut Grid,
    look: Look,
) -> Row {
    let mut pictures = Vec::new();
    let mut spans = Vec::new();
    let mut column = 0;
    for cell in elements(row, &["th", "td"]) {
        while grid.covered.get(column).is_some_and(|&rows| rows > 0) {
            builder.block.push("\t", PLAIN, None);
            spans.push(1);
            column += 1;
        }
        let start = builder.block.text.len();
        let style = if cell.tag == "th" { BOLD } else { PLAIN };
        builder.nodes(
            &cell.children,
            Look {
                in_cell: true,
                ..look.with(style)
            },
        );
        let text = &builder.block.text[start..];
        let span = count(cell, "colspan")
            .min(WIDEST_SPAN.saturating_sub(column))
            .max(1);
        grid.add(column, span, text, cell);
        for figure in builder.cell_pictures.drain(..) {
            grid.add_picture(column, &figure);
            pictures.push(CellPicture { column, figure });
        }
        if place == RowPlace::Head {
            grid.columns[column].heading = text.split_whitespace().collect::<Vec<_>>().join(" ");
        }
        builder.block.push("\t", PLAIN, None);
        spans.push(span);
        column += span;
    }
    for rows in &mut grid.covered {
        *rows = rows.saturating_sub(1);
    }
    let block = Block {
        line: row.line,
        ..std::mem::take(&mut builder.block)
    };
    Row {
        block,
        spans,
        place,
        pictures,
    }
}

/// A cell is one piece of text, in which each block starts a line.
pub fn add_block_to_cell(builder: &mut Builder, element: &Element, look: Look) {
    if matches!(element.tag.as_str(), "td" | "th") {
        builder.nodes(&element.children, look);
        builder.text(" ", look);
        return;
    }
    builder.start_line(look);
    match element.tag.as_str() {
        "pre" => {
            let code = code_of(element);
            let lines: Vec<_> = code.lines().map(display::safe_line).collect();
            builder.block.push(&lines.join("\n"), WARNING, None);
        }
        "ul" | "ol" => add_list_to_cell(builder, element, look),
        _ => builder.nodes(&element.children, look),
    }
    builder.start_line(look);
}

fn add_list_to_cell(builder: &mut Builder, list: &Element, look: Look) {
    let inner = Look {
        list_depth: look.list_depth + 1,
        ..look
    };
    let first = find_att_in_node(list, "start").and_then(|start| start.parse::<u32>().ok());
    for (item, number) in elements(list, &["li"]).zip(u64::from(first.unwrap_or(1))..) {
        builder.start_line(look);
        let indent = "  ".repeat(look.list_depth.min(8));
        let marker = if list.tag == "ol" {
            format!("{number}.")
        } else {
            "•".to_owned()
        };
        builder
            .block
            .push(&format!("{indent}{marker} "), ACCENT, None);
        // The item's first paragraph stays beside the marker.
        let mut is_first = true;
        for child in &item.children {
            match child {
                Node::Element(text) if is_first && text.tag == "p" => {
                    builder.nodes(&text.children, inner);
                }
                _ => builder.node(child, inner),
            }
            is_first &= matches!(child, Node::Text(text) if text.trim().is_empty());
        }
    }
}

/// The value of `rowspan` or `colspan`. With 0, a cell reaches to the end of its section.
fn count(cell: &Element, name: &str) -> usize {
    match find_att_in_node(cell, name).and_then(|value| value.trim().parse().ok()) {
        Some(0) if name == "rowspan" => usize::MAX,
        count => count.unwrap_or(1),
    }
}

fn alignment(cell: &Element) -> Alignment {
    match find_att_in_node(cell, "align").or_else(|| find_att_in_node(cell, "style")) {
        Some(value) if value.contains("center") => Alignment::Center,
        Some(value) if value.contains("right") => Alignment::Right,
        _ => Alignment::Left,
    }
}
