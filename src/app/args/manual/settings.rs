//! Options that a page lists as settings: without their dashes, or with a dash that may be left out.

use super::entries::{Entry, Manual};
use super::names::{Name, Takes};
use super::page::Role;
use super::values::Values;

pub fn entries(manual: &Manual) -> Vec<Entry> {
    let mut entries = switched_off_by_a_dash(manual);
    if manual.start == 0 {
        entries.extend((0..manual.page.len()).filter_map(|place| under_a_heading(manual, place)));
    }
    entries
}

/// `-echo` for the item `[-]echo`.
fn switched_off_by_a_dash(manual: &Manual) -> Vec<Entry> {
    let mut entries = Vec::new();
    for item in &manual.items {
        let tag = &manual.page[item.tags.start];
        if !tag.marked.contains("[-]") {
            continue;
        }
        let title = tag.text().trim_start_matches(['*', ' ']).to_owned();
        let Some(setting) = title.strip_prefix("[-]") else {
            continue;
        };
        let text = format!(
            "Turns off `{setting}`, which means: {}",
            manual.text_of(item.body.clone())
        );
        let name = Name::without_value(format!("-{setting}"));
        entries.push(Entry {
            names: vec![name],
            title,
            text: text.into(),
            place: item.tags.start,
            body: item.body.clone(),
            values: Values::Any,
        });
    }
    entries
}

/// `-x`, `--xtrace` and `--no-xtrace` for the item `XTRACE (-x)`, as zsh lists its options. With
/// `(+n)`, it is the opposite that has the letter.
pub fn with_a_letter(manual: &Manual) -> Vec<Entry> {
    let mut entries = Vec::new();
    for item in &manual.items {
        let title = manual.page[item.tags.start].text();
        let Some((setting, rest)) = title.split_once(" (") else {
            continue;
        };
        let letter = rest.split([',', ')']).next().unwrap_or_default();
        let is_setting =
            setting.len() > 1 && setting.chars().all(|c| c.is_ascii_uppercase() || c == '_');
        if !is_setting || letter.len() != 2 || !letter.starts_with(['-', '+']) {
            continue;
        }
        let long = setting.to_lowercase().replace('_', "-");
        let mut on = vec![format!("--{long}")];
        let mut off = vec![format!("--no-{long}")];
        let with_dash = if letter.starts_with('-') {
            &mut on
        } else {
            &mut off
        };
        with_dash.push(format!("-{}", &letter[1..]));
        let text = manual.text_of(item.body.clone());
        let opposite = format!("Turns off {setting}, which would mean: {text}");
        for (names, text) in [(on, text), (off, opposite)] {
            entries.push(Entry {
                names: names.into_iter().map(Name::without_value).collect(),
                title: title.clone(),
                text: text.into(),
                place: item.tags.start,
                body: item.body.clone(),
                values: Values::Any,
            });
        }
    }
    entries
}

/// `--save` for a subsection `save` that starts with its default and its type, as npm's do.
fn under_a_heading(manual: &Manual, place: usize) -> Option<Entry> {
    let page = &manual.page;
    if page[place].role != Role::Subsection {
        return None;
    }
    let below = page[place + 1..]
        .iter()
        .take_while(|paragraph| !paragraph.is_heading());
    let end = place + 1 + below.count();
    let kind = (place + 1..end)
        .take(6)
        .find(|&at| page[at].marked.starts_with("Type: "))?;
    let start = (kind..end).find(|&at| page[at].role == Role::Text && page[at].indent == 0)?;
    let is_switch = page[kind].marked.contains("Boolean");
    let name = Name {
        text: format!("--{}", page[place].text()),
        takes: if is_switch {
            Takes::Optional
        } else {
            Takes::Required
        },
        placeholder: if is_switch {
            String::new()
        } else {
            page[place].text()
        },
    };
    let text = manual.text_of(start..end).into();
    Some(Entry {
        title: name.text.clone(),
        names: vec![name],
        text,
        place,
        body: start..end,
        values: Values::Any,
    })
}
