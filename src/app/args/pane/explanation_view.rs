//! The panels that explain a line: its parts or its completions, and the meaning of the selected one.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Modifier;
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{StatefulWidget, Widget};

use super::explainer::{Explainer, Offer};
use super::parts::PartList;
use crate::app::args::explain::first_sentence;
use crate::app::config::keys::Action;
use crate::app::tui::pager::TextWindow;
use crate::app::tui::widgets::{Emphasis, Focus, Panel, Placeholder, Scene, SelectList, Wrapped};
use crate::app::view::display::{self, count, padded};
use crate::app::view::theme::{ACCENT, ERROR, MUTED};

/// From this width on, two panels stand side by side.
pub const WIDE: u16 = 110;
/// The least height of the paragraph's panel below the list.
const LOWEST_PARAGRAPH: u16 = 6;

/// Where the paragraph goes.
#[derive(Clone, Copy)]
pub enum Arrangement {
    SideBySide,
    Stacked,
}

/// The two panels, and what lies inside them.
pub struct ExplanationAreas {
    parts_panel: Rect,
    /// Empty if there is no room for it, or if it would only repeat the selected row.
    meaning_panel: Rect,
    /// What is wrong or unknown in a script's line.
    notes: Rect,
    pub list: Rect,
    pub paragraph: Rect,
}

impl ExplanationAreas {
    pub fn new(pane: &Explainer, area: Rect, arrangement: Arrangement) -> Self {
        let width = Panel::inner(area).width;
        let parts = PartList::new(pane, width);
        let note_rows = note_lines(pane, width)
            .len()
            .min(usize::from(area.height / 2)) as u16;
        let needs_paragraph = pane.has_more_to_say || parts.is_cut(pane.cursor.selected);
        let layout = match arrangement {
            Arrangement::SideBySide | Arrangement::Stacked if !needs_paragraph => {
                Layout::vertical([Fill(1), Length(0)])
            }
            Arrangement::SideBySide => Layout::horizontal([Length(area.width * 29 / 50), Fill(1)]),
            Arrangement::Stacked if pane.offer.is_some() && area.height >= 12 => {
                Layout::vertical([Fill(3), Fill(2)])
            }
            Arrangement::Stacked => {
                // The list takes what it needs, and leaves the rest to the paragraph.
                let needed = parts.height(area.height) + note_rows + 2;
                let most = area
                    .height
                    .saturating_sub(LOWEST_PARAGRAPH.max(area.height / 3));
                if pane.offer.is_none() && needed <= most || area.height >= 12 {
                    Layout::vertical([Length(needed.min(most)), Fill(1)])
                } else {
                    Layout::vertical([Fill(1), Length(0)])
                }
            }
        };
        let [parts_panel, meaning_panel] = layout.areas(area);
        let [notes, list] =
            Layout::vertical([Length(note_rows), Fill(1)]).areas(Panel::inner(parts_panel));
        Self {
            parts_panel,
            meaning_panel,
            notes,
            list,
            paragraph: Panel::inner(meaning_panel),
        }
    }
}

fn note_lines(pane: &Explainer, width: u16) -> Vec<Line<'static>> {
    let notes = pane.notes.iter();
    notes
        .flat_map(|(note, style)| Wrapped::new(note, *style, width).into_lines())
        .collect()
}

/// The parts of a line, and the meaning of the selected one.
pub struct ExplanationView<'a> {
    pub pane: &'a Explainer,
    pub title: String,
    pub focus: Focus,
    /// What it shows while the text has no parts at all.
    pub invitation: Option<Placeholder>,
    /// What helps against a text that is refused.
    pub way_out: String,
}

impl ExplanationView<'_> {
    pub fn render(mut self, areas: &ExplanationAreas, buffer: &mut Buffer, scene: &mut Scene) {
        let pane = self.pane;
        match &pane.offer {
            Some(offer) => offer.render(areas.parts_panel, buffer),
            None => self.render_parts(areas, buffer),
        }
        let mut panel = Panel::new("Meaning");
        if !pane.paragraph.progress(areas.paragraph).is_empty() && self.focus == Focus::Browsing {
            let keys = [Action::ParagraphDown, Action::ParagraphUp].map(|action| scene.key(action));
            panel = panel.note(format!("{} scroll", keys.join(" ")), MUTED);
        }
        panel.render(areas.meaning_panel, buffer);
        TextWindow(&pane.paragraph).render(areas.paragraph, buffer, scene);
    }

    fn render_parts(&mut self, areas: &ExplanationAreas, buffer: &mut Buffer) {
        let pane = self.pane;
        let length = pane.rows.len();
        let parts = PartList::new(pane, areas.list.width);
        let window = parts.window(areas.list.height);
        let mut panel = Panel::new(&self.title).scrolled(window.clone(), length);
        if window.len() < length {
            panel = panel.note(format!("{}/{length}", pane.cursor.selected + 1), MUTED);
        }
        panel.render(areas.parts_panel, buffer);
        Text::from(note_lines(pane, areas.notes.width)).render(areas.notes, buffer);
        if length > 0 {
            parts.render(areas.list, buffer);
            return;
        }
        let placeholder = match pane.refusal {
            Some(refusal) => Some(
                Placeholder::new(format!("Not explained: {refusal}."), ERROR).advice(&self.way_out),
            ),
            None if pane.explanation.parts.is_empty() => self.invitation.take(),
            None => Some(Placeholder::new("This line has nothing to explain.", MUTED)),
        };
        if let Some(placeholder) = placeholder {
            placeholder.render(areas.list, buffer);
        }
    }
}

/// A label and a remark in two columns.
fn columns(
    emphasis: Emphasis,
    label: Span<'static>,
    column: usize,
    remark: &str,
    width: u16,
) -> Line<'static> {
    let room = usize::from(width).saturating_sub(2);
    let label_room = if remark.is_empty() { room } else { column };
    let label_style = match emphasis {
        Emphasis::Selected => label.style.add_modifier(Modifier::BOLD),
        Emphasis::Normal => label.style,
    };
    Line::from(vec![
        Span::styled(padded(&label.content, label_room) + "  ", label_style),
        Span::styled(
            display::clip(remark, room.saturating_sub(column + 2)),
            emphasis.style(),
        ),
    ])
}

impl Widget for &Offer {
    fn render(self, panel: Rect, buffer: &mut Buffer) {
        let candidates = &self.completions.candidates;
        let area = Panel::inner(panel);
        let length = candidates.len();
        let window = self.cursor.window(area.height, length);
        Panel::new(format!("Complete · {}", count(length, "option")))
            .scrolled(window.clone(), length)
            .render(panel, buffer);
        let labels = candidates[window]
            .iter()
            .map(|candidate| candidate.replacement.trim_end());
        let widest = labels.map(display::width).max().unwrap_or(0);
        let column = widest.min(usize::from(area.width) / 2);
        SelectList {
            cursor: self.cursor,
            length,
            emphasis: Emphasis::Selected,
            row: |index: usize, emphasis| {
                let candidate = &candidates[index];
                let label = Span::styled(candidate.replacement.trim_end().to_owned(), ACCENT);
                columns(
                    emphasis,
                    label,
                    column,
                    first_sentence(&candidate.help),
                    area.width,
                )
            },
        }
        .render(area, buffer);
    }
}
