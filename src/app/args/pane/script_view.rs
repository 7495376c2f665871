//! How the pane looks while it shows a script.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::Span;
use ratatui::widgets::{StatefulWidget, Widget};

use super::draft::how_to_type;
use super::explainer::Explainer;
use super::explanation_view::{Arrangement, ExplanationAreas, ExplanationView, WIDE};
use super::script::Script;
use crate::app::config::keys::Action;
use crate::app::editor::{Editor, EditorView};
use crate::app::tui::pager::TextWindow;
use crate::app::tui::widgets::{Emphasis, Focus, Panel, Placeholder, Scene};
use crate::app::view::display::{self, count};
use crate::app::view::text::{Overflow, Source};
use crate::app::view::theme::{ERROR, GOOD, MUTED, PLAIN};

/// The columns left of the pager, for its cursor.
const MARGIN: u16 = 2;

/// The parts of the pane on the screen.
pub struct Areas {
    /// The script's panel.
    pub script: Rect,
    /// Inside that panel: the lines with their numbers, and the lines alone.
    pub pager: Rect,
    pub editor: Rect,
    pub explanation: ExplanationAreas,
}

impl Areas {
    pub fn new(script: &Script, explainer: &Explainer, area: Rect) -> Self {
        // The border stays in its place as the cursor moves. Only a short script takes less.
        let most = (area.height * 3 / 5).max(3);
        let height = rows_of(script, pager_in(area).width, most) + 2;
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
        let pager = pager_in(panel);
        let gutter = display::width(&script.listing().gutter(0).text) as u16;
        let [_, editor] = Layout::horizontal([Length(gutter), Fill(1)]).areas(pager);
        Self {
            script: panel,
            pager,
            editor,
            explanation: ExplanationAreas::new(explainer, rest, arrangement),
        }
    }
}

fn pager_in(panel: Rect) -> Rect {
    let [_, pager] = Layout::horizontal([Length(MARGIN), Fill(1)]).areas(Panel::inner(panel));
    pager
}

/// The rows that a script takes, or `most` if it takes more. One more is there to type in.
fn rows_of(script: &Script, width: u16, most: u16) -> u16 {
    let listing = script.listing();
    if listing.length() == 0 || listing.length() >= most.into() {
        return most;
    }
    let heights = (0..listing.length()).map(|line| listing.height(line, width, Overflow::Wrap));
    (heights.sum::<usize>() + 1).min(most.into()) as u16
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
        let mut panel = Panel::new(self.title()).notes(self.notes(areas.pager, scene));
        if script.editor.is_some() {
            panel = panel.emphasis(Emphasis::Selected);
        } else {
            panel = panel.subtitle(how_to_type(scene));
        }
        panel.render(areas.script, buffer);
        if let Some(editor) = &script.editor {
            self.render_editor(editor, &areas, buffer, scene);
        } else if let Some(excuse) = self.excuse() {
            let advice = format!("Press {} to close it.", scene.key(Action::BackToDocument));
            let placeholder = Placeholder::new(excuse, ERROR).advice(advice);
            placeholder.render(Panel::inner(areas.script), buffer);
        } else {
            TextWindow(&script.pager).render(areas.pager, buffer, scene);
        }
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
    fn title(&self) -> String {
        let document = self.script.document();
        let name = document
            .path()
            .map_or("Script".to_owned(), display::file_name);
        name + &document.status()
    }

    /// Why there are no lines to show.
    fn excuse(&self) -> Option<String> {
        let document = self.script.document();
        if document.is_loaded() {
            return None;
        }
        document.problem()?.excuse()
    }

    /// For the lower border, the most urgent first.
    fn notes(&self, pager: Rect, scene: &Scene) -> Vec<(String, Style)> {
        let Self { script, explainer } = *self;
        let mut notes = Vec::new();
        if script.focus() != Focus::Editing {
            notes = script.pager.notes(pager, scene);
        }
        if let Some(mismatch) = script.document().problem()
            && script.document().is_loaded()
        {
            notes.push((mismatch.note().to_owned(), ERROR));
        }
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

    fn render_editor(
        &self,
        editor: &Editor,
        areas: &Areas,
        buffer: &mut Buffer,
        scene: &mut Scene,
    ) {
        let listing = self.script.listing();
        let text = self.script.document().buffer();
        let rows = editor.visible(text, areas.editor);
        for (row, place) in rows.iter().zip(areas.pager.rows()) {
            let line = listing.line_of(row.start);
            if listing.bytes_of(line).start == row.start {
                let gutter = listing.gutter(line);
                Span::styled(&*gutter.text, gutter.style).render(place, buffer);
            }
        }
        // The listing's bytes fit only the text that it was made of.
        let styles = &|row| {
            if self.script.has_changed() {
                vec![(row, PLAIN)]
            } else {
                listing.styles(row)
            }
        };
        EditorView {
            editor,
            text,
            styles,
        }
        .render(areas.editor, buffer, scene);
    }
}
