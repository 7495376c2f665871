//! What became of a copy, and where the editor's paste key gets its text.

use crate::app::terminal::clipboard::{Receipt, Route};

/// What the app knows of the clipboard.
#[derive(Default)]
pub struct Clipboard {
    /// The last copy, from any pane. A terminal's clipboard cannot be read back.
    last: Option<Receipt>,
    /// Whether a paste waits for the system's clipboard. The keys after it wait too.
    pub is_being_read: bool,
}

impl Clipboard {
    pub fn remember(&mut self, receipt: Receipt) {
        self.last = Some(receipt);
    }

    /// Ends a read of the system's clipboard, and returns the text to paste.
    ///
    /// `system` is what that clipboard holds. If the last copy never got there, the copy is newer.
    pub fn finish_read(&mut self, system: Option<String>) -> Option<String> {
        self.is_being_read = false;
        let Some(last) = &self.last else {
            return system;
        };
        if system.is_some() && matches!(last.route, Ok(Route::System)) {
            return system;
        }
        Some(last.text.clone())
    }
}
