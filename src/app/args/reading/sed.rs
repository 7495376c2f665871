//! Scripts of sed.

use super::regex::{self, Flavor};
use super::regex_words::{literal, of_alternatives};
use super::words::{listed, ordinal, quoted, sentence, spelt, take, take_char, take_number};

pub fn read(script: &str, flavor: Flavor) -> Option<String> {
    let mut parser = SedParser {
        rest: script,
        flavor,
        patterns: Vec::new(),
    };
    let commands = parser.commands()?;
    if !parser.rest.is_empty() || commands.is_empty() {
        return None;
    }
    let mut sentences = vec![sentence(&commands.join("; then "))];
    sentences.extend(parser.patterns);
    Some(sentences.join(" "))
}

/// The state of reading one script.
struct SedParser<'a> {
    rest: &'a str,
    flavor: Flavor,
    /// A sentence on each pattern that is not plain text.
    patterns: Vec<String>,
}

impl SedParser<'_> {
    fn commands(&mut self) -> Option<Vec<String>> {
        let mut commands = Vec::new();
        loop {
            self.rest = self.rest.trim_start_matches([' ', ';', '\n']);
            if self.rest.is_empty() || self.rest.starts_with('}') {
                return Some(commands);
            }
            commands.push(self.command()?);
            self.rest = self.rest.trim_start_matches(' ');
            if !self.rest.is_empty() && !self.rest.starts_with([';', '\n', '}']) {
                return None;
            }
        }
    }

    fn command(&mut self) -> Option<String> {
        let mut lines = None;
        let mut is_range = false;
        if self
            .rest
            .starts_with(|c: char| c.is_ascii_digit() || c == '$' || c == '/')
        {
            let (addressed, has_end) = self.lines()?;
            lines = Some(addressed);
            is_range = has_end;
        }
        self.rest = self.rest.trim_start_matches(' ');
        if take(&mut self.rest, "!") {
            lines = Some(format!("every line except {}", lines?));
            self.rest = self.rest.trim_start_matches(' ');
        }
        let place = lines
            .as_ref()
            .map_or(String::new(), |lines| format!("in {lines}, "));
        let lines = lines.unwrap_or("each line".to_owned());
        Some(match take_char(&mut self.rest)? {
            's' => place + &self.substitution()?,
            'y' => place + &self.transliteration()?,
            'd' => format!("deletes {lines}"),
            'p' => format!("prints {lines}"),
            '=' => format!("prints the number of {lines}"),
            'G' => format!("appends a line end and the hold space to {lines}"),
            'h' => format!("copies {lines} to the hold space"),
            'q' | 'Q' if is_range => return None,
            'q' => format!(
                "quits after {}",
                if place.is_empty() {
                    "the first line"
                } else {
                    &lines
                }
                .replacen("each", "the first", 1)
            ),
            'a' => format!("adds the line {} after {lines}", self.text()?),
            'i' => format!("adds the line {} before {lines}", self.text()?),
            'c' => format!("replaces {lines} with the line {}", self.text()?),
            '{' if !place.is_empty() => {
                let inner = self
                    .commands()?
                    .join(", and ")
                    .replace("each line", "the line");
                if !take(&mut self.rest, "}") || inner.is_empty() {
                    return None;
                }
                place + &inner
            }
            _ => return None,
        })
    }

    /// The lines that one address or two stand for, and whether there were two.
    fn lines(&mut self) -> Option<(String, bool)> {
        let start = self.rest;
        if let Some(first) = take_number(&mut self.rest)
            && take(&mut self.rest, "~")
        {
            let step = take_number(&mut self.rest).filter(|&step| step > 1)?;
            let first = if first == 0 { step } else { first };
            return Some((
                format!("every {} line from line {first} on", ordinal(step)),
                false,
            ));
        }
        self.rest = start;
        let first = self.address()?;
        if !take(&mut self.rest, ",") {
            return Some((first.replacen("a line", "each line", 1), false));
        }
        if take(&mut self.rest, "+") {
            return Some((
                format!("{first} and the {} after it", take_number(&mut self.rest)?),
                true,
            ));
        }
        let last = self.address()?.replacen("a line", "the next line", 1);
        Some((format!("the lines from {first} to {last}"), true))
    }

    fn address(&mut self) -> Option<String> {
        if take(&mut self.rest, "$") {
            return Some("the last line".to_owned());
        }
        if !take(&mut self.rest, "/") {
            return Some(format!(
                "line {}",
                take_number(&mut self.rest).filter(|&line| line > 0)?
            ));
        }
        let (pattern, _) = self.pattern('/')?;
        let case = if take(&mut self.rest, "I") {
            " in any case"
        } else {
            ""
        };
        Some(format!("a line that matches {pattern}{case}"))
    }

    /// The text up to `delimiter`, with its backslashes. A delimiter in it is taken only where it
    /// means itself in every sed.
    fn until(&mut self, delimiter: char) -> Option<String> {
        let mut text = String::new();
        loop {
            match take_char(&mut self.rest)? {
                '\n' => return None,
                c if c == delimiter => return Some(text),
                '\\' => match take_char(&mut self.rest)? {
                    c if c == delimiter && "/,#:@!%".contains(c) => text.push(c),
                    c if c == delimiter => return None,
                    c => text.extend(['\\', c]),
                },
                c => text.push(c),
            }
        }
    }

    /// A pattern in quotes, and the number of its groups.
    fn pattern(&mut self, delimiter: char) -> Option<(String, usize)> {
        let written = self.until(delimiter)?;
        // sed reads these before the expression does, in a set too.
        if written.is_empty()
            || written.contains(r"\\t")
            || written.contains(r"\\r")
            || written.contains(r"\n")
        {
            return None;
        }
        let rows = regex::parse(
            &written.replace(r"\t", "\t").replace(r"\r", "\r"),
            self.flavor,
        )?;
        if let Some(text) = literal(&rows) {
            return Some((spelt(text).join(" and "), 0));
        }
        self.patterns
            .push(format!("`{written}` matches {}.", of_alternatives(&rows)));
        Some((format!("`{written}`"), regex::count_groups(&rows)))
    }

    fn delimiter(&mut self) -> Option<char> {
        take_char(&mut self.rest).filter(|&c| c.is_ascii_punctuation() && c != '\\')
    }

    fn substitution(&mut self) -> Option<String> {
        let delimiter = self.delimiter()?;
        let (pattern, groups) = self.pattern(delimiter)?;
        let replacement = replacement(&self.until(delimiter)?, groups)?;
        let mut flags = String::new();
        let mut nth = None;
        while self.rest.starts_with(char::is_alphanumeric) {
            match take_number(&mut self.rest) {
                Some(number) if number > 0 && nth.is_none() => nth = Some(number),
                Some(_) => return None,
                None => flags.push(
                    take_char(&mut self.rest)
                        .filter(|&flag| "gpiI".contains(flag) && !flags.contains(flag))?,
                ),
            }
        }
        let case = if flags.contains(['i', 'I']) {
            " in any case"
        } else {
            ""
        };
        let which = match (flags.contains('g'), nth) {
            (true, None) => format!("each match of {pattern}{case}"),
            (true, Some(nth)) => format!(
                "each match of {pattern}{case} from a line's {} on",
                ordinal(nth)
            ),
            (false, None) => format!("a line's first match of {pattern}{case}"),
            (false, Some(nth)) => format!("a line's {} match of {pattern}{case}", ordinal(nth)),
        };
        let mut words = match &replacement[..] {
            [] => format!("deletes {which}"),
            pieces => format!("replaces {which} with {}", listed(pieces, "and")),
        };
        if flags.contains('p') {
            words += ", and prints the line if it had one";
        }
        Some(words)
    }

    fn transliteration(&mut self) -> Option<String> {
        let delimiter = self.delimiter()?;
        let from = self.until(delimiter)?;
        let to = self.until(delimiter)?;
        if from.contains('\\')
            || to.contains('\\')
            || from.chars().count() != to.chars().count()
            || from.is_empty()
        {
            return None;
        }
        Some(format!(
            "replaces each character of `{from}` with the one at its place in `{to}`"
        ))
    }

    /// The text of `a`, `i` or `c`, which takes the rest of the script.
    fn text(&mut self) -> Option<String> {
        let rest = std::mem::take(&mut self.rest).trim_start_matches(' ');
        let text = rest
            .strip_prefix("\\\n")
            .or(rest.strip_prefix('\\'))
            .unwrap_or(rest);
        if text.is_empty() || text.contains(['\\', '\n']) {
            return None;
        }
        Some(quoted(text))
    }
}

/// The pieces of a replacement, for a pattern with so many groups.
fn replacement(mut rest: &str, groups: usize) -> Option<Vec<String>> {
    let mut pieces = Vec::new();
    let mut text = String::new();
    while let Some(c) = take_char(&mut rest) {
        let reference = match c {
            '&' => "the match".to_owned(),
            '\\' => match take_char(&mut rest)? {
                digit @ '1'..='9' if digit.to_digit(10)? as usize <= groups => {
                    format!("the text of group {digit}")
                }
                escaped => {
                    text.push(match escaped {
                        'n' => '\n',
                        't' => '\t',
                        'r' => '\r',
                        sign if sign.is_ascii_punctuation() || sign == ' ' => sign,
                        _ => return None,
                    });
                    continue;
                }
            },
            _ => {
                text.push(c);
                continue;
            }
        };
        pieces.extend(spelt(&std::mem::take(&mut text)));
        pieces.push(reference);
    }
    pieces.extend(spelt(&text));
    Some(pieces)
}

#[cfg(test)]
mod tests {
    use super::super::judge::{filtered, jumble};
    use super::*;
    use crate::rounds::seeds;

    /// A script, its reading, and what it leaves of the lines `a a`, `b` and `c`.
    const CASES: [(&str, &str, &str); 6] = [
        (
            "s/a/b/g",
            "Replaces each match of `a` with `b`.",
            "b b\nb\nc\n",
        ),
        ("s|a||2", "Deletes a line's 2nd match of `a`.", "a \nb\nc\n"),
        (
            "2,$d",
            "Deletes the lines from line 2 to the last line.",
            "a a\n",
        ),
        (
            "/b/!d",
            "Deletes every line except each line that matches `b`.",
            "b\n",
        ),
        (
            "/b/q",
            "Quits after the first line that matches `b`.",
            "a a\nb\n",
        ),
        (
            "$s/./<&>/",
            "In the last line, replaces a line's first match of `.` with `<`, the match and `>`. `.` matches any character.",
            "a a\nb\n<c>\n",
        ),
    ];

    #[test]
    fn a_script_is_read_or_left_alone() {
        for (script, reading, _) in CASES {
            assert_eq!(read(script, Flavor::Basic).unwrap(), reading);
        }
        for script in [
            "s/a/b",
            r"s/a/\U&/",
            ":a;N;ba",
            "s//b/",
            r"s/a/\1/",
            "s/a/b/w f",
        ] {
            assert_eq!(read(script, Flavor::Basic), None, "{script}");
        }
    }

    #[test]
    #[ignore = "needs GNU sed"]
    fn sed_does_what_the_cases_say_and_accepts_whatever_is_read() {
        for (script, _, left) in CASES {
            assert_eq!(filtered(&["sed", script], "a a\nb\nc\n").unwrap(), left);
        }
        let pieces = [
            "s/a/b/",
            "s,a*,&,",
            r"s/\(a\)/\1/",
            "g",
            "2",
            "$",
            "/a/",
            ",",
            "!",
            "d",
            "p",
            ";",
            ";",
            "{",
            "}",
            "q",
            "~",
            "+",
            "0",
            "y/a/b/",
            "a x",
            " ",
        ];
        for script in seeds(20_000).map(|seed| jumble(seed, &pieces, 5)) {
            if read(&script, Flavor::Basic).is_some() {
                assert!(
                    filtered(&["sed", "--sandbox", "-e", &script], "").is_some(),
                    "{script}"
                );
            }
        }
    }
}
