//! Operands that are keywords, as in `ip route add default via 10.0.0.1 dev eth0`.

use super::entries::Manual;
use super::items::Item;
use super::page::Role;

/// What a page's list says of a keyword.
pub struct Keyword {
    pub text: String,
    /// The name of the word that follows it, in lower case, if one does.
    pub value: Option<String>,
}

/// The item `word` or `word VALUE`. `None` if there are several, since the right one is then unknown.
/// An item under a title such as `ip link set` holds only for that `command`.
pub fn find(manual: &Manual, word: &str, command: &str) -> Option<Keyword> {
    let mut found = Vec::new();
    for item in &manual.items {
        for tag in &manual.page[item.tags.clone()] {
            if tag.role != Role::Tag || !tag.marked.contains(word) {
                continue;
            }
            let tag = tag.text();
            let mut words = tag.split_whitespace().filter(|word| *word != "(default)");
            if words.next() == Some(word) && holds_for(manual, item, command) {
                found.push((item, words.map(str::to_lowercase).collect::<Vec<_>>()));
            }
        }
    }
    // One that is indented further belongs to another keyword.
    let least = found
        .iter()
        .map(|(item, _)| indent_of(manual, item))
        .min()?;
    found.retain(|(item, _)| indent_of(manual, item) == least);
    let [(item, rest)] = &found[..] else {
        return None;
    };
    let value = match &rest[..] {
        [] => None,
        [value] if value.chars().all(|c| c.is_alphanumeric() || c == '_') => Some(value.clone()),
        _ => return None,
    };
    Some(Keyword {
        text: manual.text_of(item.body.clone()),
        value,
    })
}

fn holds_for(manual: &Manual, item: &Item, command: &str) -> bool {
    let program = format!("{} ", manual.name.replace('-', " ")).to_uppercase();
    let mut titles = item.titles(&manual.page);
    if let Some(outer) = manual
        .items
        .iter()
        .find(|outer| outer.body.contains(&item.tags.start))
    {
        titles += &manual.text_of(outer.tags.clone()).to_uppercase();
    }
    let is_for_command = !titles.contains(&program) || titles.contains(&command.to_uppercase());
    !item.body.is_empty() && is_for_command
}

fn indent_of(manual: &Manual, item: &Item) -> usize {
    manual.page[item.tags.start].indent
}
