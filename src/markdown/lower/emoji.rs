//! GitHub's shortcodes, such as `:rocket:`.

use std::borrow::Cow;

use crate::markdown::escape::position;

/// `text` with an emoji for each shortcode. One that touches a word, as in `a:b:c`, stays.
#[inline]
pub fn replace_shortcodes(text: &str) -> Cow<'_, str> {
    // Few runs of text have a colon before their last two characters.
    let start = &text.as_bytes()[..text.len().saturating_sub(2)];
    if position(start, |byte| byte == b':').is_none() { text.into() } else { replace(text) }
}

fn replace(text: &str) -> Cow<'_, str> {
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || "_+-".contains(c);
    let mut replaced = String::new();
    let mut copied = 0;
    for colon in memchr::memchr_iter(b':', text.as_bytes()) {
        let Some(before) = text.get(copied..colon) else { continue };
        let rest = &text[colon + 1..];
        let (name, rest) = rest.split_at(rest.find(|c| !is_in_name(c)).unwrap_or(rest.len()));
        let Some(after) = rest.strip_prefix(':') else { continue };
        let touches_a_word = before.ends_with(|c: char| c.is_ascii_alphanumeric() || c == ':')
            || after.starts_with(|c: char| c.is_ascii_alphanumeric());
        if !touches_a_word && let Some(emoji) = emojis::get_by_shortcode(name) {
            replaced.extend([before, emoji.as_str()]);
            copied = text.len() - after.len();
        }
    }
    if copied == 0 { text.into() } else { (replaced + &text[copied..]).into() }
}
