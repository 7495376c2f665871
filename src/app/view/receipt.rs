//! What became of a text that was to be copied, in words.

use super::display;
use crate::app::terminal::clipboard::Route;

/// OSC 52 is never acknowledged, so such a text is only "sent".
pub fn copied(text: &str, route: Route) -> String {
    let what = match text.lines().count() {
        ..=1 => display::clip(text.trim_end_matches('\n'), 40),
        lines => display::count(lines, "line"),
    };
    match route {
        Route::System => format!("Copied {what} to the system clipboard"),
        Route::Tmux => format!("Copied {what} through tmux"),
        Route::Terminal => format!("Sent {what} to the terminal (OSC 52)"),
    }
}
