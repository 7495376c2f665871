//! The format of `printf`.

use super::words::{spelt, take, take_char, take_number};
use crate::app::view::display::count;

pub fn read(format: &str) -> Option<String> {
    let (pieces, arguments) = pieces(format)?;
    if pieces.is_empty() {
        return None;
    }
    let mut reading = format!("Prints {}.", pieces.join(", then "));
    if arguments > 0 {
        reading += " The format is used again until no argument is left.";
    }
    Some(reading)
}

/// What the format prints, and how many arguments that takes.
fn pieces(mut rest: &str) -> Option<(Vec<String>, usize)> {
    let mut pieces = Vec::new();
    let mut arguments = 0;
    let mut text = String::new();
    while let Some(c) = take_char(&mut rest) {
        match c {
            '\\' => text.push(['\n', '\t', '\r', '\\']["ntr\\".find(take_char(&mut rest)?)?]),
            '%' if take(&mut rest, "%") => text.push('%'),
            '%' => {
                pieces.extend(spelt(&std::mem::take(&mut text)));
                pieces.push(conversion(&mut rest)?);
                arguments += 1;
            }
            _ => text.push(c),
        }
    }
    pieces.extend(spelt(&text));
    Some((pieces, arguments))
}

fn conversion(rest: &mut &str) -> Option<String> {
    let is_left = take(rest, "-");
    let has_zeros = !is_left && take(rest, "0");
    let width = take_number(rest).filter(|&width| width > 1);
    let precision = if take(rest, ".") {
        Some(take_number(rest)?)
    } else {
        None
    };
    let letter = take_char(rest)?;
    let what = match (letter, precision) {
        ('s' | 'b' | 'q' | 'c', _) if has_zeros => return None,
        ('s', None) => "an argument as text".to_owned(),
        ('s', Some(most)) => format!("at most {} of an argument", count(most as usize, "byte")),
        ('b', None) => "an argument with its backslash escapes read".to_owned(),
        ('q', None) => "an argument, quoted for the shell".to_owned(),
        ('c', None) => "the first character of an argument".to_owned(),
        ('d' | 'i', None) => "an argument as a whole number".to_owned(),
        ('u', None) => "an argument as a whole number without a sign".to_owned(),
        ('x' | 'X', None) => "an argument in hexadecimal".to_owned(),
        ('o', None) => "an argument in octal".to_owned(),
        ('f', _) => format!(
            "an argument as a number with {}",
            count(precision.unwrap_or(6) as usize, "decimal")
        ),
        ('e' | 'E', None) => "an argument as a number with an exponent".to_owned(),
        _ => return None,
    };
    Some(match width {
        None => what,
        Some(width) if is_left => format!("{what} (left-aligned in {width} columns)"),
        Some(width) if has_zeros => format!("{what} (padded with zeros to {width} columns)"),
        Some(width) => format!("{what} (right-aligned in {width} columns)"),
    })
}

#[cfg(test)]
mod tests {
    use super::super::judge::{filtered, jumble};
    use super::*;
    use crate::rounds::seeds;

    #[test]
    fn a_format_is_read_piece_by_piece() {
        let reading = read(r"%-8s=%03d\n").unwrap();
        let expected = "Prints an argument as text (left-aligned in 8 columns), then `=`, then an argument as a whole number (padded with zeros to 3 columns), then a line end.";
        assert!(reading.starts_with(expected), "{reading}");
        assert_eq!(
            [read("%z"), read(r"\033[1m"), read("%*d")],
            [None, None, None]
        );
    }

    #[test]
    #[ignore = "needs bash"]
    fn printf_takes_as_many_arguments_as_the_reading_has() {
        for seed in seeds(1500) {
            let format = jumble(
                seed,
                &[
                    "%", "%", "%s", "%d", "-", "0", "5", ".2", "f", "x", "s", r"\n", " ",
                ],
                6,
            ) + "|";
            let Some((_, arguments @ 1..)) = pieces(&format) else {
                continue;
            };
            let mut words = vec!["bash", "-c", "printf -- \"$0\" \"$@\"", &format];
            words.extend(vec!["1"; 2 * arguments]);
            assert_eq!(
                filtered(&words, "").expect(&format).matches('|').count(),
                2,
                "{format}"
            );
        }
    }
}
