//! The present moment and the user's time zone, as a value that tests can set.

use std::time::SystemTime;

use chrono::{DateTime, FixedOffset, Local, NaiveDate, Utc};

use crate::files::Day;

/// A moment, and the zone in which the user reads it.
#[derive(Debug, Clone, Copy)]
pub struct Clock {
    pub now: SystemTime,
    /// A zone to use instead of the system's.
    pub zone: Option<FixedOffset>,
}

impl Clock {
    pub fn system() -> Self {
        Self {
            now: SystemTime::now(),
            zone: None,
        }
    }

    /// `instant` on the user's wall clock.
    pub fn local(self, instant: SystemTime) -> DateTime<FixedOffset> {
        let utc = DateTime::<Utc>::from(instant);
        self.zone.map_or_else(
            || utc.with_timezone(&Local).fixed_offset(),
            |zone| utc.with_timezone(&zone),
        )
    }

    pub fn today(self) -> NaiveDate {
        self.local(self.now).date_naive()
    }

    pub fn day(self, date: NaiveDate) -> Day {
        self.zone
            .map_or_else(|| Day::new(date, &Local), |zone| Day::new(date, &zone))
    }
}
