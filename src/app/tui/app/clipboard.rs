//! What became of a copy, and where the editor's paste key gets its text.

use super::App;
use crate::app::terminal::clipboard::{Receipt, Route};
use crate::app::tui::overlay::Overlay;
use crate::app::tui::pane::{Effect, Notice};
use crate::app::tui::widgets::Focus;
use crate::app::view::receipt::copied;

/// What the app knows of the clipboard.
#[derive(Default)]
pub struct Clipboard {
    /// The last copy, from any pane. A terminal's clipboard cannot be read back.
    last: Option<Receipt>,
    /// Whether a paste waits for the system's clipboard. The keys after it wait too.
    pub is_being_read: bool,
}

impl App {
    pub(super) fn report_copy(&mut self, receipt: Receipt) {
        let notice = match &receipt.route {
            Ok(route) => Notice::Info(copied(&receipt.text, *route)),
            // The text is not lost there, and a dialog would take the keys that follow.
            Err(reason) if self.focus() == Focus::Editing => {
                Notice::Info(format!("Copied for aequo-tui alone: {reason}"))
            }
            Err(reason) => {
                self.overlay = Some(Overlay::not_copied(reason, &receipt.text));
                Notice::WriteFailure(format!("Not copied: {reason}"))
            }
        };
        self.outbox.status.post(notice);
        self.clipboard.last = Some(receipt);
    }

    pub(super) fn start_paste(&mut self) {
        self.clipboard.is_being_read = true;
        self.outbox.effects.push(Effect::ReadClipboard);
    }

    /// `system` is what the system's clipboard holds. That is older than a copy which never got there.
    pub(super) fn finish_paste(&mut self, system: Option<String>) {
        self.clipboard.is_being_read = false;
        let text = match &self.clipboard.last {
            Some(last) if system.is_none() || !matches!(last.route, Ok(Route::System)) => {
                Some(last.text.clone())
            }
            _ => system,
        };
        match text {
            Some(text) => self.paste(&text),
            None => self.complain("Nothing to paste here: try your terminal's paste key"),
        }
    }
}
