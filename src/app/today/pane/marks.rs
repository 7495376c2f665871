//! Marking the changes of the list as seen, and going to those that are not.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use super::list::List;
use super::message::Message;
use crate::app::today::listing::{Item, Standing};
use crate::app::today::seen::{Mark, Marks, Review, Seen};
use crate::app::today::state_file::Error;
use crate::app::today::versions;
use crate::app::today::work::Change;
use crate::app::tui::pane::Context;
use crate::app::view::display::count;
use crate::app::view::motion::Direction;

/// A key within this time after the list has moved was meant for what was there before.
const REACTION_TIME: Duration = Duration::from_millis(700);

impl List {
    /// `None` for an item without a change.
    pub fn seen(&self, item: &Item) -> Option<Seen> {
        let marks = &self.watch.as_ref()?.marks;
        let seen = marks.get(&Mark::of(&self.root, item.change()?));
        if seen == Seen::Yes || !matches!(item.standing, Standing::Committed(..)) {
            return Some(seen);
        }
        // A commit's part of a change has been seen if the whole has.
        let whole = self.whole_change(item);
        Some(whole.map_or(seen, |change| marks.get(&Mark::of(&self.root, change))))
    }

    fn whole_change(&self, item: &Item) -> Option<&Arc<Change>> {
        let mut changes = self.listing.work.changes();
        changes.find(|change| change.path == item.file.path)
    }

    /// The file with an item's text at its mark, if it has changed since.
    pub fn marked_text(&self, item: &Item) -> Option<PathBuf> {
        let Standing::Changed(change) = &item.standing else {
            return None;
        };
        let marks = &self.watch.as_ref()?.marks;
        if !marks.is_outdated(&Mark::of(&self.root, change)) {
            return None;
        }
        let snapshots = self.stores.as_ref()?.marks.snapshots();
        Some(snapshots.file_for(&self.root.join(&change.path)))
    }

    /// Marks the selected change as seen, or takes the mark back.
    pub fn switch_seen(&mut self, cx: &mut Context) {
        let slid_at = self.slid_at.take();
        if slid_at.is_some_and(|time| cx.clock.now < time + REACTION_TIME) {
            return cx.tell("Not marked: the list has just moved, so another file is selected");
        }
        let item = self.selected().cloned();
        let change = item.as_ref().and_then(Item::change).cloned();
        let (Some(item), Some(change), Some(watch)) = (item, change, &self.watch) else {
            return cx.tell("There is no change here to mark");
        };
        let seen = match watch.marks.get(&Mark::of(&self.root, &change)) {
            Seen::Yes => Seen::No,
            Seen::No => Seen::Yes,
        };
        self.set_marks(&[item], seen, cx);
    }

    /// Marks all that the filter lets through, folded or not.
    pub fn mark_all(&mut self, cx: &mut Context) {
        let mut unseen = Vec::new();
        for item in self.listing.every_item() {
            if self.seen(item) != Some(Seen::No) {
                continue;
            }
            let mut item = item.clone();
            if let (Standing::Committed(..), Some(whole)) =
                (&item.standing, self.whole_change(&item))
            {
                item.standing = Standing::Changed(Arc::clone(whole));
            }
            unseen.push(item);
        }
        if unseen.is_empty() {
            return cx.tell("There is no unseen change");
        }
        let changes = count(unseen.len(), "change");
        cx.tell(format!(
            "Marked {changes} as seen; from now on, a diff shows what is new"
        ));
        self.set_marks(&unseen, Seen::Yes, cx);
    }

    fn set_marks(&mut self, items: &[Item], seen: Seen, cx: &mut Context) {
        let Some(watch) = &mut self.watch else { return };
        let mut marks = Vec::new();
        let mut files = Vec::new();
        for item in items {
            marks.extend(item.change().map(|change| Mark::of(&self.root, change)));
            if let Standing::Changed(change) = &item.standing {
                files.push((self.root.join(&change.path), Arc::clone(change)));
            }
        }
        watch.marks.set(&marks, seen);
        let Some(stores) = &self.stores else { return };
        let (store, review, today) = (stores.marks.clone(), watch.review, cx.clock.today());
        self.unstored += 1;
        cx.write(move || {
            let texts = files.into_iter().map(|(file, change)| match seen {
                Seen::Yes => (file.clone(), versions::text_after(&change, &file)),
                Seen::No => (file, None),
            });
            let marks = store.set(review, &marks, seen, today).and_then(|marks| {
                let snapshots = store.snapshots();
                let kept = snapshots.set(texts);
                kept.map_err(|error| Error::Io(snapshots.0, error))?;
                Ok(marks)
            });
            Message::Marked { review, marks }
        });
    }

    /// Takes the result of storing marks.
    pub fn take_marks(&mut self, review: Review, marks: Result<Marks, Error>, cx: &mut Context) {
        self.unstored -= 1;
        match (marks, &mut self.watch) {
            (Err(cause), _) => cx.report_failed_write(format!("The mark was not stored: {cause}")),
            (Ok(marks), Some(watch)) if watch.review == review && self.unstored == 0 => {
                watch.marks = marks;
            }
            _ => {}
        }
    }

    /// Selects the next change that has not been seen, going round at the ends.
    pub fn go_to_unseen(&mut self, direction: Direction, height: u16, cx: &mut Context) {
        let here = self.cursor.selected;
        let items = self.listing.items();
        let unseen = items.filter(|(_, item)| self.seen(item) == Some(Seen::No));
        let rows: Vec<_> = unseen.map(|(row, _)| row).collect();
        let next = match direction {
            Direction::Forward => rows.iter().find(|&&row| row > here).or(rows.first()),
            Direction::Backward => rows.iter().rfind(|&&row| row < here).or(rows.last()),
        };
        match next {
            Some(&row) => self.go_to_row(row, height),
            None => cx.tell("There is no unseen change"),
        }
    }
}
