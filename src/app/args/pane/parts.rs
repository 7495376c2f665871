//! The list of a line's parts, each with what it does over as many rows as that takes.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Position, Rect};
use ratatui::style::{Modifier, Style};
use ratatui::text::{Span, Text};
use ratatui::widgets::{HighlightSpacing, Row, StatefulWidget, Table, TableState, Widget};

use super::explainer::Explainer;
use crate::app::args::explain::report;
use crate::app::tui::widgets::Emphasis;
use crate::app::view::display;
use crate::app::view::text::wrap;
use crate::app::view::theme::ERROR;

/// The columns of the selection's marker, and those between the label and the remark.
const MARKER: usize = 2;
const GAP: usize = 2;
/// A sentence that takes more rows is cut; the panel beside the list has it whole.
const MOST_ROWS: usize = 4;
/// How many parts around the selection decide on the width of the labels.
const NEAR: usize = 60;

/// The parts of a line, laid out for one width.
pub struct PartList<'a> {
    pane: &'a Explainer,
    label_width: usize,
    remark_width: usize,
}

impl<'a> PartList<'a> {
    pub fn new(pane: &'a Explainer, width: u16) -> Self {
        let room = usize::from(width).saturating_sub(MARKER + GAP);
        let first = pane.cursor.selected.saturating_sub(NEAR) / NEAR * NEAR;
        let near = first..pane.rows.len().min(first + 3 * NEAR);
        let widest = near
            .map(|row| display::width(&label(pane, row)))
            .max()
            .unwrap_or(0);
        let label_width = widest.min(room * 2 / 5).max(1);
        Self {
            pane,
            label_width,
            remark_width: room.saturating_sub(label_width).max(1),
        }
    }

    /// The lines of a row's label and of its remark.
    fn texts(&self, row: usize) -> [Vec<String>; 2] {
        let part = &self.pane.explanation.parts[self.pane.rows[row].start];
        let mut remark = report::remark(part);
        if self.pane.is_looking_up() && part.help.is_none() {
            remark.clear();
        } else if let Some(role) = &part.role
            && remark.is_empty()
        {
            remark = format!("<{role}>");
        }
        [
            wrapped(&label(self.pane, row), self.label_width),
            wrapped(&remark, self.remark_width),
        ]
    }

    /// Whether a row lacks the end of its label or of its remark.
    pub fn is_cut(&self, row: usize) -> bool {
        if row >= self.pane.rows.len() {
            return false;
        }
        let texts = self.texts(row);
        let mut last_lines = texts.iter().filter_map(|lines| lines.get(MOST_ROWS - 1));
        last_lines.any(|line| line.ends_with('…'))
    }

    fn height_of(&self, row: usize) -> usize {
        let [label, remark] = self.texts(row);
        label.len().max(remark.len()).max(1)
    }

    /// The height of the whole list, or `most` if it has more.
    pub fn height(&self, most: u16) -> u16 {
        let rows = 0..self.pane.rows.len().min(most.into());
        rows.map(|row| self.height_of(row))
            .sum::<usize>()
            .min(most.into()) as u16
    }

    /// The rows in view: from the first, until the selection has passed the middle.
    pub fn window(&self, height: u16) -> Range<usize> {
        let length = self.pane.rows.len();
        let selected = self.pane.cursor.selected.min(length.saturating_sub(1));
        let mut window = selected..length.min(selected + 1);
        let mut used = window.clone().map(|row| self.height_of(row)).sum::<usize>();
        let room = usize::from(height);
        // It grows by one row at each end in turn.
        loop {
            let before = window.len();
            if window.start > 0 && used + self.height_of(window.start - 1) <= room {
                window.start -= 1;
                used += self.height_of(window.start);
            }
            if window.end < length && used + self.height_of(window.end) <= room {
                used += self.height_of(window.end);
                window.end += 1;
            }
            if window.len() == before {
                return window;
            }
        }
    }

    /// The row that is drawn at a place in `area`.
    pub fn row_at(&self, at: Position, area: Rect) -> Option<usize> {
        if !area.contains(at) {
            return None;
        }
        let mut bottom = usize::from(area.y);
        self.window(area.height).find(|&row| {
            bottom += self.height_of(row);
            usize::from(at.y) < bottom
        })
    }

    fn row(&self, row: usize) -> Row<'static> {
        let pane = self.pane;
        let part = &pane.explanation.parts[pane.rows[row].start];
        let emphasis = Emphasis::if_equal(row, pane.cursor.selected);
        let is_wrong = pane
            .problems()
            .any(|problem| part.span.contains(&problem.place.span.start));
        let mut label_style = if is_wrong {
            ERROR
        } else {
            report::style(part.kind)
        };
        if emphasis == Emphasis::Selected {
            label_style = label_style.add_modifier(Modifier::BOLD);
        }
        let [label, remark] = self.texts(row);
        Row::new([styled(label, label_style), styled(remark, emphasis.style())])
            .height(self.height_of(row) as u16)
    }
}

fn label(pane: &Explainer, row: usize) -> String {
    let parts = &pane.rows[row];
    let indent = " ".repeat(report::indent(&pane.explanation.parts[parts.start]));
    indent + &display::clip(&pane.explanation.label(&pane.line, parts), 200)
}

fn styled(lines: Vec<String>, style: Style) -> Text<'static> {
    Text::from_iter(lines.into_iter().map(|line| Span::styled(line, style)))
}

fn wrapped(text: &str, width: usize) -> Vec<String> {
    let text = display::clip(text, width * (MOST_ROWS + 1));
    let rows = wrap(&text, width);
    let mut lines: Vec<_> = rows
        .iter()
        .map(|row| text[row.clone()].trim_end().to_owned())
        .collect();
    if lines.len() > MOST_ROWS {
        lines.truncate(MOST_ROWS - 1);
        lines.push(display::clip(&text[rows[MOST_ROWS - 1].start..], width));
    }
    lines
}

impl Widget for &PartList<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let window = self.window(area.height);
        let mut state = TableState::default();
        state.select(self.pane.cursor.selected.checked_sub(window.start));
        let table = Table::new(
            window.map(|row| self.row(row)),
            [Length(self.label_width as u16), Fill(1)],
        )
        .column_spacing(GAP as u16)
        .highlight_symbol(Emphasis::Selected.marker())
        .highlight_spacing(HighlightSpacing::Always);
        StatefulWidget::render(table, area, buffer, &mut state);
    }
}
