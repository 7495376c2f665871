//! The values of `today --since` and `--until`.

use std::str::FromStr;

use chrono::{Datelike, Days, NaiveDate, Weekday};

/// A day, as the user names it.
#[derive(Clone, Copy)]
pub enum When {
    Date(NaiveDate),
    DaysAgo(u32),
    /// The latest before today.
    Weekday(Weekday),
    /// The latest day before today on which there is work.
    Last,
}

/// Words that name no day.
#[derive(Debug, thiserror::Error)]
#[error(
    "write a date such as 2026-03-02, `3 days ago`, `2 weeks ago`, `yesterday`, a weekday or `last`"
)]
pub struct NoDay;

impl FromStr for When {
    type Err = NoDay;

    fn from_str(text: &str) -> Result<Self, NoDay> {
        // git takes `3.days.ago` too, which needs no quotes.
        let text = text.to_lowercase().replace('.', " ");
        match text.split_whitespace().collect::<Vec<_>>()[..] {
            ["today"] => Ok(Self::DaysAgo(0)),
            ["yesterday"] => Ok(Self::DaysAgo(1)),
            ["last"] => Ok(Self::Last),
            [name] if let Ok(weekday) = name.parse() => Ok(Self::Weekday(weekday)),
            [number, unit, "ago"] => {
                let number: u16 = number.parse().map_err(|_| NoDay)?;
                match unit {
                    "day" | "days" => Ok(Self::DaysAgo(number.into())),
                    "week" | "weeks" => Ok(Self::DaysAgo(7 * u32::from(number))),
                    _ => Err(NoDay),
                }
            }
            _ => text.parse().map(Self::Date).map_err(|_| NoDay),
        }
    }
}

impl When {
    /// `None` for [`When::Last`], which only git can answer.
    pub fn date(self, today: NaiveDate) -> Option<NaiveDate> {
        let days = match self {
            Self::Date(date) => return Some(date),
            Self::DaysAgo(days) => days,
            Self::Weekday(weekday) => 1 + today.weekday().pred().days_since(weekday),
            Self::Last => return None,
        };
        today.checked_sub_days(Days::new(days.into()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The date that a text names on Monday, 2 March 2026.
    fn date(text: &str) -> String {
        let monday = "2026-03-02".parse().unwrap();
        let when: When = text.parse().unwrap();
        when.date(monday).unwrap().to_string()
    }

    #[test]
    fn a_weekday_is_the_latest_before_today() {
        assert_eq!(
            ["Friday", "mon", "sunday"].map(date),
            ["2026-02-27", "2026-02-23", "2026-03-01"]
        );
    }

    #[test]
    fn days_and_weeks_are_counted_back_from_today() {
        assert_eq!(
            ["today", "1 day ago", "3.days.ago", "2 Weeks ago"].map(date),
            ["2026-03-02", "2026-03-01", "2026-02-27", "2026-02-16"]
        );
        for text in [
            "3 days",
            "-1 days ago",
            "2 moons ago",
            "99999 weeks ago",
            "",
        ] {
            assert!(text.parse::<When>().is_err(), "{text}");
        }
    }
}
