//! The values that a manual lists for an option.

use std::ops::RangeInclusive;

use super::entries::{Entry, Manual};
use super::items::Item;
use super::names::Name;
use super::page::{ITALIC, Role};
use super::synopsis::name_of;

/// Which values an option may have.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub enum Values {
    #[default]
    Any,
    Integers,
    /// The decimal integers in this range.
    Between(RangeInclusive<i64>),
    /// These and no others.
    Only(Vec<String>),
    /// These, and perhaps others.
    AtLeast(Vec<String>),
}

impl Values {
    /// The values in a list such as `a|b|c`, unless one of them is a pattern or a placeholder.
    pub fn only<'a>(list: impl IntoIterator<Item = &'a str>) -> Self {
        let names: Vec<_> = list.into_iter().map(str::trim).collect();
        if names.is_empty() || !names.iter().all(|name| is_plain(name)) {
            return Self::Any;
        }
        Self::Only(names.into_iter().map(str::to_owned).collect())
    }

    /// The values in a placeholder such as `{a,b}` or `{a|b}`.
    pub fn in_braces(placeholder: &str) -> Self {
        let inside = placeholder.trim_matches(['[', ']', '=']).strip_prefix('{');
        match inside.and_then(|inside| inside.strip_suffix('}')) {
            Some(list) if list.contains([',', '|']) => Self::only(list.split([',', '|'])),
            _ => Self::Any,
        }
    }
}

fn is_plain(name: &str) -> bool {
    let has_plain_letters = name
        .chars()
        .all(|c| c.is_alphanumeric() || "-_+./:".contains(c));
    has_plain_letters && !name.is_empty() && !name.contains("..")
}

/// The names in a tag such as `"none", "off"`.
fn names_in(tag: &str) -> impl Iterator<Item = &str> {
    let names = tag.split(", ");
    names.map(|name| name.trim_matches(['"', '\'', '‘', '’', '“', '”', ' ', ':']))
}

/// The values of one spelling of an option.
pub fn of_option(manual: &Manual, entry: &Entry, name: &Name) -> Values {
    if entry.values != Values::Any {
        return entry.values.clone();
    }
    if let Values::Only(names) = Values::in_braces(&name.placeholder) {
        // A word in italics or in capitals stands for any word, as in `{name|ID}`.
        let tag = &manual.page[entry.place].marked;
        let has_placeholder = names.iter().any(|name| {
            tag.contains(&format!("{ITALIC}{name}")) || name.contains(char::is_uppercase)
        });
        if !has_placeholder {
            return Values::Only(names);
        }
    }
    match names_of_items(manual, items_below(manual, entry)) {
        names if names.is_empty() => Values::Any,
        names => Values::AtLeast(names),
    }
}

/// Notes what `read` makes of the name and the text of each item that is not an option.
pub fn note_for_operands(manual: &mut Manual, read: impl Fn(&str, &str) -> Values) {
    for item in &manual.items {
        let tag = manual.page[item.tags.end - 1].text();
        let values = read(&tag, &manual.text_of(item.body.clone()));
        if !tag.starts_with('-') && matches!(values, Values::Only(_)) {
            let role = name_of(tag.trim_matches(['[', ']', '{', '}']));
            manual.operand_values.insert(role, values);
        }
    }
}

/// The names that its lists describe, as shopt's part of bash's page does with the shell's options.
pub fn described_names(manual: &Manual) -> Vec<String> {
    names_of_items(manual, &manual.items)
}

/// What those lists say of `name`.
pub fn text_on_name(manual: &Manual, name: &str) -> Option<String> {
    text_among(manual, &manual.items, name)
}

/// What the list below an option says of one of its values.
pub fn text_on_value(manual: &Manual, entry: &Entry, value: &str) -> Option<String> {
    text_among(manual, items_below(manual, entry), value)
}

fn items_below<'a>(manual: &'a Manual, entry: &Entry) -> &'a [Item] {
    let items = &manual.items;
    let first = items.partition_point(|item| item.tags.start < entry.body.start);
    let end = items.partition_point(|item| item.tags.start < entry.body.end);
    &items[first..end]
}

fn names_of_items(manual: &Manual, items: &[Item]) -> Vec<String> {
    let mut names = Vec::new();
    for tag in items
        .iter()
        .flat_map(|item| &manual.page[item.tags.clone()])
    {
        if tag.role == Role::Subsection {
            continue;
        }
        let text = tag.text();
        let plain_names = names_in(&text).filter(|name| is_plain(name) && !name.starts_with('-'));
        names.extend(plain_names.map(str::to_owned));
    }
    names
}

fn text_among(manual: &Manual, items: &[Item], wanted: &str) -> Option<String> {
    let item = items.iter().find(|item| {
        let mut tags = manual.page[item.tags.clone()].iter();
        tags.any(|tag| names_in(&tag.text()).any(|name| name == wanted))
    })?;
    Some(manual.text_of(item.body.clone())).filter(|text| !text.is_empty())
}
