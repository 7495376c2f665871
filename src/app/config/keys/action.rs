//! What a key can stand for.

use crossterm::event::KeyCode;

use super::{Key, PaneId};
use crate::color::Attribute;

/// Something that the user can ask for with a key.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Action {
    NextPane,
    PreviousPane,
    Show(PaneId),
    Interrupt,
    Suspend,
    Move(Motion),
    Copy,
    CopyAs,
    NextView,
    Find,
    Edit,
    Open,
    Cancel,
    Help,
    Quit,

    SwitchLayer,
    Combine,
    NextNotation,
    PreviousNotation,
    Snippet,
    Toggle(Attribute),
    AcceptPassing,
    CoarseLeft,
    CoarseRight,
    NextScheme,
    PreviousScheme,
    NextVision,

    EditSpec,
    ClearLine,
    NextExample,
    PreviousExample,
    AskProgram,

    OpenEditor,
    EarlierDay,
    LaterDay,
    ShowAll,
    Diff,
    MarkSeen,
    Mine,
    PreviewUp,
    PreviewDown,

    Outline,
    Changes,
    Save,
    Undo,
    Redo,
    Indent,
    Outdent,
    NextMatch,
    PreviousMatch,
    NextLink,
    PreviousLink,
    Back,
    PickFile,
    Options,
    Messages,
    Export,
    Browser,
    ReadDoc,
}

impl Action {
    /// Whether it acts on what the pane shows, as opposed to leaving or covering that.
    pub fn uses_content(self) -> bool {
        !matches!(
            self,
            Self::NextPane
                | Self::PreviousPane
                | Self::Show(_)
                | Self::Interrupt
                | Self::Suspend
                | Self::Help
                | Self::Quit
        )
    }
}

/// A way to move a selection or to scroll.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Motion {
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    First,
    Last,
}

impl Motion {
    /// The rows that it moves down by, where a page has `page` of them.
    pub fn rows(self, page: u16) -> isize {
        let page = page.saturating_sub(1).max(1) as isize;
        match self {
            Self::Up => -1,
            Self::Down => 1,
            Self::Left | Self::Right => 0,
            Self::PageUp => -page,
            Self::PageDown => page,
            Self::First => isize::MIN,
            Self::Last => isize::MAX,
        }
    }

    /// The motion of a key in a list that has a text field above it.
    pub fn while_typing(key: Key) -> Option<Self> {
        match (key.code, key.ctrl()) {
            (KeyCode::Up, _) | (_, Some('p')) => Some(Self::Up),
            (KeyCode::Down, _) | (_, Some('n')) => Some(Self::Down),
            (KeyCode::PageUp, _) => Some(Self::PageUp),
            (KeyCode::PageDown, _) => Some(Self::PageDown),
            _ => None,
        }
    }
}

/// Which way to step through things that have an order.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

impl Direction {
    /// The direction of a scroll by this many rows.
    pub fn of(rows: isize) -> Self {
        if rows < 0 { Self::Backward } else { Self::Forward }
    }

    /// The place next to `index` among `count`, going round at the ends.
    pub fn step(self, index: usize, count: usize) -> usize {
        match self {
            Self::Forward => (index + 1) % count,
            Self::Backward => (index + count - 1) % count,
        }
    }
}
