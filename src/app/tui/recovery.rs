//! When the recovery copy of unsaved text is written, and when it is removed.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::pane::{Edition, Unsaved};
use crate::files;

/// How long after an edit the copy is written. More typing does not put that off.
const DELAY: Duration = Duration::from_secs(2);

/// What has to happen to the recovery copy.
#[derive(Debug, PartialEq)]
pub enum Order {
    Keep { name: PathBuf, text: Arc<String> },
    Remove,
}

/// Carries out an [`Order`], on a worker.
pub type Store = Arc<dyn Fn(Order) -> Result<(), files::Error> + Send + Sync>;

/// What the recovery copy holds, and when it is next written. It has a timer only while the copy
/// lacks an edit, so an idle program is not woken.
#[derive(Default)]
pub struct Schedule {
    kept: Option<Edition>,
    due: Option<Instant>,
}

impl Schedule {
    pub fn timeout(&self, now: Instant) -> Option<Duration> {
        Some(self.due?.saturating_duration_since(now))
    }

    /// What is to be done by `now`.
    pub fn due_order(&mut self, unsaved: Option<Unsaved>, now: Instant) -> Option<Order> {
        let has_new_edits = unsaved.is_some_and(|unsaved| self.kept != Some(unsaved.edition));
        if has_new_edits && now < *self.due.get_or_insert(now + DELAY) {
            return None;
        }
        self.urgent_order(unsaved)
    }

    /// What brings the copy up to date at once.
    pub fn urgent_order(&mut self, unsaved: Option<Unsaved>) -> Option<Order> {
        self.due = None;
        let edition = unsaved.map(|unsaved| unsaved.edition);
        if self.kept == edition {
            return None;
        }
        self.kept = edition;
        Some(match unsaved {
            Some(Unsaved { name, text, .. }) => Order::Keep {
                name: name.to_owned(),
                text: Arc::clone(text),
            },
            None => Order::Remove,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steady_typing_does_not_put_the_copy_off_and_a_pause_sets_no_timer() {
        let text = Arc::new("text".to_owned());
        let edit = |revision| {
            Some(Unsaved {
                name: "a.md".as_ref(),
                text: &text,
                edition: Edition {
                    document: 1,
                    revision,
                },
            })
        };
        let start = Instant::now();
        let at = |tenths: u64| start + Duration::from_millis(100 * tenths);
        let mut schedule = Schedule::default();
        assert_eq!(schedule.due_order(None, start), None);
        assert_eq!(schedule.timeout(start), None);

        let mut written_at = Vec::new();
        for tenths in 0..=41 {
            if schedule.due_order(edit(tenths), at(tenths)).is_some() {
                written_at.push(tenths);
            }
        }
        assert_eq!(written_at, [20, 41]);
        assert_eq!(schedule.due_order(edit(41), at(42)), None);
        assert_eq!(schedule.timeout(at(42)), None);

        assert_eq!(schedule.due_order(edit(50), at(50)), None);
        assert_eq!(schedule.timeout(at(50)), Some(DELAY));
        assert_eq!(schedule.due_order(None, at(51)), Some(Order::Remove));
        assert_eq!(schedule.timeout(at(51)), None);
    }
}
