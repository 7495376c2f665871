//! MyST's directives, such as `{note}` after a fence, and the callouts of Obsidian, such as
//! `> [!tip] Title`.

use super::containers::{Title, is_in_kind, tone};

/// The directives, other than admonitions, whose content is Markdown. The content of any other
/// directive is shown as it was written, so that none of its words is lost.
#[rustfmt::skip]
const WITH_PROSE: &[&str] = &[
    "card", "container", "deprecated", "div", "dropdown", "epigraph", "figure", "grid", "grid-item",
    "grid-item-card", "highlights", "list-table", "margin", "only", "pull-quote", "rubric", "sidebar",
    "tab-item", "table", "todo", "topic", "versionadded", "versionchanged", "versionremoved",
];

/// The directives whose argument is a language.
const WITH_CODE: &[&str] = &["code", "code-block", "code-cell", "raw", "sourcecode"];

/// What a fence with `{name} argument` opens.
pub enum Directive<'a> {
    Prose(Title),
    /// It only holds other directives together.
    Group,
    /// Code in this language.
    Code(&'a str),
    /// Something else, with the words that follow its name.
    Other(&'a str),
}

/// The name in the braces that `text` starts with, and the text after them.
pub fn braced_name(text: &str) -> Option<(&str, &str)> {
    let inside = text.strip_prefix('{')?;
    let (name, rest) = inside.split_at(inside.find(|c| !is_in_kind(c) && c != ':')?);
    let rest = rest.strip_prefix('}')?;
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        .then_some((name, rest))
}

impl<'a> Directive<'a> {
    /// `info` is what follows the signs of a fence.
    pub fn of(info: &'a str) -> Option<Self> {
        let (name, argument) = braced_name(info.trim())?;
        let argument = argument.trim();
        if name == "tab-set" {
            return Some(Self::Group);
        }
        if matches!(name, "math" | "mermaid") && argument.is_empty() {
            return Some(Self::Code(name));
        }
        if WITH_CODE.contains(&name) && !argument.contains(' ') {
            return Some(Self::Code(argument));
        }
        if tone(name).is_some() || WITH_PROSE.contains(&name) {
            return Some(Self::Prose(Title::of_directive(name, argument)));
        }
        Some(Self::Other(argument))
    }
}

/// Whether a line sets an option of a directive, as `:class: tip` does.
pub fn is_option(line: &str) -> bool {
    let name = line.strip_prefix(':').and_then(|rest| rest.split_once(':'));
    name.is_some_and(|(name, value)| {
        !name.is_empty()
            && name.chars().all(is_in_kind)
            && (value.is_empty() || value.starts_with(' '))
    })
}

/// The title of a callout, from its first line. GitHub's own alerts are left to the parser.
pub fn callout(text: &str) -> Option<Title> {
    const ALERTS: [&str; 5] = ["note", "tip", "important", "warning", "caution"];
    let (marker, rest) = text.strip_prefix("[!")?.split_once(']')?;
    let kind = marker.split('|').next()?.to_ascii_lowercase();
    // A sign says whether it starts folded.
    let title = rest.strip_prefix(['+', '-']).unwrap_or(rest);
    let is_kind = !kind.is_empty() && kind.chars().all(is_in_kind);
    let is_alert = ALERTS.contains(&marker.to_ascii_lowercase().as_str()) && rest.trim().is_empty();
    if !is_kind || is_alert || title.starts_with(|c: char| !c.is_whitespace()) {
        return None;
    }
    Some(Title::of_admonition(&kind, title.trim()))
}
