//! The text of a label, without its quotes, tags, entities and emphasis.

use regex::Captures;
use unicode_segmentation::UnicodeSegmentation;

use super::source::pattern;
use crate::app::view::display;
use crate::markdown::raw::tokens::decode_entities;

pattern!(
    BREAK,
    r"(?i-u)</?br\s*/?>|\\n|<(?:hr|li)\s*/?>|</(?:p|div|h[1-6])>"
);
// Any other word in angle brackets is meant as text, as in `Vec<T>`.
pattern!(
    TAG,
    r"</?(?:a|b|big|center|code|del|div|em|font|h[1-6]|i|img|li|ol|p|pre|s|small|span|strong|sub|sup|tt|u|ul)(?:[ /][^<>]*)?>"
);
pattern!(ICON, r"fa[bklrs]?:fa-[a-z0-9-]+");
pattern!(ENTITY, r"&?#([a-zA-Z0-9]+);");
pattern!(STRONG, r"\*\*([^* ][^*]*)\*\*");
pattern!(
    EMPHASIS,
    r"(?m)(^| )(?:\*([^* ][^*]*)\*|_([^_ ][^_]*)_)($|[ .,;:!?])"
);

/// Lines of plain text that are safe to show. None of them is empty.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Label(Vec<String>);

impl Label {
    /// Reads a label as it stands in a diagram, with or without quotes.
    pub fn new(written: &str) -> Self {
        let written = written.trim();
        let unquoted = between(written, '"').unwrap_or(written);
        let text = match between(unquoted, '`') {
            Some(markdown) => {
                let plain = STRONG.replace_all(markdown, "$1");
                EMPHASIS.replace_all(&plain, "$1$2$3$4").into_owned()
            }
            None => unquoted.to_owned(),
        };
        Self::unquoted(&text)
    }

    /// Reads a label in a place where quotes are a part of the text.
    pub fn unquoted(text: &str) -> Self {
        let text = BREAK.replace_all(text, "\n");
        let text = TAG.replace_all(&text, "");
        let text = ICON.replace_all(&text, "");
        let text = STRONG.replace_all(&text, "$1");
        let text = ENTITY.replace_all(&text, entity);
        let text = text.replace("&nbsp;", " ").replace("&nbsp", " ");
        Self::plain(&decode_entities(&text))
    }

    /// A label that has no markup.
    pub fn plain(text: &str) -> Self {
        // Terminals disagree on the width of a character with an emoji selector.
        let text = text.replace('\u{fe0f}', "");
        let mut lines = Vec::new();
        for line in text.lines() {
            let words: Vec<_> = line.split_whitespace().collect();
            if !words.is_empty() {
                lines.push(display::safe(&words.join(" ")).into_owned());
            }
        }
        Self(lines)
    }

    /// A label that is filled up to `width` with spaces that do not break.
    pub fn padded(&self, width: usize) -> Self {
        let line = self.line();
        let padded = display::padded(&line, width.max(display::width(&line)));
        Self(vec![padded.replace(' ', "\u{a0}")])
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Adds the lines of `other` below its own.
    pub fn append(&mut self, other: Self) {
        self.0.extend(other.0);
    }

    /// All of it on one line.
    pub fn line(&self) -> String {
        self.0.join(" ")
    }

    /// Its lines, wrapped at `width`. Only a word that is wider than `widest_word` is broken.
    pub fn wrapped(&self, width: usize, widest_word: usize) -> Vec<String> {
        let mut rows = Vec::new();
        for line in &self.0 {
            let mut row = String::new();
            for word in line.split(' ').flat_map(|word| pieces(word, widest_word)) {
                if !row.is_empty() && display::width(&row) + 1 + display::width(word) > width {
                    rows.push(std::mem::take(&mut row));
                }
                if !row.is_empty() {
                    row.push(' ');
                }
                row.push_str(word);
            }
            rows.push(row);
        }
        rows
    }
}

fn between(text: &str, quote: char) -> Option<&str> {
    let inside = text.strip_prefix(quote)?.strip_suffix(quote)?;
    // `"a" and "b"` is not one quoted text.
    if quote != '`' && inside.contains(quote) {
        return None;
    }
    Some(inside)
}

/// Mermaid writes `#quot;` for `&quot;`, and `#35;` for `&#35;`.
fn entity(found: &Captures) -> String {
    let name = &found[1];
    let is_number = name.bytes().all(|byte| byte.is_ascii_digit());
    let html = if is_number || found[0].starts_with('&') {
        format!("&#{name};")
    } else {
        format!("&{name};")
    };
    if decode_entities(&html) == html {
        found[0].to_owned()
    } else {
        html
    }
}

/// A word in pieces of at most `width` columns, which end after punctuation where they can.
fn pieces(mut word: &str, width: usize) -> Vec<&str> {
    let mut pieces = Vec::new();
    while display::width(word) > width {
        let fitting = &word[..display::fitting(word.graphemes(true), width)];
        let end = best_break(fitting);
        if end == 0 {
            break;
        }
        pieces.push(&word[..end]);
        word = &word[end..];
    }
    pieces.push(word);
    pieces
}

/// Where to break a word of which only `start` fits: after punctuation, after an underscore, before
/// a capital, or else at the end.
fn best_break(start: &str) -> usize {
    if let Some((at, sign)) = start
        .rmatch_indices(|c: char| !c.is_alphanumeric() && c != '_')
        .next()
    {
        return at + sign.len();
    }
    if let Some(at) = start.rfind('_') {
        return at + 1;
    }
    match start.rfind(char::is_uppercase) {
        None | Some(0) => start.len(),
        Some(at) => at,
    }
}
