//! The theme files of kitty, Alacritty, Ghostty, Xresources and Windows Terminal.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use toml::de::{DeTable, DeValue};

use crate::UnknownName;
use crate::app::terminal::palette::{Palette, Slot, parse_rgb};
use crate::color::Basic;
use crate::files::read_text;

const LARGEST: usize = 1 << 20;

/// One colour of a file, as it is written.
struct Setting {
    line: usize,
    slot: Slot,
    value: String,
}

/// What is wrong with a file, and in which line.
type Fault = (usize, Cause);

/// Why there is no such scheme.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Unknown(#[from] UnknownName),
    #[error(transparent)]
    Unreadable(#[from] crate::files::Error),
    #[error("{}: larger than the limit of 1 MiB for a theme", .0.display())]
    TooLarge(PathBuf),
    #[error("{}:{line}: {cause}", .file.display())]
    Faulty {
        file: PathBuf,
        line: usize,
        cause: Cause,
    },
}

/// What is wrong in a theme file.
#[derive(Debug, thiserror::Error)]
pub enum Cause {
    #[error("no colours of kitty, Alacritty, Ghostty, Xresources or Windows Terminal")]
    NoColors,
    #[error("`{0}` is no colour; write it as #rrggbb")]
    BadColor(String),
    #[error("{}", .0.message())]
    Toml(Box<toml::de::Error>),
    #[error("{}", .0.to_string().split(" at line").next().unwrap_or_default())]
    Json(serde_json::Error),
}

pub fn read(file: &Path) -> Result<Palette, Error> {
    let text = read_text(file)?;
    if text.len() > LARGEST {
        return Err(Error::TooLarge(file.to_owned()));
    }
    let text = crate::files::lines::unix_line_ends(&text);
    parse(&text).map_err(|(line, cause)| Error::Faulty {
        file: file.to_owned(),
        line,
        cause,
    })
}

fn parse(text: &str) -> Result<Palette, Fault> {
    let first = text
        .lines()
        .map(str::trim)
        .find(|line| !line.is_empty() && !line.starts_with("//"));
    let settings = if first.is_some_and(|line| line.starts_with('{')) {
        windows_terminal(text)?
    } else if text
        .lines()
        .any(|line| line.starts_with("[colors") || line.starts_with("colors."))
    {
        alacritty(text)?
    } else {
        line_by_line(text)
    };
    if settings.is_empty() {
        return Err((1, Cause::NoColors));
    }
    let mut palette = Palette::default();
    for Setting { line, slot, value } in settings {
        let rgb = parse_rgb(&value).ok_or((line, Cause::BadColor(value)))?;
        palette.set(slot, rgb);
    }
    Ok(palette)
}

fn line_of(text: &str, byte: usize) -> usize {
    text[..byte].matches('\n').count() + 1
}

/// The slot of a key such as `background`, `color4` or `brightBlue`.
fn slot(key: &str) -> Option<Slot> {
    let key = key
        .to_lowercase()
        .replace("purple", "magenta")
        .replace("bright", "bright_");
    match (key.as_str(), key.strip_prefix("color")) {
        ("foreground", _) => Some(Slot::Foreground),
        ("background", _) => Some(Slot::Background),
        (_, Some(index)) => Basic::from_index(index.parse().ok()?).map(Slot::Entry),
        _ => key.parse().ok().map(Slot::Entry),
    }
}

/// The slot of a key in one of Alacritty's groups.
fn slot_in(group: &str, key: &str) -> Option<Slot> {
    match (group, slot(key)?) {
        ("primary", own @ (Slot::Foreground | Slot::Background))
        | ("normal", own @ Slot::Entry(_)) => Some(own),
        ("bright", Slot::Entry(_)) => slot(&format!("bright{key}")),
        _ => None,
    }
}

/// kitty, Ghostty, Xresources, and the YAML of older versions of Alacritty.
fn line_by_line(text: &str) -> Vec<Setting> {
    let mut settings = Vec::new();
    let mut defined = HashMap::new();
    let mut group = None;
    for (line, number) in text.lines().map(str::trim).zip(1..) {
        if let Some((name, value)) = line
            .strip_prefix("#define")
            .and_then(|rest| rest.trim().split_once([' ', '\t']))
        {
            defined.insert(name, value.trim());
        }
        if line.starts_with(['#', '!']) {
            continue;
        }
        let (key, value) = line.split_at(line.find([' ', '\t', ':', '=']).unwrap_or(line.len()));
        let mut value = value.trim_start_matches([' ', '\t', ':', '=']);
        let key = key.rsplit(['.', '*']).next().unwrap_or(key);
        let slot = match (key, value.split_once('='), group) {
            _ if line.ends_with(':') && slot(key).is_none() => {
                group = Some(key);
                None
            }
            ("palette", Some((index, color)), _) => {
                value = color.trim();
                slot(&format!("color{}", index.trim()))
            }
            (_, _, Some(group)) => slot_in(group, key),
            _ => slot(key),
        };
        let value = [" #", " !", "\t"].iter().fold(value, |value, mark| {
            value.split(mark).next().unwrap_or(value)
        });
        let value = defined.get(value).unwrap_or(&value).to_string();
        settings.extend(slot.map(|slot| Setting {
            line: number,
            slot,
            value,
        }));
    }
    settings
}

fn alacritty(text: &str) -> Result<Vec<Setting>, Fault> {
    let table = DeTable::parse(text).map_err(|error| {
        (
            line_of(text, error.span().map_or(0, |span| span.start)),
            Cause::Toml(Box::new(error)),
        )
    })?;
    let mut settings = Vec::new();
    for group in ["primary", "normal", "bright"] {
        let own = table
            .get_ref()
            .get("colors")
            .and_then(|colors| colors.get_ref().get(group));
        let Some(DeValue::Table(keys)) = own.map(|own| own.get_ref()) else {
            continue;
        };
        for (key, value) in keys {
            let line = line_of(text, value.span().start);
            let value = text[value.span()].to_owned();
            settings.extend(slot_in(group, key.get_ref()).map(|slot| Setting {
                line,
                slot,
                value,
            }));
        }
    }
    Ok(settings)
}

/// One scheme, or the first in a whole `settings.json`.
fn windows_terminal(text: &str) -> Result<Vec<Setting>, Fault> {
    let json: serde_json::Value = serde_json::from_str(&strict_json(text))
        .map_err(|error| (error.line(), Cause::Json(error)))?;
    let scheme = json
        .get("schemes")
        .and_then(|all| all.get(0))
        .unwrap_or(&json);
    let setting = |(key, value): (&String, &serde_json::Value)| {
        let slot = slot(key)?;
        let value = value.to_string();
        let is_its_line =
            |line: &str| line.contains(&format!("\"{key}\"")) && line.contains(&value);
        Some(Setting {
            line: text.lines().position(is_its_line).unwrap_or(0) + 1,
            slot,
            value,
        })
    };
    Ok(scheme
        .as_object()
        .into_iter()
        .flatten()
        .filter_map(setting)
        .collect())
}

/// JSON without the comments and the trailing commas that Windows Terminal allows, line for line.
fn strict_json(text: &str) -> String {
    let pattern = r#"(?s)("(?:[^"\\]|\\.)*")|//[^\n]*|/\*.*?\*/"#;
    let Ok(comments) = regex::Regex::new(pattern) else {
        return text.to_owned();
    };
    let kept = |found: &regex::Captures| {
        found.get(1).map_or_else(
            || found[0].matches('\n').collect(),
            |string| string.as_str().to_owned(),
        )
    };
    let plain = comments.replace_all(text, kept);
    let mut json = String::new();
    for (at, c) in plain.char_indices() {
        if c != ',' || !plain[at + 1..].trim_start().starts_with(['}', ']']) {
            json.push(c);
        }
    }
    json
}
