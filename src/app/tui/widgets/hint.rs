//! Who has the keys, and which of them the footer recommends.

use ratatui::text::{Line, Span};

use crate::app::config::keys::{Action, Keymap};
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
    /// A key that cannot be changed.
    Key(&'static str, &'static str),
}

impl Hint {
    /// The key and its label. An action without a key gets an empty line.
    pub fn line(self, keys: &Keymap) -> Line<'static> {
        let Some((key, label)) = self.key_and_label(keys) else {
            return Line::default();
        };
        let key = Span::styled(format!(" {key}"), ACCENT);
        Line::from(vec![key, Span::styled(format!(" {label} "), MUTED)])
    }

    fn key_and_label(self, keys: &Keymap) -> Option<(String, &'static str)> {
        Some(match self {
            Self::Action(action, label) => (keys.key_of(action)?.label(), label),
            Self::Pair(back, on, label) => (
                format!(
                    "{} {}",
                    keys.key_of(back)?.label(),
                    keys.key_of(on)?.label()
                ),
                label,
            ),
            Self::Key(key, label) => (key.to_owned(), label),
        })
    }
}
