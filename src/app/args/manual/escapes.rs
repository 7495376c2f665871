//! roff's backslash escapes, as the text that they print.

use super::page::{ITALIC, JOIN};

/// Takes the name after an escape's letter: `x`, `(xx` or `[name]`.
pub fn take_name<'a>(rest: &mut &'a str) -> &'a str {
    let (name, after) = if let Some(long) = rest.strip_prefix('[') {
        long.split_once(']').unwrap_or((long, ""))
    } else if let Some(two) = rest.strip_prefix('(') {
        two.split_at(end_of(two, 2))
    } else {
        rest.split_at(end_of(rest, 1))
    };
    *rest = after;
    name
}

/// The byte after the first `count` characters.
fn end_of(text: &str, count: usize) -> usize {
    text.char_indices()
        .nth(count)
        .map_or(text.len(), |(at, _)| at)
}

/// Takes an argument between two equal delimiters, as in `\h'2n'`.
fn take_delimited<'a>(rest: &mut &'a str) -> &'a str {
    let mut characters = rest.chars();
    let delimiter = characters.next().unwrap_or('\'');
    let (argument, after) = characters
        .as_str()
        .split_once(delimiter)
        .unwrap_or(("", ""));
    *rest = after;
    argument
}

/// The text that `source` prints, with marks for italics and for `\c`.
pub fn plain(source: &str) -> String {
    let mut text = String::with_capacity(source.len());
    let mut rest = source;
    while let Some((before, after)) = rest.split_once('\\') {
        text.push_str(before);
        rest = after;
        let Some(letter) = rest.chars().next() else {
            break;
        };
        if matches!(letter, '(' | '[') {
            push_glyph(take_name(&mut rest), &mut text);
            continue;
        }
        rest = &rest[letter.len_utf8()..];
        match letter {
            'f' if matches!(take_name(&mut rest), "I" | "2" | "CI" | "BI") => text.push(ITALIC),
            'f' => {}
            'e' | 'E' | '\\' => text.push('\\'),
            ' ' | '~' | '0' => text.push(' '),
            't' => text.push('\t'),
            'c' => text.push(JOIN),
            'C' => push_glyph(take_delimited(&mut rest), &mut text),
            'N' => text.extend(take_delimited(&mut rest).parse::<u8>().ok().map(char::from)),
            'h' | 'v' | 'w' | 'l' | 'L' | 'D' | 'X' | 'o' | 'b' | 'x' | 'Z' | 'R' | 'H' | 'S' => {
                take_delimited(&mut rest);
            }
            'm' | 'M' | 'F' | 'k' | 'g' | 'V' | 'Y' => _ = take_name(&mut rest),
            's' => {
                rest = rest.trim_start_matches(['+', '-']);
                take_name(&mut rest);
            }
            '&' | '|' | '^' | '/' | ',' | ':' | '%' | ')' | '{' | '}' | 'd' | 'u' | 'p' | 'r' => {}
            'z' | 'a' => {}
            other => text.push(other),
        }
    }
    text.push_str(rest);
    text.retain(|c| !c.is_control() || matches!(c, '\t' | ITALIC | JOIN));
    text
}

fn push_glyph(name: &str, text: &mut String) {
    #[rustfmt::skip]
    const GLYPHS: [(&str, &str); 48] = [
        ("aq", "'"), ("dq", "\""), ("lq", "“"), ("rq", "”"), ("oq", "‘"), ("cq", "’"), ("em", "—"),
        ("en", "–"), ("hy", "-"), ("mi", "-"), ("bu", "•"), ("co", "©"), ("rg", "®"), ("tm", "™"),
        ("ti", "~"), ("ha", "^"), ("ga", "`"), ("aa", "´"), ("rs", "\\"), ("sl", "/"), ("ba", "|"),
        ("bv", "|"), ("or", "|"), ("br", "|"), ("ul", "_"), ("pl", "+"), ("eq", "="), ("mu", "×"),
        ("<=", "≤"), (">=", "≥"), ("!=", "≠"), ("->", "→"), ("<-", "←"), ("+-", "±"), ("de", "°"),
        ("la", "<"), ("ra", ">"), ("lB", "["), ("rB", "]"), ("lC", "{"), ("rC", "}"), ("at", "@"),
        ("sh", "#"), ("Do", "$"), ("Fo", "«"), ("Fc", "»"), ("**", "*"), ("sc", "§"),
    ];
    let code = name
        .strip_prefix('u')
        .and_then(|hex| u32::from_str_radix(hex, 16).ok());
    let code = code.or_else(|| name.strip_prefix("char")?.parse().ok());
    match GLYPHS.iter().find(|(known, _)| *known == name) {
        Some((_, glyph)) => text.push_str(glyph),
        // A letter with an accent, such as `:u`, is shown as the letter.
        None if name.starts_with([':', '\'', '`', '^', '~', ',']) => text.push_str(&name[1..]),
        None => text.extend(code.and_then(char::from_u32)),
    }
}
