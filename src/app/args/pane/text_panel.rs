//! The panel with a script's or a help's numbered lines, in the pager or in the editor.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::Span;
use ratatui::widgets::{StatefulWidget, Widget};

use super::script::Script;
use crate::app::config::keys::Action;
use crate::app::editor::{Editor, EditorView};
use crate::app::tui::pager::TextWindow;
use crate::app::tui::widgets::{Emphasis, Focus, Panel, Placeholder, Scene};
use crate::app::view::display;
use crate::app::view::text::{Overflow, Source};
use crate::app::view::theme::{ERROR, PLAIN};

/// The columns left of the pager, for its cursor.
const MARGIN: u16 = 2;

/// The panel on the screen.
#[derive(Clone, Copy)]
pub struct TextAreas {
    pub panel: Rect,
    /// Inside it: the lines with their numbers, and the lines alone.
    pub pager: Rect,
    pub editor: Rect,
}

impl TextAreas {
    /// `inside` is the part of the panel that the text gets.
    pub fn new(script: &Script, panel: Rect, inside: Rect) -> Self {
        let [_, pager] = Layout::horizontal([Length(MARGIN), Fill(1)]).areas(inside);
        let gutter = display::width(&script.listing().gutter(0).text) as u16;
        let [_, editor] = Layout::horizontal([Length(gutter), Fill(1)]).areas(pager);
        Self {
            panel,
            pager,
            editor,
        }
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
        if script.focus() != Focus::Editing {
            panel = panel.notes(script.pager.notes(areas.pager, scene));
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
            TextWindow(&script.pager).render(areas.pager, buffer, scene);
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
    let listing = script.listing();
    let text = script.document().buffer();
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
        if script.has_changed() {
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
