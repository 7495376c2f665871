//! The outline beside the text, in a window that has room for it.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::Widget;

use super::Markdown;
use super::dialog::Dialog;
use super::preview::Target;
use super::view::Areas;
use crate::app::config::keys::Action;
use crate::app::markdown::layout::Heading;
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::tui::pane::Context;
use crate::app::tui::widgets::{Cursor, Emphasis, Panel, SelectList};
use crate::app::view::display;
use crate::app::view::theme::{MUTED, PLAIN};

const NARROWEST: u16 = 26;
const WIDEST: u16 = 48;

/// The columns that the outline gets of a pane this wide: those that prose does not use.
pub fn width(pane: &Markdown, whole: u16) -> u16 {
    const FRAME: u16 = 4;
    let Some(reading_width) = pane.preview.reading_width() else {
        return 0;
    };
    let spare = whole.saturating_sub(reading_width.saturating_add(FRAME));
    if spare < NARROWEST || pane.headings().len() < 2 {
        return 0;
    }
    spare.min(WIDEST)
}

impl Markdown {
    fn headings(&self) -> &[Heading] {
        &self.preview.content.outline.headings
    }

    /// On the heading of the section that the reader is in.
    fn outline_cursor(&self, list: Rect) -> Cursor {
        let passed = self
            .headings()
            .partition_point(|heading| heading.line <= self.line());
        Cursor::centered(passed.saturating_sub(1), list.height)
    }

    fn go_to_heading(&mut self, index: usize, cx: &mut Context) {
        if let Some(heading) = self.headings().get(index).or(self.headings().last()) {
            self.preview
                .go_to(Target::Line(heading.line), self.result_area(cx.area), cx);
        }
    }

    /// The text follows each move. `from_line` is where the reader was before the first.
    pub(super) fn key_in_outline(
        &mut self,
        action: Option<Action>,
        from_line: usize,
        cx: &mut Context,
    ) {
        let list = Panel::inner(Areas::new(self, cx.area).outline);
        match action {
            Some(Action::Move(motion)) => {
                let current = self.outline_cursor(list).selected;
                self.go_to_heading(current.saturating_add_signed(motion.rows(list.height)), cx);
            }
            Some(Action::Open | Action::Outline) => self.dialog = None,
            Some(Action::Cancel | Action::Quit) => {
                self.dialog = None;
                self.preview
                    .go_to(Target::Line(from_line), self.result_area(cx.area), cx);
            }
            _ => {}
        }
    }

    /// False if the mouse is elsewhere, which also takes the keys from the outline.
    pub(super) fn mouse_in_outline(&mut self, mouse: Mouse, cx: &mut Context) -> bool {
        self.dialog
            .take_if(|dialog| matches!(dialog, Dialog::InOutline { .. }));
        let list = Panel::inner(Areas::new(self, cx.area).outline);
        if self.dialog.is_some() || !list.contains(mouse.at) {
            return false;
        }
        let cursor = self.outline_cursor(list);
        let index = match mouse.gesture {
            Gesture::Click => cursor.row_at(mouse.at, list, self.headings().len()),
            Gesture::Scroll(rows) => Some(cursor.selected.saturating_add_signed(rows.signum())),
            Gesture::Drag => None,
        };
        if let Some(index) = index {
            self.go_to_heading(index, cx);
        }
        true
    }
}

/// The headings, with the current one marked.
pub struct OutlinePanel<'a>(pub &'a Markdown);

impl Widget for OutlinePanel<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let Self(pane) = self;
        let (headings, list) = (pane.headings(), Panel::inner(area));
        let cursor = pane.outline_cursor(list);
        let emphasis = match pane.dialog {
            Some(Dialog::InOutline { .. }) => Emphasis::Selected,
            _ => Emphasis::Normal,
        };
        Panel::new("Outline")
            .emphasis(emphasis)
            .scrolled(cursor.window(list.height, headings.len()), headings.len())
            .render(area, buffer);
        let row = |index: usize, emphasis: Emphasis| {
            let Heading {
                depth, ref title, ..
            } = headings[index];
            let text = "  ".repeat(depth) + &display::safe(title);
            let style = match emphasis {
                Emphasis::Selected => emphasis.style(),
                Emphasis::Normal if depth > 1 => MUTED,
                Emphasis::Normal => PLAIN,
            };
            Line::styled(
                display::clip(&text, usize::from(list.width).saturating_sub(2)),
                style,
            )
        };
        SelectList {
            cursor,
            length: headings.len(),
            emphasis: Emphasis::Selected,
            row,
        }
        .render(list, buffer);
    }
}
