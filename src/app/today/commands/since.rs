//! The values of `today --since`.

use std::str::FromStr;

use chrono::{Datelike, Days, NaiveDate, Weekday};

/// The first day that is wanted.
#[derive(Clone, Copy)]
pub enum Since {
    Date(NaiveDate),
    Yesterday,
    /// The latest before today.
    Weekday(Weekday),
    /// The latest day before today on which there is work.
    Last,
}

/// A word that names no day.
#[derive(Debug, thiserror::Error)]
#[error("write a date such as 2026-03-02, `yesterday`, a weekday or `last`")]
pub struct NoDay;

impl FromStr for Since {
    type Err = NoDay;

    fn from_str(text: &str) -> Result<Self, NoDay> {
        match text.to_lowercase().as_str() {
            "yesterday" => Ok(Self::Yesterday),
            "last" => Ok(Self::Last),
            name if let Ok(weekday) = name.parse() => Ok(Self::Weekday(weekday)),
            date => date.parse().map(Self::Date).map_err(|_| NoDay),
        }
    }
}

impl Since {
    /// Nothing, if only the work can tell.
    pub fn date(self, today: NaiveDate) -> Option<NaiveDate> {
        let yesterday = today.pred_opt()?;
        match self {
            Self::Date(date) => Some(date),
            Self::Yesterday => Some(yesterday),
            Self::Weekday(weekday) => {
                let days = yesterday.weekday().days_since(weekday);
                yesterday.checked_sub_days(Days::new(days.into()))
            }
            Self::Last => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_weekday_is_the_latest_before_today() {
        let monday = "2026-03-02".parse().unwrap();
        let date = |text: &str| {
            text.parse::<Since>()
                .unwrap()
                .date(monday)
                .unwrap()
                .to_string()
        };
        assert_eq!(
            ["Friday", "mon", "sunday"].map(date),
            ["2026-02-27", "2026-02-23", "2026-03-01"]
        );
    }
}
