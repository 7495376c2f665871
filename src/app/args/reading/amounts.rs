//! The sizes and the ages of find. It rounds both, which is what people get wrong.

use std::cmp::Ordering;

use super::words::{number, take, take_number};
use crate::app::view::display::count;

/// What happened to a file.
#[derive(Clone, Copy)]
pub enum Event {
    Modified,
    Read,
    Changed,
}

/// What an age is counted in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Day,
    Minute,
}

fn take_sign(text: &mut &str) -> Ordering {
    if take(text, "+") {
        Ordering::Greater
    } else if take(text, "-") {
        Ordering::Less
    } else {
        Ordering::Equal
    }
}

pub fn read_size(mut text: &str) -> Option<String> {
    let sign = take_sign(&mut text);
    let amount = take_number(&mut text)?;
    let limit = size(amount, text)?;
    let condition = match (sign, amount) {
        (Ordering::Greater, _) => format!("is larger than {limit}"),
        (Ordering::Less, 0) => return None,
        (Ordering::Equal, 0) => "is empty".to_owned(),
        (Ordering::Less, _) if text == "c" => format!("is smaller than {limit}"),
        (Ordering::Equal, _) if text == "c" => format!("has exactly {limit}"),
        (Ordering::Less, 1) => "is empty, since find rounds sizes up".to_owned(),
        (Ordering::Less, _) => format!(
            "has at most {}, since find rounds sizes up",
            size(amount - 1, text)?
        ),
        (Ordering::Equal, _) => format!(
            "has more than {} and at most {limit}",
            size(amount - 1, text)?
        ),
    };
    Some(format!("True if the file {condition}."))
}

/// An amount in the unit that find's `-size` has a letter for.
fn size(amount: u64, unit: &str) -> Option<String> {
    match unit {
        "c" => Some(count(amount as usize, "byte")),
        "" | "b" => Some(count(amount as usize * 512, "byte")),
        "k" => Some(format!("{amount} KiB")),
        "M" | "G" => Some(format!("{amount} {unit}iB")),
        _ => None,
    }
}

pub fn read_age(mut text: &str, event: Event, unit: Unit) -> Option<String> {
    let sign = take_sign(&mut text);
    let amount = number(text)? as usize;
    let noun = if unit == Unit::Day { "day" } else { "minute" };
    let when = match (sign, unit) {
        (Ordering::Less, _) | (Ordering::Equal, Unit::Minute) if amount == 0 => return None,
        (Ordering::Less, _) => format!("less than {} ago", count(amount, noun)),
        (Ordering::Greater, Unit::Day) => format!(
            "at least {} ago, since find counts whole days",
            count(amount + 1, noun)
        ),
        (Ordering::Greater, Unit::Minute) => format!("more than {} ago", count(amount, noun)),
        (Ordering::Equal, Unit::Day) if amount == 0 => "less than 1 day ago".to_owned(),
        (Ordering::Equal, Unit::Day) => {
            format!("between {amount} and {} ago", count(amount + 1, noun))
        }
        (Ordering::Equal, Unit::Minute) => {
            format!("between {} and {} ago", amount - 1, count(amount, noun))
        }
    };
    Some(match event {
        Event::Modified => format!("True if the file was last modified {when}."),
        Event::Read => format!("True if the file was last read {when}."),
        Event::Changed => format!("True if the file's content or status last changed {when}."),
    })
}

#[cfg(test)]
mod tests {
    use std::time::{Duration, SystemTime};

    use super::super::judge::output;
    use super::*;

    /// A test of find, its reading, and the amounts among 0.5, 1.5, 2.5 and 3.5 that pass it.
    const CASES: [(&str, &str, &str, &str); 9] = [
        ("-size", "+2k", "is larger than 2 KiB", "23"),
        ("-size", "-2k", "has at most 1 KiB", "0"),
        ("-size", "2k", "more than 1 KiB and at most 2 KiB", "1"),
        ("-mtime", "+2", "at least 3 days ago", "3"),
        ("-mtime", "-2", "less than 2 days ago", "01"),
        ("-mtime", "2", "between 2 and 3 days ago", "2"),
        ("-mmin", "+2", "more than 2 minutes ago", "23"),
        ("-mmin", "-2", "less than 2 minutes ago", "01"),
        ("-mmin", "2", "between 1 and 2 minutes ago", "1"),
    ];

    #[test]
    fn a_reading_gives_the_bounds_after_rounding() {
        for (test, amount, expected, _) in CASES {
            let reading = match test {
                "-size" => read_size(amount),
                "-mtime" => read_age(amount, Event::Modified, Unit::Day),
                _ => read_age(amount, Event::Modified, Unit::Minute),
            };
            assert!(reading.unwrap().contains(expected), "{test} {amount}");
        }
    }

    #[test]
    #[ignore = "needs GNU find"]
    fn find_keeps_to_those_bounds() {
        for (test, amount, _, passing) in CASES {
            let folder = tempfile::tempdir().unwrap();
            let unit = if test == "-mtime" { 86_400 } else { 60 };
            for whole in 0..4 {
                let file = std::fs::File::create(folder.path().join(whole.to_string())).unwrap();
                file.set_len(1024 * whole + 512).unwrap();
                file.set_modified(SystemTime::now() - Duration::from_secs(unit * whole + unit / 2))
                    .unwrap();
            }
            let found = output(
                folder.path(),
                &["find", ".", "-type", "f", test, amount, "-printf", "%f"],
                "",
            );
            let mut found: Vec<_> = found.unwrap().chars().collect();
            found.sort_unstable();
            assert_eq!(String::from_iter(found), passing, "{test} {amount}");
        }
    }
}
