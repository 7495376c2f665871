//! Finding a page's options: in its lists, in lines that look like a table, and in its synopsis.

use std::ops::Range;
use std::sync::Arc;

use super::calls;
use super::entries::{Entry, Manual};
use super::items::{Item, LONGEST_TAG, names_options, split_item, unwrapped};
use super::names::{self, Name, Placeholders, Takes};
use super::page::{ITALIC, Paragraph, Role};
use super::values::Values;

pub fn add_listed(manual: &mut Manual) {
    let page = Arc::clone(&manual.page);
    let values = manual
        .items
        .iter()
        .flat_map(|item| tags_of(item, &page))
        .filter_map(|tag| tag.split_once('='));
    let (capitals, others): (Vec<_>, Vec<_>) =
        values.partition(|(_, value)| value.contains(char::is_uppercase));
    let placeholders = if capitals.len() > others.len() {
        Placeholders::Capitals
    } else {
        Placeholders::Any
    };
    let mut items = manual.items.clone();
    items.retain(|item| !manual.is_foreign(item.tags.start));
    // Where an option is described twice, the plain list of options wins.
    items.sort_by_cached_key(|item| {
        let title = page[item.section].text().to_uppercase();
        (
            title.contains("EXAMPLE") || title == "SYNOPSIS",
            item.is_nested,
            !title.contains("OPTION"),
        )
    });
    for item in items {
        let own_tags: Vec<_> = tags_of(&item, &page)
            .filter(|tag| names_options(tag))
            .collect();
        let mut names = Vec::new();
        for tag in &own_tags {
            names.extend(names::in_tag(split_item(tag).0, placeholders));
        }
        if names.is_empty() {
            continue;
        }
        for at in 0..names.len() {
            let mut same = names.iter().filter(|other| other.text == names[at].text);
            if names[at].takes == Takes::Nothing && same.any(|other| other.takes != Takes::Nothing)
            {
                names[at].takes = Takes::Optional;
            }
        }
        let title = own_tags.join(", ").replace(ITALIC, "");
        let text = match manual.text_of(item.body.clone()) {
            text if text.is_empty() => split_item(&title).1.to_owned(),
            text => text,
        };
        manual.add(Entry {
            names,
            title,
            text: text.into(),
            place: item.tags.start,
            body: item.body,
            values: Values::Any,
        });
    }
}

/// Takes in lines such as `-v, --verbose   say more`, which some pages have instead of a list.
pub fn add_tabulated(manual: &mut Manual, part: Range<usize>) {
    for place in part {
        let line = manual.page[place].marked.trim_start_matches([' ', ITALIC]);
        if !line.starts_with('-') || manual.is_foreign(place) {
            continue;
        }
        let (tag, text) = split_item(line);
        let (tag, text) = match (text, line.strip_suffix(':'), manual.page.get(place + 1)) {
            ("", Some(tag), Some(next)) => (tag, next.marked.as_str()),
            ("", ..) => line.split_once(": ").unwrap_or(("", "")),
            _ => (tag, text),
        };
        // Columns of figures belong to a table about options, and describe none.
        if text.starts_with(|c: char| c.is_ascii_digit()) && text.contains("  ") {
            continue;
        }
        let names = names::in_tag(
            &tag[..tag.floor_char_boundary(LONGEST_TAG)],
            Placeholders::Any,
        );
        let [title, text] = [tag, text].map(|marked| marked.replace(ITALIC, ""));
        if names
            .iter()
            .any(|name| !manual.index.contains_key(&name.text))
        {
            manual.add(Entry {
                names,
                title,
                text: text.into(),
                place,
                body: place..place,
                values: Values::Any,
            });
        }
    }
}

/// Takes in the options that only the synopsis lists, each with a sentence that mentions it.
pub fn add_from_synopsis(manual: &mut Manual, part: Range<usize>) {
    const MOST: usize = 300;
    let calls = calls::in_synopsis(&manual.marked_synopsis, &manual.name);
    let synopsis = if calls.is_empty() {
        manual.marked_synopsis.clone()
    } else {
        calls.join("\n")
    };
    let mut names = names::in_synopsis(&synopsis, |word| manual.mentions.find(word).is_some());
    let synopsis = synopsis.replace(ITALIC, "");
    // A page with long options of one dash has no clusters in its synopsis.
    if manual.has_single_dash_names() {
        return;
    }
    names.sort_by_key(|name| !name.needs_value());
    for name in names.into_iter().take(MOST) {
        if synopsis.contains(&format!("[{}=", name.text)) {
            give_value(manual, &name);
        }
        if !manual.index.contains_key(&name.text) {
            let other = names::other_name_in(&synopsis, &name.text);
            // With a bar between them, the two may as well exclude each other.
            let listed = other
                .filter(|other| synopsis.contains(&format!("{other}, {}", name.text)))
                .and_then(|other| manual.option(other))
                .or_else(|| option_for_digit(manual, &name))
                .map(|(entry, _)| (entry.place, entry.text.to_string()));
            let long_form = other.filter(|other| other.starts_with("--"));
            let (place, text) = listed.unwrap_or_else(|| prose_on(manual, &name, long_form, &part));
            let title = format!("{} {}", name.text, name.placeholder)
                .trim_end()
                .to_owned();
            manual.add(Entry {
                names: vec![name],
                title,
                text: text.into(),
                place,
                body: place..place,
                values: Values::Any,
            });
        }
    }
}

/// Gives a listed option the value that only the synopsis shows, as in `[-o=setting]`.
fn give_value(manual: &mut Manual, shown: &Name) {
    let Some(&(entry, _)) = manual
        .index
        .get(&shown.text)
        .and_then(|places| places.first())
    else {
        return;
    };
    let names = &mut manual.entries[entry].names;
    if names.iter().all(|name| name.takes == Takes::Nothing) {
        for name in names {
            name.takes = shown.takes;
            name.placeholder = shown.placeholder.clone();
        }
    }
}

/// What the prose says of an option that only the synopsis lists, and in which paragraph.
fn prose_on(
    manual: &Manual,
    name: &Name,
    long_form: Option<&str>,
    part: &Range<usize>,
) -> (usize, String) {
    let mut mention = manual
        .mentions
        .find(&name.text)
        .or_else(|| manual.mentions.find(long_form?));
    // A subcommand's text is short, so a placeholder in it is this option's.
    if mention.is_none() && part.start > 0 {
        mention = manual
            .mentions
            .find_placeholder(&name.placeholder, part.clone());
    }
    match mention {
        Some(mention) => (mention.place, mention.help()),
        None => (part.start, short_for(name, long_form)),
    }
}

/// For a name such as `-9`, the entry that stands for any number.
fn option_for_digit<'a>(manual: &'a Manual, name: &Name) -> Option<(&'a Entry, &'a Name)> {
    if !name.text[1..].bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    manual.option("-#").or_else(|| manual.option("-NUM"))
}

fn tags_of<'a>(item: &Item, page: &'a [Paragraph]) -> impl Iterator<Item = &'a str> + use<'a> {
    page[item.tags.clone()].iter().map(|tag| match tag.role {
        Role::Tag => unwrapped(&tag.marked),
        _ => &tag.marked,
    })
}

/// What `[-t | --tcp]` tells of `-t`. With another first letter, the two may exclude each other.
fn short_for(name: &Name, long_form: Option<&str>) -> String {
    match long_form {
        Some(long) if long[1..].starts_with(&name.text) => {
            format!("Short for {long}, which the manual does not describe.")
        }
        _ => String::new(),
    }
}
