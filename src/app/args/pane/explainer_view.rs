//! How the pane looks while it explains a command line.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Modifier;
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{StatefulWidget, Widget};

use super::draft::{Fields, Input};
use super::explainer::{Explainer, Offer};
use super::parts::PartList;
use crate::app::args::explain::{first_sentence, report};
use crate::app::config::keys::Action;
use crate::app::tui::pager::TextWindow;
use crate::app::tui::widgets::{Emphasis, Panel, Placeholder, Scene, SelectList, row};
use crate::app::view::display::{self, count, padded};
use crate::app::view::theme::{ACCENT, ERROR, MUTED, PLAIN, SELECTED, WARNING};

/// From this width on, the paragraph stands beside the list.
const WIDE: u16 = 110;
/// The least height of the paragraph's panel below the list.
const LOWEST_PARAGRAPH: u16 = 6;

/// The panels of the line, the list and the paragraph.
pub fn panels(pane: &Explainer, area: Rect) -> [Rect; 3] {
    let notes = (pane.problems().count() + pane.explanation.gaps.len().min(1)).min(3);
    let line_height = (4 + notes as u16).min(area.height / 2).max(3);
    let [line, rest] = Layout::vertical([Length(line_height), Fill(1)]).areas(area);
    let layout = if area.width >= WIDE {
        Layout::horizontal([Length(area.width * 29 / 50), Fill(1)])
    } else if rest.height < 12 {
        Layout::vertical([Fill(1), Length(0)])
    } else if pane.offer.is_some() {
        Layout::vertical([Fill(3), Fill(2)])
    } else {
        // The list takes what it needs, and leaves the rest to the paragraph.
        let rows = PartList::new(pane, Panel::inner(rest).width)
            .height(rest.height - LOWEST_PARAGRAPH - 2);
        Layout::vertical([Length(rows + 2), Fill(1)])
    };
    let [list, paragraph] = layout.areas(rest);
    [line, list, paragraph]
}

/// The panels of an explained line.
pub struct ExplainerView<'a> {
    pub pane: &'a Explainer,
    pub fields: Fields<'a>,
}

impl StatefulWidget for ExplainerView<'_> {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let pane = self.pane;
        let [line, list, paragraph] = panels(pane, area);
        self.render_line(line, buffer, scene);
        if pane.rows.is_empty() {
            let placeholder = match pane.refusal {
                Some(refusal) => Placeholder::new(format!("Not explained: {refusal}."), ERROR)
                    .advice("Ctrl-U clears it."),
                None => Placeholder::new("Type or paste a command line.", PLAIN)
                    .advice("Each part is explained from this machine's manuals. Nothing is run."),
            };
            let both = list.union(paragraph);
            Panel::new("Parts").render(both, buffer);
            placeholder.render(Panel::inner(both), buffer);
            return;
        }
        match &pane.offer {
            Some(offer) => offer.render(list, buffer),
            None => {
                let content = Panel::inner(list);
                let parts = PartList::new(pane, content.width);
                let window = parts.window(content.height);
                let mut panel = Panel::new("Parts").scrolled(window.clone(), pane.rows.len());
                if window.len() < pane.rows.len() {
                    panel = panel.note(
                        format!("{}/{}", pane.cursor.selected + 1, pane.rows.len()),
                        MUTED,
                    );
                }
                panel.render(list, buffer);
                parts.render(content, buffer);
            }
        }
        let content = Panel::inner(paragraph);
        let mut panel = Panel::new("Meaning");
        if !pane.paragraph.progress(content).is_empty() && self.fields.editing.is_none() {
            let keys = [Action::ParagraphDown, Action::ParagraphUp].map(|action| scene.key(action));
            panel = panel.note(format!("{} scroll", keys.join(" ")), MUTED);
        }
        panel.render(paragraph, buffer);
        TextWindow(&pane.paragraph).render(content, buffer, scene);
    }
}

impl ExplainerView<'_> {
    fn render_line(&self, panel: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let Self { pane, fields } = *self;
        Panel::new("Command line · explained")
            .emphasis(Emphasis::if_equal(fields.editing, Some(Input::Line)))
            .note(fields.caption, MUTED)
            .render(panel, buffer);
        let area = Panel::inner(panel);
        let selected = pane.part().map_or(0..0, |part| part.span.clone());
        // A long line is scrolled to the cursor, or else to the selected part.
        let mut field = fields.draft.line.clone();
        if fields.editing.is_none() {
            field.move_to(field.text().floor_char_boundary(selected.end));
        }
        let style_at =
            |byte: usize| match pane.explanation.parts.get(pane.explanation.part_at(byte)) {
                Some(part) if part.span.contains(&byte) => report::style(part.kind),
                _ => PLAIN,
            };
        field
            .styled(Emphasis::Selected, style_at)
            .render(area, buffer, scene);
        if fields.editing.is_none() {
            scene.cursor = None;
        }

        let mut marks = Line::default();
        for grapheme in field.visible(area.width, Emphasis::Selected) {
            let (mark, style) = if pane
                .problems()
                .any(|problem| problem.place.span.contains(&grapheme.byte))
            {
                ("^", ERROR)
            } else if selected.contains(&grapheme.byte) {
                ("▔", SELECTED)
            } else {
                (" ", SELECTED)
            };
            marks.push_span(Span::styled(mark.repeat(grapheme.width), style));
        }
        marks.render(row(area, 1), buffer);
        let [_, notes] = Layout::vertical([Length(2), Fill(1)]).areas(area);
        Text::from(note_lines(pane, notes, scene)).render(notes, buffer);
    }
}

/// The problems, and then why a program is not explained.
fn note_lines(pane: &Explainer, area: Rect, scene: &Scene) -> Vec<Line<'static>> {
    let width = usize::from(area.width);
    let mut problems: Vec<_> = pane.problems().collect();
    // The one that is selected must be among those that fit.
    if let Some(part) = pane.part()
        && let Some(place) = problems
            .iter()
            .position(|problem| part.span.contains(&problem.place.span.start))
        && place >= area.height.into()
    {
        problems.swap(0, place);
    }
    let mut lines = Vec::new();
    for problem in problems.into_iter().take(area.height.into()) {
        lines.push(Line::styled(
            display::clip(&format!("^ {}", problem.sentence()), width),
            ERROR,
        ));
    }
    if let Some(gap) = pane.explanation.gaps.first() {
        let mut text = gap.message.clone();
        if gap.can_be_asked {
            text += &format!(" {} runs it with --help.", scene.key(Action::AskProgram));
        }
        // The cause comes last.
        lines.push(Line::styled(display::clip_start(&text, width), WARNING));
    }
    lines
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
        let label = |index: usize| candidates[index].replacement.trim_end();
        let widest = window
            .map(|index| display::width(label(index)))
            .max()
            .unwrap_or(0);
        let column = widest.min(usize::from(area.width) / 2);
        let row = |index: usize, emphasis| {
            let label = Span::styled(label(index).to_owned(), ACCENT);
            columns(
                emphasis,
                label,
                column,
                first_sentence(&candidates[index].help),
                area.width,
            )
        };
        SelectList {
            cursor: self.cursor,
            length,
            emphasis: Emphasis::Selected,
            row,
        }
        .render(area, buffer);
    }
}
