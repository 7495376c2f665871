//! Which part of the screen gets the keys, and which keys the footer recommends.

use ratatui::text::{Line, Span};

use crate::app::config::keys::{Action, Keyboard};
use crate::app::view::motion::{Direction, Motion};
use crate::app::view::theme::{ACCENT, MUTED};

/// Who gets the keys.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Focus {
    /// The pane, as actions.
    Browsing,
    /// A text field, to which every printable key is text.
    Typing,
    /// An editor of many lines, which also takes the keys that indent.
    Editing,
    /// A dialog without a text field.
    Dialog,
}

/// A key for the footer to recommend, and what for.
#[derive(Clone, Copy)]
pub enum Hint {
    Action(Action, &'static str),
    /// Two actions that go back and forth.
    Pair(Action, Action, &'static str),
    /// The first and the last of a row of actions.
    Range(Action, Action, &'static str),
    /// A key that cannot be changed.
    Key(&'static str, &'static str),
}

impl Hint {
    /// The pager's keys that a reader is most likely to want, after the search.
    pub const FOR_READING: [Self; 3] = [
        Self::Action(Action::Move(Motion::PageDown), "page"),
        Self::Pair(
            Action::Section(Direction::Backward),
            Action::Section(Direction::Forward),
            "sections",
        ),
        Self::Action(Action::SelectLines, "select"),
    ];

    pub fn is_for(self, action: Action) -> bool {
        matches!(self, Self::Action(hinted, _) if hinted == action)
    }

    /// The key and its label. An action without a key gets an empty line.
    pub fn line(self, keys: &Keyboard) -> Line<'static> {
        let Some((key, label)) = self.key_and_label(keys) else {
            return Line::default();
        };
        let key = Span::styled(format!(" {key}"), ACCENT);
        Line::from(vec![key, Span::styled(format!(" {label} "), MUTED)])
    }

    fn key_and_label(self, keys: &Keyboard) -> Option<(String, &'static str)> {
        Some(match self {
            Self::Action(action, label) => (keys.key_of(action)?.label(), label),
            Self::Pair(back, on, label) => (two_keys(keys, back, " ", on)?, label),
            Self::Range(first, last, label) => (two_keys(keys, first, "…", last)?, label),
            Self::Key(key, label) => (key.to_owned(), label),
        })
    }
}

fn two_keys(keys: &Keyboard, first: Action, separator: &str, second: Action) -> Option<String> {
    let first = keys.key_of(first)?.label();
    let second = keys.key_of(second)?.label();
    Some(format!("{first}{separator}{second}"))
}
