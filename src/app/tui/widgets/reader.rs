//! A dialog that shows a text to scroll through.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::Length;
use ratatui::layout::Rect;
use ratatui::widgets::StatefulWidget;

use super::{Hint, Panel, Popup, Reply, Scene, TextWindow};
use crate::app::config::keys::Action;
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::view::text::{TextLayout, Viewer};
use crate::app::view::theme::MUTED;

/// A text in a popup.
pub struct Reader {
    title: String,
    viewer: Box<Viewer>,
}

impl Reader {
    pub const HINTS: [Hint; 2] = [
        Hint::Key("↑↓", "scroll"),
        Hint::Action(Action::Cancel, "close"),
    ];

    pub fn new(title: &str, layout: TextLayout) -> Self {
        Self {
            title: title.to_owned(),
            viewer: Box::new(Viewer::new(layout)),
        }
    }

    /// Starts at a block of the layout.
    pub fn at(mut self, block: usize) -> Self {
        self.viewer.go_to_block(block);
        self
    }

    fn popup(&self, area: Rect) -> Rect {
        let widest = area.centered_horizontally(Length(84));
        widest.centered_vertically(Length(self.viewer.rows_in(Panel::inner(widest)) + 2))
    }

    pub fn key(&mut self, action: Option<Action>, area: Rect) -> Reply<()> {
        match action {
            Some(Action::Move(motion)) => {
                self.viewer.scroll(motion, Panel::inner(self.popup(area)));
            }
            Some(Action::Open) => return Reply::Chosen(()),
            Some(Action::Cancel | Action::Quit | Action::Help) => return Reply::Cancelled,
            _ => {}
        }
        Reply::Pending
    }

    pub fn mouse(&mut self, mouse: Mouse, area: Rect) -> Reply<()> {
        let popup = self.popup(area);
        match mouse.gesture {
            Gesture::Scroll(rows) => self.viewer.scroll_by(rows, Panel::inner(popup)),
            Gesture::Click if !popup.contains(mouse.at) => return Reply::Cancelled,
            _ => {}
        }
        Reply::Pending
    }
}

impl StatefulWidget for &Reader {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let popup = self.popup(area);
        let content = Panel::inner(popup);
        let panel = Panel::new(&self.title).note(self.viewer.progress(content), MUTED);
        Popup(panel).render(popup, buffer, scene);
        TextWindow(&self.viewer).render(content, buffer, scene);
    }
}
