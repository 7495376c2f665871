//! The tags of MDX components, and its `import` and `export` lines.

use super::containers::{Title, tone};

/// No tag is looked for further than this, so that the time stays linear.
const LONGEST_TAG: usize = 4096;

/// The text between a tag's name and its end.
#[derive(Clone, Copy)]
pub struct Attributes<'a>(pub &'a str);

impl<'a> Attributes<'a> {
    /// The value of an attribute, if that is a string.
    pub fn get(self, name: &str) -> Option<&'a str> {
        self.0.match_indices(name).find_map(|(at, _)| {
            if self.0[..at].ends_with(|c: char| !c.is_whitespace() && c != '{') {
                return None;
            }
            let value = self.0[at + name.len()..].strip_prefix('=')?;
            let value = value.strip_prefix('{').unwrap_or(value);
            let quote = value.chars().next().filter(|c| "\"'`".contains(*c))?;
            value[1..].split(quote).next()
        })
    }

    pub fn first_of(self, names: &[&str]) -> Option<&'a str> {
        names.iter().find_map(|name| self.get(name))
    }
}

/// Whether a tag opens an element, closes it, or does both.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Start,
    End,
    /// `<Name />`
    Both,
}

/// A component's tag.
pub struct Tag<'a> {
    pub name: &'a str,
    pub side: Side,
    attributes: Attributes<'a>,
    /// Its bytes, which may be on several lines.
    pub length: usize,
}

/// The name of a component at the start of `text`. It needs a small letter, so `T` and `BR` are not names.
pub fn name_at(text: &str) -> Option<&str> {
    let end = text.find(|c: char| !c.is_ascii_alphanumeric() && c != '.');
    let name = &text[..end.unwrap_or(text.len())];
    let is_capitalised = name.starts_with(|c: char| c.is_ascii_uppercase());
    (is_capitalised && name.contains(|c: char| c.is_ascii_lowercase())).then_some(name)
}

impl<'a> Tag<'a> {
    /// The tag that `text` starts with.
    pub fn at(text: &'a str) -> Option<Self> {
        let text = &text[..text.floor_char_boundary(LONGEST_TAG)];
        let inside = text.strip_prefix('<')?;
        let named = inside.strip_prefix('/').unwrap_or(inside);
        let name = name_at(named)?;
        let rest = &named[name.len()..];
        if !rest.starts_with([' ', '\n', '/', '>']) {
            return None;
        }
        let attributes = &rest[..end_of_attributes(rest)?];
        let side = if named.len() < inside.len() {
            Side::End
        } else if attributes.ends_with('/') {
            Side::Both
        } else {
            Side::Start
        };
        Some(Self {
            name,
            side,
            attributes: Attributes(attributes),
            length: text.len() - rest.len() + attributes.len() + 1,
        })
    }

    /// The title above the component's children. An unknown component may have no title.
    pub fn title(&self) -> Option<Title> {
        let text = self
            .attributes
            .first_of(&["label", "title", "summary", "header"]);
        let text = text.map(|text| text.replace('\n', " "));
        if tone(self.name).is_some() {
            let kind = self
                .attributes
                .get("type")
                .filter(|kind| tone(kind).is_some());
            let default_kind = if ["Admonition", "Aside", "Callout"].contains(&self.name) {
                "note"
            } else {
                self.name
            };
            return Some(Title::of_admonition(
                kind.unwrap_or(default_kind),
                &text.unwrap_or_default(),
            ));
        }
        let value = match self.name {
            "Tab" | "TabItem" => self.attributes.get("value"),
            _ => None,
        };
        text.as_deref().or(value).map(Title::of_tab)
    }

    /// The Markdown that replaces a component without children: its title or label. If it has
    /// neither, its name is shown, so that the reader sees that something is missing.
    pub fn stand_in(&self) -> String {
        let texts =
            ["title", "label", "text", "alt", "description"].map(|name| self.attributes.get(name));
        let text = texts
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(": ")
            .replace('\n', " ");
        let text = if text.is_empty() {
            format!("`<{} />`", self.name)
        } else {
            text
        };
        match self.attributes.first_of(&["href", "to", "src", "url"]) {
            Some(target) => format!("[{text}](<{target}>)"),
            None => text,
        }
    }
}

/// The place of the `>` outside strings and braces. A tag has no empty line.
fn end_of_attributes(text: &str) -> Option<usize> {
    let mut quote = None;
    let mut braces = 0_usize;
    for (at, c) in text.char_indices() {
        match (c, quote) {
            ('\n', _) if text[at + 1..].starts_with('\n') => return None,
            (_, Some(open)) if c == open => quote = None,
            (_, Some(_)) => {}
            ('"' | '\'', None) if braces == 0 => quote = Some(c),
            ('{', None) => braces += 1,
            ('}', None) => braces = braces.checked_sub(1)?,
            ('<', None) if braces == 0 => return None,
            ('>', None) if braces == 0 => return Some(at),
            _ => {}
        }
    }
    None
}

/// Whether the paragraph at the start of `text` is JavaScript's `import` or `export`.
pub fn is_module_code(text: &str) -> bool {
    let exports = ["export const ", "export default ", "export function "];
    if exports.iter().any(|start| text.starts_with(start)) {
        return text
            .lines()
            .next()
            .is_some_and(|line| line.contains(['=', '(', '{']));
    }
    let Some(rest) = text.strip_prefix("import ") else {
        return false;
    };
    let near = &rest[..rest.floor_char_boundary(LONGEST_TAG)];
    let paragraph = near.split("\n\n").next().unwrap_or_default();
    let names = paragraph.split(['\'', '"']).next().unwrap_or_default();
    names.len() < paragraph.len() && (names.is_empty() || names.ends_with(" from "))
}
