//! What the list says of the day as a whole: its report, and what has kept it from being complete.

use std::sync::Arc;

use super::list::List;
use crate::app::today::scan::left_out::{self, Reason};
use crate::app::tui::pane::Clip;
use crate::app::view::display::count;

impl List {
    /// The day's work as Markdown, or `None` outside git.
    pub fn report(&self) -> Option<Clip> {
        let work = Arc::clone(&self.listing.work);
        let span = self.watch.as_ref()?.question.span.clone();
        if !work.is_in_git() {
            return None;
        }
        let totals = work.totals();
        let label = if self.scope.is_branch {
            "a report of the branch"
        } else {
            "a report of the day"
        };
        Some(Clip::lazy(label, totals, move || work.report(&span).into()))
    }

    /// Why the list may lack something, the most urgent first. `all_key` lists what is ignored.
    pub fn warnings(&self, all_key: &str) -> Vec<String> {
        let health = self.health();
        let mut messages = self.listing.work.warnings();
        if health.unreadable > 0 {
            messages.push(count(health.unreadable, "unreadable folder"));
        }
        if let Some(reason) = &health.polling {
            messages.push(format!("polling: {reason}"));
        }
        for (reason, paths) in left_out::by_reason(&health.left_out) {
            let sentence = left_out::sentence(reason, &paths);
            messages.push(match reason {
                Reason::Ignored => format!("{sentence}; press {all_key}"),
                Reason::Link => sentence,
            });
        }
        messages
    }
}
