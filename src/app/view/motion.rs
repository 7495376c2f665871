//! The ways to move through a list or a text.

use crossterm::event::KeyCode;

use crate::app::terminal::key::Key;

/// A way to move a selection or to scroll.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Motion {
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    HalfPageUp,
    HalfPageDown,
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
            Self::HalfPageUp => -(page + 1) / 2,
            Self::HalfPageDown => (page + 1) / 2,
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
        if rows < 0 {
            Self::Backward
        } else {
            Self::Forward
        }
    }

    /// The place next to `index` among `count`, going round at the ends.
    pub fn step(self, index: usize, count: usize) -> usize {
        match self {
            Self::Forward => (index + 1) % count,
            Self::Backward => (index + count - 1) % count,
        }
    }
}
