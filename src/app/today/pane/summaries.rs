//! What the list says of the day as a whole: its report, and what has kept it from being complete.

use std::sync::Arc;

use super::list::List;
use crate::app::problem::{Kind, Level, Place, Problem};
use crate::app::today::work::Summary;
use crate::app::tui::pane::Clip;
use crate::app::view::display::count;

impl List {
    /// The day's work as Markdown. Outside git there is none.
    pub fn report(&self) -> Option<Clip> {
        let work = Arc::clone(&self.listing.work);
        let date = self.date()?;
        if !work.is_in_git() {
            return None;
        }
        let totals = work.totals();
        Some(Clip::lazy("a report of the day", totals, move || {
            work.report(date, date).into()
        }))
    }

    /// Why the list may lack something, the most urgent first.
    pub fn problems(&self) -> Vec<Problem> {
        let health = self.health();
        let repositories = self.listing.work.repositories.iter();
        let mut messages: Vec<_> = repositories.filter_map(Summary::warning).collect();
        if health.unreadable > 0 {
            messages.push(count(health.unreadable, "unreadable folder"));
        }
        if let Some(reason) = &health.polling {
            messages.push(format!("polling: {reason}"));
        }
        let problem = |message: String| {
            Problem::new(Kind::Unreadable, Place::default(), message).at_level(Level::Warning)
        };
        messages.into_iter().map(problem).collect()
    }
}
