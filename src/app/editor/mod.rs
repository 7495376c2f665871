//! A text that the user can edit and save: a Markdown document, a script, or a set of styles.
//!
//! - A [`Document`] is the text, its history, and what is known of its file.
//! - A [`Keeper`] holds a document for a pane. It follows the file, runs the saves, and asks a
//!   [`Question`] whenever text could be lost.
//! - A [`Window`] is the part of the text that is in view, with its line numbers.
//! - An [`Editor`] is a window in which the keys move a cursor, select, type, find and replace. It
//!   turns each key into a [`Command`] for the document. What it knows of Markdown is in `markup`.
//!
//! Text that is given up, or that is still unsaved when the program ends, goes to the [`Copies`].

mod document;
mod keeper;
mod markup;
mod question;
mod recovery;
mod window;

pub use document::copies::{Copies, KeptCopy};
pub use document::saving::IfExists;
pub use document::stored::{brief, check, rewrite};
pub use document::{Command, Document, DocumentId, EditBuffer, Format, OpenPipe, Origin, Version};
pub use keeper::{Keeper, News, Step};
pub use markup::{CodeColours, Colours};
pub use question::{Answer, Question, ask_to_overwrite};
pub use recovery::RecoveryCopies;
pub use window::{Editor, Window, WindowView, as_shown};
