//! The pane's two fields.

use crate::app::tui::widgets::Field;

/// An example, with whatever the user has made of it. Stepping on loses nothing.
pub struct Draft {
    pub line: Field,
    pub spec: Field,
}

/// One of the two fields.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Input {
    Line,
    Spec,
}

/// What a view needs to draw the fields.
#[derive(Clone, Copy)]
pub struct Fields<'a> {
    pub draft: &'a Draft,
    pub editing: Option<Input>,
    /// Which example this is, unless it has been changed.
    pub caption: &'a str,
}
