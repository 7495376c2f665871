//! What a search looks for.

use std::ops::Range;

use memchr::{memchr, memrchr};
use regex::{Regex, RegexBuilder};

/// A pattern is compiled at every key, and these limits keep that quick.
const LONGEST_PATTERN: usize = 1000;
const MOST_MEMORY: usize = 4 << 20;

/// Finds the text that was typed, and also what that matches as a regular expression. Case matters
/// only if it has a capital.
#[derive(Clone)]
pub struct Query(Regex);

/// A pattern that is past one of the limits.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("this pattern is too large")]
pub struct TooLarge;

/// The capital of a class, as in `\S`, does not count.
fn has_capital(pattern: &str) -> bool {
    let mut previous = ' ';
    for c in pattern.chars() {
        if c.is_uppercase() && previous != '\\' {
            return true;
        }
        previous = c;
    }
    false
}

/// Whether a pattern tells upper case from lower case.
#[derive(Clone, Copy, PartialEq)]
enum Case {
    Exact,
    Ignored,
}

fn compile(pattern: &str, case: Case) -> Result<Regex, regex::Error> {
    RegexBuilder::new(pattern)
        .case_insensitive(case == Case::Ignored)
        .multi_line(true)
        .size_limit(MOST_MEMORY)
        .build()
}

impl Query {
    pub fn new(typed: &str) -> Result<Self, TooLarge> {
        if typed.len() > LONGEST_PATTERN {
            return Err(TooLarge);
        }
        let case = if has_capital(typed) {
            Case::Exact
        } else {
            Case::Ignored
        };
        let literal = regex::escape(typed);
        // It is tried alone first, since `a)(b` would be valid inside a group.
        let compiled = match compile(typed, case) {
            Err(regex::Error::CompiledTooBig(_)) => return Err(TooLarge),
            Err(_) => compile(&literal, case),
            alone if literal == typed => alone,
            Ok(_) => compile(&format!("{literal}|(?:{typed})"), case)
                .or_else(|_| compile(&literal, case)),
        };
        compiled.map(Self).map_err(|_| TooLarge)
    }

    /// Finds the text that was typed, and nothing else.
    pub fn literal(typed: &str) -> Result<Self, TooLarge> {
        if typed.len() > LONGEST_PATTERN {
            return Err(TooLarge);
        }
        let case = if typed.chars().any(char::is_uppercase) {
            Case::Exact
        } else {
            Case::Ignored
        };
        compile(&regex::escape(typed), case)
            .map(Self)
            .map_err(|_| TooLarge)
    }

    /// The matches in `text`. Empty matches, as of `x*`, are left out.
    pub fn matches(&self, text: &str) -> impl Iterator<Item = Range<usize>> {
        let all = self.0.find_iter(text).map(|found| found.range());
        all.filter(|bytes| !bytes.is_empty())
    }

    /// The sum of the [matches](Self::matches) of each line. One pass over the whole text finds the
    /// lines that are worth a look, which is far quicker than a search for each.
    pub fn count_in_lines(&self, text: &str) -> usize {
        let bytes = text.as_bytes();
        let mut count = 0;
        let mut from = 0;
        while from < text.len()
            && let Some(found) = self.0.find_at(text, from)
        {
            let start = memrchr(b'\n', &bytes[..found.start()]).map_or(0, |at| at + 1);
            let end = memchr(b'\n', &bytes[start..]).map_or(text.len(), |at| start + at);
            if found.end() > end {
                // A pattern that crosses lines might run to the text's end from each of them.
                let rest = text[start..].split('\n');
                return count + rest.flat_map(|line| self.matches(line)).count();
            }
            count += self.matches(&text[start..end]).count();
            from = end + 1;
        }
        count
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found<'a>(typed: &str, text: &'a str) -> Vec<&'a str> {
        let query = Query::new(typed).unwrap();
        query.matches(text).map(|bytes| &text[bytes]).collect()
    }

    #[test]
    fn the_text_itself_is_found_and_what_it_matches() {
        assert_eq!(found("a[0]", "a[0] a0 A0"), ["a[0]", "a0", "A0"]);
        assert_eq!(found("Err|Warn", "Err warn Warn"), ["Err", "Warn"]);
        assert_eq!(found(r"e\S", "Ex"), ["Ex"]);
        assert_eq!(found("x*", "ab"), [""; 0]);
    }

    #[test]
    fn what_is_no_regular_expression_is_still_found() {
        assert_eq!(found("main(", "fn main() main"), ["main("]);
        assert_eq!(found("a)(b", "ab a)(b"), ["a)(b"]);
    }

    #[test]
    fn a_pattern_past_a_limit_is_refused() {
        assert_eq!(Query::new(r"(\w{1000}){1000}").err(), Some(TooLarge));
        assert_eq!(Query::new(&"a".repeat(1001)).err(), Some(TooLarge));
        assert!(Query::new(r"\w{40}").is_ok());
    }
}
