//! A text that the user can edit and save: a Markdown document, a script, or a set of styles.
//!
//! - A [`Document`] is the text, its history, and what is known of its file.
//! - A [`Keeper`] holds a document for a pane. It follows the file, runs the saves, and asks a
//!   [`Question`] whenever text could be lost.
//! - An [`Editor`] is a window on the text, in which the keys move a cursor and type.
//!
//! Text that is given up, or that is still unsaved when the program ends, goes to the [`Copies`].

mod buffer;
mod copies;
mod document;
mod indentation;
mod keeper;
mod line_ends;
mod question;
mod recovery;
mod saving;
mod stored;
#[cfg(test)]
mod tests;
mod window;

pub use buffer::{Command, EditBuffer};
pub use copies::{Copies, KeptCopy};
pub use document::{Document, DocumentId, Format, OpenPipe, Origin, Version};
pub use keeper::{Keeper, News, Step};
pub use question::{Answer, Question, ask_to_overwrite};
pub use recovery::RecoveryCopies;
pub use saving::IfExists;
pub use stored::{brief, check, rewrite};
pub use window::{Editor, EditorView, as_shown};
