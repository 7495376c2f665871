//! GitHub's shortcodes, such as `:rocket:`.

use std::borrow::Cow;
use std::sync::LazyLock;

use foldhash::HashMap;

use crate::markdown::escape::position;

/// As text, the table costs nothing until it is needed. A crate's table of pointers has to be
/// relocated at every start of the program.
const TABLE: &str = include_str!("../../../assets/emoji.txt");

static EMOJI: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
    TABLE
        .lines()
        .filter(|line| !line.starts_with('#'))
        .filter_map(|line| line.split_once(' '))
        .collect()
});

/// `text` with an emoji for each shortcode. One that touches a word, as in `a:b:c`, stays.
#[inline]
pub fn replace_shortcodes(text: &str) -> Cow<'_, str> {
    // Few runs of text have a colon before their last two characters.
    let start = &text.as_bytes()[..text.len().saturating_sub(2)];
    if position(start, |byte| byte == b':').is_none() {
        text.into()
    } else {
        replace(text)
    }
}

fn is_in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || "_+-".contains(c)
}

fn replace(text: &str) -> Cow<'_, str> {
    let mut replaced = String::new();
    let mut copied = 0;
    for colon in memchr::memchr_iter(b':', text.as_bytes()) {
        let Some(before) = text.get(copied..colon) else {
            continue;
        };
        let rest = &text[colon + 1..];
        let (name, rest) = rest.split_at(rest.find(|c| !is_in_name(c)).unwrap_or(rest.len()));
        let Some(after) = rest.strip_prefix(':') else {
            continue;
        };
        let touches_a_word = before.ends_with(|c: char| c.is_ascii_alphanumeric() || c == ':')
            || after.starts_with(|c: char| c.is_ascii_alphanumeric());
        if !touches_a_word && let Some(emoji) = EMOJI.get(name) {
            replaced.extend([before, emoji]);
            copied = text.len() - after.len();
        }
    }
    if copied == 0 {
        text.into()
    } else {
        (replaced + &text[copied..]).into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_is_that_of_the_emojis_crate() {
        let mut table = "# GitHub's shortcodes, from its gemoji project (MIT licence), as the emojis crate has them.\n".to_owned();
        for emoji in emojis::iter() {
            table.extend(emoji.shortcodes().map(|name| format!("{name} {emoji}\n")));
        }
        if std::env::var_os("INSTA_UPDATE").is_some_and(|update| update == "always") {
            std::fs::write(
                concat!(env!("CARGO_MANIFEST_DIR"), "/assets/emoji.txt"),
                &table,
            )
            .unwrap();
        }
        assert!(
            TABLE.lines().eq(table.lines()),
            "INSTA_UPDATE=always writes the table anew"
        );
    }
}
