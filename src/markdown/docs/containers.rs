//! The lines that open an admonition or a tab, and the titles of code blocks.

use super::TONE;
use super::components::Attributes;

/// The title line of an admonition or a tab.
pub struct Title {
    /// One of the kinds of GitHub's alerts, or `tab` for a container that has no urgency.
    tone: &'static str,
    text: String,
}

/// The tone of an admonition, by the names that the sites have for it.
pub fn tone(kind: &str) -> Option<&'static str> {
    Some(match kind.to_ascii_lowercase().as_str() {
        "abstract" | "admonition" | "aside" | "callout" | "info" | "note" | "seealso"
        | "summary" => "note",
        "check" | "done" | "hint" | "success" | "tip" => "tip",
        "faq" | "help" | "important" | "question" => "important",
        "attention" | "warn" | "warning" => "warning",
        "bug" | "caution" | "danger" | "error" | "fail" | "failure" => "caution",
        _ => return None,
    })
}

impl Title {
    pub fn of_tab(text: &str) -> Self {
        Self {
            tone: "tab",
            text: text.to_owned(),
        }
    }

    /// An urgent kind is named before the author's title, because colour alone would not show it.
    pub fn of_admonition(kind: &str, text: &str) -> Self {
        let mut letters = kind.chars();
        let capital = letters.next().map(|first| first.to_ascii_uppercase());
        let name: String = capital.into_iter().chain(letters).collect();
        let tone = tone(kind).unwrap_or("tab");
        let is_urgent = matches!(tone, "warning" | "caution");
        let names_its_kind = text.to_lowercase().contains(&name.to_lowercase());
        let text = if text.is_empty() {
            name
        } else if is_urgent && !names_its_kind {
            format!("{name}: {text}")
        } else {
            text.to_owned()
        };
        Self { tone, text }
    }

    /// The title of a MyST directive. An argument such as `1.2` needs the directive's name to make sense.
    pub fn of_directive(name: &str, argument: &str) -> Self {
        let (kind, start) = match name {
            "versionadded" => ("tip", "Added in version"),
            "versionchanged" => ("note", "Changed in version"),
            "versionremoved" => ("caution", "Removed in version"),
            "deprecated" => ("warning", "Deprecated since version"),
            "figure" | "grid" | "image" | "only" if !argument.is_empty() => {
                return Self::of_tab(&format!("{name}: {argument}"));
            }
            _ => return Self::of_admonition(name, argument),
        };
        Self {
            tone: kind,
            text: format!("{start} {argument}"),
        }
    }

    /// The marked heading from which `lower` makes this title.
    pub fn heading(&self) -> String {
        format!("# `{TONE}{}` {}", self.tone, self.text)
    }
}

pub fn is_in_kind(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '-' || c == '_'
}

/// The title of MkDocs's `!!! note "Title"`, `??? tip` or `=== "Label"`.
pub fn indented(line: &str) -> Option<Title> {
    let (marker, rest) = line.split_at_checked(3)?;
    if !["!!!", "???", "==="].contains(&marker) {
        return None;
    }
    let rest = rest.trim_start_matches(['+', '!']).trim();
    let (words, quoted) = rest.split_at(rest.find('"').unwrap_or(rest.len()));
    let text = match quoted {
        "" => "",
        _ => quoted[1..].strip_suffix('"')?,
    };
    if marker == "===" {
        if !words.is_empty() || text.is_empty() {
            return None;
        }
        return Some(Title::of_tab(text));
    }
    let (kind, classes) = words.split_once(' ').unwrap_or((words, ""));
    // `!!! Do not do this` is an exclamation, not an admonition.
    let is_known = tone(kind).is_some() || !quoted.is_empty() || classes.is_empty();
    let is_kind =
        kind.starts_with(|c: char| c.is_ascii_alphabetic()) && kind.chars().all(is_in_kind);
    if !is_kind || !is_known {
        return None;
    }
    let is_layout = classes
        .split_whitespace()
        .all(|class| ["inline", "end"].contains(&class));
    let text = if quoted.is_empty() && !is_layout {
        classes
    } else {
        text
    };
    Some(Title::of_admonition(kind, text))
}

pub fn is_closing_colons(line: &str) -> bool {
    let line = line.trim();
    line.len() >= 3 && line.bytes().all(|byte| byte == b':')
}

/// What a line such as `:::tip[Title]` opens.
pub enum Colons {
    Titled(Title),
    /// It only holds other blocks together.
    Group,
}

pub fn colons(line: &str) -> Option<Colons> {
    let rest = line.strip_prefix(":::")?.trim_start_matches(':').trim();
    // MyST and pandoc write the kind in braces.
    let is_braced = rest.starts_with('{');
    let rest = rest.trim_start_matches(['{', '.']);
    let (kind, rest) = rest.split_at(rest.find(|c| !is_in_kind(c)).unwrap_or(rest.len()));
    if kind.is_empty() || rest.starts_with('.') {
        return None;
    }
    let (attributes, rest) = match rest.split_once('}') {
        Some(parts) if is_braced || rest.starts_with('{') => parts,
        _ => ("", rest),
    };
    let text = match rest
        .strip_prefix('[')
        .and_then(|rest| rest.rsplit_once(']'))
    {
        Some((bracketed, _)) => bracketed,
        None => Attributes(attributes).get("title").unwrap_or(rest.trim()),
    };
    let kind = kind.trim_start_matches("callout-");
    if ["code-group", "raw", "tab-set", "tabs", "v-pre"].contains(&kind) {
        return Some(Colons::Group);
    }
    Some(Colons::Titled(if is_braced {
        Title::of_directive(kind, text)
    } else {
        Title::of_admonition(kind, text)
    }))
}
