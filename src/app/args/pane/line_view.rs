//! How the pane looks while it explains one command line.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{StatefulWidget, Widget};

use super::draft::Fields;
use super::explainer::Explainer;
use super::explanation_view::{Arrangement, ExplanationAreas, ExplanationView, WIDE};
use crate::app::args::explain::report;
use crate::app::config::keys::Action;
use crate::app::tui::widgets::{Emphasis, Focus, Panel, Placeholder, Scene, row};
use crate::app::view::display;
use crate::app::view::theme::{ERROR, PLAIN, SELECTED, WARNING};

/// The panel of the line, and the panels that explain it.
pub fn areas(pane: &Explainer, area: Rect) -> (Rect, ExplanationAreas) {
    let notes = (pane.problems().count() + pane.explanation.gaps.len().min(1)).min(3);
    let line_height = (4 + notes as u16).min(area.height / 2).max(3);
    let [line, rest] = Layout::vertical([Length(line_height), Fill(1)]).areas(area);
    // The table of the user's own options needs the whole width.
    let arrangement = if area.width >= WIDE && !pane.calls_own_program() {
        Arrangement::SideBySide
    } else {
        Arrangement::Stacked
    };
    (line, ExplanationAreas::new(pane, rest, arrangement))
}

/// The panels of an explained line.
pub struct LineView<'a> {
    pub pane: &'a Explainer,
    pub fields: Fields<'a>,
}

impl StatefulWidget for LineView<'_> {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let (line, explanation) = areas(self.pane, area);
        self.render_line(line, buffer, scene);
        let invitation = Placeholder::new(
            "Type a command line, or paste a line or a whole script.",
            PLAIN,
        )
        .advice("Each part is explained from this machine's manuals. Nothing is run.");
        ExplanationView {
            pane: self.pane,
            title: "Parts".to_owned(),
            focus: match self.fields.editing {
                Some(_) => Focus::Typing,
                None => Focus::Browsing,
            },
            invitation: Some(invitation),
            way_out: "Ctrl-U clears it.".to_owned(),
        }
        .render(&explanation, buffer, scene);
    }
}

impl LineView<'_> {
    fn render_line(&self, panel: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let Self { pane, fields } = *self;
        fields
            .line_panel("Command line · explained", scene)
            .render(panel, buffer);
        let area = Panel::inner(panel);
        let selected = pane.part().map_or(0..0, |part| part.span.clone());
        // A long line is scrolled to the cursor, or else to the selected part.
        let mut field = fields.draft.line.clone();
        if fields.editing.is_none() {
            field.move_to(field.text().floor_char_boundary(selected.end));
        }
        field
            .styled(Emphasis::Selected, |byte| style_at(pane, byte))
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

fn style_at(pane: &Explainer, byte: usize) -> Style {
    match pane.explanation.parts.get(pane.explanation.part_at(byte)) {
        Some(part) if part.span.contains(&byte) => report::style(part.kind),
        _ => PLAIN,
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
