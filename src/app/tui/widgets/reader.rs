//! A dialog that shows a text to scroll through.

use ratatui::layout::Rect;

use super::{Canvas, Hint, Reply, centered, inside};
use crate::app::keys::Action;
use crate::app::render::sheet::{Sheet, Viewer};
use crate::app::render::theme::MUTED;
use crate::app::tui::input::{Gesture, Mouse};

/// A text in a popup.
pub struct Reader {
    title: String,
    viewer: Box<Viewer>,
}

impl Reader {
    pub const HINTS: [Hint; 2] = [Hint::Key("↑↓", "scroll"), Hint::Action(Action::Cancel, "close")];

    pub fn new(title: &str, sheet: Sheet) -> Self {
        Self { title: title.to_owned(), viewer: Box::new(Viewer::new(sheet)) }
    }

    /// Starts at a block of the sheet.
    pub fn at(mut self, block: usize) -> Self {
        self.viewer.go_to_block(block);
        self
    }

    fn popup(&self, area: Rect) -> Rect {
        let widest = centered(area, 84, area.height);
        centered(area, widest.width, self.viewer.rows_in(inside(widest)) + 2)
    }

    pub fn key(&mut self, action: Option<Action>, area: Rect) -> Reply<()> {
        match action {
            Some(Action::Move(motion)) => self.viewer.scroll(motion, inside(self.popup(area))),
            Some(Action::Open) => return Reply::Chosen(()),
            Some(Action::Cancel | Action::Quit | Action::Help) => return Reply::Cancelled,
            _ => {}
        }
        Reply::Pending
    }

    pub fn mouse(&mut self, mouse: Mouse, area: Rect) -> Reply<()> {
        let popup = self.popup(area);
        match mouse.gesture {
            Gesture::Scroll(rows) => self.viewer.scroll_by(rows, inside(popup)),
            Gesture::Click if !popup.contains(mouse.at) => return Reply::Cancelled,
            _ => {}
        }
        Reply::Pending
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let popup = self.popup(area);
        let content = canvas.popup(popup, &self.title);
        canvas.sheet(content, &self.viewer);
        canvas.footnote(popup, [(self.viewer.progress(content), MUTED)]);
    }
}
