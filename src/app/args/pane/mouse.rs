//! What a click or the wheel does in the Args pane.

use ratatui::layout::Rect;

use super::draft::Input;
use super::{Args, line_view, parser_view};
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::tui::widgets::Panel;

impl Args {
    pub(super) fn click_or_scroll_in_explanation(&mut self, mouse: Mouse, area: Rect) {
        let (line, explanation) = line_view::areas(&self.explainer, area);
        self.explainer.mouse(mouse, &explanation);
        if mouse.gesture != Gesture::Click {
            return;
        }
        if line.contains(mouse.at) {
            return self.edit(Some(Input::Line));
        }
        self.follow_selection();
        self.edit(None);
    }

    pub(super) fn click_or_scroll_in_parser(&mut self, mouse: Mouse, area: Rect) {
        let [line, spec, words, result] = parser_view::layout(area);
        match mouse.gesture {
            Gesture::Scroll(rows) if words.contains(mouse.at) => {
                self.parser.words.scroll_by(rows, Panel::inner(words));
            }
            Gesture::Scroll(rows) => self.parser.result.scroll_by(rows, Panel::inner(result)),
            Gesture::Click => {
                let mut fields = [(line, Input::Line), (spec, Input::Spec)].into_iter();
                self.edit(
                    fields
                        .find(|(panel, _)| panel.contains(mouse.at))
                        .map(|(_, input)| input),
                );
            }
            Gesture::Drag => {}
        }
    }
}
