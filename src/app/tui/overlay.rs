//! The app's own dialogs, which can appear in front of any pane.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::StatefulWidget;

use super::help::Help;
use super::pager::News;
use super::pane::{Clip, Context, Lane, PaneMessage};
use super::problems::{Choice, ProblemList};
use super::text_overlay::TextOverlay;
use super::widgets::{Chooser, Focus, Hint, Reply, Scene};
use crate::app::config::keys::{Action, Scope};
use crate::app::terminal::clipboard::NotCopied;
use crate::app::terminal::input::Mouse;
use crate::app::terminal::key::Key;
use crate::app::view::text::{Block, TextLayout};
use crate::app::view::theme::{ERROR, MUTED};

const PAGER: Lane = Lane::new("the text that was not copied");

/// One such dialog.
pub enum Overlay {
    Help(Help),
    Problems(ProblemList),
    Copy(Chooser<Clip>),
    /// Text that could not be copied.
    Text(TextOverlay),
}

/// What the user has chosen in one.
pub enum Answer {
    Clip(Clip),
    Problem(Box<Choice>),
}

/// The result of a job of an overlay's pager.
pub struct Message(pub News);

impl PaneMessage for Message {}

impl Overlay {
    /// Shows text that could not be copied, so that it can be selected by hand.
    pub fn not_copied(reason: &NotCopied, text: &str) -> Self {
        /// Nobody selects more by hand, and a whole log would take long to lay out.
        const MOST_SHOWN: usize = 1 << 20;
        let advice = if text.len() > MOST_SHOWN {
            "This is its first MiB. Select it here instead, holding Shift if the mouse is on."
        } else {
            "Select it here instead, holding Shift if the mouse is on."
        };
        let text = &text[..text.floor_char_boundary(MOST_SHOWN)];
        let head = [
            Block::styled(&format!("Not copied: {reason}."), ERROR),
            Block::styled(advice, MUTED),
            Block::default(),
        ];
        let blocks = head.into_iter().chain(text.lines().map(Block::verbatim));
        Self::Text(TextOverlay::new("Clipboard", TextLayout::of(blocks)))
    }

    pub fn focus(&self) -> Focus {
        match self {
            Self::Help(help) => help.focus(),
            Self::Text(text_overlay) => text_overlay.dialog_focus(),
            Self::Problems(_) | Self::Copy(_) => Focus::Dialog,
        }
    }

    pub fn scopes(&self) -> Vec<Scope> {
        match self {
            Self::Text(text_overlay) => text_overlay.scopes(),
            _ => vec![Scope::Browsing],
        }
    }

    pub fn hints(&self) -> Vec<Hint> {
        match self {
            Self::Help(help) => help.hints(),
            Self::Problems(list) => list.hints(),
            Self::Copy(chooser) => chooser.hints(),
            Self::Text(text_overlay) => text_overlay.hints(),
        }
    }

    pub fn key(&mut self, key: Key, action: Option<Action>, cx: &mut Context) -> Reply<Answer> {
        match (self, action) {
            (Self::Help(help), _) => help.key(key, action, cx.area).without_choice(),
            (Self::Problems(list), Some(action)) => {
                list.act(action, cx.area).map(Box::new).map(Answer::Problem)
            }
            (Self::Problems(_), None) => Reply::Pending,
            (Self::Copy(chooser), _) => chooser.key(key, action, cx.area).map(Answer::Clip),
            (Self::Text(text_overlay), _) => text_overlay.key(key, action, cx).without_choice(),
        }
    }

    pub fn mouse(&mut self, mouse: Mouse, area: Rect) -> Reply<Answer> {
        match self {
            Self::Help(help) => help.mouse(mouse, area).without_choice(),
            Self::Problems(list) => list.mouse(mouse, area).map(Box::new).map(Answer::Problem),
            Self::Copy(chooser) => chooser.mouse(mouse, area).map(Answer::Clip),
            Self::Text(text_overlay) => text_overlay.mouse(mouse, area).without_choice(),
        }
    }

    pub fn paste(&mut self, text: &str, area: Rect) {
        match self {
            Self::Help(help) => help.paste(text),
            Self::Text(text_overlay) => text_overlay.paste(text, area),
            Self::Problems(_) | Self::Copy(_) => {}
        }
    }

    pub fn settle(&mut self, cx: &mut Context) {
        if let Self::Text(text_overlay) = self {
            text_overlay.settle(PAGER, Message, cx);
        }
    }

    pub fn receive(&mut self, Message(news): Message) {
        if let Self::Text(text_overlay) = self {
            text_overlay.pager.receive(news);
        }
    }
}

impl StatefulWidget for &Overlay {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        match self {
            Overlay::Help(help) => help.render(area, buffer, scene),
            Overlay::Problems(list) => list.render(area, buffer, scene),
            Overlay::Copy(chooser) => chooser.render(area, buffer, scene),
            Overlay::Text(text_overlay) => text_overlay.render(area, buffer, scene),
        }
    }
}
