//! A calendar day in a time zone, as a span of time.

use std::time::SystemTime;

use chrono::{DateTime, NaiveDate, NaiveTime, TimeDelta, TimeZone};

/// One day in one zone: from its first instant up to the first instant of the next.
///
/// ```
/// use aequo::files::Day;
/// use chrono::DateTime;
///
/// let at = |text| DateTime::parse_from_rfc3339(text).unwrap();
/// let day = Day::containing(&at("2026-03-02T09:14:07+01:00"));
/// assert!(day.contains(at("2026-03-02T00:00:00+01:00").into()));
/// assert!(!day.contains(at("2026-03-03T00:00:00+01:00").into()));
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Day {
    date: NaiveDate,
    start: SystemTime,
    end: SystemTime,
}

impl Day {
    /// The day on which `instant` falls, in its own zone.
    pub fn containing<Zone: TimeZone>(instant: &DateTime<Zone>) -> Self {
        Self::new(instant.date_naive(), &instant.timezone())
    }

    /// The day that `zone` calls `date`.
    pub fn new<Zone: TimeZone>(date: NaiveDate, zone: &Zone) -> Self {
        let next = date.succ_opt().unwrap_or(date);
        Self {
            date,
            start: first_instant(date, zone),
            end: first_instant(next, zone),
        }
    }

    /// Its date.
    pub const fn date(self) -> NaiveDate {
        self.date
    }

    /// Its first instant: midnight, unless the clocks skipped that.
    pub const fn start(self) -> SystemTime {
        self.start
    }

    /// The first instant that is no longer part of it.
    pub const fn end(self) -> SystemTime {
        self.end
    }

    /// Whether `instant` falls on this day.
    pub fn contains(self, instant: SystemTime) -> bool {
        (self.start..self.end).contains(&instant)
    }
}

/// A local 00:00 may not exist, or exist twice, whereas each instant has one local date. So this
/// looks for the first minute that bears the date, from before any zone's midnight.
fn first_instant<Zone: TimeZone>(date: NaiveDate, zone: &Zone) -> SystemTime {
    const WIDEST_OFFSET: i64 = 16 * 60;
    let utc_midnight = date.and_time(NaiveTime::MIN).and_utc();
    (-WIDEST_OFFSET..=WIDEST_OFFSET)
        .filter_map(|minutes| utc_midnight.checked_add_signed(TimeDelta::minutes(minutes)))
        .find(|instant| instant.with_timezone(zone).date_naive() >= date)
        .unwrap_or(utc_midnight)
        .into()
}
