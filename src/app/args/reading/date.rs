//! The format of `date`.

use super::words::{listed, spelt, take_char};

/// Each directive, what it prints, and that for 2 March 2026 at 15:04:05 in UTC.
#[rustfmt::skip]
const DIRECTIVES: [(&str, &str, &str); 39] = [
    ("Y", "the year", "2026"), ("y", "the year in two digits", "26"), ("C", "the century", "20"),
    ("m", "the month", "03"), ("B", "the month's name", "March"), ("b", "the month's short name", "Mar"),
    ("h", "the month's short name", "Mar"), ("d", "the day of the month", "02"), ("e", "the day of the month", " 2"),
    ("j", "the day of the year", "061"), ("A", "the weekday", "Monday"), ("a", "the weekday's short name", "Mon"),
    ("u", "the weekday from 1 for Monday", "1"), ("w", "the weekday from 0 for Sunday", "1"),
    ("V", "the ISO week", "10"), ("G", "the year of the ISO week", "2026"), ("q", "the quarter", "1"),
    ("U", "the week, counted from the first Sunday", "09"), ("W", "the week, counted from the first Monday", "09"),
    ("H", "the hour", "15"), ("k", "the hour", "15"), ("I", "the hour from 1 to 12", "03"), ("l", "the hour from 1 to 12", " 3"),
    ("M", "the minute", "04"), ("S", "the second", "05"), ("N", "the nanoseconds", "000000000"), ("p", "AM or PM", "PM"),
    ("s", "the seconds since 1970", "1772463845"), ("F", "the full date as year-month-day", "2026-03-02"),
    ("D", "the date as month/day/year", "03/02/26"), ("T", "the time as hour:minute:second", "15:04:05"),
    ("R", "the time as hour:minute", "15:04"), ("r", "the time on a 12-hour clock", "03:04:05 PM"),
    ("c", "the locale's date and time", "Mon Mar  2 15:04:05 2026"), ("x", "the locale's date", "03/02/26"),
    ("X", "the locale's time", "15:04:05"), ("Z", "the time zone's name", "UTC"),
    ("z", "the offset from UTC", "+0000"), (":z", "the offset from UTC", "+00:00"),
];

/// What a format prints: its pieces in words, and an example.
fn pieces(mut rest: &str) -> Option<(Vec<String>, String)> {
    let mut pieces = Vec::new();
    let mut example = String::new();
    let mut text = String::new();
    while let Some(c) = take_char(&mut rest) {
        let escapes = [("%", '%'), ("n", '\n'), ("t", '\t')];
        if c != '%' {
            text.push(c);
        } else if let Some((_, escaped)) =
            escapes.iter().find(|(letter, _)| rest.starts_with(letter))
        {
            text.push(*escaped);
            rest = &rest[1..];
        } else {
            let unpadded = rest
                .strip_prefix('-')
                .filter(|after| after.starts_with(['d', 'm', 'H', 'I', 'M', 'S', 'j']));
            rest = unpadded.unwrap_or(rest);
            let (letters, words, sample) = DIRECTIVES
                .iter()
                .find(|(letters, ..)| rest.starts_with(letters))?;
            rest = &rest[letters.len()..];
            example += &text;
            example += if unpadded.is_some() {
                sample.trim_start_matches('0')
            } else {
                sample
            };
            // The example shows the signs between the numbers better than words do.
            if text.contains(char::is_alphanumeric) || text.contains(['\n', '\t']) {
                pieces.extend(spelt(&text));
            }
            text.clear();
            pieces.push((*words).to_owned());
        }
    }
    pieces.extend(spelt(&text));
    Some((pieces, example + &text))
}

pub fn read(text: &str) -> Option<String> {
    let (pieces, example) = pieces(
        text.strip_prefix('+')
            .filter(|format| format.contains('%'))?,
    )?;
    let example = example.replace(['\n', '\t'], " ");
    Some(format!(
        "Prints {}, as in `{example}`.",
        listed(&pieces, "and")
    ))
}

#[cfg(test)]
mod tests {
    use super::super::judge::filtered;
    use super::*;

    #[test]
    fn a_format_is_read_with_an_example() {
        assert_eq!(
            read("+%Y/%-m").unwrap(),
            "Prints the year and the month, as in `2026/3`."
        );
        assert_eq!([read("+%Q"), read("+%"), read("%F")], [None, None, None]);
    }

    #[test]
    #[ignore = "needs GNU date"]
    fn each_example_is_what_date_prints() {
        for (letters, ..) in
            DIRECTIVES
                .iter()
                .chain(&[("-d", "", ""), ("-j", "", ""), ("%", "", "")])
        {
            let format = format!("a%{letters}-");
            let printed = filtered(
                &["date", "-d", "2026-03-02 15:04:05", &format!("+{format}")],
                "",
            );
            assert_eq!(printed.unwrap(), pieces(&format).unwrap().1 + "\n");
        }
    }
}
