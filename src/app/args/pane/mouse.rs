//! What a click or the wheel does in the Args pane.

use ratatui::layout::Rect;

use super::draft::Input;
use super::parts::PartList;
use super::{Args, parser_view};
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::tui::widgets::Panel;
use crate::app::view::motion::Motion;

impl Args {
    pub(super) fn click_or_scroll_in_explanation(&mut self, mouse: Mouse, area: Rect) {
        let (list, paragraph) = self.areas(area);
        let explainer = &mut self.explainer;
        match (
            mouse.gesture,
            PartList::new(explainer, list.width).row_at(mouse.at, list),
        ) {
            (Gesture::Scroll(rows), _) if paragraph.contains(mouse.at) => {
                explainer.paragraph.scroll_by(rows, paragraph);
            }
            (Gesture::Scroll(rows), _) => {
                explainer.step(if rows < 0 { Motion::Up } else { Motion::Down }, list);
            }
            (Gesture::Click, Some(row)) => {
                explainer.select(explainer.rows[row].start);
                self.follow_selection();
                self.edit(None);
            }
            (Gesture::Click, None) => self.edit((mouse.at.y < list.y).then_some(Input::Line)),
            (Gesture::Drag, _) => {}
        }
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
