//! Lists of fields, characters or bytes, as cut takes them.

use super::words::{listed, number};

/// The first and the last place of each range. One that runs to the end has no last.
fn ranges(text: &str) -> Option<Vec<(u64, Option<u64>)>> {
    let mut ranges = Vec::new();
    for range in text.split(',') {
        ranges.push(match range.split_once('-') {
            None => (place(range)?, place(range)),
            Some((first, "")) => (place(first)?, None),
            Some(("", last)) => (1, Some(place(last)?)),
            Some((first, last)) => {
                let first = place(first)?;
                (first, Some(place(last).filter(|&last| last >= first)?))
            }
        });
    }
    Some(ranges)
}

/// A place, which is counted from 1.
fn place(text: &str) -> Option<u64> {
    number(text).filter(|&place| place > 0)
}

/// The places that `text` names, where each is a `noun`.
pub fn read(text: &str, noun: &str) -> Option<String> {
    let mut phrases = Vec::new();
    for (first, last) in ranges(text)? {
        phrases.push(match last {
            None => format!("{noun}s {first} to the last"),
            Some(last) if last == first => format!("{noun} {first}"),
            Some(last) => format!("{noun}s {first} to {last}"),
        });
    }
    Some(listed(&phrases, "and"))
}

#[cfg(test)]
mod tests {
    use super::super::judge::{filtered, jumble};
    use super::*;
    use crate::rounds::seeds;

    #[test]
    fn a_list_is_read() {
        assert_eq!(
            read("-2,4,6-", "field").unwrap(),
            "fields 1 to 2, field 4 and fields 6 to the last"
        );
    }

    #[test]
    #[ignore = "needs GNU cut"]
    fn cut_selects_the_same_places_and_refuses_the_same_lists() {
        for list in seeds(600).map(|seed| jumble(seed, &["1", "3", "7", "0", "-", "-", ","], 5)) {
            let selected = ranges(&list).map(|ranges| {
                let holds = |place: &u64| {
                    ranges
                        .iter()
                        .any(|&(first, last)| (first..=last.unwrap_or(u64::MAX)).contains(place))
                };
                (1..=9)
                    .filter(holds)
                    .map(|place| place.to_string())
                    .collect::<String>()
                    + "\n"
            });
            assert_eq!(
                selected,
                filtered(&["cut", "-c", &list], "123456789\n"),
                "{list}"
            );
        }
    }
}
