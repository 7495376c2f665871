//! The panel with a script's or a help's numbered lines, in the pager or in the editor.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::widgets::{StatefulWidget, Widget};

use super::script::Script;
use crate::app::config::keys::Action;
use crate::app::editor::{Editor, WindowView};
use crate::app::tui::pager::TextWindow;
use crate::app::tui::widgets::{Emphasis, Panel, Placeholder, Scene};
use crate::app::view::text::{Overflow, Source};
use crate::app::view::theme::ERROR;

/// The columns left of the pager, for its cursor.
const MARGIN: u16 = 2;

/// The panel on the screen.
#[derive(Clone, Copy)]
pub struct TextAreas {
    pub panel: Rect,
    /// Inside it: the lines with their numbers.
    pub lines: Rect,
}

impl TextAreas {
    /// `inside` is the part of the panel that the text gets.
    pub fn new(panel: Rect, inside: Rect) -> Self {
        let [_, lines] = Layout::horizontal([Length(MARGIN), Fill(1)]).areas(inside);
        Self { panel, lines }
    }
}

/// The rows that a script's first `lines` take in a panel, or `most` if they take more or are unknown.
pub fn rows_of(script: &Script, lines: usize, panel: Rect, most: u16) -> u16 {
    let listing = script.listing();
    let lines = lines.min(listing.length());
    if lines == 0 || lines >= most.into() {
        return most;
    }
    let width = Panel::inner(panel).width.saturating_sub(MARGIN);
    let heights = (0..lines).map(|line| listing.height(line, width, Overflow::Wrap));
    heights.sum::<usize>().min(most.into()) as u16
}

/// The text in its frame.
pub struct TextPanel<'a> {
    pub script: &'a Script,
    pub title: String,
    /// How to start editing.
    pub invitation: String,
    /// For the lower border, after those on the search and the file.
    pub notes: Vec<(String, Style)>,
}

impl TextPanel<'_> {
    pub fn render(self, areas: &TextAreas, buffer: &mut Buffer, scene: &mut Scene) {
        let script = self.script;
        let document = script.document();
        let mut panel = Panel::new(self.title);
        if script.editor.is_none() {
            panel = panel.notes(script.pager.notes(areas.lines, scene));
        }
        if let Some(mismatch) = document.problem()
            && document.is_loaded()
        {
            panel = panel.note(mismatch.note(), ERROR);
        }
        if script.editor.is_some() {
            panel = panel.emphasis(Emphasis::Selected);
        } else if !script.tester.is_typing {
            panel = panel.subtitle(self.invitation);
        }
        panel.notes(self.notes).render(areas.panel, buffer);

        if let Some(editor) = &script.editor {
            render_editor(script, editor, areas, buffer, scene);
        } else if !document.is_loaded()
            && let Some(excuse) = document.problem().and_then(|mismatch| mismatch.excuse())
        {
            let advice = format!("Press {} to close it.", scene.key(Action::BackToDocument));
            let placeholder = Placeholder::new(excuse, ERROR).advice(advice);
            placeholder.render(Panel::inner(areas.panel), buffer);
        } else {
            TextWindow(&script.pager).render(areas.lines, buffer, scene);
        }
    }
}

fn render_editor(
    script: &Script,
    editor: &Editor,
    areas: &TextAreas,
    buffer: &mut Buffer,
    scene: &mut Scene,
) {
    let document = script.document();
    let listing = script.listing();
    let mut view = WindowView::of_editor(document, editor);
    // The listing's bytes fit only the text that it was made of.
    if !script.has_changed() {
        let colours = listing.styles(editor.window().bytes(document, areas.lines));
        view = view.colours(vec![colours]).faults(listing.faults());
    }
    view.render(areas.lines, buffer, scene);
    editor.render_finder(areas.panel, buffer, scene);
}
