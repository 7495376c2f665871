//! How the pane looks while it shows a script.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::widgets::StatefulWidget;

use super::draft::how_to_type;
use super::explainer::Explainer;
use super::explanation_view::{Arrangement, ExplanationAreas, ExplanationView, WIDE};
use super::script::Script;
use super::text_panel::{TextAreas, TextPanel, rows_of};
use crate::app::config::keys::Action;
use crate::app::tui::widgets::{Panel, Scene};
use crate::app::view::display::count;
use crate::app::view::theme::{ERROR, GOOD, MUTED};

/// The parts of the pane on the screen.
pub struct Areas {
    pub text: TextAreas,
    pub explanation: ExplanationAreas,
}

impl Areas {
    pub fn new(script: &Script, explainer: &Explainer, area: Rect) -> Self {
        // The border stays in its place as the cursor moves. Only a short script takes less, with
        // one more row to type in.
        let most = (area.height * 3 / 5).max(3);
        let height = rows_of(script, usize::MAX, area, most) + 3;
        let above = Layout::vertical([Length(height.min(most)), Fill(1)]);
        let beside = Layout::horizontal([Length(area.width * 29 / 50), Fill(1)]);
        let (layout, arrangement) = if area.width < WIDE {
            (above, Arrangement::Stacked)
        } else if height <= most {
            (above, Arrangement::SideBySide)
        } else {
            (beside, Arrangement::Stacked)
        };
        let [panel, rest] = layout.areas(area);
        Self {
            text: TextAreas::new(panel, Panel::inner(panel)),
            explanation: ExplanationAreas::new(explainer, rest, arrangement),
        }
    }
}

/// The script, and the explanation of the cursor's line.
pub struct ScriptView<'a> {
    pub script: &'a Script,
    pub explainer: &'a Explainer,
}

impl StatefulWidget for ScriptView<'_> {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let Self { script, explainer } = self;
        let areas = Areas::new(script, explainer, area);
        TextPanel {
            script,
            title: format!("{} · explained", script.title("Script")),
            invitation: how_to_type(scene),
            notes: self.notes(scene),
        }
        .render(&areas.text, buffer, scene);
        ExplanationView {
            pane: explainer,
            title: format!("Parts of line {}", script.line() + 1),
            focus: script.focus(),
            invitation: None,
            way_out: format!("{} closes the script.", scene.key(Action::BackToDocument)),
        }
        .render(&areas.explanation, buffer, scene);
        if let Some(question) = &script.question {
            question.render(area, buffer, scene);
        }
    }
}

impl ScriptView<'_> {
    /// For the lower border, the most urgent first.
    fn notes(&self, scene: &Scene) -> Vec<(String, Style)> {
        let Self { script, explainer } = *self;
        let mut notes = Vec::new();
        if explainer.explanation.parts.is_empty() {
            return notes;
        }
        notes.push(match explainer.problems().count() {
            0 => ("no problem found".to_owned(), GOOD),
            problems if script.editor.is_some() => (count(problems, "problem"), ERROR),
            problems => {
                let key = scene.key(Action::ListProblems);
                (
                    format!("{}: {key} lists them", count(problems, "problem")),
                    ERROR,
                )
            }
        });
        let [programs, words] = [
            explainer.explanation.gaps.len(),
            explainer.explanation.unchecked.len(),
        ];
        let unchecked = match (programs, words) {
            (0, 0) => return notes,
            (0, _) => count(words, "word"),
            (_, 0) => count(programs, "program"),
            _ => format!("{}, {}", count(programs, "program"), count(words, "word")),
        };
        notes.push((format!("{unchecked} not checked"), MUTED));
        notes
    }
}
