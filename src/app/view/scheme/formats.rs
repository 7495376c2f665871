//! The colours and the includes in the theme files of terminals.

use std::collections::HashMap;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::setting::Setting;
use super::{base16, iterm};
use crate::app::problem::line_of;
use crate::app::terminal::palette::Slot;
use crate::color::Basic;

/// What a file says. A later entry goes before an earlier one.
pub enum Entry {
    Color(Setting),
    Include { line: usize, path: String },
}

/// What is wrong with a file, and in which line.
type LineError = (usize, Cause);

/// What is wrong in a theme file.
#[derive(Debug, thiserror::Error)]
pub enum Cause {
    #[error(
        "no colours of kitty, Alacritty, Ghostty, foot, WezTerm, Rio, iTerm2, Windows Terminal, VS Code, base16 or Xresources"
    )]
    NoColors,
    #[error("`{0}` is not a colour; write it as #rrggbb")]
    BadColor(String),
    #[error("its includes form a loop, or name more than 64 files")]
    Endless,
    #[error("{}", .0.message())]
    Toml(Box<toml::de::Error>),
    #[error("{}", .0.to_string().split(" at line").next().unwrap_or_default())]
    Json(serde_json::Error),
}

pub fn parse(text: &str) -> Result<Vec<Entry>, LineError> {
    let mut lines = text.lines().map(str::trim);
    let first = lines.find(|line| !line.is_empty() && !line.starts_with("//"));
    if first.is_some_and(|line| line.starts_with('{')) {
        return json(text);
    }
    if text.contains("<plist") {
        return Ok(colors(iterm::settings(text)));
    }
    if has_line(text, &["base00:", "base00 :", "\"base00\""]) {
        return Ok(colors(base16::settings(text)));
    }
    // foot has a section `[colors]` too, but its values stand without quotes.
    let is_foot =
        text.lines().any(sets_bare_color) || has_line(text, &["include=", "include =", "regular0"]);
    let toml_signs = [
        "[colors",
        "colors.",
        "import =",
        "import=",
        "general.import",
    ];
    if !is_foot && has_line(text, &toml_signs) {
        return toml(text);
    }
    Ok(line_by_line(text))
}

/// Whether some line of `text` starts with one of `starts`.
fn has_line(text: &str, starts: &[&str]) -> bool {
    let mut lines = text.lines().map(str::trim);
    lines.any(|line| starts.iter().any(|start| line.starts_with(start)))
}

/// Whether a line looks like `regular1=ff5555`.
fn sets_bare_color(line: &str) -> bool {
    let value = line.split_once('=').map_or("", |(_, value)| value.trim());
    value.len() == 6 && value.bytes().all(|byte| byte.is_ascii_hexdigit())
}

fn colors(settings: Vec<Setting>) -> Vec<Entry> {
    settings.into_iter().map(Entry::Color).collect()
}

/// The slot of a key such as `background`, `color4`, `brightBlue` or `light-blue`.
fn slot(key: &str) -> Option<Slot> {
    let key = key
        .to_lowercase()
        .replace("terminal.ansi", "")
        .replace("terminal.", "")
        .replace("purple", "magenta")
        .replace("light-", "bright")
        .replace("light_", "bright")
        .replace("bright", "bright_");
    if let Some(Ok(index @ 0..8)) = key.strip_prefix("bright_").map(str::parse::<u8>) {
        return Basic::from_index(index + 8).map(Slot::Entry);
    }
    match (
        key.as_str(),
        key.strip_prefix("color").or(key.strip_prefix("regular")),
    ) {
        ("foreground", _) => Some(Slot::Foreground),
        ("background", _) => Some(Slot::Background),
        (_, Some(index)) => Basic::from_index(index.parse().ok()?).map(Slot::Entry),
        _ => key.parse().ok().map(Slot::Entry),
    }
}

/// The slot of a key in one of Alacritty's groups.
fn slot_in(group: &str, key: &str) -> Option<Slot> {
    match (group, slot(key)?) {
        ("primary", slot @ (Slot::Foreground | Slot::Background))
        | ("normal", slot @ Slot::Entry(_)) => Some(slot),
        ("bright", Slot::Entry(_)) => slot(&format!("bright{key}")),
        _ => None,
    }
}

/// The file that a line of kitty, foot, Ghostty or Xresources includes, or an item of Alacritty's `import`.
fn included<'a>(line: &'a str, group: Option<&str>) -> Option<&'a str> {
    let (word, rest) = line.split_once([' ', '\t', '='])?;
    let is_include = matches!(word, "include" | "#include" | "config-file")
        || word == "-" && group == Some("import");
    if !is_include {
        return None;
    }
    Some(rest.trim_matches([' ', '\t', '=', '"', '\'', '?']))
}

/// kitty, foot, Ghostty, Xresources, and the YAML of older versions of Alacritty.
fn line_by_line(text: &str) -> Vec<Entry> {
    let mut settings = Vec::new();
    // Ghostty reads its other files last, and Alacritty first.
    let mut last = Vec::new();
    let mut imports = 0;
    // In foot's files, other sections have the same keys.
    let mut is_about_colors = true;
    let has_dark = text.contains("[colors-dark]");
    let mut defined = HashMap::new();
    let mut group = None;
    for (line, number) in text.lines().map(str::trim).zip(1..) {
        if let Some((name, value)) = line
            .strip_prefix("#define")
            .and_then(|rest| rest.trim().split_once([' ', '\t']))
        {
            defined.insert(name, value.trim());
        }
        if let Some(path) = included(line, group) {
            let include = Entry::Include {
                line: number,
                path: path.to_owned(),
            };
            if line.starts_with("config-file") {
                last.push(include);
            } else if line.starts_with('-') {
                settings.insert(imports, include);
                imports += 1;
            } else {
                settings.push(include);
            }
            continue;
        }
        if line.starts_with('[') {
            is_about_colors = matches!(line, "[colors]" | "[colors-dark]")
                || line == "[colors-light]" && !has_dark;
        }
        if line.starts_with(['#', '!']) || !is_about_colors {
            continue;
        }
        let (key, value) = line.split_at(line.find([' ', '\t', ':', '=']).unwrap_or(line.len()));
        let mut value = value.trim_start_matches([' ', '\t', ':', '=']);
        let key = key.rsplit(['.', '*']).next().unwrap_or(key);
        if line.ends_with(':') && slot(key).is_none() {
            group = Some(key);
            continue;
        }
        let slot = match (key, value.split_once('='), group) {
            ("palette", Some((index, color)), _) => {
                value = color.trim();
                slot(&format!("color{}", index.trim()))
            }
            (_, _, Some(group)) => slot_in(group, key),
            _ => slot(key),
        };
        for comment in [" #", " !", "\t"] {
            value = value.split(comment).next().unwrap_or(value);
        }
        let value = defined.get(value).unwrap_or(&value).to_string();
        if let Some(slot) = slot {
            settings.push(Entry::Color(Setting {
                line: number,
                slot,
                value,
            }));
        }
    }
    settings.extend(last);
    settings
}

/// Alacritty, WezTerm and Rio.
fn toml(text: &str) -> Result<Vec<Entry>, LineError> {
    let table = DeTable::parse(text).map_err(|error| {
        (
            line_of(text, error.span().map_or(0, |span| span.start)),
            Cause::Toml(Box::new(error)),
        )
    })?;
    let root = table.get_ref();
    let mut entries = Vec::new();
    let in_general = root
        .get("general")
        .and_then(|general| general.get_ref().get("import"));
    for path in items(in_general.or(root.get("import"))) {
        if let Some(name) = path.get_ref().as_str() {
            entries.push(Entry::Include {
                line: line_of(text, path.span().start),
                path: name.to_owned(),
            });
        }
    }
    let colors = root
        .get("colors")
        .and_then(|colors| colors.get_ref().as_table());
    for (name, value) in colors.into_iter().flatten() {
        let name = name.get_ref().as_ref();
        let first = if name == "brights" { 8 } else { 0 };
        match (name, value.get_ref()) {
            (_, DeValue::Table(keys)) => {
                for (key, value) in keys {
                    entries.extend(toml_color(text, slot_in(name, key.get_ref()), value));
                }
            }
            ("ansi" | "brights", _) => {
                for (index, value) in (first..first + 8).zip(items(Some(value))) {
                    entries.extend(toml_color(
                        text,
                        Basic::from_index(index).map(Slot::Entry),
                        value,
                    ));
                }
            }
            _ => entries.extend(toml_color(text, slot(name), value)),
        }
    }
    Ok(entries)
}

fn toml_color(text: &str, slot: Option<Slot>, value: &Spanned<DeValue>) -> Option<Entry> {
    let slot = slot?;
    Some(Entry::Color(Setting {
        line: line_of(text, value.span().start),
        slot,
        value: text[value.span()].to_owned(),
    }))
}

fn items<'a>(list: Option<&'a Spanned<DeValue<'a>>>) -> &'a [Spanned<DeValue<'a>>] {
    match list.map(Spanned::get_ref) {
        Some(DeValue::Array(items)) => items,
        _ => &[],
    }
}

/// One scheme of Windows Terminal or the first in its `settings.json`, or VS Code's settings or theme.
fn json(text: &str) -> Result<Vec<Entry>, LineError> {
    let json: serde_json::Value = serde_json::from_str(&strict_json(text))
        .map_err(|error| (error.line(), Cause::Json(error)))?;
    let mut entries = Vec::new();
    if let Some(path) = json["include"].as_str() {
        entries.push(Entry::Include {
            line: line_with(text, "include", path),
            path: path.to_owned(),
        });
    }
    let of_vs_code = json
        .get("workbench.colorCustomizations")
        .or(json.get("colors"));
    let scheme = of_vs_code.or(json["schemes"].get(0)).unwrap_or(&json);
    let Some(keys) = scheme.as_object() else {
        return Ok(entries);
    };
    // VS Code's terminal has the background of its panel or its editor, unless it has its own.
    let mut slots = vec![
        ("editor.background", Slot::Background),
        ("panel.background", Slot::Background),
    ];
    for key in keys.keys() {
        if (of_vs_code.is_none() || key.starts_with("terminal."))
            && let Some(slot) = slot(key)
        {
            slots.push((key, slot));
        }
    }
    for (key, slot) in slots {
        if let Some(value) = keys.get(key) {
            let value = value.to_string();
            let line = line_with(text, key, &value);
            entries.push(Entry::Color(Setting { line, slot, value }));
        }
    }
    Ok(entries)
}

/// The number of the first line of a JSON text that has this key and this value.
fn line_with(text: &str, key: &str, value: &str) -> usize {
    let key = format!("\"{key}\"");
    let index = text
        .lines()
        .position(|line| line.contains(&key) && line.contains(value));
    index.unwrap_or(0) + 1
}

/// JSON without the comments and the trailing commas that these programs allow, line for line.
fn strict_json(text: &str) -> String {
    let pattern = r#"(?s)("(?:[^"\\]|\\.)*")|//[^\n]*|/\*.*?\*/"#;
    let Ok(comments) = regex::Regex::new(pattern) else {
        return text.to_owned();
    };
    let plain = comments.replace_all(text, |found: &regex::Captures| match found.get(1) {
        Some(string) => string.as_str().to_owned(),
        None => found[0].matches('\n').collect(),
    });
    let mut json = String::new();
    for (at, c) in plain.char_indices() {
        if c != ',' || !plain[at + 1..].trim_start().starts_with(['}', ']']) {
            json.push(c);
        }
    }
    json
}
