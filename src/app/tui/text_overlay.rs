//! A pager in a popup, such as that of a manual.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::Length;
use ratatui::layout::Rect;
use ratatui::widgets::StatefulWidget;

use super::pager::{News, Outcome, Pager, TextWindow};
use super::pane::{Context, Lane, PaneMessage};
use super::widgets::{Focus, Hint, Panel, Popup, Reply, Scene};
use crate::app::config::keys::{Action, Scope};
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::terminal::key::Key;
use crate::app::view::text::TextLayout;

/// A text that lies over a pane until it is closed.
pub struct TextOverlay {
    title: String,
    pub pager: Box<Pager>,
}

impl TextOverlay {
    pub fn new(title: &str, layout: TextLayout) -> Self {
        Self {
            title: title.to_owned(),
            pager: Box::new(Pager::new(layout)),
        }
    }

    /// Starts at a block of the layout.
    pub fn at(mut self, block: usize) -> Self {
        self.pager.view.go_to_block(block);
        self
    }

    fn popup(&self, area: Rect) -> Rect {
        let widest = area.centered_horizontally(Length(84));
        widest.centered_vertically(Length(self.pager.view.rows_in(Panel::inner(widest)) + 2))
    }

    fn content(&self, area: Rect) -> Rect {
        Panel::inner(self.popup(area))
    }

    pub fn scopes(&self) -> Vec<Scope> {
        self.pager.scopes(&[Scope::Cover])
    }

    /// Its focus where it is a dialog, which lets no key through to the app.
    pub fn dialog_focus(&self) -> Focus {
        match self.pager.focus() {
            Focus::Browsing => Focus::Dialog,
            typing => typing,
        }
    }

    pub fn hints(&self) -> Vec<Hint> {
        let mut hints = self.pager.hints();
        if hints.is_empty() {
            hints.push(Hint::Action(Action::Search, "search"));
            hints.extend(Hint::FOR_READING);
        }
        hints
    }

    pub fn act(&mut self, action: Action, cx: &mut Context) -> Reply<()> {
        if self.pager.act(action, self.content(cx.area), cx) == Outcome::Handled {
            return Reply::Pending;
        }
        match action {
            Action::Open => Reply::Chosen(()),
            Action::Cancel | Action::Close | Action::Help => Reply::Cancelled,
            Action::OpenEditor => {
                cx.tell("This text has no file to edit");
                Reply::Pending
            }
            _ => Reply::Pending,
        }
    }

    pub fn key(&mut self, key: Key, action: Option<Action>, cx: &mut Context) -> Reply<()> {
        match (self.pager.focus(), action) {
            (Focus::Typing, _) => self.pager.key(key, self.content(cx.area)),
            (_, Some(action)) => return self.act(action, cx),
            (_, None) => {}
        }
        Reply::Pending
    }

    pub fn paste(&mut self, text: &str, area: Rect) {
        self.pager.paste(text, self.content(area));
    }

    pub fn mouse(&mut self, mouse: Mouse, area: Rect) -> Reply<()> {
        if mouse.gesture == Gesture::Click && !self.popup(area).contains(mouse.at) {
            return Reply::Cancelled;
        }
        self.pager.mouse(mouse, self.content(area));
        Reply::Pending
    }

    /// See [`Pager::settle`].
    pub fn settle<M: PaneMessage>(&mut self, lane: Lane, message: fn(News) -> M, cx: &mut Context) {
        self.pager.settle(self.content(cx.area), lane, message, cx);
    }
}

impl StatefulWidget for &TextOverlay {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let popup = self.popup(area);
        let content = Panel::inner(popup);
        let panel = Panel::new(&self.title).notes(self.pager.notes(content, scene));
        Popup(panel).render(popup, buffer, scene);
        TextWindow(&self.pager).render(content, buffer, scene);
    }
}
