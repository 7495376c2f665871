//! What is respelt inside a line: formulas, components, comments and attribute lists.

use super::ID;
use super::components::{Side, Tag};
use super::directives::braced_name;

/// The end of something is not looked for further than this, so that the time stays linear.
const NEARBY: usize = 4096;

/// What the lines so far have left open.
#[derive(Default)]
pub struct Inline {
    /// Whether a `\[` has become `$$`, and its `\]` has yet to come.
    is_in_formula: bool,
}

fn nearby(text: &str) -> &str {
    &text[..text.floor_char_boundary(NEARBY)]
}

/// Whether text has the signs of TeX. Brackets are also escaped in prose, as in `\(optional\)`.
fn has_tex_signs(text: &str) -> bool {
    let mut after_backslashes = text.split('\\').skip(1);
    let has_command =
        after_backslashes.any(|rest| rest.starts_with(|c: char| c.is_ascii_alphabetic()));
    has_command || text.replace("\\_", "").contains(['^', '_', '='])
}

fn is_tex(text: &str) -> bool {
    let mut words = text.split(|c: char| !c.is_alphabetic());
    let has_no_prose = text.is_ascii() && words.all(|word| word.len() < 3);
    let has_letter = text.contains(char::is_alphabetic);
    !text.contains('`') && (has_tex_signs(text) || has_no_prose && has_letter)
}

/// What stands in an attribute list such as `{ #id .class }` at the start of `text`, and its length.
fn attribute_list(text: &str) -> Option<(&str, usize)> {
    let (list, _) = nearby(text).strip_prefix('{')?.split_once('}')?;
    let inside = list.trim_start_matches(':').trim();
    let first = inside.split(' ').next()?;
    let is_pair = first
        .split_once('=')
        .is_some_and(|(name, _)| starts_name(name));
    let is_list = first.strip_prefix(['#', '.']).is_some_and(starts_name) || is_pair;
    is_list.then_some((inside, list.len() + 2))
}

fn starts_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphanumeric() || c == '_')
}

/// A heading without the attribute list at its end, and with its id marked.
fn heading(line: &str) -> Option<String> {
    let is_heading = line.starts_with('#') && line.trim_start_matches('#').starts_with(' ');
    if !is_heading {
        return None;
    }
    let line = line.trim_end();
    let (title, list) = line.split_at(line.rfind('{')?);
    let uncommented = list.replace("/*", "").replace("*/", "");
    let (inside, length) = attribute_list(&uncommented)?;
    if length < uncommented.len() {
        return None;
    }
    let title = title.trim_end_matches(['\\', ' ']);
    Some(
        match inside.split(' ').find_map(|word| word.strip_prefix('#')) {
            Some(id) => format!("{title} `{ID}{id}`"),
            None => title.to_owned(),
        },
    )
}

impl Inline {
    /// `onwards` is the text of the document from the start of `line`.
    pub fn respell(&mut self, line: &str, onwards: &str) -> String {
        let heading = heading(line);
        let mut rest = heading.as_deref().unwrap_or(line);
        let mut respelt = String::with_capacity(line.len());
        // The components whose end tags are on this line.
        let mut open = Vec::new();
        while let Some(at) = rest.find(['\\', '`', '<', '{']) {
            respelt.push_str(&rest[..at]);
            rest = &rest[at..];
            let length = match rest.as_bytes()[0] {
                b'\\' => self.backslash(rest, &onwards[line.len()..], &mut respelt),
                b'`' | b'<' | b'{' if self.is_in_formula => copy(rest, 1, &mut respelt),
                b'`' => copy(rest, code_span(rest), &mut respelt),
                b'<' => component(rest, &mut open, &mut respelt),
                _ => braces(rest, &mut respelt),
            };
            rest = &rest[length..];
        }
        respelt + rest
    }

    /// Takes what starts with a backslash, and returns its length. `later` follows the line.
    fn backslash(&mut self, text: &str, later: &str, respelt: &mut String) -> usize {
        let follows_word = respelt.ends_with(|c: char| c.is_ascii_alphanumeric());
        if let Some(inside) = nearby(text).strip_prefix("\\(")
            && let Some((tex, _)) = inside.split_once("\\)")
            && is_tex(tex)
            && (!follows_word || has_tex_signs(tex))
        {
            respelt.extend(["$`", tex.trim(), "`$"]);
            return tex.len() + 4;
        }
        let opens =
            text.starts_with("\\[") && !self.is_in_formula && is_display(text, later, respelt);
        if opens || text.starts_with("\\]") && self.is_in_formula {
            self.is_in_formula = opens;
            respelt.push_str("$$");
            return 2;
        }
        copy(text, text.ceil_char_boundary(2), respelt)
    }
}

/// Whether the `\[` at the start of `text` opens a formula. `before` is the start of its line.
fn is_display(text: &str, later: &str, before: &str) -> bool {
    let onwards = [nearby(text), nearby(later)].concat();
    let lines: Vec<_> = onwards
        .lines()
        .take_while(|line| !line.trim().is_empty())
        .collect();
    let paragraph = lines.join("\n");
    let Some((tex, after)) = paragraph[2..].split_once("\\]") else {
        return false;
    };
    let stands_alone = before.trim().is_empty()
        && after
            .lines()
            .next()
            .is_none_or(|rest| rest.trim().is_empty());
    is_tex(tex) && (stands_alone || tex.contains(['\\', '^']) && has_tex_signs(tex))
}

fn copy(text: &str, length: usize, respelt: &mut String) -> usize {
    respelt.push_str(&text[..length]);
    length
}

/// The length of the code span at the start of `text`, or else of its backticks.
fn code_span(text: &str) -> usize {
    let inside = text.trim_start_matches('`');
    let ticks = &text[..text.len() - inside.len()];
    let end = nearby(inside).find(ticks);
    ticks.len() + end.map_or(0, |end| end + ticks.len())
}

fn component<'a>(text: &'a str, open: &mut Vec<&'a str>, respelt: &mut String) -> usize {
    let Some(tag) = Tag::at(text) else {
        return copy(text, 1, respelt);
    };
    match tag.side {
        Side::Both => respelt.push_str(&tag.stand_in()),
        Side::Start if nearby(text).contains(&format!("</{}>", tag.name)) => open.push(tag.name),
        Side::End if open.last() == Some(&tag.name) => _ = open.pop(),
        Side::Start | Side::End => return copy(text, 1, respelt),
    }
    tag.length
}

/// Drops MDX's comments, the names of MyST's roles, and the attribute lists after links and pictures.
fn braces(text: &str, respelt: &mut String) -> usize {
    if let Some((name, rest)) = braced_name(nearby(text))
        && rest.starts_with('`')
        && !respelt.ends_with(|c: char| c.is_alphanumeric() || c == '$')
    {
        let role = name.len() + 2;
        if name != "math" {
            return role;
        }
        let length = code_span(rest);
        respelt.extend(["$", &rest[..length], "$"]);
        return role + length;
    }
    if text.starts_with("{/*")
        && let Some(end) = nearby(text).find("*/}")
    {
        return end + 3;
    }
    match attribute_list(text) {
        Some((_, length)) if respelt.ends_with([')', ']']) => length,
        _ => copy(text, 1, respelt),
    }
}
