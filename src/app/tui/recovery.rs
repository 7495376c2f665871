//! When the recovery copies of unsaved texts are written, and when they are removed.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::pane::{Edition, Unsaved};
use crate::files;

/// How long after an edit the copy is written. More typing does not put that off.
const DELAY: Duration = Duration::from_secs(2);

/// What has to happen to the recovery copy of the document with some number.
#[derive(Debug, PartialEq)]
pub enum Order {
    Keep {
        document: u64,
        name: PathBuf,
        text: Arc<String>,
    },
    Remove(u64),
}

/// Carries out an [`Order`], on a worker.
pub type Store = Arc<dyn Fn(Order) -> Result<(), files::Error> + Send + Sync>;

/// What the recovery copies hold, and when they are next written. It has a timer only while a copy
/// lacks an edit, so an idle program is not woken.
#[derive(Default)]
pub struct Schedule {
    kept: Vec<Edition>,
    due: Option<Instant>,
}

impl Schedule {
    pub fn timeout(&self, now: Instant) -> Option<Duration> {
        Some(self.due?.saturating_duration_since(now))
    }

    /// What is to be done by `now`.
    pub fn due_orders(&mut self, unsaved: &[Unsaved], now: Instant) -> Vec<Order> {
        let has_new_edits = unsaved
            .iter()
            .any(|text| !self.kept.contains(&text.edition));
        if has_new_edits && now < *self.due.get_or_insert(now + DELAY) {
            return Vec::new();
        }
        self.urgent_orders(unsaved)
    }

    /// What brings the copies up to date at once.
    pub fn urgent_orders(&mut self, unsaved: &[Unsaved]) -> Vec<Order> {
        let mut orders = Vec::new();
        for kept in &self.kept {
            if unsaved
                .iter()
                .all(|text| text.edition.document != kept.document)
            {
                orders.push(Order::Remove(kept.document));
            }
        }
        for text in unsaved {
            if !self.kept.contains(&text.edition) {
                orders.push(Order::keep(text));
            }
        }
        self.kept = unsaved.iter().map(|text| text.edition).collect();
        self.due = None;
        orders
    }
}

impl Order {
    pub fn keep(unsaved: &Unsaved) -> Self {
        Self::Keep {
            document: unsaved.edition.document,
            name: unsaved.name.clone(),
            text: Arc::clone(unsaved.text),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steady_typing_does_not_put_the_copy_off_and_a_pause_sets_no_timer() {
        let text = Arc::new("text".to_owned());
        let edit = |revision| {
            [Unsaved {
                name: "a.md".into(),
                text: &text,
                edition: Edition {
                    document: 1,
                    revision,
                },
            }]
        };
        let start = Instant::now();
        let at = |tenths: u64| start + Duration::from_millis(100 * tenths);
        let mut schedule = Schedule::default();
        assert_eq!(schedule.due_orders(&[], start), []);
        assert_eq!(schedule.timeout(start), None);

        let mut written_at = Vec::new();
        for tenths in 0..=41 {
            if !schedule.due_orders(&edit(tenths), at(tenths)).is_empty() {
                written_at.push(tenths);
            }
        }
        assert_eq!(written_at, [20, 41]);
        assert_eq!(schedule.due_orders(&edit(41), at(42)), []);
        assert_eq!(schedule.timeout(at(42)), None);

        assert_eq!(schedule.due_orders(&edit(50), at(50)), []);
        assert_eq!(schedule.timeout(at(50)), Some(DELAY));
        assert_eq!(schedule.due_orders(&[], at(51)), [Order::Remove(1)]);
        assert_eq!(schedule.timeout(at(51)), None);
    }
}
