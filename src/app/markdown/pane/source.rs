//! The source beside the result: what is in view of it, and where the editor starts.

use ratatui::layout::Rect;

use super::Document;
use super::message::Message;
use super::preview::Preview;
use crate::app::editor::{Colours, Command, Editor, Window};
use crate::app::markdown::document::same_place;
use crate::app::tui::pager::Pager;
use crate::app::tui::pane::{Context, Lane};

const CODE: Lane = Lane::new("the code in the source");

/// The source's side of the pane.
#[derive(Default)]
pub struct Source {
    /// What is in view of it. While it is edited, this follows the editor's window.
    pub window: Window,
    pub colours: Colours,
}

/// The insides of the pane's two panels.
#[derive(Clone, Copy)]
pub struct Sides {
    pub source: Rect,
    pub result: Rect,
}

/// Opens an editor for `area` at the pager's match or marked line, or else at its first line in view.
pub fn open_editor(document: &mut Document, pager: &mut Pager, result: Rect, area: Rect) -> Editor {
    let text = document.buffer();
    let top = text.start_of_line(pager.line());
    let cursor = if let Some((index, bytes)) = pager.match_in_view(result) {
        same_place(text, pager.source(), index, bytes)
    } else if let Some(index) = pager.marked(result) {
        text.start_of_line(pager.source().blocks[index].line)
    } else {
        top
    };
    pager.clear();
    document.edit(Command::MoveTo(cursor));
    Editor::new(
        Window::filled_from_byte(top, document, area),
        document,
        area,
    )
}

impl Source {
    /// Keeps the source and the result at the same place, and colours the source in view.
    pub fn settle(
        &mut self,
        document: &mut Document,
        editor: Option<&mut Editor>,
        preview: &mut Preview,
        sides: Sides,
        cx: &mut Context,
    ) {
        if sides.source.is_empty() {
            return;
        }
        if let Some(editor) = editor {
            editor.settle(document, sides.source);
            self.window = editor.window();
            self.bring_result_to_cursor(document, preview, sides);
        } else {
            self.follow_result(document, &preview.content.pager, sides);
        }
        let view = self.window.bytes(document, sides.source);
        if let Some(job) = self.colours.update(document, view) {
            cx.read(CODE, move || Message::CodeColours(job()));
        }
    }

    /// Scrolls the result so that the cursor's block stands beside the cursor, but no lower than the middle.
    fn bring_result_to_cursor(&self, document: &Document, preview: &mut Preview, sides: Sides) {
        let text = document.buffer();
        let cursor_row = self.window.row_of(text.cursor(), document, sides.source);
        let middle = usize::from(sides.result.height / 2);
        let mut row = cursor_row.unwrap_or(0).min(middle) as isize;
        // A line takes about as many rows in the HTML, so the cursor's own row can be matched.
        if preview.shows_html() {
            row -= self.window.rows_into_line(document, sides.source) as isize;
        }
        let line = text.line_number(text.cursor());
        preview.content.pager.go_to_line(line, row, sides.result);
    }

    fn follow_result(&mut self, document: &mut Document, pager: &Pager, sides: Sides) {
        // The source is often the longer side, and its last lines must be reached too.
        let top = if pager.view.has_scrolled_to_end(sides.result) {
            document.text().len()
        } else {
            document.buffer().start_of_line(pager.line())
        };
        // Lines are counted from the cursor, so with it nearby a step costs the same everywhere.
        document.edit(Command::MoveTo(top));
        self.window = Window::filled_from_byte(top, document, sides.source);
    }
}
