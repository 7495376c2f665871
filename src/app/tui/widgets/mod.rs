//! The parts that the panes share.

mod chooser;
mod field;
mod hint;
mod list;
mod panel;
mod scene;
pub mod search_note;
mod text;

pub use chooser::{Choice, Chooser};
pub use field::{Field, request};
pub use hint::{Focus, Hint};
pub use list::{Cursor, Emphasis, SelectList, SelectTable, stepped};
pub use panel::{Panel, Popup};
pub use scene::Scene;
pub use text::{Placeholder, Wrapped, row};

/// What a dialog makes of a key or a click.
pub enum Reply<T> {
    /// It stays open.
    Pending,
    Cancelled,
    Chosen(T),
}

impl<T> Reply<T> {
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Reply<U> {
        match self {
            Self::Pending => Reply::Pending,
            Self::Cancelled => Reply::Cancelled,
            Self::Chosen(choice) => Reply::Chosen(convert(choice)),
        }
    }

    /// For a dialog with nothing to choose, where accepting only closes it.
    pub fn without_choice<U>(self) -> Reply<U> {
        if matches!(self, Self::Pending) {
            Reply::Pending
        } else {
            Reply::Cancelled
        }
    }
}
