//! The outline beside the text, in a window that has room for it.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;
use ratatui::widgets::Widget;

use super::Markdown;
use super::dialog::Dialog;
use super::preview::{Preview, Target};
use super::view::Areas;
use crate::app::config::keys::Action;
use crate::app::markdown::layout::Heading;
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::tui::pane::Context;
use crate::app::tui::widgets::{Cursor, Emphasis, Panel, Reply, SelectList};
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
    if spare < NARROWEST || pane.preview.headings().len() < 2 {
        return 0;
    }
    spare.min(WIDEST)
}

/// Where the outline and the text beside it are on the screen. Moving in the outline scrolls the text.
#[derive(Clone, Copy)]
pub struct SideOutline {
    list: Rect,
    text: Rect,
}

impl SideOutline {
    pub fn new(pane: &Markdown, area: Rect) -> Self {
        let areas = Areas::new(pane, area);
        Self {
            list: Panel::inner(areas.outline),
            text: Panel::inner(areas.result),
        }
    }

    pub fn contains(self, position: Position) -> bool {
        self.list.contains(position)
    }

    /// `from_line` is where the reader was when the outline got the keys. Cancelling goes back there.
    pub fn key(
        self,
        preview: &mut Preview,
        action: Option<Action>,
        from_line: usize,
        cx: &mut Context,
    ) -> Reply<()> {
        match action {
            Some(Action::Move(motion)) => {
                let current = cursor(preview, self.list).selected;
                let index = current.saturating_add_signed(motion.rows(self.list.height));
                self.go_to_heading(preview, index, cx);
                Reply::Pending
            }
            Some(Action::Open | Action::Outline) => Reply::Chosen(()),
            Some(Action::Cancel | Action::Quit) => {
                preview.go_to(Target::Line(from_line), self.text, cx);
                Reply::Cancelled
            }
            _ => Reply::Pending,
        }
    }

    pub fn mouse(self, preview: &mut Preview, mouse: Mouse, cx: &mut Context) {
        let cursor = cursor(preview, self.list);
        let index = match mouse.gesture {
            Gesture::Click => cursor.row_at(mouse.at, self.list, preview.headings().len()),
            Gesture::Scroll(rows) => Some(cursor.selected.saturating_add_signed(rows.signum())),
            Gesture::Drag => None,
        };
        if let Some(index) = index {
            self.go_to_heading(preview, index, cx);
        }
    }

    fn go_to_heading(self, preview: &mut Preview, index: usize, cx: &mut Context) {
        let headings = preview.headings();
        if let Some(heading) = headings.get(index).or(headings.last()) {
            preview.go_to(Target::Line(heading.line), self.text, cx);
        }
    }
}

/// The cursor on the heading of the section that the reader is in.
fn cursor(preview: &Preview, list: Rect) -> Cursor {
    let line = preview.content.pager.line();
    let passed = preview
        .headings()
        .partition_point(|heading| heading.line <= line);
    Cursor::centered(passed.saturating_sub(1), list.height)
}

fn row(heading: &Heading, emphasis: Emphasis, width: u16) -> Line<'static> {
    let text = "  ".repeat(heading.depth) + &display::safe(&heading.title);
    let style = match emphasis {
        Emphasis::Selected => emphasis.style(),
        Emphasis::Normal if heading.depth > 1 => MUTED,
        Emphasis::Normal => PLAIN,
    };
    Line::styled(
        display::clip(&text, usize::from(width).saturating_sub(2)),
        style,
    )
}

/// The headings, with the current one marked.
pub struct OutlinePanel<'a>(pub &'a Markdown);

impl Widget for OutlinePanel<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let Self(pane) = self;
        let headings = pane.preview.headings();
        let list = Panel::inner(area);
        let cursor = cursor(&pane.preview, list);
        let emphasis = match pane.dialog {
            Some(Dialog::InOutline { .. }) => Emphasis::Selected,
            _ => Emphasis::Normal,
        };
        Panel::new("Outline")
            .emphasis(emphasis)
            .scrolled(cursor.window(list.height, headings.len()), headings.len())
            .render(area, buffer);
        SelectList {
            cursor,
            length: headings.len(),
            emphasis: Emphasis::Selected,
            row: |index: usize, emphasis| row(&headings[index], emphasis, list.width),
        }
        .render(list, buffer);
    }
}
