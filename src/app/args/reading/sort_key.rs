//! A key of `sort -k`.

use super::words::{take, take_number};

const ORDERS: [(char, &str); 6] = [
    ('n', "as numbers"),
    ('g', "as floating-point numbers"),
    ('h', "as sizes such as 2K"),
    ('M', "as names of months"),
    ('V', "as version numbers"),
    ('R', "at random"),
];
const MODIFIERS: [(char, &str); 4] = [
    ('r', "in reverse"),
    ('f', "ignoring case"),
    ('b', "ignoring leading blanks"),
    ('d', "looking only at letters, digits and blanks"),
];

/// One end of a key.
#[derive(PartialEq)]
struct Place {
    field: u64,
    character: Option<u64>,
}

fn named(place: &Place) -> String {
    match place.character {
        Some(character) => format!("character {character} of field {}", place.field),
        None => format!("field {}", place.field),
    }
}

fn take_place(rest: &mut &str, letters: &mut String) -> Option<Place> {
    let field = take_number(rest).filter(|&field| field > 0)?;
    let character = if take(rest, ".") {
        Some(take_number(rest).filter(|&at| at > 0)?)
    } else {
        None
    };
    let after = rest.trim_start_matches(char::is_alphabetic);
    *letters += &rest[..rest.len() - after.len()];
    *rest = after;
    Some(Place { field, character })
}

pub fn read(mut rest: &str) -> Option<String> {
    let mut letters = String::new();
    let start = take_place(&mut rest, &mut letters)?;
    let end = if take(&mut rest, ",") {
        Some(take_place(&mut rest, &mut letters)?)
    } else {
        None
    };
    let mut phrases = vec![match &end {
        None => format!("the text from {} to the end of the line", named(&start)),
        Some(end) if end.field < start.field => return None,
        Some(end) if *end == start => format!("{} alone", named(&start)),
        Some(end) => format!("the text from {} to {}", named(&start), named(end)),
    }];
    let known: String = ORDERS
        .iter()
        .chain(&MODIFIERS)
        .map(|(letter, _)| letter)
        .collect();
    let orders = ORDERS
        .iter()
        .filter(|(letter, _)| letters.contains(*letter))
        .count();
    if !rest.is_empty()
        || !letters.chars().all(|letter| known.contains(letter))
        || orders + usize::from(letters.contains('d')) > 1
    {
        return None;
    }
    let given = ORDERS
        .iter()
        .chain(&MODIFIERS)
        .filter(|(letter, _)| letters.contains(*letter));
    phrases.extend(given.map(|(_, words)| (*words).to_owned()));
    Some(format!("Sorts by {}.", phrases.join(", ")))
}

#[cfg(test)]
mod tests {
    use super::super::judge::{filtered, jumble};
    use super::*;
    use crate::rounds::seeds;

    #[test]
    fn a_key_without_an_end_runs_to_the_end_of_the_line() {
        assert_eq!(
            read("2,2nr").unwrap(),
            "Sorts by field 2 alone, as numbers, in reverse."
        );
        assert_eq!(
            read("3.2").unwrap(),
            "Sorts by the text from character 2 of field 3 to the end of the line."
        );
    }

    #[test]
    #[ignore = "needs GNU sort"]
    fn sort_accepts_whatever_is_read() {
        assert_eq!(
            filtered(&["sort", "-k2,2nr"], "a 9 z\nb 10 a\n").unwrap(),
            "b 10 a\na 9 z\n"
        );
        for key in seeds(4000).map(|seed| {
            jumble(
                seed,
                &["1", "2", "0", ".", ",", "n", "r", "h", "d", "V", "x"],
                5,
            )
        }) {
            assert!(
                read(&key).is_none() || filtered(&["sort", "-k", &key], "a\n").is_some(),
                "{key}"
            );
        }
    }
}
