//! The source beside the result: what is in view of it, and where the editor starts.

use ratatui::layout::Rect;

use super::Markdown;
use super::message::Message;
use crate::app::editor::{Colours, Command, Editor, Window};
use crate::app::markdown::document::same_place;
use crate::app::tui::pane::{Context, Lane};

const CODE: Lane = Lane::new("the code in the source");

/// The source's side of the pane.
#[derive(Default)]
pub struct Source {
    /// What is in view of it. While it is edited, this follows the editor's window.
    pub window: Window,
    pub colours: Colours,
}

impl Markdown {
    /// Opens the editor at the match or the marked line, or else at the first line in view.
    pub(super) fn start_editing(&mut self, cx: &Context) {
        let result = self.result_area(cx.area);
        let pager = &self.preview.content.pager;
        let text = self.document().buffer();
        let top = text.start_of_line(self.line());
        let cursor = if let Some((index, bytes)) = pager.match_in_view(result) {
            same_place(text, pager.source(), index, bytes)
        } else if let Some(index) = pager.marked(result) {
            text.start_of_line(pager.source().blocks[index].line)
        } else {
            top
        };
        self.preview.content.pager.clear();
        let document = &mut self.navigator.keeper.document;
        document.edit(Command::MoveTo(cursor));
        let area = super::view::editor_area(cx.area);
        self.editor = Some(Editor::new(Window::from_byte(top), document, area));
    }

    /// Keeps the source and the result at the same place, and colours the source in view.
    pub(super) fn settle_source(&mut self, cx: &mut Context) {
        let area = self.source_area(cx.area);
        let result = self.result_area(cx.area);
        if area.is_empty() {
            return;
        }
        if let Some(editor) = &mut self.editor {
            editor.settle(&self.navigator.keeper.document, area);
            self.source.window = editor.window();
            self.bring_result_to_cursor(area, result);
        } else {
            self.bring_source_to_result(area, result);
        }
        let document = &self.navigator.keeper.document;
        let view = self.source.window.bytes(document, area);
        if let Some(job) = self.source.colours.update(document, view) {
            cx.read(CODE, move || Message::CodeColours(job()));
        }
    }

    /// The cursor's block stands beside the cursor, but no lower than the middle.
    fn bring_result_to_cursor(&mut self, area: Rect, result: Rect) {
        let document = self.document();
        let text = document.buffer();
        let window = self.source.window;
        let cursor_row = window.row_of(text.cursor(), document, area).unwrap_or(0);
        let mut row = cursor_row.min(usize::from(result.height / 2)) as isize;
        // A line takes about as many rows in the HTML, so the cursor's own row can be matched.
        if self.preview.shows_html() {
            row -= window.rows_into_line(document, area) as isize;
        }
        let line = text.line_number(text.cursor());
        self.preview.content.pager.go_to_line(line, row, result);
    }

    fn bring_source_to_result(&mut self, area: Rect, result: Rect) {
        let pager = &self.preview.content.pager;
        let document = &mut self.navigator.keeper.document;
        // The source is often the longer side, and its last lines must be reached too.
        let top = if pager.has_scrolled_to_end(result) {
            document.text().len()
        } else {
            document.buffer().start_of_line(pager.line())
        };
        // Lines are counted from the cursor, so with it nearby a step costs the same everywhere.
        document.edit(Command::MoveTo(top));
        self.source.window = Window::filled_from_byte(top, document, area);
    }
}
