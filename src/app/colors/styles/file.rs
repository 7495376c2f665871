//! The styles file: reading its roles, and changing them without touching anything else.

use std::ops::Range;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::Role;
use crate::app::problem::{Kind, Place, Problem, line_of};
use crate::app::view::scheme::Side;
use crate::color::{self, Attribute, Color, Style};

pub const MOST_ROLES: usize = 64;

/// The text of a styles file, and the roles in it.
#[derive(Clone, Default)]
pub struct StyleFile {
    text: String,
    /// In the order of the text.
    roles: Vec<Role>,
    /// Where each of them is written.
    entries: Vec<Entry>,
}

/// The bytes of one role.
#[derive(Clone)]
struct Entry {
    name: Range<usize>,
    /// The two are the same if the role has one style.
    dark: Range<usize>,
    light: Range<usize>,
    /// All that its name stands for, or the header of its table.
    value: Range<usize>,
}

/// Why a file is refused.
#[derive(Debug, thiserror::Error)]
enum Cause {
    #[error("{}", .0.message())]
    Syntax(toml::de::Error),
    #[error("there are more roles than the limit of {MOST_ROLES}")]
    TooMany,
    #[error("`{0}` is not a valid name for a role: use letters, digits, `_` and `-`")]
    BadName(String),
    #[error("`{0}` needs a style, such as \"bold 196\", or {{ dark = \"246\", light = \"242\" }}")]
    NoStyle(String),
    #[error("`{role}` has `{key}`, but a role's sides are `dark` and `light`")]
    UnknownSide { role: String, key: String },
    #[error("`{role}` has no style for `{side}`")]
    MissingSide { role: String, side: Side },
    #[error("`{role}`: {cause}")]
    BadStyle { role: String, cause: color::Error },
    #[error("`{role}`: `{part}` cannot be part of a style")]
    ReadInPart { role: String, part: String },
}

/// A cause with the bytes at fault.
type Refusal = (Range<usize>, Cause);

/// Whether a name can be a bare key of TOML.
pub fn is_role_name(name: &str) -> bool {
    !name.is_empty()
        && name
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '-')
}

/// A style as it is written into the file, such as `bold 196 on 17`.
pub fn spelling(style: Style) -> String {
    let mut words = Vec::new();
    for &attribute in Attribute::ALL {
        if style.has(attribute) {
            words.push(attribute.to_string());
        }
    }
    match (
        style.foreground.map(color_name),
        style.background.map(color_name),
    ) {
        (Some(text), Some(behind)) => words.push(format!("{text} on {behind}")),
        (Some(text), None) => words.push(text),
        (None, Some(behind)) => words.push(format!("bg:{behind}")),
        (None, None) if words.is_empty() => words.push("reset".to_owned()),
        (None, None) => {}
    }
    words.join(" ")
}

fn color_name(color: Color) -> String {
    match color {
        Color::Basic(basic) => basic.name().to_owned(),
        Color::Indexed(index) => index.to_string(),
        Color::Rgb(rgb) => rgb.to_string(),
    }
}

impl StyleFile {
    pub fn parse(text: &str) -> Result<Self, Box<Problem>> {
        let mut file = Self {
            text: text.to_owned(),
            roles: Vec::new(),
            entries: Vec::new(),
        };
        match file.read(text) {
            Ok(()) => Ok(file),
            Err((span, cause)) => {
                let place = file.place(span);
                Err(Problem::new(Kind::Syntax, place, cause.to_string()).into())
            }
        }
    }

    fn read(&mut self, text: &str) -> Result<(), Refusal> {
        let table = DeTable::parse(text)
            .map_err(|error| (error.span().unwrap_or_default(), Cause::Syntax(error)))?;
        let mut pairs: Vec<_> = table.get_ref().iter().collect();
        pairs.sort_by_key(|(key, _)| key.span().start);
        if let Some((key, _)) = pairs.get(MOST_ROLES) {
            return Err((key.span(), Cause::TooMany));
        }
        for (key, value) in pairs {
            let name = key.get_ref().to_string();
            if !is_role_name(&name) {
                return Err((key.span(), Cause::BadName(name)));
            }
            let [dark, light] = sides(&name, value)?;
            self.entries.push(Entry {
                name: key.span(),
                dark: dark.span(),
                light: light.span(),
                value: value.span(),
            });
            self.roles.push(Role {
                dark: style(&name, dark, text)?,
                light: style(&name, light, text)?,
                name,
            });
        }
        Ok(())
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn roles(&self) -> &[Role] {
        &self.roles
    }

    /// Where the style of the role at `index` is written.
    pub fn place_of(&self, index: usize, side: Side) -> Place {
        let entry = &self.entries[index];
        self.place(match side {
            Side::Dark => entry.dark.clone(),
            Side::Light => entry.light.clone(),
        })
    }

    fn place(&self, span: Range<usize>) -> Place {
        let line = line_of(&self.text, span.start);
        Place {
            span,
            ..Place::of_line(line)
        }
    }

    /// The text with the styles of `roles`. They start with the file's own, and more may follow.
    pub fn with_roles(&self, roles: &[Role]) -> String {
        let mut edits = Vec::new();
        for ((old, entry), new) in self.roles.iter().zip(&self.entries).zip(roles) {
            let dark = self.written(&entry.dark, old.dark, new.dark);
            let light = self.written(&entry.light, old.light, new.light);
            if entry.dark == entry.light {
                edits.push((entry.dark.clone(), value(&dark, &light)));
            } else {
                edits.push((entry.dark.clone(), dark));
                edits.push((entry.light.clone(), light));
            }
        }
        let end = self.end_of_plain_keys();
        let mut added = String::new();
        for role in roles.iter().skip(self.roles.len()) {
            let value = value(&quoted(role.dark), &quoted(role.light));
            added += &format!("{} = {value}\n", role.name);
        }
        if !added.is_empty() && end > 0 && !self.text[..end].ends_with('\n') {
            added.insert(0, '\n');
        }
        edits.push((end..end, added));

        // From the end on, so that no edit moves the bytes of another.
        edits.sort_by_key(|(span, _)| span.start);
        let mut text = self.text.clone();
        for (span, new) in edits.into_iter().rev() {
            text.replace_range(span, &new);
        }
        text
    }

    /// What to write in place of `span`. A style that does not change keeps its spelling.
    fn written(&self, span: &Range<usize>, old: Style, new: Style) -> String {
        if old == new {
            self.text[span.clone()].to_owned()
        } else {
            quoted(new)
        }
    }

    /// The text without the lines of the role at `index`.
    pub fn without_role(&self, index: usize) -> String {
        let entry = &self.entries[index];
        let spans = [&entry.name, &entry.value, &entry.dark, &entry.light];
        let removed = spans.map(|span| self.lines_around(span));
        let mut text = String::new();
        let mut start = 0;
        for line in self.text.split_inclusive('\n') {
            if !removed.iter().any(|lines| lines.contains(&start)) {
                text.push_str(line);
            }
            start += line.len();
        }
        text
    }

    /// Where a new role can stand. Below a header such as `[error]`, it would belong to that table.
    fn end_of_plain_keys(&self) -> usize {
        let mut end = 0;
        for entry in &self.entries {
            let line = self.lines_around(&entry.name);
            if self.text[line].trim_start().starts_with('[') {
                return end;
            }
            for span in [&entry.value, &entry.dark, &entry.light] {
                end = end.max(self.lines_around(span).end);
            }
        }
        self.text.len()
    }

    /// The whole lines that hold some bytes, with the last line end.
    fn lines_around(&self, span: &Range<usize>) -> Range<usize> {
        let start = self.text[..span.start].rfind('\n').map_or(0, |at| at + 1);
        let rest = self.text[span.end..].find('\n');
        start..rest.map_or(self.text.len(), |at| span.end + at + 1)
    }
}

fn quoted(style: Style) -> String {
    format!("\"{}\"", spelling(style))
}

/// A role's value in TOML, from those of its sides.
fn value(dark: &str, light: &str) -> String {
    if dark == light {
        dark.to_owned()
    } else {
        format!("{{ dark = {dark}, light = {light} }}")
    }
}

/// The values for the dark and the light side of a role.
fn sides<'a, 'text>(
    role: &str,
    value: &'a Spanned<DeValue<'text>>,
) -> Result<[&'a Spanned<DeValue<'text>>; 2], Refusal> {
    let DeValue::Table(table) = value.get_ref() else {
        return Ok([value, value]);
    };
    let role = role.to_owned();
    let mut keys = table.keys();
    if let Some(unknown) = keys.find(|key| !matches!(&**key.get_ref(), "dark" | "light")) {
        let key = unknown.get_ref().to_string();
        return Err((unknown.span(), Cause::UnknownSide { role, key }));
    }
    let side = match (table.get("dark"), table.get("light")) {
        (Some(dark), Some(light)) => return Ok([dark, light]),
        (None, _) => Side::Dark,
        (_, None) => Side::Light,
    };
    Err((value.span(), Cause::MissingSide { role, side }))
}

fn style(role: &str, value: &Spanned<DeValue>, text: &str) -> Result<Style, Refusal> {
    let role = role.to_owned();
    let written = match value.get_ref() {
        DeValue::String(string) => string,
        DeValue::Integer(_) => &text[value.span()],
        _ => return Err((value.span(), Cause::NoStyle(role))),
    };
    let mut decoded = match color::decode(written) {
        Ok(decoded) => decoded,
        Err(cause) => return Err((value.span(), Cause::BadStyle { role, cause })),
    };
    match decoded.left_out.pop() {
        Some(part) => Err((value.span(), Cause::ReadInPart { role, part })),
        None => Ok(decoded.style),
    }
}
